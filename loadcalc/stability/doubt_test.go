package stability_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"plimsoll/loadcalc"
	"plimsoll/loadcalc/codes"
	"plimsoll/loadcalc/stability"
)

func expectClause(t *testing.T, r *stability.Result, clause string, want stability.Verdict) stability.Criterion {
	t.Helper()
	for _, c := range r.Criteria {
		if !strings.HasSuffix(c.Clause, clause) {
			continue
		}
		if c.Result != want {
			t.Errorf("%s, %s: %s, want %s", c.Clause, c.Name, c.Result, want)
		}
		return c
	}
	t.Fatalf("%s is not among %+v", clause, r.Criteria)
	return stability.Criterion{}
}

func TestSparseCurvesDoNotPassANarrowMargin(t *testing.T) {
	barge := box{20, 14}
	v := barge.tabulate(1, 15)
	const draught = 7
	var kn float64 // its area to 30°
	for a := 0.05; a < 30; a += 0.1 {
		kn += barge.kn(draught, a) * 0.1 * math.Pi / 180
	}
	// Each metre of KG takes 1 − cos 30° from the area, which must be 0.055.
	withArea := func(area float64) *stability.Result {
		return v.work(v.load(draught, (kn-area)/(1-math.Cos(math.Pi/6))))
	}
	expectClause(t, withArea(0.0605), "2.2(a)(i)", stability.Pass)
	if c := expectClause(t, withArea(0.0549), "2.2(a)(i)", stability.Unknown); *c.Margin <= 0 {
		t.Errorf("her table gives %.4f, and so does not flatter her", *c.Value)
	}
}

func TestCrossCurvesMayBeginNextToUpright(t *testing.T) {
	barge := box{20, 14}
	for _, first := range []float64{0.01, 0.1, 0.25, 0.5} {
		v := barge.tabulate(1, 10)
		var page loadcalc.Curve[float64, float64]
		for _, draught := range v.Cross.KN[0].Pages[0].X {
			page.Add(draught, math.Round(1000*barge.kn(draught, first))/1000)
		}
		v.Cross.LastDigit = loadcalc.Millimetre
		v.Cross.Angles = slices.Insert(v.Cross.Angles, 0, loadcalc.Angle(first))
		v.Cross.KN = slices.Insert(v.Cross.KN, 0, stability.Grid{Pages: []loadcalc.Curve[float64, float64]{page}})
		// KM is 9.66 m, so she has over a metre of GM.
		r := v.work(v.load(4.5, 8.5))
		if slices.ContainsFunc(r.Criteria, func(c stability.Criterion) bool { return c.Result == stability.Unknown }) {
			t.Errorf("from %g°: %v", first, r.Reasons)
		}
	}
}

func TestLeversCountFrom30DegreesToFlooding(t *testing.T) {
	early := shaped(1, func(a float64) float64 { return arch(0.3, 18)(min(a, 54)) }) // 0.15 m at 30°
	expectClause(t, early.work(early.load(4, 7)), "2.2(b)", stability.Fail)

	late := shaped(1, arch(0.22, 60)) // 0.17 m at 35°
	expectClause(t, late.work(late.load(4, 7)), "2.2(b)", stability.Pass)
	late.FloodingAngle = new(loadcalc.Angle(35))
	expectClause(t, late.work(late.load(4, 7)), "2.2(b)", stability.Fail)
}

func TestADamagedCurveServesHerOwnWeightAndList(t *testing.T) {
	v := damaged(3, 0.2, 25, nil)
	expectClause(t, v.work(v.load(4, 7)), "6.2", stability.Pass)
	for _, tcg := range []loadcalc.Length{-0.18, 0.18} { // the curve reaches that lever at about 7.5°
		cargo := v.load(4, 7)
		cargo.TCG = tcg
		expectClause(t, v.work(cargo), "6.2", stability.Fail)
	}
	if !has(v.work(v.load(4.04, 7)).Reasons, codes.OutsideDamageCurves) {
		t.Error("a damaged curve serves for a ship 1% heavier")
	}
}

func TestTheResidualLeverNeedsEveryHeelingMoment(t *testing.T) {
	v := damaged(3, 0.2, 25, func(_ *stability.Damage, p *stability.Passenger) { p.Wind = nil })
	expectClause(t, v.work(v.load(4, 7)), "2.3.3", stability.Unknown)
}

func TestTheSailingCriteriaStopAt15Metres(t *testing.T) {
	v := shaped(5, arch(1, 70))
	v.Certificate.Rules = loadcalc.USL7
	v.Sail = &stability.Sail{Class: 2, MeasuredLength: 15}
	r := v.work(v.load(4, 7))
	if r.Verdict != stability.Unknown || !has(r.Reasons, codes.SailingOver15m) {
		t.Errorf("%s because %v", r.Verdict, r.Reasons)
	}
}

func TestACatamaranMustExceedHerLimit(t *testing.T) {
	v := shaped(5, arch(1, 70))
	v.Certificate.Rules = loadcalc.USL7
	v.Sail = &stability.Sail{
		Catamaran: true, Class: 2, MeasuredLength: 12,
		HullSpacing: new(loadcalc.Length(5)),
		MastHeight:  new(loadcalc.Length(15)),
		Sails:       &stability.Windage{Area: 0.6 * 8.2e6 * 5 / (2 * 15 * 4.88)},
	}
	expectClause(t, v.work(v.load(4, 7)), "C.14.2", stability.Fail)
}

func TestWithNoFloodingAngleSheCanFailButNotPass(t *testing.T) {
	v := box{20, 14}.tabulate(0.25, 5)
	v.NothingFloods = false
	if r := v.work(v.load(4, 5)); r.Verdict != stability.Unknown || !has(r.Reasons, "no-flooding-angle") {
		t.Errorf("%s, %v", r.Verdict, r.Reasons)
	}
	// KM is 10.33 m.
	if r := v.work(v.load(4, 10.3)); r.Verdict != stability.Fail {
		t.Errorf("%s with a GM of 0.03 m", r.Verdict)
	}
}

func TestNoAreaIsGivenOutsideTheTableOfFloodingAngles(t *testing.T) {
	v := windy(straight(0.02), 0.02)
	v.Flooding = fromDeeper(45)
	r := v.work(v.load(4, 7), shifting(0.05))
	expectClause(t, r, "2.3.1.4", stability.Unknown)
	expectClause(t, r, "7.1.2", stability.Unknown)
}
