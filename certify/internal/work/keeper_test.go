package work

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/low"
)

// A forger can seal a piece. Whatever is in it, the run ends with the answer and the certificate of an honest folder.
func TestForgedPiecesAreDoneAgain(t *testing.T) {
	p, err := catalog.Polyhedron("bell_4_3_2_2")
	require.NoError(t, err)
	o := certify.Options{Method: certify.Orbits, Only: certify.Facets}
	f, err := Claim(t.TempDir(), low.Input(p))
	require.NoError(t, err)
	_, honest, err := f.Run(t.Context(), p, o, Settings{})
	require.NoError(t, err)
	names, err := f.list(done)
	require.NoError(t, err)
	require.NotEmpty(t, names)
	for what, forge := range map[string]func(x *finished){
		"no edges":              func(x *finished) { x.Rays = packed{} },
		"edges that are zero":   func(x *finished) { clear(x.Rays.Words) },
		"edges of no width":     func(x *finished) { clear(x.Rays.Widths) },
		"a proof of nothing":    func(x *finished) { x.Proof = &low.Cuts{} },
		"no proof":              func(x *finished) { x.Proof = nil },
		"a misshapen proof":     func(x *finished) { x.Proof = &low.Decomposition{} },
		"work that is refunded": func(x *finished) { x.Work = -1 },
	} {
		for _, name := range names {
			x, isWhole := fetch[finished](f.path(done, name), done, name)
			require.True(t, isWhole, what)
			forge(&x)
			require.NoError(t, store(f, done, name, x))
		}
		r, cert, err := f.Run(t.Context(), p, o, Settings{})
		require.NoError(t, err, what)
		require.Equal(t, 12480, r.Facets, what)
		require.True(t, reflect.DeepEqual(honest, cert), what)
	}
}

// The word of a folder counts only where the user trusts it.
func TestChecksInAFolderCountOnlyUnderTrust(t *testing.T) {
	p, err := catalog.Polyhedron("bell_4_3_2_2")
	require.NoError(t, err)
	o := certify.Options{Method: certify.Orbits, Only: certify.Facets}
	f, err := Claim(t.TempDir(), low.Input(p))
	require.NoError(t, err)
	_, _, err = f.Run(t.Context(), p, o, Settings{Trust: true})
	require.NoError(t, err)
	names, err := f.list(checked)
	require.NoError(t, err)
	require.NotEmpty(t, names)
	for _, name := range names { // Each now claims an edge that leads nowhere.
		rays, _ := fetch[packed](f.path(checked, name), checked, name)
		for k := range rays.Words {
			rays.Words[k] = int64(k*k%17 - 8)
		}
		require.NoError(t, store(f, checked, name, rays))
	}
	_, _, err = f.Run(t.Context(), p, o, Settings{})
	require.NoError(t, err)
	_, _, err = f.Run(t.Context(), p, o, Settings{Trust: true})
	require.Error(t, err)
}
