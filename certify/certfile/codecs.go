package certfile

import (
	"fmt"
	"slices"

	"github.com/polygraph-go/polygraph/low"
)

// A codec stores one type of proof.
type codec struct {
	kind    int    // the number that stands for it in a file
	version uint32 // the first format that has it
	takes   func(low.Proof) bool
	write   func(encoder, low.Proof)
	read    func(*decoder) low.Proof
	subs    func(low.Proof) []low.Proof
}

func newCodec[P low.Proof](
	kind int, version uint32, write func(encoder, P), read func(*decoder) P, subs func(P) []low.Proof,
) codec {
	return codec{
		kind: kind, version: version,
		takes: func(proof low.Proof) bool { _, is := proof.(P); return is },
		write: func(e encoder, proof low.Proof) { write(e, proof.(P)) },
		read:  func(d *decoder) low.Proof { return read(d) },
		subs:  func(proof low.Proof) []low.Proof { return subs(proof.(P)) },
	}
}

func codecs() []codec {
	return []codec{
		newCodec(1, 1, encoder.cover, (*decoder).cover, leaf),
		newCodec(2, 1, encoder.lex, (*decoder).lex, leaf),
		newCodec(3, 1, encoder.farkas, (*decoder).farkas, leaf),
		newCodec(4, 2, encoder.cuts, (*decoder).cuts, leaf),
		newCodec(5, 2, encoder.narrow, (*decoder).narrow, func(c *low.Narrow) []low.Proof { return []low.Proof{c.Sub} }),
		newCodec(6, 2, encoder.polar, (*decoder).polar, func(c *low.Polar) []low.Proof { return []low.Proof{c.Sub} }),
		newCodec(7, 3, encoder.orbits, (*decoder).orbits, func(c *low.Orbits) []low.Proof { return c.Subs }),
		newCodec(8, 3, encoder.symmetric, (*decoder).symmetric,
			func(c *low.Symmetric) []low.Proof { return []low.Proof{c.Proof} }),
		newCodec(9, 3, encoder.sieve, (*decoder).sieve, leaf),
		newCodec(10, 3, encoder.optimum, (*decoder).optimum, leaf),
		newCodec(11, 3, encoder.comparison, (*decoder).comparison, func(c *low.Comparison) []low.Proof {
			return slices.DeleteFunc([]low.Proof{c.Forth.Vertices, c.Back.Vertices}, func(p low.Proof) bool { return p == nil })
		}),
		newCodec(12, 3, encoder.projection, (*decoder).projection,
			func(c *low.Projection) []low.Proof { return []low.Proof{c.Hull} }),
		newCodec(13, 4, encoder.elimination, (*decoder).elimination, leaf),
		newCodec(14, 5, encoder.decomposition, (*decoder).decomposition, leaf), // No sub-proof needs a later version.
		newCodec(15, 5, encoder.census, (*decoder).census, leaf),
	}
}

func leaf[P low.Proof](P) []low.Proof { return nil }

func codecOf(all []codec, proof low.Proof) codec {
	return all[slices.IndexFunc(all, func(c codec) bool { return c.takes(proof) })]
}

// lowestVersion returns the first format that has every kind in a tree of proofs.
func lowestVersion(all []codec, proof low.Proof) uint32 {
	c := codecOf(all, proof)
	for _, sub := range c.subs(proof) {
		c.version = max(c.version, lowestVersion(all, sub))
	}
	return c.version
}

func (e encoder) proof(proof low.Proof) {
	c := codecOf(codecs(), proof)
	e.number(c.kind)
	c.write(e, proof)
}

func (d *decoder) proof() low.Proof {
	d.depth++
	defer func() { d.depth-- }()
	if d.depth > low.MaxDepth {
		d.fail("depth", fmt.Sprintf("the file nests proofs more than %d deep", low.MaxDepth))
	}
	kind := int(d.number())
	for _, c := range codecs() {
		if c.kind == kind && c.version > d.version || kind == 0 {
			d.damaged()
		} else if c.kind == kind {
			return c.read(d)
		}
	}
	d.fail("kind", fmt.Sprintf("the file holds a proof of kind %d, which is newer than this release reads", kind))
	return nil
}

func (e encoder) farkas(c *low.Farkas) { e.vector(c.Multipliers) }

func (d *decoder) farkas() *low.Farkas { return &low.Farkas{Multipliers: d.multipliers()} }
