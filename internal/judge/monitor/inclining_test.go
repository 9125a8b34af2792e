package monitor_test

import (
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"plimsoll/config"
	"plimsoll/internal/judge/alarm"
	"plimsoll/internal/judge/monitor"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/run/demo"
	"plimsoll/internal/testkit"
	"plimsoll/loadcalc"
	"plimsoll/loadcalc/codes"
	"plimsoll/loadcalc/stability"
	"plimsoll/sensors/sim"
)

// record waits for her to settle, and takes a reading.
func (r *rig) record(t *testing.T, moment *loadcalc.Moment) {
	t.Helper()
	for range 120 {
		r.run(10 * time.Second)
		test, err := r.latest.Incline(moment, nil)
		if errors.Is(err, monitor.ErrNotSettled) {
			continue
		}
		testkit.OK(t, err)
		r.apply(func(s state.Settings) state.Settings {
			s.Inclining = test
			return s
		})
		r.run(time.Second)
		return
	}
	t.Fatal("she never settled")
}

// shift carries a weight across her deck, all at once.
func (r *rig) shift(moment loadcalc.Moment) {
	weight, x := loadcalc.Mass(moment/20), r.ship.Body.LCF
	r.ship.Landings = append(r.ship.Landings,
		sim.Landing{Weight: -weight, X: x, Y: -10, At: r.elapsed}, sim.Landing{Weight: weight, X: x, Y: 10, At: r.elapsed})
}

// inclineAsGuided makes each shift that is proposed. felt is the part of a total moment that heels her.
func (r *rig) inclineAsGuided(t *testing.T, felt func(loadcalc.Moment) loadcalc.Moment) *state.Inclined {
	t.Helper()
	var total loadcalc.Moment
	r.run(time.Minute)
	for next := r.latest.Guide().Proposed; next != nil; next = r.latest.Guide().Proposed {
		r.shift(felt(*next) - felt(total))
		total = *next
		r.record(t, next)
	}
	return r.finish()
}

func (r *rig) finish() *state.Inclined {
	result, measured := r.latest.Inclined()
	r.apply(func(s state.Settings) state.Settings {
		s.Inclining, s.Inclined = nil, measured
		return s
	})
	r.run(5 * time.Second)
	return result
}

func freely(moment loadcalc.Moment) loadcalc.Moment { return moment }

func ripple(seed uint64) sim.Sea { return sim.NewSea(seed, 0.02, 1500*time.Millisecond, 5*time.Second) }

func TestAGuidedIncliningInRippleFindsGMWithinThreePerCent(t *testing.T) {
	seeds := testkit.Sweep[uint64](1, 4)
	var worst float64
	for _, gm := range testkit.Sweep([]loadcalc.Length{0.3, 4}, []loadcalc.Length{0.3, 0.6, 1.5, 4}) {
		for seed := range seeds {
			r := tanked(t, gm, nil)
			r.ship.Sea = ripple(seed)
			result := r.inclineAsGuided(t, freely)
			if result.GM == nil {
				t.Fatalf("GM %v, seed %d: %v", gm, seed, result.Reasons)
			}
			testkit.Near(t, "GM", result.GM, float64(gm), min(0.03*float64(gm), float64(*result.Uncertainty)))
			testkit.Near(t, "KG", result.KG, 11.36-float64(gm), 0.03*float64(gm)+0.01)
			worst = max(worst, math.Abs(float64(*result.GM/gm-1)))
		}
	}
	t.Logf("the worst error is %.2f%%", 100*worst)
}

func TestAShipHeldByHerMooringsIsRefused(t *testing.T) {
	for name, felt := range map[string]func(loadcalc.Moment) loadcalc.Moment{
		"a fender to starboard": func(m loadcalc.Moment) loadcalc.Moment { return min(m, 600+(m-600)/3) },
		"lines that come taut":  func(m loadcalc.Moment) loadcalc.Moment { return max(-600+(m+600)/3, min(m, 600+(m-600)/3)) },
	} {
		r := tanked(t, 1.5, nil)
		r.ship.Sea = ripple(7)
		if result := r.inclineAsGuided(t, felt); result.GM != nil {
			t.Errorf("%s: GM %v", name, *result.GM)
		}
	}
}

