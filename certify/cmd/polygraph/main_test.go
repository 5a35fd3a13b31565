package main

import (
	"errors"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"polygraph": main}) }

// The scripts in testdata run the command as a user does. "status N ARGS" runs it, and demands the exit status N.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		"status": func(ts *testscript.TestScript, _ bool, args []string) {
			status, err := 0, ts.Exec("polygraph", args[1:]...)
			if exit, ok := errors.AsType[*exec.ExitError](err); ok {
				status = exit.ExitCode()
			} else {
				ts.Check(err)
			}
			if strconv.Itoa(status) != args[0] {
				ts.Fatalf("exit status %d, want %s", status, args[0])
			}
		},
	}})
}

// The report in the README is what the command prints.
func TestReadmeShowsARealReport(t *testing.T) {
	page, err := os.ReadFile("../../../README.md")
	require.NoError(t, err)
	_, shown, _ := strings.Cut(strings.ReplaceAll(string(page), "\r\n", "\n"), "<!-- report -->\n    $ ")
	shown, _, _ = strings.Cut(strings.ReplaceAll(shown, "\n    ", "\n"), "\n\n")
	line, want, _ := strings.Cut(shown, "\n")
	got, err := exec.Command("polygraph", strings.Fields(line)[1:]...).Output()
	require.NoError(t, err)
	require.Equal(t, want+"\n", string(got))
}
