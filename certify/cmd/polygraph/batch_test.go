package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
)

// Each command is tried under batch, and gives what it prints by itself.
func TestBatchServesEveryCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	lines := map[string]string{
		"hirsch": "hirsch --help", "certify": "certify cube_3 --json -o stored", "check": "check cube_3 stored --json",
		"graph": "graph cube_3 --format svg", "distance": "distance cube_2 -1,-1 1,1 --json", "gen": "gen cube_2",
		"optimize": "optimize cube_2 --maximize -1,2 --json", "project": "project cube_3 --onto 1 --json",
		"theorem": "theorem --help", "image": "image --help", "preimage": "preimage --help",
		"compare": "compare cube_2 cross_2 --json", "sum": "sum cube_2 cross_2 --json",
		"intersect": "intersect cube_2 cross_2 --format csv",
	}
	m := newMenu()
	for _, newCommand := range commands() {
		name := newCommand().Name()
		args := []string{name, "cube_3", "--json"}
		if lines[name] != "" {
			args = strings.Fields(lines[name])
		}
		want, err := exec.Command("polygraph", args...).Output()
		require.NoError(t, err, args)
		text, err := json.Marshal(map[string][]string{"args": args})
		require.NoError(t, err)
		var r reply
		require.NoError(t, json.Unmarshal(m.answer(t.Context(), line{text: text}), &r))
		if require.Empty(t, r.Error); r.Text != nil {
			require.Equal(t, string(want), *r.Text)
		} else {
			require.JSONEq(t, string(want), string(r.Result))
		}
	}
}

func TestBatchKeepsNothingOfARequest(t *testing.T) {
	after := func(requests int) (bytes int64, goroutines int) {
		text := `{"args": ["facets", [[0, 0], [1, 0], [0, 1], [0.1, 0.1]]]}` + "\n" + `{"args": ["facets", "--no"]}` + "\n"
		require.NoError(t, serve(t.Context(), strings.NewReader(strings.Repeat(text, requests)), io.Discard, false))
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // Pools are emptied in two steps.
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc), runtime.NumGoroutine()
	}
	bytesBefore, goroutinesBefore := after(10)
	bytes, goroutines := after(1000)
	require.Less(t, bytes-bytesBefore, int64(200<<10))
	require.Less(t, goroutines-goroutinesBefore, 10)
}

// An answer comes before the next request is sent. With --attached, the end of the input ends a request that would
// otherwise take hours.
func TestAttachedBatchEndsWithItsInput(t *testing.T) {
	batch := exec.CommandContext(t.Context(), "polygraph", "batch", "--attached")
	in, err := batch.StdinPipe()
	require.NoError(t, err)
	out, err := batch.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, batch.Start())
	fmt.Fprintln(in, `{"args": ["faces", "cube_2"]}`)
	answers := bufio.NewScanner(out)
	require.True(t, answers.Scan())
	require.Contains(t, answers.Text(), `"f_vector":[4,4]`)
	var simplex []string
	for j := range 45 {
		simplex = append(simplex, "["+strings.Join(spell(poly.Unit(45, j)), ",")+"]")
	}
	fmt.Fprintf(in, `{"args": ["faces", [%s]]}`+"\n", strings.Join(simplex, ","))
	require.NoError(t, in.Close())
	require.False(t, answers.Scan())
	require.NoError(t, batch.Wait())
}

// So hirsch writes its two reports.
func TestSeveralObjectsBecomeAList(t *testing.T) {
	var r reply
	r.take([]byte(`{"a":1}` + "\n" + `{"a":2}` + "\n"))
	require.JSONEq(t, `[{"a":1},{"a":2}]`, string(r.Result))
}

func TestLongRequestIsRefusedAlone(t *testing.T) {
	var got []string
	text := "short\n" + strings.Repeat("x", 100) + "\n\n  \r\n" + strings.Repeat("y", 40)
	require.NoError(t, readLines(bufio.NewReaderSize(strings.NewReader(text), 16), 40, func(l line) {
		got = append(got, fmt.Sprint(len(l.text), " ", l.err != nil))
	}))
	require.Equal(t, []string{"6 false", "0 true", "40 false"}, got)
}

// The redundant rows among ten in the plane, with all the digits of a float.
func BenchmarkSmallRequest(b *testing.B) {
	random, m := rand.New(rand.NewPCG(1, 0)), newMenu()
	tuneCollector()
	var requests []line
	for range 100 {
		var rows [][3]float64
		for range 10 {
			rows = append(rows, [3]float64{0.5 + random.Float64(), random.NormFloat64(), random.NormFloat64()})
		}
		text, err := json.Marshal(rows)
		require.NoError(b, err)
		requests = append(requests, line{text: fmt.Appendf(nil, `{"args":["facets",{"inequalities":%s}]}`, text)})
	}
	for k := 0; b.Loop(); k++ {
		if text := m.answer(b.Context(), requests[k%len(requests)]); !strings.HasPrefix(string(text), `{"status":0`) {
			b.Fatalf("%s", text)
		}
	}
}
