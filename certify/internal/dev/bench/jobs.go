package main

import (
	"bufio"
	"cmp"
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
	redund    program = "redund"
	scdd      program = "scdd_gmp"
	qconvex   program = "qconvex"
	glpsol    program = "glpsol"
)

// A job is one way to run a program on an input.
type job string

const (
	cover        job = "certify"
	forced       job = "cover alone"
	list         job = "list"
	listOnTwo    job = "list on two threads"
	normalizList job = "Normaliz, as a cone"
	lex          job = "lex"
	diameter     job = "exact diameter"
	twoThreads   job = "two threads"
	store        job = "store the certificate"
	check        job = "check the certificate"
	lrsJob       job = "lrs"
	cddlibJob    job = "cddlib"
	normalizJob  job = "Normaliz"
)

// An invocation says how a job is started, and where its answer is.
type invocation struct {
	program program
	args    []string
	stdin   string         // a file, or nothing
	answer  string         // a file, or nothing for standard output
	count   *regexp.Regexp // the line of the answer that counts its rows, if not the program's usual one
	once    bool           // whatever -runs says
	limited bool           // by -limit
}

// invocation returns the job's command line for the files that begin with stem.
func (j job) invocation(stem string, points bool) invocation {
	ine, certificate := stem+".ine", stem+".cert"
	ours := func(threads, diameter string, args ...string) invocation {
		args = append(args, "--json", "--threads", threads, "--diameter", diameter)
		return invocation{program: polygraph, args: args, once: j == store}
	}
	side, count := "vertices", `^(\d+) extreme rays`
	if points {
		side, count = "facets", `^(\d+) support hyperplanes`
	}
	switch j {
	case forced:
		return ours("1", "none", "certify", ine, "--method", "cover")
	case list, listOnTwo:
		threads := map[job]string{list: "1", listOnTwo: "2"}[j]
		return invocation{program: polygraph, args: []string{side, ine, "--threads", threads}, count: vertexCounts[cddlib]}
	case normalizList:
		call := normalizJob.invocation(stem, points)
		call.count = regexp.MustCompile(count)
		return call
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
		return invocation{program: lrs, args: []string{ine, stem + ".ext"}, answer: stem + ".ext"}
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
func (p program) readAnswer(r io.Reader, count *regexp.Regexp) (answer, error) {
	if p == polygraph && count == nil {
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
	lines, linear := bufio.NewScanner(r), 0
	for lines.Scan() {
		_, _ = fmt.Sscanf(lines.Text(), "linearity %d", &linear) // Equations and lines are not counted.
		if match := cmp.Or(count, vertexCounts[p]).FindSubmatch(lines.Bytes()); match != nil {
			vertices, err := strconv.Atoi(string(match[1]))
			return answer{Vertices: vertices - linear}, err
		}
	}
	return answer{}, errors.Join(errors.New("the output has no count of vertices"), lines.Err())
}
