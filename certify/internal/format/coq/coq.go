// Package coq reads and writes the certificate files of the paper's Coq development: a folder of NAME.bin files,
// each a type descriptor and a value in little-endian 64-bit words. docs/certificates.md lists them.
package coq

// The tags of a type descriptor. A pair is followed by two descriptors, and an array by one.
const (
	tagInt   = 0
	tagQ     = 3
	tagPair  = 4
	tagArray = 5
)

// A shape is a type descriptor.
type shape []uint64

func array(item shape) shape { return append(shape{tagArray}, item...) }

func pair(first, second shape) shape { return append(append(shape{tagPair}, first...), second...) }

var (
	index    = shape{tagInt}
	rational = shape{tagQ}
	indices  = array(index)
	vector   = array(rational)
	matrix   = array(vector)
	label    = pair(indices, matrix)
	edge     = pair(index, index)
)

// shapes gives the type of each file.
var shapes = map[string]shape{
	"Po": pair(matrix, vector), "lbl_lex": array(label), "lbl_vtx": matrix, "G_lex": array(indices),
	"G_vtx": array(indices),
	"morph": indices, "morph_inv": indices, "edge_inv": array(array(edge)), "bound_pos": matrix, "bound_neg": matrix,
	"origin": index, "start": index, "map_dim": indices, "inv_dim": matrix,
}

// limbBits is the size of a limb of a natural number.
const limbBits = 63
