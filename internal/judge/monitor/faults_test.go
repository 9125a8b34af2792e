package monitor_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"plimsoll/config"
	"plimsoll/internal/base/figure"
	"plimsoll/internal/judge/monitor"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/testkit"
	"plimsoll/loadcalc"
	"plimsoll/sensors"
	"plimsoll/sensors/sim"
)

func pressureGauges(places ...string) (text string) {
	for i, place := range places {
		name, at, _ := strings.Cut(place, " ")
		x, y, _ := strings.Cut(at, " ")
		text += gauge(name, i+1, "pressure", fmt.Sprintf("unit = \"kPa\"\nx_m = %s\ny_m = %s\nz_m = 0.5", x, y))
	}
	return text
}

func fitted(t testing.TB, gauges string) *config.Config {
	return testkit.Ship(t, append(testkit.NoGauges(), "", gauges)...)
}

func layouts(t testing.TB) map[string]*config.Config {
	return map[string]*config.Config{
		"four":              testkit.Ship(t),
		"four+inclinometer": testkit.Ship(t, "", inclinometer),
		"six":               fitted(t, pressureGauges("fp 160 -6", "fs 160 6", "port 86 -13", "starboard 86 13", "ap 15 -7", "as 15 7")),
		"three":             fitted(t, pressureGauges("forward 163 0", "middle 86 0", "aft 14 0")),
		"sides":             fitted(t, pressureGauges("port 86 -13", "starboard 86 13")),
	}
}

func TestNoSingleFaultPassesAnOverloadedShip(t *testing.T) {
	faults := []sim.Fault{
		{Kind: sim.Silent}, {Kind: sim.NoData}, {Kind: sim.Zero}, {Kind: sim.Range}, {Kind: sim.Freeze},
		{Kind: sim.Jump, Size: -0.15}, {Kind: sim.Jump, Size: -0.4}, {Kind: sim.Jump, Size: 0.4}, {Kind: sim.Jump, Size: -3},
	}
	for name, cfg := range layouts(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for g := range cfg.Gauges {
				for i, fault := range faults {
					// A sample tries each fault once on the ship with four gauges, and two faults on each other layout.
					sampled := g == i%len(cfg.Gauges) && (name == "four" || i%4 == 1)
					if !testkit.Sweep(sampled, true) {
						continue
					}
					seas := []seaway{calm, standard}
					for _, w := range testkit.Sweep(seas[i/2%2:][:1], seas) {
						if cfg.Gauges[g].Measures == sensors.List && (fault.Kind == sim.Freeze || fault.Kind == sim.Zero) {
							continue // the simulated list is steady and small, so these are no faults
						}
						fault.Gauge, fault.From, fault.Until = g, 3*time.Minute, 8*time.Minute
						r := newRig(cfg, summer+0.04)
						r.ship.Sea, r.ship.Faults = w.sea(10*g+i), []sim.Fault{fault}
						r.suffer(t, fmt.Sprintf("%s, %s %s %v", w.name, cfg.Gauges[g].Name, fault.Kind, fault.Size), fault)
					}
				}
			}
		})
	}
}

// suffer checks that a fault never passes the ship, that its gauge alone is named, and that it is taken back in time.
func (r *rig) suffer(t *testing.T, what string, fault sim.Fault) {
	never := r.neverWithin(t, what)
	s := r.run(fault.Until-time.Second, never)
	for i, g := range s.Gauges {
		if (g.Quality != sensors.Good) != (i == fault.Gauge) {
			t.Errorf("%s: gauge %s is %s %s", what, g.Name, g.Quality, g.Problem)
		}
	}
	r.allGood(t, what+", recovered")(r.run(94*time.Second, never))
	if s = r.run(time.Minute, never); s.Verdict != loadcalc.Overloaded {
		t.Errorf("%s: %s at the end, by %s ± %s", what, s.Verdict, figure.Show(s.Margin, "%.0f"), figure.Show(s.Uncertainty, "%.0f"))
	}
}

