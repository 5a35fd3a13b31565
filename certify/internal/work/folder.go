// Package work keeps the pieces of a search in a folder, so that a run can go on after any kind of death, and so that
// other processes can share it. docs/cluster.md describes the folder.
//
// Nothing here is trusted, unless the user asks for that: what comes out of a folder goes into a certificate, which is
// then checked. There is no lock. Every change to the folder is one atomic rename.
package work

import (
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/low"
)

// A Folder is the path of one that holds a job.
type Folder string

// A shelf is a folder within that.
type shelf string

const (
	top     shelf = ""
	open    shelf = "open"    // the pieces that wait for a worker
	taken   shelf = "taken"   // those that one has begun, each with the worker's name after a dot
	done    shelf = "done"    // their proofs
	large   shelf = "large"   // a mark for each that has passed its budget
	checked shelf = "checked" // the rays that a check of a piece has yielded
	// Logs is for a scheduler.
	Logs shelf = "logs"
)

// The file job says what a folder is for. Its first line changes when a piece would get another proof.
const (
	jobFile   = "job"
	heading   = "polygraph work folder 1\n"
	temporary = ".polygraph-"
)

// An Error is a failure to use a folder that was accepted, or to get a piece done.
type Error struct{ error }

func (e Error) Unwrap() error { return e.error }

// Open returns a folder that exists, and the description of its job.
func Open(path string) (f Folder, job string, err error) {
	text, err := os.ReadFile(filepath.Join(path, jobFile))
	job, isOurs := strings.CutPrefix(string(text), heading)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "", "", fmt.Errorf("%s is no work folder: it has no file %q", path, jobFile)
	case err == nil && !isOurs:
		return "", "", fmt.Errorf("%s is no work folder of this release", path)
	}
	return Folder(path), job, err
}

// Find returns the folder of a job, and refuses any other.
func Find(path string, in low.Input) (Folder, error) {
	f, job, err := Open(path)
	if err == nil && job != describe(in) {
		return "", fmt.Errorf("%s is the work folder of another polyhedron; give another folder", path)
	}
	return f, err
}

// Claim is Find, but makes a new or empty folder that of the job.
func Claim(path string, in low.Input) (Folder, error) {
	if err := os.MkdirAll(path, 0o777); err != nil {
		return "", err
	}
	names, err := Folder(path).list(top)
	if err == nil && len(names) == 0 {
		err = Folder(path).write(top, jobFile, []byte(heading+describe(in)))
	}
	if err != nil {
		return "", err
	}
	f, err := Find(path, in)
	for _, s := range []shelf{open, taken, done, large, checked, Logs} {
		if err == nil {
			err = os.MkdirAll(f.path(s, ""), 0o777)
		}
	}
	return f, err
}

func describe(in low.Input) string {
	sum := sha256.New()
	fmt.Fprintln(sum, in.Generators, in.Columns, in.Linearity)
	for _, row := range in.Rows {
		fmt.Fprintln(sum, row)
	}
	return fmt.Sprintf("%d rows, %d columns, %x\n", len(in.Rows), in.Columns, sum.Sum(nil))
}

func (f Folder) path(s shelf, name string) string { return filepath.Join(string(f), string(s), name) }

func (f Folder) has(s shelf, name string) bool {
	_, err := os.Stat(f.path(s, name))
	return err == nil
}

// list returns the names of the whole files on a shelf.
func (f Folder) list(s shelf) ([]string, error) {
	dir, err := os.Open(f.path(s, ""))
	if err != nil {
		return nil, err
	}
	defer dir.Close()
	names, err := dir.Readdirnames(0)
	return slices.DeleteFunc(names, func(name string) bool { return strings.HasPrefix(name, temporary) }), err
}

// write puts a file in place at once. It does not wait for the disk, as a seal shows what a power cut has damaged.
func (f Folder) write(s shelf, name string, content []byte) error {
	file, err := os.CreateTemp(f.path(s, ""), temporary)
	if err == nil {
		_, err = file.Write(content)
		if s == top {
			err = errors.Join(err, file.Sync())
		}
		if err = errors.Join(err, file.Close()); err == nil {
			err = os.Rename(file.Name(), f.path(s, name))
		}
		if err != nil {
			_ = os.Remove(file.Name()) // The first error is the one to tell.
		}
	}
	if err != nil {
		return Error{fmt.Errorf("cannot write to the work folder: %w", err)}
	}
	return nil
}

// seal ties some content to its place.
func seal(s shelf, name string, content []byte) []byte {
	sum := sha256.New()
	fmt.Fprintln(sum, s, name)
	sum.Write(content)
	return sum.Sum(nil)
}

// store writes a value, and then its seal.
func store[T any](f Folder, s shelf, name string, value T) error {
	var content bytes.Buffer
	if err := gob.NewEncoder(&content).Encode(value); err != nil {
		return err
	}
	return f.write(s, name, append(content.Bytes(), seal(s, name, content.Bytes())...))
}

// fetch reads what store has written to a place, from the file at a path. It reports false if that is missing, cut,
// damaged or of another place.
func fetch[T any](path string, s shelf, name string) (value T, isWhole bool) {
	text, err := os.ReadFile(path)
	if err != nil || len(text) < sha256.Size {
		return value, false
	}
	content := text[:len(text)-sha256.Size]
	if !bytes.Equal(text[len(content):], seal(s, name, content)) {
		return value, false
	}
	return value, gob.NewDecoder(bytes.NewReader(content)).Decode(&value) == nil
}