func TestAMeasurementOnlyEverMakesHerMoreTender(t *testing.T) {
	stiff := tanked(t, 4.2, nil)
	stiff.inclineAsGuided(t, freely)
	stiff.checks(t, "measured-gm", stability.Pass)
	testkit.Near(t, "the GM that is judged", stiff.latest.Checklist.Stability.GM, float64(*stiff.latest.DeclaredGM), 0)

	near := tanked(t, *stiff.latest.DeclaredGM-0.04, nil)
	near.inclineAsGuided(t, freely)
	near.checks(t, "measured-gm", stability.Pass)

	r := tanked(t, 0.4, nil)
	r.inclineAsGuided(t, freely)
	r.checks(t, "measured-gm", stability.Fail, "more tender than declared")
	r.checks(t, "stability", stability.Fail, "GM 0.4")
	if !raised(r.latest.State, "measured-gm") {
		t.Error("no alarm")
	}

	// She loads 300 t, and discharges it again.
	x := r.ship.Body.LCF
	r.ship.Landings = append(r.ship.Landings, sim.Landing{Weight: 300, X: x, At: r.elapsed}, sim.Landing{Weight: -300, X: x, At: r.elapsed + 3*time.Minute})
	r.run(6 * time.Minute)
	r.checks(t, "measured-gm", stability.NotChecked, "lapsed")
}

func TestATransferGivesItsOwnMoment(t *testing.T) {
	testkit.OnlyInCI(t, "works 45 minutes of polls")
	const turn = 8 * time.Minute
	r := tanked(t, 2, func(o *demo.Outfit, cfg *config.Config) {
		for i, tonnes := range []loadcalc.Mass{30, 35, -100, -30, 63} {
			o.Transfers = append(o.Transfers, wingToWing(cfg, tonnes, time.Duration(i+1)*turn))
		}
	})
	r.ship.Sea = ripple(2)
	for i := range 6 {
		r.run(time.Duration(i)*turn + 4*time.Minute - r.elapsed)
		r.record(t, nil)
	}
	testkit.Contains(t, r.latest.Guide().Advice, "readings enough")
	result := r.finish()
	testkit.Near(t, "the second moment", &result.Readings[1].Moment, 30*24.8, 3)
	testkit.Near(t, "GM", result.GM, 2, 0.06)
	if slices.ContainsFunc(r.events, func(e alarm.Event) bool { return e.Alarm.ID == "weights" }) {
		t.Error("the test itself raised the weights alarm")
	}
}

func TestCargoWorkedDuringATestSpoilsIt(t *testing.T) {
	r := tanked(t, 2, nil)
	r.ship.Midship = sim.Steady(9.9, 0.01)
	result := r.inclineAsGuided(t, freely)
	if result.GM != nil || result.Reasons[0].Code != codes.DisplacementChanged {
		t.Errorf("%+v", result)
	}
}

func TestAShiftJustMadeIsNotTakenForASettledHeel(t *testing.T) {
	r := tanked(t, 2, nil)
	r.run(5 * time.Minute)
	r.shift(1500)
	r.run(2 * time.Second)
	if r.latest.Guide().Settled {
		t.Error("settled")
	}
}

func TestAFreeRollGivesItsPeriodAndWarnsOfATenderShip(t *testing.T) {
	for _, gm := range []loadcalc.Length{0.8, 2, 3.7} {
		r := tanked(t, gm, nil)
		r.ship.Sea = sim.NewSea(1, 0.005, 1500*time.Millisecond, 4*time.Second)
		r.Config().Booklet.RollFactor = 0.8
		r.run(3 * time.Minute)
		r.shift(1100 * loadcalc.Moment(gm))
		r.run(150 * time.Second)
		rolled := r.latest.Roll(nil)
		testkit.Near(t, "the period", rolled.Period, 2*math.Pi*0.4*28/math.Sqrt(9.81*float64(gm)), 0.2)
		if (rolled.Warning != "") != (gm < 3) {
			t.Errorf("GM %v: %q", gm, rolled.Warning)
		}
	}
}

func TestASwellOrACalmIsNoFreeRoll(t *testing.T) {
	cfg := testkit.Ship(t)
	for seed := range testkit.Sweep[uint64](7, 56) {
		r := newRig(cfg, 9)
		r.ship.Sea = sim.NewSea(seed, loadcalc.Length(seed%3)*0.1, 7*time.Second, time.Duration(8+seed%7)*time.Second)
		for range 6 {
			r.run(70 * time.Second)
			if rolled := r.latest.Roll(nil); rolled.GM != nil {
				t.Errorf("seed %d: a roll of %.1f s", seed, *rolled.Period)
			}
		}
	}
}
