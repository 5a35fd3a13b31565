// Scaling runs the search for the classes of a polytope of the catalogue, records the work of each cone, and works out
// from that how the search would scale under --slurm. docs/cluster.md explains the model.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"sync"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/prover"
	"github.com/polygraph-go/polygraph/certify/internal/prover/orbits"
	"github.com/polygraph-go/polygraph/certify/prove"
)

// A node is the search of one cone. As a keeper, it records the cones within.
type node struct {
	mu    sync.Mutex
	work  float64 // in units of 10^9, with that of the waves
	waves [][]*node
	left  int // the cones of the last wave that are still to come
}

// Width begins a wave. The cone of a fence comes outside any, and so makes one of its own.
func (n *node) Width(wave int) int {
	n.waves, n.left = append(n.waves, nil), wave
	return 1
}

func (n *node) Solve(t orbits.Task) orbits.Result {
	child := new(node)
	r := t.Solve(child)
	child.work = float64(r.Work) / 1e9
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.left == 0 {
		n.Width(1)
	}
	n.left--
	n.waves[len(n.waves)-1] = append(n.waves[len(n.waves)-1], child)
	return r
}

// Note records the work of the outermost search so far.
func (n *node) Note(_ []prover.Found, work int) { n.work = float64(work) / 1e9 }

// A load is what a search asks of the machines.
type load struct {
	pieces           int
	workers, planner float64 // the work of each
	path             float64 // the longest chain of work in which each step waits for the one before
}

// split returns the load of a cone. One that passes the budget costs a worker that much, of which half is taken as
// lost. The planner then does its own part, and hands out its waves.
func (n *node) split(budget float64, isTop bool) (l load) {
	if !isTop && (n.work <= budget || len(n.waves) == 0) {
		return load{1, n.work, 0, n.work}
	} else if !isTop {
		l = load{1, budget / 2, 0, budget}
	}
	own := n.work
	for _, wave := range n.waves {
		longest := 0.0
		for _, child := range wave {
			part := child.split(budget, false)
			own, longest = own-child.work, max(longest, part.path)
			l.pieces, l.workers, l.planner = l.pieces+part.pieces, l.workers+part.workers, l.planner+part.planner
		}
		l.path += longest
	}
	l.planner, l.path = l.planner+own, l.path+own
	return l
}

func main() {
	flag.Parse()
	p, err := catalog.Polyhedron(flag.Arg(0))
	if err != nil {
		log.Fatal(err)
	}
	top := new(node)
	o := certify.Options{Method: certify.Orbits, Only: certify.Lists, Classes: true, Unlisted: true}
	if _, _, err := prove.Keeping(context.Background(), p, o, top); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("The search takes %.1f.\n\n", top.work)
	fmt.Println("| budget | pieces | workers | planner | longest chain | speedup on 10 | on 100 | on 1,000 |")
	fmt.Println("| --- | --- | --- | --- | --- | --- | --- | --- |")
	for _, budget := range []float64{4, 1, 0.25} {
		l := top.split(budget, true)
		fmt.Printf("| %v | %d | %.1f | %.1f | %.1f |", budget, l.pieces, l.workers, l.planner, l.path)
		for _, cores := range []float64{10, 100, 1000} {
			fmt.Printf(" %.1f× |", top.work/max(l.workers/cores+l.path, l.planner))
		}
		fmt.Println()
	}
}
