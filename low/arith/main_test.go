package arith_test

import (
	"testing"

	"github.com/polygraph-go/polygraph/refine/lemma"
)

func TestMain(m *testing.M) { lemma.Main(m) }
