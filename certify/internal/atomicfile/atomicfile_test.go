package atomicfile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/atomicfile"
)

func TestOldFileStaysUntilTheNewIsWhole(t *testing.T) {
	dir := t.TempDir()
	path, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	require.NoError(t, os.Symlink(path, link))
	content := func() string {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		return string(text)
	}
	for _, failure := range []error{errors.New("disk full"), nil} {
		require.NoError(t, atomicfile.Probe(link))
		var b atomicfile.Batch
		require.ErrorIs(t, b.Write(link, func(w io.Writer) error {
			_, err := io.WriteString(w, "new")
			require.Equal(t, "old", content())
			return errors.Join(err, failure)
		}), failure)
		require.Equal(t, "old", content())
		if failure == nil {
			require.NoError(t, b.Commit())
		}
		b.Discard()
		require.Error(t, b.Write(path, func(io.Writer) error { return nil }))
		entries, err := os.ReadDir(dir)
		require.NoError(t, err)
		require.Len(t, entries, 2)
	}
	require.Equal(t, "new", content())
	info, err := os.Stat(path)
	require.NoError(t, err)
	require.EqualValues(t, 0o600, info.Mode().Perm())

	require.ErrorContains(t, atomicfile.Probe(dir), "is a folder")
	require.ErrorContains(t, atomicfile.Probe(filepath.Join(dir, "no", "file")), "cannot write")
}