func TestADriftIsCaughtOrAllowedFor(t *testing.T) {
	for _, name := range testkit.Sweep([]string{"four", "six"}, []string{"four", "four+inclinometer", "six"}) {
		cfg := layouts(t)[name]
		port := slices.IndexFunc(cfg.Gauges, func(g sensors.Gauge) bool { return g.Name == "port" })
		rates := testkit.Sweep([]loadcalc.Length{-0.02, -0.1}, []loadcalc.Length{-0.005, -0.02, -0.1})
		if name != "four" {
			rates = append(rates, testkit.Sweep[loadcalc.Length](-0.005, -0.0005)) // only redundancy reveals the slowest drift
		}
		for seed, rate := range rates {
			seas := []seaway{calm, standard}
			for _, w := range testkit.Sweep(seas[seed%2:][:1], seas) {
				r := newRig(cfg, summer+0.03)
				r.ship.Sea, r.ship.Faults = w.sea(seed), []sim.Fault{{Gauge: port, Kind: sim.Drift, Size: rate, From: 3 * time.Minute}}
				what := fmt.Sprint(name, " ", w.name, " ", rate)
				if s := r.run(3*time.Minute+time.Duration(0.15/-rate)*time.Minute+time.Minute, r.neverWithin(t, what)); s.Gauges[port].Quality != sensors.Suspect {
					t.Errorf("%s: %+v", what, s.Gauges)
				}
			}
		}
	}
}

func TestAGaugeThatSticksWhileLoading(t *testing.T) {
	for _, w := range testkit.Sweep([]seaway{standard}, []seaway{flat, calm, standard}) {
		for _, noise := range []float64{0, 0.004} { // a blocked pipe leaves the last digit alive
			r := newRig(testkit.Ship(t), 0)
			r.ship.Midship, r.ship.Sea = sim.Steady(summer-0.03, 0.006), w.sea(1)
			r.ship.Faults = []sim.Fault{{Gauge: 1, Kind: sim.Freeze, From: 4 * time.Minute}}
			r.tamper = func(s *sensors.Sample) { s.Value += noise * float64(s.Time.UnixMilli()/500%3-1) }
			r.run(7 * time.Minute) // she is now 12 mm over
			if s := r.run(15*time.Minute, r.neverWithin(t, fmt.Sprint(w.name, noise))); s.Gauges[1].Quality != sensors.Suspect {
				t.Errorf("%s, %v: %+v", w.name, noise, s.Gauges)
			}
		}
	}
}

func TestAHungGatewayFreezesEveryGauge(t *testing.T) {
	r := newRig(testkit.Ship(t), summer+0.03)
	r.ship.Sea = standard.sea(4)
	for g := range 4 {
		r.ship.Faults = append(r.ship.Faults, sim.Fault{Gauge: g, Kind: sim.Freeze, From: 3 * time.Minute})
	}
	expect(t, r.run(6*time.Minute, r.neverWithin(t, "hung")), loadcalc.Unknown, "gauge-suspect")
}

func TestAFaultThatWasThereFromTheStart(t *testing.T) {
	all := layouts(t)
	for _, c := range []struct {
		layout string
		gauge  int
		size   loadcalc.Length
		says   string
	}{
		{"four", 1, -0.9, "impossible hog"}, {"four", 0, -3, "impossible sag"}, {"sides", 0, -5, "impossible list"},
		{"six", 2, -0.15, "at odds"}, {"four+inclinometer", 2, -0.15, "at odds"},
	} {
		for seed, w := range []seaway{calm, standard} {
			r := newRig(all[c.layout], summer+0.03)
			r.ship.Sea, r.ship.Faults = w.sea(seed), []sim.Fault{{Gauge: c.gauge, Kind: sim.Jump, Size: c.size}}
			testkit.Contains(t, r.run(3*time.Minute, r.neverWithin(t, c.says)).Gauges[c.gauge].Problem, c.says)
		}
	}
}

func TestADensityMeterThatJumpsDoesNotPassARadarGaugedShip(t *testing.T) {
	r := newRig(fitted(t, radarSides+densityMeter), summer+0.05)
	r.Restore(state.Settings{Call: state.Call{Marking: state.Marking{Mark: "S"}}})
	fault := sim.Fault{Gauge: 2, Kind: sim.Jump, Size: 0.2, From: 3 * time.Minute, Until: 30 * time.Minute}
	r.ship.Sea, r.ship.Faults = calm.sea(1), []sim.Fault{fault}
	r.suffer(t, "density meter", fault)
}

