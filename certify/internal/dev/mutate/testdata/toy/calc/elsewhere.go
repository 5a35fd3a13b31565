//go:build elsewhere

package calc

func Elsewhere(ok bool) bool { return !ok }
