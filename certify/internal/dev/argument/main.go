// Argument runs the lemmas, and prints the tree of docs/11-argument.md with each one's verdict and number of cases.
// Run it from the top of the repository, by make argument.
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"regexp"
	"strconv"
	"strings"
)

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "argument:", err)
		os.Exit(1)
	}
}

func run() error {
	page, err := os.ReadFile("docs/11-argument.md")
	if err != nil {
		return err
	}
	_, tree, _ := strings.Cut(string(page), "```argument\n")
	tree, _, _ = strings.Cut(tree, "```")
	names := regexp.MustCompile(`Test\w+`).FindAllString(tree, -1)
	test := exec.Command("go", "test", "-count=1", "-json", "-run", "^("+strings.Join(names, "|")+")$", "./refine",
		"./low/...", "./certify")
	test.Stderr = os.Stderr
	events, failure := test.Output()
	results, err := parse(bytes.NewReader(events))
	if err != nil {
		return err
	}
	text, holds := render(tree, results)
	fmt.Print(text, "\n", caveat)
	if !holds {
		return errors.Join(errors.New("the argument does not hold; go test ./... gives the details"), failure)
	}
	return failure
}

const caveat = `These lemmas are sampled, not proved: each was tried on the number of cases shown.
A fault that needs a case of a kind that no generator draws would pass. docs/11-argument.md says what that leaves open.
`

// A result is what go test said of one lemma.
type result struct {
	verdict string
	cases   int
	parts   []string // its subtests, as they were started; those with cases are lemmas
}

func parse(events io.Reader) (map[string]result, error) {
	results, count := map[string]result{}, regexp.MustCompile(`: cases: (\d+)\n`)
	for decoder := json.NewDecoder(events); decoder.More(); {
		var event struct{ Action, Test, Output string }
		if err := decoder.Decode(&event); err != nil {
			return nil, err
		}
		r := results[event.Test]
		if verdict, ends := map[string]string{"pass": "ok", "fail": "FAIL", "skip": "skipped"}[event.Action]; ends {
			r.verdict = verdict
		} else if name, _, isPart := strings.Cut(event.Test, "/"); isPart && event.Action == "run" {
			whole := results[name]
			whole.parts = append(whole.parts, event.Test)
			results[name] = whole
		} else if match := count.FindStringSubmatch(event.Output); match != nil {
			r.cases, _ = strconv.Atoi(match[1]) // They are digits.
			if isPart {
				whole := results[name]
				whole.cases += r.cases
				results[name] = whole
			}
		}
		results[event.Test] = r
	}
	return results, nil
}

// render writes the tree, and reports whether no lemma failed. One that is not built for this machine is "absent".
func render(tree string, results map[string]result) (text string, holds bool) {
	text, holds = fmt.Sprintf("%-8s%7s  %s\n", "verdict", "cases", "lemma"), true
	for line := range strings.Lines(tree) {
		var r result
		if _, name, isLemma := strings.Cut(strings.TrimSpace(line), " · "); isLemma {
			if r = results[name]; r.verdict == "" {
				r.verdict = "absent"
			}
		}
		holds = holds && r.verdict != "FAIL"
		text += r.spell(line)
		for _, part := range r.parts {
			indent := line[:len(line)-len(strings.TrimLeft(line, " "))]
			if results[part].cases != 0 {
				text += results[part].spell(indent + "    " + path.Base(part) + "\n")
			}
		}
	}
	return text, holds
}

func (r result) spell(line string) string {
	cases := ""
	if r.cases != 0 {
		cases = strconv.Itoa(r.cases)
	}
	return fmt.Sprintf("%-8s%7s  %s", r.verdict, cases, line)
}
