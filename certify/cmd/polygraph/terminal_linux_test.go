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

// A long job shows its progress on a terminal, and an interrupt then ends it with status 3.
func TestProgressAndInterrupt(t *testing.T) {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("there are no pseudo-terminals:", err)
	}
	defer screen.Close()
	require.NoError(t, unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0))
	require.NoError(t, unix.IoctlSetWinsize(int(screen.Fd()), unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: 80}))
	number, err := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	require.NoError(t, err)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	require.NoError(t, err)

	var result bytes.Buffer
	command := exec.Command("polygraph", "certify", "cube_30", "--threads", "1", "--max-memory", "4GiB")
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
