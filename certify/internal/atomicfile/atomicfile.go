// Package atomicfile replaces a file whole or not at all, on every system that the command is built for.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write makes what fill writes the content of path. It fills a new file beside the old one, and renames it only when
// it is complete and on the disk. A symbolic link is followed, and a device or a pipe is written to directly.
func Write(path string, fill func(io.Writer) error) error {
	f, target, err := open(path)
	if err != nil {
		return err
	}
	if target == "" {
		return errors.Join(fill(f), f.Close())
	}
	if err = fill(f); err == nil {
		err = f.Sync()
	}
	if err = errors.Join(err, f.Close()); err == nil {
		err = os.Rename(f.Name(), target)
	}
	if err != nil {
		return errors.Join(err, os.Remove(f.Name()))
	}
	return nil
}

// Probe returns the error that Write would meet in opening path, so that a long job need not run in vain.
func Probe(path string) error {
	if old, err := os.Stat(path); err == nil && !old.IsDir() && !old.Mode().IsRegular() {
		return nil
	}
	f, _, err := open(path)
	if err != nil {
		return err
	}
	return errors.Join(f.Close(), os.Remove(f.Name()))
}

// open returns the file to fill and, unless that is path itself, the name that it is to get.
func open(path string) (f *os.File, target string, err error) {
	mode := fs.FileMode(0o666)
	switch old, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return nil, "", err
	case old.IsDir():
		return nil, "", fmt.Errorf("%s is a folder", path)
	case !old.Mode().IsRegular():
		f, err = os.OpenFile(path, os.O_WRONLY, 0)
		return f, "", err
	default:
		mode = old.Mode().Perm()
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return nil, "", err
		}
	}
	f, err = os.OpenFile(filepath.Join(filepath.Dir(path), ".polygraph-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, "", fmt.Errorf("cannot write %s: %w", path, failure.Err)
	}
	return f, path, err
}
