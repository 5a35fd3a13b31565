package porta

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// Orbits that pass the limit are refused, and not cut short.
func TestLongOrbits(t *testing.T) {
	defer func(limit int) { maxOrbits = limit }(maxOrbits)
	for maxOrbits = 2; maxOrbits < 12; maxOrbits++ {
		text := scan.Span{First: 1, Text: "Names: x y z\nMaps:\ny x z\ny z x\nReduced Vertices:\n1 2 3\n0 0 1\n"}
		if f, err := Read(text, poly.Wants{}); maxOrbits < 6+3 {
			require.ErrorContains(t, err, fmt.Sprint("more than ", maxOrbits))
		} else {
			require.NoError(t, err)
			require.Len(t, f.Rows, 6+3)
		}
	}
}
