package certfile

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/low"
)

func TestANewerKindRaisesTheVersionFromAnyDepth(t *testing.T) {
	all := codecs()
	all[0].version = version + 1 // as if cover were new
	within := func(proof low.Proof) low.Proof { return &low.Narrow{Sub: &low.Polar{Sub: proof}} }
	require.EqualValues(t, version+1, lowestVersion(all, within(&low.Cover{})))
	require.EqualValues(t, 2, lowestVersion(all, within(&low.Cuts{})))
}
