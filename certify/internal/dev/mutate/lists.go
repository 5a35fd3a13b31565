package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// readEquivalents returns the keys of the faults that are known to change nothing.
func readEquivalents(c config) ([]string, error) {
	text, err := os.ReadFile(filepath.Join(c.root, c.equivalents))
	if err != nil {
		return nil, err
	}
	keys, err := parseEquivalents(string(text))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", c.equivalents, err)
	}
	return keys, nil
}

// parseEquivalents reads groups of keys, one to a line, each group followed at once by its indented reason.
func parseEquivalents(text string) ([]string, error) {
	var keys []string
	unexplained := false
	for i, line := range strings.Split(text+"\n", "\n") {
		switch key := strings.TrimSpace(line); {
		case strings.HasPrefix(line, "#"):
		case key == "" && unexplained:
			return nil, fmt.Errorf("line %d: an indented reason must follow %s", i+1, keys[len(keys)-1])
		case key == "" || !strings.HasPrefix(line, key):
			unexplained = false
		case slices.Contains(keys, key):
			return nil, fmt.Errorf("line %d: listed twice: %s", i+1, key)
		default:
			keys, unexplained = append(keys, key), true
		}
	}
	return keys, nil
}

// readSurvivors returns the keys of the faults that survived, unlisted, when they were last tried.
func readSurvivors(c config) (map[string]bool, error) {
	text, err := os.ReadFile(filepath.Join(c.root, c.remembered))
	switch {
	case errors.Is(err, fs.ErrNotExist) && c.survivors:
		return nil, errors.New("-survivors needs an earlier run")
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return nil, err
	}
	keys := map[string]bool{}
	for line := range strings.Lines(string(text)) {
		keys[strings.TrimSpace(line)] = true
	}
	return keys, nil
}

// writeSurvivors remembers this run's survivors, and the earlier ones that it did not try.
func writeSurvivors(c config, all []*fault, earlier map[string]bool, survivors []*fault) error {
	var text strings.Builder
	for _, f := range all {
		if slices.Contains(survivors, f) || f.outcome == untried && earlier[f.key] {
			text.WriteString(f.key + "\n")
		}
	}
	path := filepath.Join(c.root, c.remembered)
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(text.String()), 0o600)
}
