// Package atomicfile replaces files whole or not at all, on every system that the command is built for.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// A Batch writes new files beside the old ones, and renames them only when all are complete and on the disk.
// Discard may be called while another goroutine is in Write. The zero value is ready.
type Batch struct {
	mu        sync.Mutex
	changes   []change
	discarded bool
}

// A change renames a file or, if from is empty, removes one.
type change struct{ from, to string }

// Write stages what fill writes as the content of path. A symbolic link is followed, even if it leads to nothing yet.
// Whatever is not a plain file under its own name is written to at once, and loses nothing that it holds.
func (b *Batch) Write(path string, fill func(io.Writer) error) error {
	path, through, err := resolve(path)
	if err != nil {
		return err
	} else if through {
		return writeThrough(path, fill)
	}
	f, err := b.create(path)
	if err != nil {
		return err
	}
	if err = fill(f); err == nil {
		err = f.Sync()
	}
	return cmp.Or(err, f.Close())
}

// Remove stages the removal of path, if it exists.
func (b *Batch) Remove(path string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.changes = append(b.changes, change{to: path})
}

// Commit makes the staged changes.
func (b *Batch) Commit() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	for ; len(b.changes) != 0; b.changes = b.changes[1:] {
		if c := b.changes[0]; c.from != "" {
			if err := os.Rename(c.from, c.to); err != nil {
				return err
			}
			if folder, err := os.Open(filepath.Dir(c.to)); err == nil { // Not every system can sync a folder.
				_, _ = folder.Sync(), folder.Close()
			}
		} else if err := os.Remove(c.to); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// Discard removes the files that are staged, and lets no more be made.
func (b *Batch) Discard() {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, c := range b.changes {
		if c.from != "" {
			_ = os.Remove(c.from) // It has a hidden name, and does no harm if it stays.
		}
	}
	b.changes, b.discarded = nil, true
}

// Probe returns the error that Write would meet in opening path, so that a long job need not run in vain.
func Probe(path string) error {
	if _, through, err := resolve(path); err != nil || through {
		return err
	}
	var b Batch
	defer b.Discard()
	return b.Write(path, func(io.Writer) error { return nil })
}

// create opens the file that is to become path, with the mode and the owner of the old one.
func (b *Batch) create(path string) (*os.File, error) {
	old, missing := os.Stat(path)
	mode := fs.FileMode(0o666)
	if missing == nil {
		mode = 0o600
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.discarded {
		return nil, fs.ErrClosed
	}
	f, err := os.OpenFile(filepath.Join(filepath.Dir(path), ".polygraph-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL,
		mode)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	b.changes = append(b.changes, change{f.Name(), path})
	if missing == nil { // Only a privileged user may give a file away, and some file systems have no modes.
		keepOwner(f, old)
		_ = f.Chmod(old.Mode().Perm())
	}
	return f, nil
}
