package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strings"
)

// A pkg is a package that receives faults, parsed and type-checked.
type pkg struct {
	listing
	folder   string // from the module's root, with slashes
	files    []*file
	fset     *token.FileSet
	info     *types.Info
	importer types.Importer
}

// A file is a source file that the build constraints admit, and not a test.
type file struct {
	pkg    *pkg
	name   string // from the module's root, with slashes
	path   string
	source string
	syntax *ast.File
}

// A listing is what go list says of a package.
type listing struct {
	ImportPath, Name, Dir, Export                      string
	GoFiles, IgnoredGoFiles, TestGoFiles, XTestGoFiles []string
	DepOnly                                            bool
	Module                                             struct{ Dir string }
}

// goTool runs the go command in root and returns its standard output.
func goTool(ctx context.Context, root string, args ...string) ([]byte, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Stderr = root, &stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w\n%s", strings.Join(args, " "), err, &stderr)
	}
	return out, nil
}

func goList(ctx context.Context, root string, args ...string) ([]listing, error) {
	out, err := goTool(ctx, root, append([]string{"list", "-json"}, args...)...)
	if err != nil {
		return nil, err
	}
	var listings []listing
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var l listing
		if err := decoder.Decode(&l); err != nil {
			return nil, fmt.Errorf("reading go list: %w", err)
		}
		listings = append(listings, l)
	}
	return listings, nil
}

// load reads the target packages. The types of their imports come from the compiler's export data.
func load(ctx context.Context, c config) ([]*pkg, error) {
	listings, err := goList(ctx, c.root, append([]string{"-export", "-deps"}, c.targets...)...)
	if err != nil {
		return nil, err
	}
	exports := map[string]string{}
	for _, l := range listings {
		exports[l.ImportPath] = l.Export
	}
	fset := token.NewFileSet()
	imports := importer.ForCompiler(fset, "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })

	var packages []*pkg
	for _, l := range listings {
		if l.DepOnly {
			continue
		}
		p := &pkg{listing: l, fset: fset, importer: imports}
		if err := p.read(); err != nil {
			return nil, err
		}
		packages = append(packages, p)
	}
	return packages, nil
}

// read fills in the package's folder, files and types.
func (p *pkg) read() error {
	folder, err := filepath.Rel(p.Module.Dir, p.Dir)
	if err != nil {
		return err
	}
	p.folder = filepath.ToSlash(folder)
	var trees []*ast.File
	for _, name := range p.GoFiles {
		f := &file{pkg: p, name: path.Join(p.folder, name), path: filepath.Join(p.Dir, name)}
		source, err := os.ReadFile(f.path)
		if err != nil {
			return err
		}
		f.source = string(source)
		if f.syntax, err = parser.ParseFile(p.fset, f.name, source, parser.SkipObjectResolution); err != nil {
			return err
		}
		p.files, trees = append(p.files, f), append(trees, f.syntax)
	}
	p.info = &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}}
	return p.check(trees, p.info, nil)
}

// check type-checks a version of the package. It returns the first error, and passes all to onError unless that is nil.
func (p *pkg) check(trees []*ast.File, info *types.Info, onError func(error)) error {
	checker := types.Config{Importer: p.importer, Sizes: types.SizesFor("gc", runtime.GOARCH), Error: onError}
	_, err := checker.Check(p.ImportPath, p.fset, trees, info)
	return err
}
