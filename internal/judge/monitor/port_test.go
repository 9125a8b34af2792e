package monitor_test

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/harbour"
	"plimsoll/sensors"
)

var (
	portSeeds = flag.Int("seeds", 0, "run each harbour case on this many seeds: 1 in a test and 10 in a benchmark, unless given")
	portSeed  = flag.Int("seed", 1, "the first seed of each harbour case")
	portTrace = flag.Bool("trace", false, "log each harbour case every 10 s, and whenever a gauge's quality changes")
)

func TestPort(t *testing.T) {
	examine(t, harbour.Port, "grab", "seiche", "chop", "jump-among-containers")
}

func BenchmarkPort(b *testing.B) { measure(b, harbour.Port) }

func TestOtherShips(t *testing.T) {
	examine(t, harbour.OtherShips(), "two-sides-pour", "hung-gateway")
}

func BenchmarkOtherShips(b *testing.B) { measure(b, harbour.OtherShips()) }

func caseNames(cases map[string]harbour.Recipe) []string { return slices.Sorted(maps.Keys(cases)) }

// examine runs the quick cases, or all of them in CI and when -seeds is given.
func examine(t *testing.T, cases map[string]harbour.Recipe, quick ...string) {
	t.Helper()
	names := testkit.Sweep(quick, caseNames(cases))
	if *portSeeds > 0 {
		names = caseNames(cases)
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for i := range max(*portSeeds, 1) {
				seed := *portSeed + i
				score := runCase(t, cases[name], name, seed)
				if short := score.Shortfalls(); len(short) > 0 {
					t.Errorf("%s seed %d: %s  SHORT: %s", name, seed, score, strings.Join(short, ", "))
				} else {
					t.Logf("%s seed %d: %s", name, seed, score)
				}
			}
		})
	}
}

// measure reports each case's worst figures over the seeds.
func measure(b *testing.B, cases map[string]harbour.Recipe) {
	b.Helper()
	seeds := 10
	if *portSeeds > 0 {
		seeds = *portSeeds
	}
	for _, name := range caseNames(cases) {
		b.Run(name, func(b *testing.B) {
			scores := make([]*harbour.Score, seeds)
			for b.Loop() {
				for i := range scores {
					scores[i] = runCase(b, cases[name], name, *portSeed+i)
				}
			}
			reportWorst(b, scores)
		})
	}
}

func reportWorst(b *testing.B, scores []*harbour.Score) {
	var falsePasses, falseAlarm, uncertainty, wrongBy, named float64
	coverage := 1.0
	for _, s := range scores {
		falsePasses = max(falsePasses, float64(s.FalsePasses))
		falseAlarm = max(falseAlarm, s.FalseAlarm())
		uncertainty = max(uncertainty, s.UncertaintyMM())
		coverage = min(coverage, s.Coverage())
		wrongBy = max(wrongBy, s.ErrorMM())
		named = max(named, s.Named)
	}
	b.ReportMetric(falsePasses, "false-pass-s")
	b.ReportMetric(100*falseAlarm, "false-alarm-%")
	b.ReportMetric(uncertainty, "median-±mm")
	b.ReportMetric(100*coverage, "coverage-%")
	b.ReportMetric(wrongBy, "error-p95-mm")
	if scores[0].Faulted() {
		b.ReportMetric(named, "named-s")
	}
}

func runCase(t testing.TB, recipe harbour.Recipe, name string, seed int) *harbour.Score {
	t.Helper()
	var watchers []harbour.Watcher
	if *portTrace {
		watchers = append(watchers, tracer(t))
	}
	rng := harbour.Chance(name, seed)
	score, err := harbour.Run(recipe(rng), rng, watchers...)
	testkit.OK(t, err)
	return score
}

func tracer(t testing.TB) harbour.Watcher {
	var last []state.Gauge
	return func(second int, truthMM float64, s *state.State) {
		same := slices.EqualFunc(last, s.Gauges, func(a, b state.Gauge) bool { return a.Quality == b.Quality })
		last = s.Gauges
		if same && second%10 != 0 {
			return
		}
		margin := "     -     "
		if s.Margin != nil {
			margin = fmt.Sprintf("%6.0f ±%-3.0f", float64(*s.Margin), float64(*s.Uncertainty))
		}
		line := fmt.Sprintf("%5d s  true %7.1f  margin %s %s", second, truthMM, margin, s.Verdict)
		for _, g := range s.Gauges {
			if g.Quality != sensors.Good {
				line += fmt.Sprintf("  [%s %s: %s]", g.Name, g.Quality, g.Problem)
			}
		}
		t.Log(line)
	}
}
