package theorem

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/polygraph-go/polygraph/refine/coq"
)

// Probe returns the error that Write would meet at once, so that a long job need not run in vain.
func Probe(dir string) error {
	staging, _, err := stage(dir)
	if err != nil {
		return err
	}
	return os.Remove(staging)
}

// stage makes a folder to write in: beside dir if that is new, and inside it if it exists, which it may if empty.
func stage(dir string) (staging string, exists bool, err error) {
	if dir == "" || dir == "-" {
		return "", false, errors.New("a theorem needs the name of a folder")
	}
	dir = filepath.Clean(dir)
	parent := filepath.Dir(dir)
	if _, err := os.Lstat(dir); err == nil {
		if entries, err := os.ReadDir(dir); err != nil || len(entries) != 0 {
			return "", true, fmt.Errorf("%q exists and is not an empty folder: remove it, or name another", dir)
		}
		parent, exists = dir, true
	} else if !errors.Is(err, fs.ErrNotExist) {
		return "", false, err
	}
	staging = filepath.Join(parent, ".theorem-"+rand.Text())
	if err := os.Mkdir(staging, 0o777); err != nil {
		return "", exists, fmt.Errorf("cannot make the folder %q: %w", dir, errors.Unwrap(err))
	}
	return staging, exists, nil
}

// Write makes the folder dir, whole or not at all. If dir exists it must be empty, so nothing is ever replaced.
func (p *Project) Write(ctx context.Context, dir string) error {
	staging, exists, err := stage(dir)
	if err != nil {
		return err
	}
	defer os.RemoveAll(staging)
	if err := cmp.Or(p.fill(staging), ctx.Err()); err != nil {
		return err
	}
	if exists {
		return moveEntries(staging, filepath.Clean(dir))
	}
	return os.Rename(staging, filepath.Clean(dir))
}

func (p *Project) fill(dir string) error {
	makefile, err := templateFiles.ReadFile("templates/Makefile")
	if err != nil {
		return err
	}
	for name, text := range p.files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			return err
		}
	}
	if err := os.CopyFS(filepath.Join(dir, "library"), coq.Library()); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, "Makefile"), makefile, 0o666)
}

// moveEntries moves all that is in one folder to another, or else takes back what it has moved.
// The user's own folder so stays in place, with its permissions and any shell that stands in it.
func moveEntries(from, to string) error {
	entries, err := os.ReadDir(from)
	for k := 0; k < len(entries) && err == nil; k++ {
		if err = os.Rename(filepath.Join(from, entries[k].Name()), filepath.Join(to, entries[k].Name())); err != nil {
			for _, moved := range entries[:k] {
				err = errors.Join(err, os.RemoveAll(filepath.Join(to, moved.Name())))
			}
		}
	}
	return err
}
