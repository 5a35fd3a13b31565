package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/pflag"

	"github.com/polygraph-go/polygraph/certify/internal/format"
	"github.com/polygraph-go/polygraph/certify/internal/format/jsonfile"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// A capture stands between a request of batch and the world: it holds the inputs that came with the request, and takes
// what the command writes. Outside batch it is nil.
type capture struct {
	inline map[string]json.RawMessage // by the words that stand for them on the command line
	out    bytes.Buffer

	mu       sync.Mutex // A job that has passed a limit may go on for a while.
	messages []string
}

type captureKey struct{}

func captureOf(ctx context.Context) *capture {
	s, _ := ctx.Value(captureKey{}).(*capture)
	return s
}

// inlineMark begins the word for an inline input. No file has it in its name, so none is read or written by mistake.
const inlineMark = "\x00"

// arguments turns the args of a request into words.
func (s *capture) arguments(given []json.RawMessage) ([]string, error) {
	s.inline = map[string]json.RawMessage{}
	words := make([]string, len(given))
	for k, arg := range given {
		switch arg[0] {
		case '{', '[':
			words[k] = fmt.Sprint(inlineMark, "argument ", k)
			s.inline[words[k]] = arg
		case '"':
			if err := json.Unmarshal(arg, &words[k]); err != nil || strings.Contains(words[k], inlineMark) {
				return nil, fmt.Errorf("argument %d has a zero byte", k)
			}
		case 't', 'f', 'n':
			return nil, fmt.Errorf("argument %d is %s, and no word, number, polyhedron or matrix", k, arg)
		default:
			words[k] = string(arg) // a number, with all its digits
		}
		if words[k] == "-" || strings.HasPrefix(words[k], "--") && strings.HasSuffix(words[k], "=-") {
			return nil, errors.New(`standard input has the requests; give an input as {"text": "..."} in place of -`)
		}
	}
	return words, nil
}

// vetInline refuses an inline input as the value of a flag that takes none.
func vetInline(flags *pflag.FlagSet) (err error) {
	flags.Visit(func(flag *pflag.Flag) {
		if flag.Name != "map" && strings.Contains(flag.Value.String(), inlineMark) {
			err = fmt.Errorf("--%s takes a string, as on the command line, and no list or object", flag.Name)
		}
	})
	return err
}

// read reads an inline input: a polyhedron in JSON, a list of points or of the rows of a matrix, or the text of a file.
func (s *capture) read(word string, o format.Options, r *receipt) (*poly.File, error) {
	given := []byte(s.inline[word])
	if given[0] == '[' {
		given = slices.Concat([]byte(`{"vertices":`), given, []byte("}"))
	} else if bytes.HasPrefix(bytes.TrimSpace(given[1:]), []byte(`"text"`)) {
		var file map[string]string
		if json.Unmarshal(given, &file) != nil || len(file) != 1 {
			return nil, scan.Refuse(0, `"text" takes a string, and no other key beside it`)
		}
		return format.Read(r.watchText([]byte(file["text"])), o)
	} else if o.Matrix {
		return nil, scan.Refuse(0, "give a matrix as a list of its rows")
	}
	if !o.Shared && (o.IsGiven() || o.Skip != 0) {
		return nil, scan.Refuse(0, `--rows, --header, --skip and --columns are for a bare table, given as {"text": "..."}`)
	}
	r.watchText(s.inline[word])
	f, err := jsonfile.Read(scan.Span{First: 1, Text: string(given)}, o.Wants)
	if bad, is := errors.AsType[*scan.Error](err); is {
		bad.Line = 0 // There is only one.
	}
	return f, err
}

// stdout returns where a result goes.
func (s *capture) stdout() *bufio.Writer {
	if s == nil {
		return bufio.NewWriterSize(os.Stdout, 1<<16)
	}
	return bufio.NewWriter(&s.out)
}

// tell passes a message on to the user.
func (s *capture) tell(message string) {
	if s == nil {
		fmt.Fprintln(os.Stderr, "polygraph:", message)
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.messages = append(s.messages, message)
}

// taken returns the messages so far.
func (s *capture) taken() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.messages)
}
