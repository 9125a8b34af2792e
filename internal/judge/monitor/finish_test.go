package monitor_test

import (
	"fmt"
	"testing"
	"time"

	"plimsoll/config"
	"plimsoll/config/example"
	"plimsoll/internal/judge/form"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/run/demo"
	"plimsoll/internal/testkit"
	"plimsoll/loadcalc"
	"plimsoll/sensors"
	"plimsoll/sensors/sim"
)

func (r *rig) set(f form.Settings) { r.apply(testkit.Must(f.Change(epoch.Add(r.elapsed)))) }

// The terminal obeys each call to stop, and what is on the belt then runs off.
func TestATerminalThatObeysTheCallsToStopFinishesAtTheMarginAndTrim(t *testing.T) {
	const belt, aSecond = 20, 0.5
	r := newRig(testkit.Ship(t, "", example.Loading), 9.85)
	r.ship.Sea = ripple(4)
	r.ship.Body = demo.Body(&r.Config().Ship, 9.93, 1.025, 3.6)
	r.run(3 * time.Minute)
	r.apply(func(s state.Settings) state.Settings {
		s.Pours = &state.PourPlan{Holds: [2]string{"2", "4"}, Trim: 0.55, Margin: new(state.Millimetres(15)), Belt: belt}
		return s
	})
	for i, x := range []loadcalc.Length{120.25, 65.75} {
		pour := func(length time.Duration) *state.State {
			r.ship.Landings = append(r.ship.Landings, sim.Landing{Weight: loadcalc.Mass(aSecond * length.Seconds()), X: x, At: r.elapsed + length/2})
			return r.run(length)
		}
		var foretold time.Duration
		for s := r.run(time.Second); !raised(s, "stop:"+[]string{"2", "4"}[i]); s = pour(4 * time.Second) {
			if left := s.Pours.Pours[i].Seconds; left != nil && *left > 100 {
				foretold = r.elapsed + time.Duration(*left)*time.Second
			}
			if s.Verdict != loadcalc.Within {
				t.Fatalf("%s, and no call to stop", s.Verdict)
			}
		}
		testkit.Near(t, "the count down's error in seconds", new((foretold - r.elapsed).Seconds()), 0, 30)
		pour(belt / aSecond * time.Second)
	}
	s := r.run(3 * time.Minute)
	testkit.Near(t, "margin", s.Margin, 15, 5)
	testkit.Near(t, "trim", s.Trim, 0.55, 0.02)
}

func TestTheBerthAlarmSoundsBeforeSheTouches(t *testing.T) {
	r := newRig(testkit.Ship(t), 9)
	r.ship.Midship = sim.Steady(9, 0.01)
	r.set(form.Settings{Depth: new("9.7")})
	// Her starboard quarter lies 0.3 − 0.04 + 14·tan 0.2° = 0.309 m below her midship draught.
	if s := r.run(21 * time.Minute); raised(s, "berth") {
		t.Errorf("with 0.18 m under her: %v", s.Alarms)
	}
	if s := r.run(9 * time.Minute); !raised(s, "berth") || s.Verdict != loadcalc.Within {
		t.Errorf("with 0.09 m under her: %s, %v", s.Verdict, s.Alarms)
	}
}

