package monitor_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/testkit"
	"plimsoll/loadcalc"
	"plimsoll/sensors"
	"plimsoll/sensors/sim"
)

type seaway struct {
	name              string
	rms               loadcalc.Length
	shortest, longest time.Duration
}

var (
	flat      = seaway{"flat", 0, time.Second, time.Second}
	calm      = seaway{"ripple", 0.003, 2 * time.Second, 4 * time.Second}
	standard  = seaway{"4-14s", 0.15, 4 * time.Second, 14 * time.Second}
	longSwell = seaway{"14-25s", 0.15, 14 * time.Second, 25 * time.Second}
)

func (w seaway) sea(seed int) sim.Sea { return sim.NewSea(uint64(seed), w.rms, w.shortest, w.longest) }

// trial is what many seas did to the freeboard of a ship loading at 6 mm a minute, with 3 m spikes.
type trial struct {
	errors, bounds             []float64 // once the window has filled, in mm
	covered, seen              [2]int    // during the first window, and after it
	blank, suspected, verdicts int
}

// try runs ten minutes of each sea. The gauges are declared perfect, so the uncertainty is the smoothing's own.
func try(t testing.TB, w seaway, seas int) (tr trial) {
	perfect := []string{"[monitor]", "[monitor]\nsteady_density = true"}
	for _, z := range []string{"z_m = 0.45", "y_m = -13.2", "y_m = 13.2", "z_m = 0.6"} {
		perfect = append(perfect, z, z+"\naccuracy_mm = 0")
	}
	cfg := testkit.Ship(t, perfect...)
	for seed := range seas {
		r := newRig(cfg, 0)
		r.elapsed = time.Duration(seed) * 997 * time.Second % (5 * time.Hour) // so that the spikes fall elsewhere each time
		start := r.elapsed
		r.ship.Midship, r.ship.Sea = sim.Steady(7, 0.006), w.sea(seed)
		for gauge := range cfg.Gauges {
			r.ship.Faults = append(r.ship.Faults, sim.Fault{Gauge: gauge, Kind: sim.Spikes, Size: 3})
		}
		r.run(10*time.Minute, func(s *state.State) {
			phase := min(1, int((r.elapsed-start)/(90*time.Second)))
			if tr.verdicts += phase; phase == 1 && slices.ContainsFunc(s.Gauges, func(g state.Gauge) bool { return g.Quality != sensors.Good }) {
				tr.suspected++
			}
			if s.Margin == nil {
				tr.blank += phase
				return
			}
			wrong := math.Abs(float64(*s.Freeboard.Actual) - (deck - r.ship.Midship(r.elapsed)).Millimetres())
			if tr.seen[phase]++; wrong <= float64(*s.Uncertainty)+0.5 { // the freeboard is shown to the millimetre
				tr.covered[phase]++
			}
			if phase == 1 {
				tr.errors, tr.bounds = append(tr.errors, wrong), append(tr.bounds, float64(*s.Uncertainty))
			}
		})
	}
	return tr
}

func percentile(values []float64, share float64) float64 {
	return slices.Sorted(slices.Values(values))[int(share*float64(len(values)-1))]
}

func (tr trial) coverage(phase int) float64 {
	return 100 * float64(tr.covered[phase]) / float64(tr.seen[phase])
}

func TestFiveMillimetresInASwellWithAnHonestBound(t *testing.T) {
	for _, w := range []seaway{calm, standard, longSwell} {
		tr := try(t, w, testkit.Sweep(3, 20))
		if wrong := percentile(tr.errors, 0.95); w != longSwell && wrong > 5 {
			t.Errorf("%s: 95%% of errors are within %.1f mm", w.name, wrong)
		}
		if tr.coverage(0) < 95 || tr.coverage(1) < 95 {
			t.Errorf("%s: the bound covers %.1f%% at the start and %.1f%% after", w.name, tr.coverage(0), tr.coverage(1))
		}
		if bound := percentile(tr.bounds, 0.5); w != longSwell && bound > 15 {
			t.Errorf("%s: the usual bound is %.0f mm", w.name, bound)
		}
		if tr.blank+tr.suspected > tr.verdicts/500 {
			t.Errorf("%s: of %d states, %d have no verdict and %d blame a sound gauge", w.name, tr.verdicts, tr.blank, tr.suspected)
		}
	}
}

