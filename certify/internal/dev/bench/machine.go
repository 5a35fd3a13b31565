package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// wantedLrs is the version of lrs that the targets refer to.
const wantedLrs = "7.3"

// segment is the smallest of inputs, for lrs, which can crash without one.
const segment = "H-representation\nbegin\n2 2 rational\n0 1\n1 -1\nend\n"

// describe returns the conditions of the run, one to a line.
func (b *bench) describe(ctx context.Context) []string {
	return []string{
		fmt.Sprintf("Machine: %s, %d cores, %s/%s, %s.", processor(ctx), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH,
			runtime.Version()),
		fmt.Sprintf("Peers: %s; %s; %s.", b.version(ctx, lrs), b.version(ctx, cddlib), b.version(ctx, normaliz)),
		fmt.Sprintf("Runs: the median of %d, in turns; cddlib and Normaliz once, for at most %s.", b.runs, b.limit),
	}
}

// processor returns the model of the CPU.
func processor(ctx context.Context) string {
	info, _ := os.ReadFile("/proc/cpuinfo") // Without it, the next two ways serve macOS and Windows.
	if model := find(`model name\s*: (.*)`, string(info)); model != "" {
		return model
	}
	if model, err := exec.CommandContext(ctx, "sysctl", "-n", "machdep.cpu.brand_string").Output(); err == nil {
		return strings.TrimSpace(string(model))
	}
	if model := os.Getenv("PROCESSOR_IDENTIFIER"); model != "" {
		return model
	}
	return "unknown processor"
}

// version returns a peer's name and version.
func (b *bench) version(ctx context.Context, p program) string {
	if b.paths[p] == "" {
		return fmt.Sprintf("%s is not installed", p)
	}
	if p == cddlib { // It does not know its own version, but a conda environment does.
		records, _ := filepath.Glob(filepath.Join(b.paths[p], "..", "..", "conda-meta", "cddlib-*"))
		return p.version(strings.Join(records, " "))
	}
	cmd := exec.CommandContext(ctx, b.paths[p]) // lrs prints its version with each answer.
	if p == normaliz {
		cmd.Args = append(cmd.Args, "--version")
	}
	cmd.Stdin = strings.NewReader(segment)
	banner, _ := cmd.CombinedOutput() // A failure leaves the version unknown.
	return p.version(string(banner))
}

// version reads the program's version from its banner.
func (p program) version(banner string) string {
	version := find(map[program]string{
		lrs:      `lrslib[ _]v\.(\d+\.\d+)`,
		cddlib:   `cddlib-\d+!([\w.]+)`,
		normaliz: `Normaliz (\d[\d.]*)`,
	}[p], banner)
	if version == "" {
		version = "of unknown version"
	}
	if p == lrs && version != wantedLrs {
		version += " (**not " + wantedLrs + "**, which the targets refer to)"
	}
	return fmt.Sprintf("%s %s", p, version)
}

// find returns the first group of the pattern's first match, or nothing.
func find(pattern, text string) string {
	if match := regexp.MustCompile(pattern).FindStringSubmatch(text); match != nil {
		return match[1]
	}
	return ""
}
