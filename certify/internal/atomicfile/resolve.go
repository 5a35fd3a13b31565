package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
)

// descriptors matches the folders whose entries are a process's open files, whatever those are called.
var descriptors = regexp.MustCompile(`^/dev/fd$|^/proc/\d+(/task/\d+)?/fd$`)

// resolve follows links. It reports whether they lead to a device, a pipe or an open file, which is not to be replaced.
func resolve(path string) (target string, through bool, err error) {
	for range 255 {
		folder, name := filepath.Split(path)
		if folder, err = filepath.EvalSymlinks(cmp.Or(folder, ".")); err != nil {
			return "", false, fmt.Errorf("cannot write %s: %w", path, cmp.Or(errors.Unwrap(err), err))
		}
		whole, _ := filepath.Abs(folder) // Without a working folder it is no folder of descriptors.
		path = filepath.Join(folder, name)
		switch info, err := os.Lstat(path); {
		case descriptors.MatchString(whole):
			return path, true, err
		case errors.Is(err, fs.ErrNotExist):
			return path, false, nil
		case err != nil:
			return "", false, err
		case info.IsDir():
			return "", false, fmt.Errorf("%s is a folder", path)
		case info.Mode()&fs.ModeSymlink == 0:
			return path, !info.Mode().IsRegular(), nil
		}
		if path, err = os.Readlink(path); err != nil {
			return "", false, err
		} else if !filepath.IsAbs(path) {
			path = folder + string(filepath.Separator) + path
		}
	}
	return "", false, fmt.Errorf("%s is a loop of links", path)
}

// writeThrough appends. To our own output it does so by the same descriptor, so that what we print next comes after it.
func writeThrough(path string, fill func(io.Writer) error) error {
	info, err := os.Stat(path)
	for _, own := range []*os.File{os.Stdout, os.Stderr} {
		if ours, closed := own.Stat(); err == nil && closed == nil && os.SameFile(info, ours) {
			return fill(own)
		}
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return cmp.Or(fill(f), f.Close())
}
