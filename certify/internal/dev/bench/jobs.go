package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
)

// A program is ours or a peer.
type program string

const (
	polygraph program = "Polygraph"
	lrs       program = "lrs"
	cddlib    program = "cddlib"
	normaliz  program = "Normaliz"
)

// A job is one way to run a program on an input.
type job string

const (
	cover       job = "cover"
	lex         job = "lex"
	diameter    job = "exact diameter"
	twoThreads  job = "two threads"
	store       job = "store the certificate"
	check       job = "check the certificate"
	lrsJob      job = "lrs"
	cddlibJob   job = "cddlib"
	normalizJob job = "Normaliz"
)

// hardMemory is our --max-memory on a hard input.
const hardMemory = "4GiB"

// An invocation says how a job is started, and where its answer is.
type invocation struct {
	program program
	args    []string
	stdin   string // a file, or nothing
	answer  string // a file, or nothing for standard output
	once    bool   // whatever -runs says
	limited bool   // by -limit
}

// invocation returns the job's command line for the files that begin with stem.
func (j job) invocation(stem string, hard bool) invocation {
	ine, certificate := stem+".ine", stem+".cert"
	ours := func(threads, diameter string, args ...string) invocation {
		args = append(args, "--json", "--threads", threads, "--diameter", diameter)
		if hard {
			args = append(args, "--max-memory", hardMemory)
		}
		return invocation{program: polygraph, args: args, once: j == store, limited: hard}
	}
	switch j {
	case cover:
		return ours("1", "none", "certify", ine)
	case lex:
		return ours("1", "none", "certify", ine, "--method", "lex")
	case diameter:
		return ours("1", "exact", "certify", ine)
	case twoThreads:
		return ours("2", "none", "certify", ine)
	case store:
		return ours("1", "none", "certify", ine, "-o", certificate)
	case check:
		return ours("1", "none", "check", ine, certificate)
	case lrsJob:
		return invocation{program: lrs, args: []string{ine, stem + ".ext"}, answer: stem + ".ext", limited: hard}
	case cddlibJob:
		return invocation{program: cddlib, args: []string{"--rep"}, stdin: ine, once: true, limited: true}
	case normalizJob:
		return invocation{program: normaliz, args: []string{"-x=1", stem + ".in"}, answer: stem + ".out", once: true,
			limited: true}
	}
	panic("unknown job " + j)
}

// An answer is what a program found. Only ours counts edges.
type answer struct{ Vertices, Edges int }

// vertexCounts matches the line in which each peer gives the number of vertices of a polytope.
var vertexCounts = map[program]*regexp.Regexp{
	lrs:      regexp.MustCompile(`^\*Totals: vertices=(\d+)`),
	cddlib:   regexp.MustCompile(`^ *(\d+) \d+ rational`),
	normaliz: regexp.MustCompile(`^(\d+) vertices of polyhedron`),
}

// readAnswer reads the program's output.
func (p program) readAnswer(r io.Reader) (answer, error) {
	if p == polygraph {
		var verdict struct {
			answer
			Certified bool
		}
		if err := json.NewDecoder(r).Decode(&verdict); err != nil {
			return answer{}, fmt.Errorf("reading the report: %w", err)
		}
		if !verdict.Certified {
			return answer{}, errors.New("the result is not certified")
		}
		return verdict.answer, nil
	}
	lines := bufio.NewScanner(r)
	for lines.Scan() {
		if match := vertexCounts[p].FindSubmatch(lines.Bytes()); match != nil {
			vertices, err := strconv.Atoi(string(match[1]))
			return answer{Vertices: vertices}, err
		}
	}
	return answer{}, errors.Join(errors.New("the output has no count of vertices"), lines.Err())
}
