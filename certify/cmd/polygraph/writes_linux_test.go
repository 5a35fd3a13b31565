package main

import (
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// shell runs a script in a folder of its own, and returns all that it prints.
func shell(t *testing.T, script string) string {
	command := exec.CommandContext(t.Context(), "bash", "-c", script)
	command.Dir = t.TempDir()
	out, err := command.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return string(out)
}

func TestWritesLoseNothing(t *testing.T) {
	for _, c := range [][2]string{
		{`echo old > log; run -o /dev/stdout >> log; head -n 1 log; grep -ac 'PGCERT\|certified' log`, "old\n2\n"},
		{`run -o /dev/stdout > log; grep -ac 'PGCERT\|certified' log`, "2\n"},
		{`echo old > log; run -o /dev/fd/3 3>> log > /dev/null; head -n 1 log`, "old\n"},
		{`umask 022; touch c; chmod 664 c; run -o c > /dev/null; stat -c %a c`, "664\n"},
		{`mkdir d; ln -s ../new d/link; run -o d/link > /dev/null; test -L d/link && ls`, "d\nnew\n"},
		{`touch c; chown 7:8 c 2> /dev/null; old=$(stat -c %u:%g c); run -o c > /dev/null
		  test $old = $(stat -c %u:%g c) && echo kept`, "kept\n"},
	} {
		assert.Equal(t, c[1], shell(t, `run() { polygraph certify cube_2 "$@"; }; `+c[0]), c[0])
	}
}

func TestAFullDiskIsReportedOnce(t *testing.T) {
	for _, args := range []string{"--help", "--version", "certify --help", "certify cube_2", "vertices cube_14", "gen",
		"gen cube_2"} {
		out := shell(t, "polygraph "+args+" > /dev/full; echo status $?")
		assert.Equal(t, 1, strings.Count(out, "no space left"), out)
		assert.Contains(t, out, "status 3", args)
	}
}

// When the reader of a pipe has had enough, the command ends in silence, as other filters do.
func TestClosedPipe(t *testing.T) {
	if signal.Ignored(syscall.SIGPIPE) {
		t.Skip("closed pipes are ignored here")
	}
	require.Equal(t, "status 141\n", shell(t, `polygraph vertices cube_14 | head -c 0; echo status ${PIPESTATUS[0]}`))
}

// A hangup is an interruption, and not the end of the process, so that it can remove its files.
func TestHangup(t *testing.T) {
	if signal.Ignored(syscall.SIGHUP) {
		t.Skip("hangups are ignored here")
	}
	out := shell(t, `mkfifo in; polygraph certify in -o c & exec 3> in; kill -HUP $!; wait $!; echo status $?; ls -A`)
	require.Regexp(t, "^polygraph: interrupted( while reading the input)?\nstatus 3\nin\n$", out)
}

func TestLimitOnData(t *testing.T) {
	require.Regexp(t, "more memory than its limit.*\nstatus 3",
		shell(t, "ulimit -d 400000; polygraph graph cube_30; echo status $?"))
}

// An interruption names the phase that it meets, though that shows no progress.
func TestInterruptedWrite(t *testing.T) {
	out := shell(t, `mkfifo out; polygraph vertices cube_14 > out & exec 3< out; read -r <&3; kill $!; wait $!; echo $?`)
	require.Equal(t, "polygraph: interrupted while writing the result\n3\n", out)
}
