package finish_test

import (
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"plimsoll/config"
	"plimsoll/config/example"
	"plimsoll/internal/judge/evaluate"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/testkit"
	"plimsoll/loadcalc"
	"plimsoll/loadcalc/codes"
	"plimsoll/loadcalc/stability"
	"plimsoll/loadcalc/voyage"
)

var epoch = time.Date(2027, 1, 10, 8, 0, 0, 0, time.UTC)

// read gives what her painted marks would show at a waterline.
func read(ship *loadcalc.Ship, midship, trim, sag loadcalc.Length, list loadcalc.Angle) *loadcalc.EyeReadings {
	at := func(scale loadcalc.Curve[loadcalc.Length, loadcalc.Length], x, bend, rise loadcalc.Length) *loadcalc.Sides {
		if len(scale.X) > 0 {
			x = scale.Y[0]
		}
		draught := midship - bend + trim*(0.5-x/ship.LBP)
		return &loadcalc.Sides{Port: draught - rise, Starboard: draught + rise}
	}
	return &loadcalc.EyeReadings{
		Forward: at(ship.Scales.Forward, ship.LBP, sag, 0), Aft: at(ship.Scales.Aft, 0, sag, 0),
		Midship: at(ship.Scales.Midship, ship.LBP/2, 0, ship.Breadth/2*loadcalc.Length(list.Tan())),
	}
}

func call(water loadcalc.Density) state.Call {
	return state.Call{Marking: state.Marking{Mark: "S"}, Dock: state.Dock{Density: &state.DensityReading{Reading: water, Given: state.Time{Time: epoch}}}}
}

func byEye(cfg *config.Config, eye *loadcalc.EyeReadings, c state.Call) evaluate.Result {
	settings := state.Settings{Call: c}
	return evaluate.ByEye(evaluate.Unobserved(cfg, settings, epoch), eye)
}

func pours(cfg *config.Config, eye *loadcalc.EyeReadings, c state.Call, plan state.PourPlan) *state.Pours {
	r := byEye(cfg, eye, c)
	return r.Pours(cfg, &c, &plan)
}

func loaded(t *testing.T, shipFile, name string) (*config.Config, stability.Condition) {
	cfg := testkit.Must(config.Load(shipFile))
	condition, _, err := cfg.LoadCondition(filepath.Join(filepath.Dir(shipFile), name))
	testkit.OK(t, err)
	return cfg, condition
}

func exampleShip(t *testing.T, edits ...string) (*config.Config, stability.Condition) {
	return loaded(t, testkit.ShipFile(t, append([]string{"", example.Loading}, edits...)...), "condition.csv")
}

// putBack takes some cargo out of two holds, asks for the pours, and works the ship with them aboard.
func putBack(t *testing.T, cfg *config.Config, full stability.Condition, holds [2]string) {
	random := rand.New(rand.NewPCG(16, 1))
	ship, c := &cfg.Ship, cfg.Ship.Certificate
	for range testkit.Sweep(20, 100) {
		water := loadcalc.Density(1 + 0.025*random.Float64())
		work := func(extra ...stability.Item) *stability.Result {
			return testkit.Must(cfg.Booklet.Work(ship, stability.Condition{Items: slices.Concat(full.Items, extra)}, stability.Circumstances{Water: water}))
		}
		out := func(hold string) stability.Item {
			ends := cfg.Booklet.Hold(hold).Ends
			return stability.Item{Name: hold, Weight: -work().Displacement * loadcalc.Mass(0.012+0.004*random.Float64()), LCG: (ends.Aft + ends.Forward) / 2, VCG: 6}
		}
		short := []stability.Item{out(holds[0]), out(holds[1])}
		before := work(short...)
		margin := state.Millimetres(random.IntN(50))
		trim := *work().Trim + loadcalc.Length(0.3*random.Float64()-0.15)
		p := pours(cfg, read(ship, *before.Draught.Midship, *before.Trim, 0, 0), call(water), state.PourPlan{Holds: holds, Trim: trim, Margin: &margin})
		if p.Result != stability.Pass {
			t.Fatal(p.Reasons)
		}
		for _, pour := range p.Pours {
			short = append(short, stability.Item{Name: pour.Hold, Weight: pour.Tonnes, LCG: pour.X, VCG: 6})
		}
		after := work(short...)
		allowed := c.SummerDraught + c.FWA*loadcalc.Length((1.025-water)/0.025)
		testkit.Near(t, "the margin", new(allowed-*after.Draught.Midship), float64(margin)/1000, 0.001)
		testkit.Near(t, "the trim", after.Trim, float64(trim), 0.002)
	}
}

