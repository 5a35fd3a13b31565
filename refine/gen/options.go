package gen

import (
	"iter"
	"math/big"

	"github.com/polygraph-go/polygraph/certify"
)

// Options yields every choice of scope, classes, graph and claims, whether it makes sense or not. The claim of a
// spindle is each of the given ones, or none. The efforts take turns.
func Options(apexes ...*[2][]*big.Rat) iter.Seq[certify.Options] {
	return func(yield func(certify.Options) bool) {
		turn, efforts := 0, []certify.Effort{certify.Auto, certify.Exact, certify.None}
		for _, claim := range append([]*[2][]*big.Rat{nil}, apexes...) {
			for _, only := range []certify.Scope{"", certify.Vertices, certify.Facets, certify.Lists} {
				for flags := range 8 {
					o := certify.Options{Only: only, Apexes: claim, Diameter: efforts[turn%len(efforts)],
						Classes: flags&1 != 0, Dual: flags&2 != 0, Hirsch: flags&4 != 0}
					if turn++; !yield(o) {
						return
					}
				}
			}
		}
	}
}
