package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// A request is a line of the input of batch.
type request struct {
	ID   json.RawMessage   `json:"id"`
	Args []json.RawMessage `json:"args"`
}

// A reply is a line of its output. Programs rely on its keys: add to them, and change none.
type reply struct {
	ID       json.RawMessage `json:"id,omitempty"`
	Status   int             `json:"status"`
	Error    string          `json:"error,omitempty"`
	Result   json.RawMessage `json:"result,omitempty"`
	Text     *string         `json:"text,omitempty"`
	Messages []string        `json:"messages,omitempty"`
}

// A menu has the maker of each command by its name. A request gets a new command, so that it meets no flag of another,
// and only that one, as making them all takes longer than a small question.
type menu map[string]func() *cobra.Command

func newMenu() menu {
	m := menu{}
	for _, newCommand := range commands() {
		m[newCommand().Name()] = newCommand
	}
	return m
}

// answer returns the line that answers a request, whatever is wrong with that.
func (m menu) answer(ctx context.Context, l line) []byte {
	var (
		q request
		r reply
	)
	err := l.err
	if err == nil {
		err = q.decode(l.text)
	}
	if r.ID = q.ID; err == nil {
		err = m.run(ctx, q.Args, &r)
	}
	if err != nil {
		r.Status, r.Error = statusOf(err), strings.ReplaceAll(err.Error(), inlineMark, "")
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(r); err != nil {
		panic(err) // The id and the result have been read as JSON.
	}
	return text.Bytes()
}

func (q *request) decode(text []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(q)
	switch {
	case err != nil:
	case len(bytes.TrimSpace(text[decoder.InputOffset():])) != 0:
		err = errors.New("there is more after the object")
	case len(q.Args) == 0:
		err = errors.New("there is no command")
	default:
		return nil
	}
	return fmt.Errorf(`a request is one line such as {"id": 1, "args": ["volume", "cube_3"]}: %s`,
		scan.Printable(strings.TrimPrefix(err.Error(), "json: ")))
}

// run runs a command line, and puts what that writes in a reply.
func (m menu) run(ctx context.Context, given []json.RawMessage, r *reply) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &certify.InternalError{Cause: fmt.Sprint(cause)}
		}
	}()
	s := new(capture)
	args, err := s.arguments(given)
	if err != nil {
		return err
	}
	if m[args[0]] == nil {
		return fmt.Errorf("%s is no command that a request can have; those are %s", scan.Quote(args[0]),
			strings.Join(slices.Sorted(maps.Keys(m)), ", "))
	}
	root, c := bareRoot(), m[args[0]]()
	root.CompletionOptions.DisableDefaultCmd = true
	root.AddCommand(c)
	root.SetOut(&s.out)
	root.SetArgs(shielded(args))
	preferJSON(c)
	err = root.ExecuteContext(context.WithValue(ctx, captureKey{}, s))
	if r.Messages = s.taken(); err == nil || statusOf(err) == statusRejected { // Else a job may still be writing.
		r.take(s.out.Bytes())
	}
	return err
}

// preferJSON makes JSON the form of a command's result, unless the command line chooses one.
func preferJSON(c *cobra.Command) {
	for _, choice := range [][2]string{{"format", "json"}, {"json", "true"}} {
		if flag := c.Flags().Lookup(choice[0]); flag != nil && flag.Value.Set(choice[1]) == nil {
			return
		}
	}
}

// take stores what a command has written: one JSON object, or one on each line, or else text.
func (r *reply) take(written []byte) {
	if json.Valid(written) {
		r.Result = written
		return
	}
	list := slices.Concat([]byte("["), bytes.ReplaceAll(bytes.TrimSpace(written), []byte("\n"), []byte(",")), []byte("]"))
	if bytes.HasPrefix(written, []byte("{")) && json.Valid(list) {
		r.Result = list
	} else {
		r.Text = new(string(written))
	}
}
