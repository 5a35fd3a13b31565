package main

import (
	"bytes"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// longJob takes a third of a second. It has a few pieces, or many under a small budget.
var longJob = []string{"classes", "bell_2_3_4_2", "--method", "orbits", "--threads", "1", "-o", "cert"}

// A site is a folder in which the long job is run.
type site struct {
	*testing.T
	dir, work string
}

func newSite(t *testing.T) site {
	if testing.Short() {
		t.Skip("this takes seconds")
	}
	return site{t, t.TempDir(), `it's "a" work %j folder`}
}

// command returns the long job in the work folder, with more flags.
func (s site) command(more ...string) *exec.Cmd {
	c := exec.CommandContext(s.Context(), "polygraph", append(append(longJob[:len(longJob):len(longJob)],
		"--work", s.work), more...)...)
	c.Dir, c.Stdout, c.Stderr = s.dir, new(bytes.Buffer), new(bytes.Buffer)
	return c
}

func printed(c *exec.Cmd) string { return c.Stdout.(*bytes.Buffer).String() }
func said(c *exec.Cmd) string    { return c.Stderr.(*bytes.Buffer).String() }

// plainBytes are the answer and the certificate of the long job without a folder.
var plainBytes = sync.OnceValue(func() string {
	out, _ := exec.Command("polygraph", append(longJob[:len(longJob)-1:len(longJob)-1], "/dev/stdout")...).Output()
	return string(out)
})

// requireSameBytes waits for a command, and demands what it would have written without a folder.
func (s site) requireSameBytes(c *exec.Cmd) {
	if c.Process == nil {
		require.NoError(s, c.Start())
	}
	require.NoError(s, c.Wait(), said(c))
	cert, err := os.ReadFile(filepath.Join(s.dir, "cert"))
	require.NoError(s, err)
	require.Contains(s, printed(c), "24840 facets in 10 classes")
	require.True(s, plainBytes() == string(cert)+printed(c), "the bytes differ")
}

// files returns the whole files on a shelf of the work folder.
func (s site) files(shelf string) map[string]fs.FileInfo {
	files, dir := map[string]fs.FileInfo{}, filepath.Join(s.dir, s.work, shelf)
	entries, _ := os.ReadDir(dir) // It may not be there yet.
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && entry.Name()[0] != '.' {
			files[filepath.Join(dir, entry.Name())] = info
		}
	}
	return files
}

// requireKept demands that some finished pieces have not been written again.
func (s site) requireKept(before map[string]fs.FileInfo) {
	after := s.files("done")
	for path, info := range before {
		require.True(s, os.SameFile(info, after[path]) && info.ModTime().Equal(after[path].ModTime()), "%s is done twice",
			path)
	}
}

// await returns when a shelf has more than so many files.
func (s site) await(shelf string, count int) {
	require.Eventually(s, func() bool { return len(s.files(shelf)) > count }, 2*time.Minute, time.Millisecond)
}

func TestARunSurvivesBeingKilled(t *testing.T) {
	s, random := newSite(t), rand.New(rand.NewPCG(1, 2))
	for round := range 8 {
		before, c := s.files("done"), s.command()
		require.NoError(t, c.Start())
		if round == 4 {
			s.await("done", 0)
		}
		time.Sleep(time.Duration(random.IntN(60)) * time.Millisecond)
		_ = c.Process.Signal([]os.Signal{syscall.SIGKILL, syscall.SIGINT}[round%2]) // It may have finished.
		_ = c.Wait()
		s.requireKept(before)
	}
	before := s.files("done")
	s.requireSameBytes(s.command())
	s.requireKept(before)
}

func TestARunSurvivesAFullDiskAndDamage(t *testing.T) {
	s := newSite(t)
	c := s.command()
	c.Path, _ = exec.LookPath("bash")
	c.Args = append([]string{"bash", "-c", `ulimit -f 1; exec "$@"`, "bash"}, c.Args...)
	require.Error(t, c.Run())
	require.Equal(t, statusUnfinished, c.ProcessState.ExitCode())
	require.Contains(t, said(c), "cannot write to the work folder")
	before := s.files("done")
	s.requireSameBytes(s.command())
	s.requireKept(before)

	paths := slices.Sorted(maps.Keys(s.files("done")))
	require.Greater(t, len(paths), 2)
	other, err := os.ReadFile(paths[0])
	require.NoError(t, err)
	for k, damage := range []func([]byte) []byte{
		func(text []byte) []byte { return text[:len(text)/2] },
		func(text []byte) []byte { text[len(text)/2] ^= 1; return text },
		func([]byte) []byte { return nil },
		func([]byte) []byte { return other },
	} {
		path, whole := paths[1+k%(len(paths)-1)], s.files("done")
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(path, damage(text), 0o600))
		delete(whole, path)
		s.requireSameBytes(s.command())
		s.requireKept(whole)
	}
}

func TestAnInterruptedRunSaysHowFarItCame(t *testing.T) {
	s := newSite(t)
	c := s.command("--workers")
	require.NoError(t, c.Start())
	s.await("open", 0)
	time.Sleep(200 * time.Millisecond) // Progress is noted a hundred times a second.
	require.NoError(t, c.Process.Signal(os.Interrupt))
	require.Error(t, c.Wait())
	require.Regexp(t, `^polygraph: interrupted while searching for classes: \d+ explored of \d+ known`, said(c))
}

