// Package stability works a loading condition from the tables of a ship's
// stability booklet, and judges it by the criteria that bind her. It never
// extrapolates: outside the tables a figure is nil, and the verdict is unknown.
package stability

import (
	"time"

	"plimsoll/loadcalc"
)

// The quantities of loadcalc, for short.
type (
	length = loadcalc.Length
	mass   = loadcalc.Mass
	angle  = loadcalc.Angle
	moment = loadcalc.Moment
)

// Quantities of this package.
type (
	// Area is an area under a curve of righting levers, in metre-radians.
	Area float64
	// Surface is in square metres.
	Surface float64
	// Volume is in cubic metres.
	Volume float64
	// Inertia is the second moment of a free surface, in metres to the fourth power.
	Inertia float64
)

// Booklet holds what the stability booklet gives beside the hydrostatic table. Any part may be missing.
// Heights are above the line that KM and KN are measured from.
type Booklet struct {
	Lightship *Item
	Cross     *CrossCurves
	// TimberCross counts the volume of a deck stow that is TimberHeight high.
	TimberCross  *CrossCurves
	TimberHeight loadcalc.Length
	// TimberLength is the length of that stow, or zero if it is not known.
	TimberLength loadcalc.Length
	// Icing is the booklet's allowance for ice.
	Icing *Item
	// Flooding is the angle of downflooding in degrees; FloodingAngle serves where there is no table.
	Flooding      Grid
	FloodingAngle *loadcalc.Angle
	// NothingFloods says that the booklet gives no flooding angle because she has no opening that can flood.
	NothingFloods    bool
	LimitKG, LimitGM Grid
	Tanks            []Tank
	Passenger        *Passenger
	Sail             *Sail
	Damage           []Damage
	// DeckEdge is the angle in degrees at which the deck edge goes under; DeckEdgeAngle serves where there is no table.
	DeckEdge      Grid
	DeckEdgeAngle *loadcalc.Angle
	Holds         []Hold
	MassLimits    []MassLimits
	Weather       *Weather
	Strength      *Strength
	// RollFactor is f in GM = (f·B/T)², or zero if it is not known.
	RollFactor float64
	Tests      []TestCondition
	Slips      []Slip
}

// Grid is a figure tabulated by draught or displacement, at one trim or several.
type Grid struct {
	ByDisplacement bool // in the water of the hydrostatic table; otherwise by extreme draught
	Trims          []loadcalc.Length
	Pages          []loadcalc.Curve[float64, float64]
}

// CrossCurves give KN at rising angles above zero.
type CrossCurves struct {
	Angles []loadcalc.Angle
	KN     []Grid
	// LastDigit is what KN is rounded to, or zero if it is exact.
	LastDigit loadcalc.Length
}

// Tank is a tank's calibration, by sounding, on an even keel. TCG and Inertia may be empty.
type Tank struct {
	Name          string
	Density       loadcalc.Density // of what it usually holds
	Consumable    bool
	Volume        loadcalc.Curve[loadcalc.Length, Volume]
	LCG, VCG, TCG loadcalc.Curve[loadcalc.Length, loadcalc.Length]
	Inertia       loadcalc.Curve[loadcalc.Length, Inertia]
	Ends          *Span
	Calibration   Calibration
}

// Windage is a lateral area, with the height of its centre above the keel.
type Windage struct {
	Area   Surface
	Centre loadcalc.Length
}

// Passenger holds what SOLAS II-1/8 and 22 need of a passenger ship.
type Passenger struct {
	Count int
	// CrowdLever is the distance from the centreline of the passengers' centre, crowded four to the square metre.
	CrowdLever *loadcalc.Length
	Launching  *loadcalc.Moment
	Wind       *Windage
	// Speed is her service speed, or zero if it is not known.
	Speed Knots
	// The last lightweight survey, and what it found.
	Surveyed       *time.Time
	SurveyedWeight *loadcalc.Mass
	SurveyedLCG    *loadcalc.Length
}

// Damage is a damaged curve of righting levers, as worked for one displacement and KG.
type Damage struct {
	Name         string
	Compartments int
	Intermediate bool
	Displacement loadcalc.Mass
	KG           loadcalc.Length
	Flooding     *loadcalc.Angle
	GZ           loadcalc.Curve[loadcalc.Angle, loadcalc.Length]
	// BeforeEqualisation marks the intermediate stage after flooding, and before any cross-flooding.
	BeforeEqualisation bool
	// TwelveDegrees says that the Administration allows that heel, when two compartments or more are flooded.
	TwelveDegrees bool
}

// Sail holds what USL C.12.7 and C.14 need of a sailing vessel.
type Sail struct {
	Catamaran, Offshore bool
	// Restricted says that she goes no further than restricted offshore waters.
	Restricted     bool
	Class          int // 1 carries passengers
	MeasuredLength loadcalc.Length
	// The rest is for a catamaran.
	Sails, BarePoles        *Windage
	HullSpacing, MastHeight *loadcalc.Length
	Emersion                *loadcalc.Angle // at which the weather hull leaves the water
	Crowding                *loadcalc.Moment
}

// attitude is where a ship floats, in the terms of her tables.
type attitude struct {
	displacement  mass // in the table's water
	draught, trim length
	// afloat and trimmed say that the draught and the trim have been found.
	afloat, trimmed bool
}

type reader func(loadcalc.Curve[float64, float64], float64) (float64, bool)

func (g Grid) at(a attitude) (float64, bool) { return g.read(a, loadcalc.Curve[float64, float64].At) }

// elsewhere reports whether the grid is for one trim alone, and that is further than a limit from hers.
func (g Grid) elsewhere(a attitude, limit length) bool {
	return len(g.Trims) == 1 && (g.Trims[0]-a.trim).Abs() > limit
}

// argument is what she is looked up by.
func (g Grid) argument(a attitude) float64 {
	if g.ByDisplacement {
		return float64(a.displacement)
	}
	return float64(a.draught)
}

func (g Grid) read(a attitude, from reader) (float64, bool) {
	x := g.argument(a)
	if !a.afloat || len(g.Pages) > 1 && !a.trimmed {
		return 0, false
	} else if len(g.Pages) == 1 {
		return from(g.Pages[0], x)
	}
	return loadcalc.Interpolate(len(g.Pages), a.trim, func(i int) length { return g.Trims[i] },
		func(i int) (float64, bool) { return from(g.Pages[i], x) })
}
