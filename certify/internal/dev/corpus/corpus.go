// Package corpus lets tests read the folder of inputs with independent answers, which lies beside the repository.
package corpus

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

// Path returns the place of a corpus file. Without the corpus the test is skipped, or fails under CI=true.
func Path(t testing.TB, elem ...string) string {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	dir := filepath.Join(filepath.Dir(here), "..", "..", "..", "..", "..", "shared", "corpus")
	if _, err := os.Stat(dir); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatalf("CI needs the corpus: %v", err)
		}
		t.Skip("the corpus is not at ../shared/corpus")
	}
	return filepath.Join(append([]string{dir}, elem...)...)
}

// Program returns the place of an installed program that a test compares with, and skips the test without it.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		t.Skipf("%s is not installed", name)
	}
	return path
}