func TestPoursPutBackThroughStabilityOnTheExample(t *testing.T) {
	cfg, condition := exampleShip(t)
	putBack(t, cfg, condition, [2]string{"No. 2", "No. 4"})
}

func TestPoursPutBackThroughStabilityOnSofia(t *testing.T) {
	cfg, condition := loaded(t, testkit.Public(t, "sofia/sofia.toml"), "condition-1.csv")
	putBack(t, cfg, condition, [2]string{"No. 1", "No. 2"})
}

func TestPoursKeepHerSagAndStopAtWhicheverLimitGoverns(t *testing.T) {
	cfg, _ := exampleShip(t)
	eye := read(&cfg.Ship, 9.6, 0.4, 0.08, 0)
	plan := state.PourPlan{Holds: [2]string{"2", "4"}, Trim: 0.6}
	p := pours(cfg, eye, call(1.025), plan)
	testkit.Near(t, "midship", p.Draught.Midship, 10.018, 0)
	testkit.Near(t, "aft", p.Draught.Aft, 10.018-0.08+0.3, 0)

	winter := call(1.025)
	winter.Voyage = &voyage.Plan{Departure: epoch, Spells: []voyage.Spell{{Mark: "S", Days: 1}, {Mark: "W"}}}
	testkit.Near(t, "bound for winter", pours(cfg, eye, winter, plan).Draught.Midship, 9.810, 0)

	shallow := call(1.025)
	shallow.Depth, shallow.Clearance = new(loadcalc.Length(10.5)), 0.5
	testkit.Near(t, "aft, at a shallow berth", pours(cfg, eye, shallow, plan).Draught.Aft, 10, 0)
}

func TestPoursThatCannotBeDoneSayWhy(t *testing.T) {
	cfg, condition := exampleShip(t, `name = "No. 4"`, "name = \"No. 4\"\nmax_weight_t = 7200")
	declared := call(1.025)
	declared.Condition = &condition
	for _, c := range []struct {
		midship loadcalc.Length
		call    state.Call
		plan    state.PourPlan
		want    string
	}{
		{9.9, call(1.025), state.PourPlan{Holds: [2]string{"1", "2"}, Trim: 1}, codes.NoPair},
		{10.03, call(1.025), state.PourPlan{Holds: [2]string{"2", "4"}, Trim: 0.5}, codes.NoPair},
		{9.9, state.Call{}, state.PourPlan{Holds: [2]string{"2", "4"}, Trim: 0.5}, codes.NoMargin},
		{9.9, declared, state.PourPlan{Holds: [2]string{"2", "4"}, Trim: 0.7}, codes.HoldOverfull},
		{9.9, declared, state.PourPlan{Holds: [2]string{"2", "4"}, Trim: 0.55, Stowage: new(stability.StowageFactor(2))}, codes.HoldOverfull},
		{9.9, declared, state.PourPlan{Holds: [2]string{"2", "4"}, Trim: 0.55}, ""},
	} {
		p := pours(cfg, read(&cfg.Ship, c.midship, 0.5, 0, 0), c.call, c.plan)
		if (p.Result == stability.Pass) != (c.want == "") || c.want != "" && p.Reasons[0].Code != c.want {
			t.Errorf("%+v: %s because %v, want %q", c.plan, p.Result, p.Reasons, c.want)
		}
		if slices.ContainsFunc(p.Pours, func(pour state.Pour) bool { return pour.Tonnes < 0 }) {
			t.Errorf("%+v: %v", c.plan, p.Pours)
		}
	}
	for i := range cfg.Booklet.Strength.Sea.Sag.Y {
		cfg.Booklet.Strength.Sea.Sag.Y[i] /= 2
	}
	p := pours(cfg, read(&cfg.Ship, 9.9, 0.5, 0, 0), declared, state.PourPlan{Holds: [2]string{"2", "4"}, Trim: 0.55})
	testkit.Contains(t, state.Sentences(p.Reasons), "Bending")
}