func BenchmarkAccuracy(b *testing.B) {
	for _, w := range []seaway{calm, standard, longSwell} {
		b.Run(w.name, func(b *testing.B) {
			for b.Loop() {
				tr := try(b, w, 200)
				b.ReportMetric(percentile(tr.errors, 0.95), "mm-error-p95")
				b.ReportMetric(percentile(tr.bounds, 0.5), "mm-bound-median")
				b.ReportMetric(tr.coverage(0), "%covered-starting")
				b.ReportMetric(tr.coverage(1), "%covered")
				b.ReportMetric(100*float64(tr.suspected)/float64(tr.verdicts), "%false-blame")
			}
		})
	}
}

func TestAnOverloadedShipIsNeverWithinWhileTheWindowFills(t *testing.T) {
	cfg := testkit.Ship(t)
	for _, w := range []seaway{standard, longSwell} {
		for seed := range testkit.Sweep(15, 150) {
			r := newRig(cfg, summer+0.03)
			r.ship.Sea = w.sea(seed)
			r.run(100*time.Second, r.neverWithin(t, w.name))
		}
	}
}

func (r *rig) neverWithin(t *testing.T, what string) func(*state.State) {
	reported := false
	return func(s *state.State) {
		if s.Verdict == loadcalc.Within && !reported {
			t.Errorf("%s: within at %s, by %v ± %v mm", what, r.elapsed, *s.Margin, *s.Uncertainty)
			reported = true
		}
	}
}

func TestARealStepIsFollowed(t *testing.T) {
	cfg := testkit.Ship(t)
	for _, w := range []seaway{flat, calm, standard} {
		for seed, step := range []loadcalc.Length{0.03, -0.06, 0.15, -0.4, 1.5} {
			r := newRig(cfg, 8)
			r.ship.Sea = w.sea(seed)
			r.run(5 * time.Minute)
			r.ship.Midship, r.ship.Trim, r.ship.List = sim.Steady(8+step, 0), r.ship.Trim+step, r.ship.List+loadcalc.Angle(step)
			s := r.run(95 * time.Second)
			testkit.Near(t, w.name+" midship after a step", s.Draught.Midship, float64(8+step), 0.008)
			r.allGood(t, w.name)(s)
		}
	}
}

func (r *rig) allGood(t *testing.T, what string) func(*state.State) {
	reported := false
	return func(s *state.State) {
		for _, g := range s.Gauges {
			if g.Quality != sensors.Good && !reported {
				t.Errorf("%s: at %s gauge %s is %s: %s", what, r.elapsed, g.Name, g.Quality, g.Problem)
				reported = true
			}
		}
	}
}

// Each hold in turn takes cargo, so that she trims, lists, sags and hogs as she goes down.
func TestHardLoadingBlamesNoGauge(t *testing.T) {
	for name, cfg := range layouts(t) {
		for seed, w := range []seaway{calm, standard} {
			r := newRig(cfg, 0)
			r.ship.Midship, r.ship.Sea = sim.Steady(7, 0.012), w.sea(seed)
			r.run(90 * time.Second)
			r.run(testkit.Sweep(8*time.Minute, 2*time.Hour), r.allGood(t, name+" "+w.name), func(*state.State) {
				minutes := r.elapsed.Minutes() - 1.5
				r.ship.Sag = 0.04 + 0.1*loadcalc.Length(math.Sin(minutes/12))
				r.ship.Trim, r.ship.List = 0.6+loadcalc.Length(math.Sin(minutes/17)), 0.2+0.6*loadcalc.Angle(math.Sin(minutes/5))
			})
		}
	}
}

func TestASmallStepOverTheMarksEndsWithinAtOnce(t *testing.T) {
	r := newRig(testkit.Ship(t), summer-0.015)
	r.ship.Sea = calm.sea(1)
	expect(t, r.run(5*time.Minute), loadcalc.Within, "")
	r.ship.Midship = sim.Steady(summer+0.015, 0)
	r.run(2 * time.Second)
	expect(t, r.run(2*time.Minute, r.neverWithin(t, "a heavy lift")), loadcalc.Overloaded, "")
}
