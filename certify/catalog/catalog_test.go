package catalog_test

import (
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
	"github.com/polygraph-go/polygraph/certify/internal/format"
)

func TestMembersEqualTheCorpusRowByRow(t *testing.T) {
	for _, folder := range []string{"paper", "classic"} {
		paths, err := filepath.Glob(corpus.Path(t, folder, "*.ine"))
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			name := strings.TrimSuffix(filepath.Base(path), ".ine")
			t.Run(name, func(t *testing.T) {
				f, err := os.Open(path)
				require.NoError(t, err)
				defer f.Close()
				want, err := format.Read(f, format.Options{})
				require.NoError(t, err)
				got, err := catalog.Build(name)
				require.NoError(t, err)
				assert.Empty(t, cmp.Diff(want.Rows, got, cmp.Transformer("text", (*big.Rat).RatString)))
			})
		}
	}
}

func TestShapes(t *testing.T) {
	for name, want := range map[string]struct{ rows, dimension int }{
		"cube_1": {2, 1}, "cube_30": {60, 30}, "cross_1": {2, 1}, "cross_8": {256, 8},
		"cyclic_3_2": {3, 2}, "cyclic_1000_3": {1000, 3}, "permutohedron_2": {2, 1}, "permutohedron_8": {254, 7},
		"birkhoff_2": {4, 1}, "birkhoff_6": {36, 25}, "poly20dim21": {40, 20}, "poly23dim24": {46, 23},
	} {
		rows, err := catalog.Build(name)
		require.NoError(t, err)
		assert.Len(t, rows, want.rows, name)
		for _, row := range rows {
			require.Len(t, row, 1+want.dimension, name)
		}
	}
}

func TestEveryListedNameBuildsEntriesOfItsOwn(t *testing.T) {
	seen := map[*big.Rat]bool{}
	for _, entry := range catalog.List() {
		assert.NotEmpty(t, entry.About)
		for range 2 {
			p, err := catalog.Polyhedron(strings.NewReplacer("P", "7", "N", "4", "A_B_a_b", "2_1_2_3").Replace(entry.Name))
			require.NoError(t, err)
			for _, row := range p.Rows {
				for _, x := range row {
					require.False(t, seen[x], "%s shares an entry", entry.Name)
					seen[x] = true
				}
			}
		}
	}
}

func TestNearMissesGetASuggestion(t *testing.T) {
	for typed, want := range map[string]string{
		"cub_3": "cube_3", "cube3": "cube_3", "Cube-3": "cube_3", "cube_3.ine": "cube_3", "cube": "cube_N",
		"poly20dim20": "poly20dim21", "permutahedron_5": "permutohedron_5", "cylic_12_6": "cyclic_12_6",
		"cyclic12": "cyclic_P_N", "spindle_47": "spindle_48", "klee_walkup": "klee_walkup_9",
	} {
		_, err := catalog.Build(typed)
		require.ErrorIs(t, err, catalog.ErrUnknown, typed)
		assert.ErrorContains(t, err, "did you mean "+want+"?")
	}
}

func TestFarMissesGetNone(t *testing.T) {
	for _, typed := range []string{"", "x", "7", "data/mine.ine", "simplex_4", strings.Repeat("1", 1<<20)} {
		_, err := catalog.Build(typed)
		require.ErrorIs(t, err, catalog.ErrUnknown)
		assert.NotContains(t, err.Error(), "did you mean")
	}
}

func TestUnfitParametersAreExplained(t *testing.T) {
	for name, want := range map[string]string{
		"cube_0": "cube_N with N >= 1", "cube_-99999999999999999999": "N >= 1", "cube_3_3": "cube_N", "cross_0": "N >= 1",
		"cyclic_3_5": "P > N", "cyclic_3_3": "P > N", "cyclic_5": "cyclic_P_N", "cyclic_5_1": "N >= 2",
		"permutohedron_1": "N >= 2", "birkhoff_1": "N >= 2",
	} {
		_, err := catalog.Build(name)
		require.ErrorContains(t, err, want, name)
		assert.NotErrorIs(t, err, catalog.ErrUnknown)
		assert.NotErrorIs(t, err, catalog.ErrTooLarge)
	}
}

func TestHugeMembersAreRefused(t *testing.T) {
	for _, name := range []string{
		"cross_40", "cross_64", "cross_5000", "cube_2300", "cube_99999999999999999999", "permutohedron_20",
		"birkhoff_65537", "cyclic_9000000_2", "cyclic_4000_2000",
	} {
		_, err := catalog.Build(name)
		assert.ErrorIs(t, err, catalog.ErrTooLarge, name)
	}
}