func TestHerDeepestPointIsFoundByWalkingHerBottom(t *testing.T) {
	cfg := testkit.Ship(t)
	random := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		trim, sag := loadcalc.Length(random.NormFloat64()/2), loadcalc.Length(0.3*random.Float64()-0.15)
		list := loadcalc.Angle(random.NormFloat64())
		var deepest loadcalc.Length
		for along := loadcalc.Length(-1); along < 1.001; along += 0.01 {
			for _, y := range []loadcalc.Length{-14, 14} {
				deepest = max(deepest, 9-trim*along/2-sag*along*along+y*loadcalc.Length(list.Tan()))
			}
		}
		c := call(1.025)
		c.Depth = new(loadcalc.Length(12))
		testkit.Near(t, "clearance", byEye(cfg, read(&cfg.Ship, 9, trim, sag, list), c).State.Berth.Clearance, float64(12-deepest), 0.001)
	}
}

func TestTheBerthLimitsTheCargoAndIsACheckButLeavesTheVerdict(t *testing.T) {
	cfg := testkit.Ship(t)
	eye := read(&cfg.Ship, 9, 1, 0, 0)
	for _, c := range []struct {
		depth loadcalc.Length
		eye   *loadcalc.EyeReadings
		ready stability.Verdict
		toGo  float64
	}{
		{10, eye, stability.Pass, 0},
		{9.999, eye, stability.Fail, -4.4},
		{10.1, eye, stability.Pass, 438},
		// Without her trim, the midship mark reads 3.5 mm deep, which is 15 t.
		{10.1, &loadcalc.EyeReadings{Midship: eye.Midship}, stability.Unknown, 2630 - 15},
		{9.4, &loadcalc.EyeReadings{Midship: eye.Midship}, stability.Fail, -438 - 15},
	} {
		berth := call(1.025)
		berth.Depth, berth.Clearance = &c.depth, 0.5
		s := byEye(cfg, c.eye, berth).State
		if s.Verdict != loadcalc.Within || s.Ready != c.ready {
			t.Errorf("in %v m: %s, and ready is %s", c.depth, s.Verdict, s.Ready)
		}
		testkit.Near(t, "cargo to go", s.CargoToGo, c.toGo, 1+math.Abs(c.toGo)/500)
	}
}

func TestOnlyAShipThatIsWithinHasFinishedWhenPastHerPlan(t *testing.T) {
	cfg, _ := exampleShip(t)
	plan := state.PourPlan{Holds: [2]string{"30m", "120m"}, Margin: new(state.Millimetres(25))}
	line := cfg.Ship.Certificate.SummerDraught
	for _, c := range []struct {
		draught  loadcalc.Length
		depth    *loadcalc.Length
		finished bool
		says     string
	}{
		{line - 0.022, nil, true, "still within her marks, by 22 mm"},
		{line + 0.003, nil, false, "past the S line"},
		{line - 0.022, new(line - 0.03), false, "past the berth's depth"},
	} {
		settings := call(1.025)
		settings.Depth = c.depth
		p := pours(cfg, read(&cfg.Ship, c.draught, 0, 0, 0), settings, plan)
		testkit.Contains(t, state.Sentences(p.Reasons), c.says, "Load no more")
		if p.Finished != c.finished {
			t.Errorf("finished is %t: %v", p.Finished, p.Reasons)
		}
	}
}
