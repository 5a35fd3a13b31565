package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"hash"
	"io"
	"io/fs"
	"os"
)

// A receipt says what check has judged, so that someone else can repeat it.
type receipt struct{ input, certificate hash.Hash }

func newReceipt() *receipt { return &receipt{sha256.New(), sha256.New()} }

// jsonReceipt is the part of a report that a receipt adds.
type jsonReceipt struct {
	Input       string `json:"input_sha256"`
	Certificate string `json:"certificate_sha256"`
	Version     string `json:"version"`
}

func (r *receipt) spell() *jsonReceipt {
	if r == nil {
		return nil
	}
	return &jsonReceipt{hex.EncodeToString(r.input.Sum(nil)), hex.EncodeToString(r.certificate.Sum(nil)), version()}
}

// A hashedFile hashes all that is read from it.
type hashedFile struct {
	fs.File
	sum hash.Hash
}

func (f hashedFile) Read(p []byte) (int, error) { return io.TeeReader(f.File, f.sum).Read(p) }

// watchInput returns a file that counts toward the receipt, if there is one.
func (r *receipt) watchInput(f *os.File) io.Reader {
	if r == nil {
		return f
	}
	return hashedFile{f, r.input}
}

// watchText counts an input that is no file toward the receipt, if there is one, and returns a reader of it.
func (r *receipt) watchText(text []byte) io.Reader {
	if r != nil {
		r.input.Write(text)
	}
	return bytes.NewReader(text)
}

// addFolder hashes the .bin files of a folder, one after another in the order of their names.
func (r *receipt) addFolder(path string) error {
	folder := os.DirFS(path)
	names, err := fs.Glob(folder, "*.bin")
	for _, name := range names {
		f, err := folder.Open(name)
		if err != nil {
			return err
		}
		_, err = io.Copy(r.certificate, f)
		if err := errors.Join(err, f.Close()); err != nil {
			return err
		}
	}
	return err
}

// fields returns the lines that a receipt adds to a result for people.
func (r *receipt) fields() string {
	what := r.spell()
	if what == nil {
		return ""
	}
	return field("SHA-256 of INPUT", what.Input) + field("SHA-256 of CERT", what.Certificate) +
		field("version", what.Version)
}
