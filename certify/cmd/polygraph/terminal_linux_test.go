package main

import (
	"bufio"
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// openTerminal returns the two ends of a pseudo-terminal.
func openTerminal(t *testing.T) (screen, terminal *os.File) {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("there are no pseudo-terminals:", err)
	}
	t.Cleanup(func() { screen.Close() })
	require.NoError(t, unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0))
	require.NoError(t, unix.IoctlSetWinsize(int(screen.Fd()), unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: 80}))
	number, err := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	require.NoError(t, err)
	terminal, err = os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	require.NoError(t, err)
	return screen, terminal
}

func TestNoProgressOnADumbTerminal(t *testing.T) {
	_, terminal := openTerminal(t)
	defer terminal.Close()
	for name, shows := range map[string]bool{"xterm": true, "dumb": false} {
		t.Setenv("TERM", name)
		require.Equal(t, shows, newProgress(terminal).terminal, name)
	}
}

// A long job shows its progress on a terminal, and an interrupt then ends it with status 3.
func TestProgressAndInterrupt(t *testing.T) {
	t.Setenv("TERM", "xterm")
	screen, terminal := openTerminal(t)
	var result bytes.Buffer
	command := exec.Command("polygraph", "graph", "cube_30", "--threads", "1", "--max-memory", "4GiB")
	command.Stdout, command.Stderr = &result, terminal
	require.NoError(t, command.Start())
	require.NoError(t, terminal.Close())
	shown, progress, interrupted := "", regexp.MustCompile(`walking the bases: [\d,]+ done, [\d,]+/s`), false
	for lines := bufio.NewScanner(screen); lines.Scan(); {
		if shown += lines.Text(); !interrupted && progress.MatchString(shown) {
			require.NoError(t, command.Process.Signal(os.Interrupt))
			interrupted = true
		}
	}
	require.Error(t, command.Wait())
	require.True(t, interrupted, shown)
	require.Equal(t, statusUnfinished, command.ProcessState.ExitCode())
	require.Contains(t, shown, "polygraph: interrupted")
	require.Empty(t, result.String())
}