func TestCargoAboardLeavesOutTheBallastAndIsHeldAgainstTheShore(t *testing.T) {
	testkit.OnlyInCI(t, "works over an hour of polls")
	r := tanked(t, 3.6, func(o *demo.Outfit, _ *config.Config) { o.Weights["Aft ballast"] = 500 })
	r.ship.Midship, r.ship.Sea = sim.Steady(9.4, 0), ripple(5)
	r.ship.Body = demo.Body(&r.Config().Ship, 9.45, 1.025, 3.6)
	r.run(2 * time.Minute)
	if c := r.latest.State.Cargo; c.Aboard != nil {
		t.Fatalf("with the fore peak not sounded: %+v", c)
	}
	testkit.Contains(t, state.Sentences(r.latest.State.Cargo.Reasons), "Fore peak")
	r.sound("Fore peak", "0")

	// 1,000 t of cargo come aboard while the 500 t of ballast go out.
	r.ship.Landings = []sim.Landing{{Weight: 500, X: r.ship.Body.LCF, At: r.elapsed}}
	pumped := r.pumping(2 * time.Minute)
	r.tamper = func(s *sensors.Sample) {
		if s.Gauge == firstTankGauge+aftBallast {
			s.Value *= 1 - pumped()
		}
	}
	c := r.run(10 * time.Minute).Cargo
	if c.Aboard == nil {
		t.Fatal(c.Reasons)
	}
	testkit.Near(t, "cargo", c.Aboard, 1000, 10)
	allowed := float64(*c.Uncertainty) + 10
	for tonnes, differs := range map[float64]bool{1000 + allowed - 12: false, 1000 + allowed + 12: true, 1000 - allowed - 12: true} {
		r.set(form.Settings{Shore: new(fmt.Sprintf("%.0f", tonnes))})
		if s := r.run(10 * time.Second); raised(s, "shore-figure") != differs {
			t.Errorf("%v t: %+v", tonnes, s.Cargo.Shore)
		}
	}

	// The figure was right when it was given, and she loads on.
	r.set(form.Settings{Shore: new("1000")})
	r.ship.Landings = append(r.ship.Landings, sim.Landing{Weight: 400, X: r.ship.Body.LCF, At: r.elapsed + time.Minute})
	if s := r.run(time.Hour); raised(s, "shore-figure") || s.Cargo.Aboard != nil {
		t.Errorf("%v; and with the fore peak's sounding over an hour old, %+v", s.Alarms, s.Cargo)
	}
	r.set(form.Settings{Ballast: new("0")})
	testkit.Near(t, "cargo, by the officer's word", r.run(time.Second).Cargo.Aboard, 1400, 15)
}

func TestATankFirstSoundedAfterCargoHasMovedSaysNothingOfHerArrival(t *testing.T) {
	r := tanked(t, 3.6, nil)
	r.ship.Sea = ripple(5)
	r.run(2 * time.Minute)
	r.ship.Landings = []sim.Landing{{Weight: -500, X: r.ship.Body.LCF, At: r.elapsed}}
	r.run(10 * time.Minute)
	c := r.sound("Fore peak", "0").Cargo
	if c.Aboard != nil {
		t.Fatalf("%+v", c)
	}
	testkit.Contains(t, state.Sentences(c.Reasons), "Fore peak")
}

func TestWithNoDensityTheBerthAllowsForFreshWater(t *testing.T) {
	r := newRig(testkit.Ship(t), 9)
	r.apply(func(s state.Settings) state.Settings {
		s.Density, s.Depth = nil, new(loadcalc.Length(12))
		return s
	})
	if b := r.run(3 * time.Minute).Berth; b.Uncertainty == nil || *b.Uncertainty < 0.025*8.8 {
		t.Errorf("%+v", b)
	}
}

func TestBallastThatMayHaveGoneOutSinceItWasSoundedIsNotTakenForTheGround(t *testing.T) {
	r := tanked(t, 3.6, nil)
	r.ship.Midship, r.ship.Sea = sim.Steady(9.9, 0), ripple(5)
	r.run(2 * time.Minute)
	arrived := r.sound("Fore peak", "4").Cargo
	if arrived.Aboard == nil {
		t.Fatal(arrived.Reasons)
	}
	// Cargo comes aboard as fast as the ballast goes out, so that her draught stays the same.
	r.run(10 * time.Minute)
	loaded := *r.sound("Fore peak", "3").Cargo.Aboard
	r.run(10 * time.Minute)
	shore := form.Settings{Shore: new(fmt.Sprintf("%.0f", 2*loaded))}
	r.set(shore)
	if s := r.run(10 * time.Second); raised(s, "rising") || !raised(s, "shore-figure") {
		t.Fatalf("with an old sounding: %+v, %v", s.Cargo.Shore, s.Alarms)
	}
	r.sound("Fore peak", "3")
	r.set(shore)
	if s := r.run(10 * time.Second); !raised(s, "rising") {
		t.Errorf("with a fresh one: %+v, %v", s.Cargo.Shore, s.Alarms)
	}
}