// Workers that someone else starts split the pieces that pass their budget. One is killed, and comes back.
func TestWorkersShareARun(t *testing.T) {
	s := newSite(t)
	start := func(name string) *exec.Cmd {
		worker := exec.CommandContext(t.Context(), "polygraph", "work", s.work, "--budget", "0", "--name", name)
		worker.Dir = s.dir
		require.NoError(t, worker.Start())
		t.Cleanup(func() { _ = worker.Wait() }) // The end of the test kills it.
		return worker
	}
	first, planner := start("first"), s.command("--workers") // The worker comes before the folder.
	require.NoError(t, planner.Start())
	s.await("done", 3)
	require.NoError(t, first.Process.Kill())
	_ = first.Wait() // It is killed.
	before := s.files("done")
	start("first")
	start("second")
	s.requireSameBytes(planner)
	s.requireKept(before)
	require.NotEmpty(t, s.files("large"))
}

func TestWithoutSlurm(t *testing.T) {
	s := newSite(t)
	c := s.command("--slurm", "2")
	c.Env = append(os.Environ(), "PATH="+s.dir)
	require.Error(t, c.Run())
	require.Equal(t, statusBadInput, c.ProcessState.ExitCode())
	require.Contains(t, said(c), "sbatch is not on the search path")
}

// The tests below submit jobs, so they run only where POLYGRAPH_SLURM says that a cluster is there for that.
func slurmSite(t *testing.T) site {
	if os.Getenv("POLYGRAPH_SLURM") == "" {
		t.Skip("this takes a Slurm cluster")
	}
	s := newSite(t)
	require.Eventually(t, func() bool { return len(s.tasks()) == 0 }, time.Minute, 100*time.Millisecond)
	return s
}

// tasks returns those that are queued or running.
func (s site) tasks() []string {
	out, err := exec.Command("squeue", "--me", "--noheader", "--array", "--states=PD,R", "--format=%i").Output()
	require.NoError(s, err)
	return strings.Fields(string(out))
}

// holder returns a task that is at work on a piece.
func (s site) holder() (task string) {
	require.Eventually(s, func() bool {
		for path := range s.files("taken") {
			task = strings.TrimPrefix(filepath.Ext(path), ".")
		}
		return task != ""
	}, time.Minute, time.Millisecond)
	return task
}

func TestSlurmMakesUpForLostTasks(t *testing.T) {
	for _, loss := range [][]string{{"scancel", "--signal=KILL", "--full"}, {"scancel"}, {"scontrol", "requeue"}} {
		s := slurmSite(t)
		c := s.command("--slurm", "2", "--budget", "0", "--sbatch=--time=10 --comment='a b'")
		require.NoError(t, c.Start())
		task := s.holder()
		out, err := exec.Command("scontrol", "show", "job", task).CombinedOutput()
		require.NoError(t, err)
		require.Regexp(t, `(?s)TimeLimit=00:10:00.*Comment=a b`, string(out))
		before := s.files("done")
		require.NoError(t, exec.Command(loss[0], append(loss[1:], task)...).Run())
		s.requireSameBytes(c)
		s.requireKept(before)
		require.Empty(t, s.tasks())
	}
}

func TestSlurmJobsAreNotSubmittedTwice(t *testing.T) {
	s := slurmSite(t)
	held := []string{"--slurm", "2", "--sbatch=--hold"}
	c := s.command(held...)
	require.NoError(t, c.Start())
	require.Eventually(t, func() bool { return len(s.tasks()) == 2 }, time.Minute, 50*time.Millisecond)
	require.NoError(t, c.Process.Signal(os.Interrupt))
	require.Error(t, c.Wait())
	require.Empty(t, s.tasks(), "an interruption cancels the jobs")

	c = s.command(held...)
	require.NoError(t, c.Start())
	require.Eventually(t, func() bool { return len(s.tasks()) == 2 }, time.Minute, 50*time.Millisecond)
	require.NoError(t, c.Process.Kill())
	require.Error(t, c.Wait())
	left := s.tasks()
	c = s.command("--slurm", "2")
	require.NoError(t, c.Start())
	require.Never(t, func() bool { return len(s.tasks()) != 2 }, 2*time.Second, 200*time.Millisecond)
	require.NoError(t, exec.Command("scontrol", "release", strings.Join(left, ",")).Run())
	s.requireSameBytes(c)
	for path := range s.files("logs") {
		require.Contains(t, left, strings.TrimSuffix(filepath.Base(path), ".log"))
	}
}

func TestSlurmGivesUpWithALog(t *testing.T) {
	s := slurmSite(t)
	c := s.command("--slurm", "1", "--sbatch=--partition=none")
	require.Error(t, c.Run())
	require.Contains(t, said(c), "invalid partition")

	// No worker can store its piece, as a file has the place of that shelf.
	require.NoError(t, os.RemoveAll(filepath.Join(s.dir, s.work, "open")))
	c = s.command("--slurm", "1", "--sbatch=--begin=now+1")
	require.NoError(t, c.Start())
	s.await("open", 0)
	done := filepath.Join(s.dir, s.work, "done")
	require.NoError(t, os.RemoveAll(done))
	require.NoError(t, os.WriteFile(done, nil, 0o600))
	require.Error(t, c.Wait())
	require.Equal(t, statusUnfinished, c.ProcessState.ExitCode())
	require.Regexp(t, `(?s)has failed 5 times; the log .* ends:.*cannot write to the work folder`, said(c))
}

func TestSlurmSpreadsTheCheck(t *testing.T) {
	s := slurmSite(t)
	c := s.command("--slurm", "2", "--trust-work")
	require.NoError(t, c.Run(), said(c))
	require.Regexp(t, "24840 facets in 10 classes\nNote: this trusts the work folder", printed(c))
	require.Len(t, s.files("checked"), len(s.files("done")))
}
