package monitor_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"plimsoll/internal/judge/evaluate"
	"plimsoll/internal/judge/monitor"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/testkit"
	"plimsoll/loadcalc"
	"plimsoll/loadcalc/codes"
	"plimsoll/sensors/nmea"
	"plimsoll/sensors/sim"
)

// through joins pairs of minutes and millimetres to go with straight lines.
func through(pairs ...float64) func(time.Duration) loadcalc.Length {
	var line loadcalc.Curve[float64, loadcalc.Length]
	for i := 0; i < len(pairs); i += 2 {
		line.X = append(line.X, pairs[i])
		line.Y = append(line.Y, summer-loadcalc.Length(pairs[i+1])*loadcalc.Millimetre)
	}
	return func(d time.Duration) loadcalc.Length { return line.Nearest(d.Minutes()) }
}

func rigThrough(t *testing.T, pairs ...float64) *rig {
	r := newRig(testkit.Ship(t), 0)
	r.ship.Midship = through(pairs...)
	r.ship.Sea = sim.NewSea(1, 0.01, 2*time.Second, 6*time.Second)
	return r
}

func (r *rig) hasRisen() bool {
	return slices.Contains(r.history(), "+rising")
}

func TestWhichMovementsRaiseRising(t *testing.T) {
	for name, c := range testkit.Sampled(map[string]struct {
		path []float64
		want bool
	}{
		"loads, and rises":          {[]float64{0, 160, 8, 100, 22, 190}, true},
		"loads slowly":              {[]float64{0, 140, 60, 100, 74, 190}, true},
		"loads by steps":            {[]float64{0, 140, 4, 140, 4.1, 120, 8, 120, 8.1, 100, 12, 100, 26, 190}, true},
		"touches after a wait":      {[]float64{0, 160, 8, 100, 40, 100, 54, 190}, true},
		"only discharges":           {[]float64{0, 0, 5, 0, 20, 200}, false},
		"loads far from her marks":  {[]float64{0, 400, 8, 330, 22, 480}, false},
		"rises by less than 50 mm":  {[]float64{0, 160, 8, 100, 12, 100, 16, 145, 22, 145}, false},
		"is lifted for a minute":    {[]float64{0, 160, 8, 100, 12, 100, 12.5, 250, 13, 100, 18, 100}, false},
		"dips, and then discharges": {[]float64{0, 100, 5, 100, 5.5, 20, 6, 100, 8, 100, 20, 250}, false},
	}) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := rigThrough(t, c.path...)
			s := r.run(time.Duration(c.path[len(c.path)-2]) * time.Minute)
			if r.hasRisen() != c.want || s.Because(codes.Rising) != c.want {
				t.Errorf("events %v, reasons %v", r.events, s.Reasons)
			}
		})
	}
}

func TestWhatIsNotTheShipMovingRaisesNoRising(t *testing.T) {
	change := func(r *rig, c state.Change) { r.Apply(monitor.Effect{Change: c}) }
	fault := func(kind sim.FaultKind, size loadcalc.Length) func(*testing.T, *rig) {
		return func(_ *testing.T, r *rig) {
			r.ship.Faults = []sim.Fault{{Gauge: 1, Kind: kind, Size: size, From: r.elapsed, Until: r.elapsed + 4*time.Minute}}
		}
	}
	for name, upset := range testkit.Sampled(map[string]func(*testing.T, *rig){
		"a jump to shallow": fault(sim.Jump, -0.2),
		"a jump to deep":    fault(sim.Jump, 0.2),
		"a silent gauge":    fault(sim.Silent, 0),
		"a denser reading": func(_ *testing.T, r *rig) {
			change(r, func(s state.Settings) state.Settings { s.Dock = settings(1.040).Dock; return s })
		},
		"a laxer mark": func(_ *testing.T, r *rig) {
			change(r, func(s state.Settings) state.Settings { s.Mark = "T"; return s })
		},
		"a calibration": func(t *testing.T, r *rig) {
			sides := func(mean loadcalc.Length) *loadcalc.Sides {
				return &loadcalc.Sides{Port: mean - 0.05, Starboard: mean + 0.05}
			}
			eye := &loadcalc.EyeReadings{Forward: sides(9.48), Midship: sides(summer - 0.2), Aft: sides(10.08)}
			testkit.OK(t, r.calibrate(eye))
		},
		"a reload": func(t *testing.T, r *rig) {
			cfg := testkit.Ship(t)
			for i := range cfg.Gauges {
				cfg.Gauges[i].At.Z -= 0.1
			}
			r.Reload(cfg)
		},
		"a surge": func(_ *testing.T, r *rig) {
			r.ship.Midship = func(d time.Duration) loadcalc.Length {
				return summer - 0.1 + 0.06*loadcalc.Length(math.Sin(math.Pi*d.Minutes()))
			}
		},
	}) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := rigThrough(t, 0, 160, 6, 100, 20, 100, 35, 250)
			r.run(9 * time.Minute)
			upset(t, r)
			if r.run(10 * time.Minute); r.hasRisen() {
				t.Fatalf("raised: %v", r.events)
			}
			r.ship.Midship = through(20, 100, 35, 250)
			if r.run(14 * time.Minute); !r.hasRisen() {
				t.Error("a true rise afterwards was missed")
			}
		})
	}
}

func TestAgroundSheIsNeverPassed(t *testing.T) {
	t.Parallel()
	// She touches at 10 minutes with 100 mm to go. Loading on at 7 mm a minute would put her over at 24.
	r := rigThrough(t, 0, 170, 10, 100, 40, 300)
	r.run(24 * time.Minute)
	r.run(5*time.Minute, func(s *state.State) {
		if s.Verdict != loadcalc.Unknown || s.CargoToGo != nil || s.Margin != nil || !raised(s, "rising") {
			t.Fatalf("%s at %s, with %v", s.Verdict, r.elapsed, s.Alarms)
		}
	})
	eye := &loadcalc.EyeReadings{Midship: &loadcalc.Sides{Port: 9.8, Starboard: 9.8}}
	expect(t, evaluate.ByEye(r.latest.Situation, eye).State, loadcalc.Unknown, codes.Rising)

	r.GNSS.Observe(epoch.Add(r.elapsed), nmea.Fix{Valid: true, Knots: new(8.0)}, nil)
	if s := r.run(5 * time.Second); raised(s, "rising") || r.Settings().Rising != nil {
		t.Errorf("under way: %v", s.Alarms)
	}
}

func TestAnOverloadedShipThatRisesStaysOverloaded(t *testing.T) {
	t.Parallel()
	r := rigThrough(t, 0, 0, 6, -80, 10, -80, 25, 100)
	s := r.run(27 * time.Minute)
	expect(t, s, loadcalc.Overloaded, codes.Rising)
	testkit.Near(t, "margin", s.Margin, -80, 8)
}
