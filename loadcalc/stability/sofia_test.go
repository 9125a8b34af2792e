package stability_test

import (
	"slices"
	"testing"

	"plimsoll/config"
	"plimsoll/internal/testkit"
	"plimsoll/loadcalc"
	"plimsoll/loadcalc/stability"
)

// soundFrom is the draught at which her printed KN jumps by up to 60 mm, as no hull's does. The rows before it are left out.
const soundFrom = 2.5

// thinned keeps some angles of the cross curves, in one row of every few.
func thinned(whole *stability.CrossCurves, rows int, angles []loadcalc.Angle) *stability.CrossCurves {
	thin := &stability.CrossCurves{Angles: angles, LastDigit: whole.LastDigit}
	for _, a := range angles {
		grid := whole.KN[slices.Index(whole.Angles, a)]
		pages := make([]loadcalc.Curve[float64, float64], len(grid.Pages))
		for p, page := range grid.Pages {
			for i := slices.Index(page.X, soundFrom); i < len(page.X); i += rows {
				pages[p].Add(page.X[i], page.Y[i])
			}
		}
		grid.Pages = pages
		thin.KN = append(thin.KN, grid)
	}
	return thin
}

// Sofia is a real ship. What is left out of her booklet must lie within the limits that are drawn from the rest.
func TestTheLimitsHoldTheEntriesThatARealBookletHadBeforeItWasThinned(t *testing.T) {
	cfg := testkit.Must(config.Load(testkit.Public(t, "sofia/sofia.toml")))
	whole := cfg.Booklet.Cross
	for rows, angles := range map[int][]loadcalc.Angle{
		2: {15, 30, 50, 60},
		3: {10, 20, 40, 60},
		5: {10, 20, 30, 40, 50, 60},
		7: {5, 15, 30, 40, 60},
	} {
		booklet := stability.Booklet{Cross: thinned(whole, rows, angles)}
		var widths []float64
		for _, p := range []int{0, len(whole.KN[0].Pages) - 2} {
			trim := whole.KN[0].Trims[p]
			for i, draught := range whole.KN[0].Pages[p].X {
				if draught <= soundFrom || draught > 7.7 {
					continue
				}
				low, high := booklet.KNLimits(&cfg.Ship, loadcalc.Length(draught), trim)
				for j, a := range whole.Angles {
					printed := loadcalc.Length(whole.KN[j].Pages[p].Y[i])
					if out := max(low.Nearest(a)-printed, printed-high.Nearest(a)); out > whole.LastDigit/2 {
						t.Errorf("%v°, one row in %d: KN at %g°, %.1f m and a trim of %.1f m is %.1f mm outside", angles, rows, a, draught, trim, 1000*out)
					}
					widths = append(widths, float64(high.Nearest(a)-low.Nearest(a)))
				}
			}
		}
		slices.Sort(widths)
		median := widths[len(widths)/2]
		t.Logf("%v°, one row in %d: %d entries, in limits %.0f mm apart at the median", angles, rows, len(widths), 1000*median)
		if median > 0.025 {
			t.Errorf("%v°, one row in %d: the limits are %.3f m apart, which is an eighth of the least GZ", angles, rows, median)
		}
	}
}
