package stability

import "plimsoll/loadcalc"

// KNLimits are the least and the most that KN is taken to be, when she floats at a draught and trim of her table.
func (b *Booklet) KNLimits(ship *loadcalc.Ship, at, trim loadcalc.Length) (low, high loadcalc.Curve[loadcalc.Angle, loadcalc.Length]) {
	weight, lcg, _ := Weighs(ship, at, trim, ship.Table.Density)
	w := working{ship: ship, booklet: b, in: Circumstances{Water: ship.Table.Density}, items: []Item{{Weight: weight, LCG: lcg}}}
	w.work()
	return w.curve.low.Curve, w.curve.high.Curve
}
