// Package atomicfile replaces files whole or not at all, on every system that the command is built for.
package atomicfile

import (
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

// Write stages what fill writes as the content of path. A symbolic link is followed.
// A device or a pipe is written to at once.
func (b *Batch) Write(path string, fill func(io.Writer) error) error {
	if old, err := os.Stat(path); err == nil && isSpecial(old) {
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(fill(f), f.Close())
	}
	f, err := b.create(path)
	if err != nil {
		return err
	}
	if err = fill(f); err == nil {
		err = f.Sync()
	}
	return errors.Join(err, f.Close())
}

func isSpecial(info fs.FileInfo) bool { return !info.IsDir() && !info.Mode().IsRegular() }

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
	if old, err := os.Stat(path); err == nil && isSpecial(old) {
		return nil
	}
	var b Batch
	defer b.Discard()
	return b.Write(path, func(io.Writer) error { return nil })
}

// create opens the file that is to become path, with the permissions of the old one.
func (b *Batch) create(path string) (*os.File, error) {
	mode := fs.FileMode(0o666)
	switch old, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return nil, err
	case old.IsDir():
		return nil, fmt.Errorf("%s is a folder", path)
	default:
		mode = old.Mode().Perm()
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return nil, err
		}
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
	return f, nil
}
