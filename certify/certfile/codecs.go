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
}

func newCodec[P low.Proof](kind int, version uint32, write func(encoder, P), read func(*decoder) P) codec {
	return codec{
		kind: kind, version: version,
		takes: func(proof low.Proof) bool { _, is := proof.(P); return is },
		write: func(e encoder, proof low.Proof) { write(e, proof.(P)) },
		read:  func(d *decoder) low.Proof { return read(d) },
	}
}

func codecs() []codec {
	return []codec{
		newCodec(1, 1, encoder.cover, (*decoder).cover),
		newCodec(2, 1, encoder.lex, (*decoder).lex),
		newCodec(3, 1, encoder.farkas, (*decoder).farkas),
		newCodec(4, 2, encoder.cuts, (*decoder).cuts),
		newCodec(5, 2, encoder.narrow, (*decoder).narrow),
		newCodec(6, 2, encoder.polar, (*decoder).polar),
	}
}

// codecOf returns the codec of a proof. Its version is the lowest that can hold the proof, as no rule with sub-proofs
// is older than they can be.
func codecOf(proof low.Proof) codec {
	all := codecs()
	return all[slices.IndexFunc(all, func(c codec) bool { return c.takes(proof) })]
}

func (e encoder) proof(proof low.Proof) {
	c := codecOf(proof)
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
