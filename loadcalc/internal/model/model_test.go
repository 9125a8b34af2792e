package model

import (
	"math"
	"testing"

	"plimsoll/loadcalc"
)

// twinBoxes are two boxes, each 1 m wide, with 5 m between their centres. By the wall-sided formula, KN is sin θ·(KM + BM·tan²θ/2).
func twinBoxes(draught length, heel angle) length {
	bm := (2.5*2.5 + 1.0/12) / draught
	tan := length(math.Tan(heel.Radians()))
	return length(math.Sin(heel.Radians())) * (draught/2 + bm + bm*tan*tan/2)
}

func TestSectionsAgreeWithTheWallSidedFormula(t *testing.T) {
	pair := box(0.5, 0, 3, 1)
	pair[offset] = 2.5
	h := &Hull{solids: pair.solids()}
	for _, load := range []Load{{Draught: 1.2}, {Area: 2.4}} {
		heels := []angle{1, 5, 12, 20} // her bilge comes out at 21.8°
		for i, kn := range h.KN(load, heels...) {
			if want := twinBoxes(1.2, heels[i]); (kn - want).Abs() > 1e-6 {
				t.Errorf("KN at %g° is %.6f, want %.6f", heels[i], kn, want)
			}
		}
	}
	if draught := h.Draught(2.4); (draught - 1.2).Abs() > 1e-9 {
		t.Errorf("she floats at %.4f m, want 1.2", draught)
	}
}

func TestARoundBilgeLosesItsCorner(t *testing.T) {
	s := box(5, 0, 8, 1)
	s[round] = 2
	// Six facets of 15° stand for each quarter of a circle.
	want := 10*4 - 2*(2*2-6*2*2*math.Sin(math.Pi/12)/2)
	if area := (Load{Draught: 4}).area(s.solids()); math.Abs(area-want) > 1e-9 {
		t.Errorf("%.4f m² are immersed, want %.4f", area, want)
	}
}

func tabulate(kn func(length, angle) length) (readings []Reading) {
	for _, draught := range []length{1, 1.2, 1.4} {
		load := Load{Area: Area(2 * draught)}
		readings = append(readings, Reading{Load: load, Value: draught})
		for _, heel := range []angle{Slight, 6, 12, 18} {
			readings = append(readings, Reading{load, heel, kn(draught, heel)})
		}
	}
	return readings
}

var twinSize = Size{Draught: 1.2, Waterline: 2, Area: 2.4, KM: 5.88}

func TestAFitGivesWhatLiesBetweenTheEntries(t *testing.T) {
	models := Fit(twinSize, tabulate(twinBoxes))
	kn := models.Hulls[0].KN(Load{Area: 2.2}, 15)[0]
	if want := twinBoxes(1.1, 15); (kn-want).Abs() > loadcalc.Millimetre || models.Unexplained != unexplainedByPrism {
		t.Errorf("KN is %.4f, want %.4f; %.2f is unexplained", kn, want, models.Unexplained)
	}
}

func TestNoHullIsGivenForTablesThatNoneCouldHave(t *testing.T) {
	sound := tabulate(twinBoxes)
	jagged := tabulate(func(draught length, heel angle) length {
		return twinBoxes(draught, heel) + length(math.Sin(9*float64(heel*angle(draught))))/2
	})
	for name, models := range map[string]Models{
		"jagged levers": Fit(twinSize, jagged),
		"no waterplane": Fit(Size{Draught: 1.2, Area: 2.4, KM: 5.88}, sound),
		"no size":       Fit(Size{}, sound),
		"no readings":   Fit(twinSize, nil),
	} {
		if kn := models.Hulls[0].KN(Load{Area: 2.2}, 15)[0]; models.Unexplained != 1 || kn != 0 {
			t.Errorf("%s: KN is %.3f, and %.2f is unexplained", name, kn, models.Unexplained)
		}
	}
}
