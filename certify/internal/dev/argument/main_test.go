package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestRender(t *testing.T) {
	results, err := parse(strings.NewReader(`{"Action":"output","Test":"TestA","Output":"    a_test.go:1: cases: 120\n"}
{"Action":"run","Test":"TestA/part"}
{"Action":"run","Test":"TestA/no lemma"}
{"Action":"output","Test":"TestA/part","Output":"    a_test.go:1: cases: 3\n"}
{"Action":"pass","Test":"TestA/part"}
{"Action":"pass","Test":"TestA"}
{"Action":"fail","Test":"TestB"}`))
	require.NoError(t, err)
	text, holds := render("top · TestA\n  a heading\n    unbuilt · TestC\n", results)
	require.True(t, holds)
	require.Equal(t, `verdict   cases  lemma
ok          123  top · TestA
ok            3      part
                   a heading
absent               unbuilt · TestC
`, text)
	text, holds = render("b · TestB\n", results)
	require.False(t, holds)
	require.Contains(t, text, "FAIL")
}
