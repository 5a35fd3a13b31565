package catalog

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Variables returns the names of the coordinates of a Polyhedron, or nil if they have none.
//
// Those of a cut, metric or tour polytope are its edges, from x1_2 on. Those of a Bell polytope are probabilities: pA1
// and pB2 of the first outcome of a setting, and pA1B2 of both. With more outcomes, pA1_2 is that of the second.
func Variables(name string) []string {
	parts := memberName.FindStringSubmatch(name)
	for _, f := range research {
		if parts == nil || parts[1] != f.stem() {
			continue
		}
		if params, err := f.parameters(name, strings.Split(parts[2], "_")); err == nil {
			return f.names(params)
		}
	}
	return nil
}

func edgeNames(p []int) (names []string) {
	for edge := range subsets(p[0], 2) {
		names = append(names, fmt.Sprintf("x%d_%d", edge[0]+1, edge[1]+1))
	}
	return names
}

func bellNames(p []int) (names []string) {
	events := func(party string, settings, outcomes int) (list []string) {
		for k := range settings * (outcomes - 1) {
			list = append(list, party+strconv.Itoa(k/(outcomes-1)+1))
			if outcomes > 2 {
				list[k] += "_" + strconv.Itoa(k%(outcomes-1)+1)
			}
		}
		return list
	}
	first, second := events("A", p[0], p[2]), events("B", p[1], p[3])
	for _, event := range slices.Concat(first, second) {
		names = append(names, "p"+event)
	}
	for _, a := range first {
		for _, b := range second {
			names = append(names, "p"+a+b)
		}
	}
	return names
}