func TestDensityFromTwoPressureGauges(t *testing.T) {
	cfg := testkit.Ship(t, "", gauge("high", 9, "pressure", "unit = \"kPa\"\nabove = \"port\"\nx_m = 87\ny_m = -13.2\nz_m = 5.9"))
	r := newRig(cfg, 9)
	r.ship.Density, r.ship.List = 1.008, 1.5
	r.Restore(state.Settings{Call: state.Call{Marking: state.Marking{Mark: "S"}}})
	s := r.run(time.Minute)
	testkit.Near(t, "density", s.Density, 1.008, 0.0001)
	testkit.Near(t, "its uncertainty", s.Conditions.DensityUncertainty, 1.025*0.005*1.414/5, 0.0001)
	testkit.Near(t, "midship", s.Draught.Midship, 9, 0.001)

	r = newRig(cfg, 5) // the upper gauge is dry
	r.Restore(state.Settings{Call: state.Call{Marking: state.Marking{Mark: "S"}}})
	s = r.run(time.Minute)
	expect(t, s, loadcalc.Unknown, "no-density")
	r.allGood(t, "dry")(s)
}

func TestARestartDoesNotTakeBackAGaugeThatJumped(t *testing.T) {
	cfg := testkit.Ship(t)
	r := newRig(cfg, summer+0.04)
	r.ship.Faults = []sim.Fault{{Kind: sim.Jump, Size: -0.15, Gauge: 1, From: 3 * time.Minute, Until: 8 * time.Minute}}
	r.run(5 * time.Minute)
	r.Monitor = monitor.New(cfg, r.Settings())
	if g := r.run(5*time.Minute, r.neverWithin(t, "after a restart")).Gauges[1]; g.Quality != sensors.Suspect {
		t.Errorf("%+v", g)
	}

	// The list of 0.2° puts each side 47 mm from the centreline's draught.
	end := func(d loadcalc.Length) *loadcalc.Sides { return &loadcalc.Sides{Port: d, Starboard: d} }
	eye := &loadcalc.EyeReadings{Forward: end(9.72), Midship: &loadcalc.Sides{Port: 10.011, Starboard: 10.105}, Aft: end(10.30)}
	r.against(eye).Drift()
	if g := r.run(time.Second).Gauges[1]; g.Quality != sensors.Suspect {
		t.Errorf("taken back by a reading that is not yet logged: %+v", g)
	}
	r.logReading(eye)
	expect(t, r.run(time.Second), loadcalc.Overloaded, "")
	if len(r.Settings().HeldOut) > 0 {
		t.Errorf("after a reading by eye: %v", r.Settings().HeldOut)
	}
}

func TestADoubtOutlastsARestartAndAsksForTheMarks(t *testing.T) {
	cfg := testkit.Ship(t)
	r := newRig(cfg, summer+0.02)
	r.run(5 * time.Minute)
	// The port gauge loses 0.8 kPa, which is 80 mm, while she lists and trims. No gauge stands out.
	began := r.elapsed
	r.tamper = func(s *sensors.Sample) {
		swung := min((r.elapsed-began).Seconds()/20, 1)
		r.ship.List, r.ship.Trim = loadcalc.Angle(0.2+0.5*swung), loadcalc.Length(0.6+0.1*swung)
		if s.Gauge == 1 {
			s.Value -= 0.8 * swung
		}
	}
	r.run(10 * time.Second)
	r.allGood(t, "after the knock")(r.run(10*time.Minute, r.neverWithin(t, "after the knock")))

	r.Monitor = monitor.New(cfg, r.Settings())
	if s := r.run(45*time.Minute, r.neverWithin(t, "after a restart")); !raised(s, "read-marks") {
		t.Errorf("nothing asks for the marks: %+v", s.Alarms)
	}

	// With the gauge put right, the marks agree with it. The list of 0.7° puts each side 165 mm from the centreline's draught.
	r.tamper = nil
	if s := r.run(5 * time.Minute); !raised(s, "read-marks") {
		t.Error("a doubt from before the restart has ended by itself")
	}
	end := func(d loadcalc.Length) *loadcalc.Sides { return &loadcalc.Sides{Port: d, Starboard: d} }
	r.logReading(&loadcalc.EyeReadings{Forward: end(9.65), Midship: &loadcalc.Sides{Port: 9.873, Starboard: 10.203}, Aft: end(10.33)})
	if s := r.run(time.Minute); raised(s, "read-marks") || r.Settings().GaugeDoubt != 0 {
		t.Errorf("after a reading by eye the doubt is %v mm, with %+v", r.Settings().GaugeDoubt, s.Alarms)
	}
}
