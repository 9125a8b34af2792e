package testkit

import (
	"flag"
	"maps"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// Sweep chooses how far a long test goes: a sample of it as a rule, and the whole of it in CI.
func Sweep[T any](sample, whole T) T {
	if os.Getenv("CI") == "true" {
		return whole
	}
	return sample
}

// Sampled is all the cases of a long table in CI, and otherwise one in three of them, by the order of their names.
func Sampled[Case any](cases map[string]Case) map[string]Case {
	sample := map[string]Case{}
	for i, name := range slices.Sorted(maps.Keys(cases)) {
		if i%3 == 0 {
			sample[name] = cases[name]
		}
	}
	return Sweep(sample, cases)
}

// OnlyInCI skips a slow test, unless CI is true. why says what makes it slow.
func OnlyInCI(t *testing.T, why string) {
	t.Helper()
	if Sweep(true, false) {
		t.Skipf("%s; CI=true runs it", why)
	}
}

// A test's heap is small, so by default it is collected far too often. Benchmarks are left as the product runs.
func init() {
	asksForBenchmarks := func(argument string) bool { return strings.HasPrefix(argument, "-test.bench") }
	if !slices.ContainsFunc(os.Args, asksForBenchmarks) {
		debug.SetGCPercent(1000)
	}
}

// MostlyWaits lets a package's tests run several at once even on a small machine. TestMain calls it, so -parallel still overrides it.
func MostlyWaits() {
	const leastParallel = 8
	_ = flag.Set("test.parallel", strconv.Itoa(max(leastParallel, runtime.GOMAXPROCS(0))))
}
