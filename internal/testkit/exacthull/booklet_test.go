package exacthull

import (
	"fmt"
	"math"

	"plimsoll/loadcalc"
	"plimsoll/loadcalc/stability"
)

type (
	length = loadcalc.Length
	mass   = loadcalc.Mass
	angle  = loadcalc.Angle
	column = loadcalc.Curve[float64, float64]
)

// angleSeries are the first angles of real booklets. Each goes on by its last step.
var angleSeries = [][]float64{
	{2.5, 5}, {5, 10}, {5, 10}, {7.5, 15}, {10, 20}, {10, 20}, {15, 30},
	{5, 10, 12, 15, 20, 25, 30, 40},
	{5, 10, 20, 30, 40, 50, 60, 75},
	{10, 20, 30, 45},
	{2, 5, 10, 15, 20, 30},
}

// printed is a hull's booklet, as thin as her yard made it.
type printed struct {
	ship    loadcalc.Ship
	booklet stability.Booklet
	layout  string
}

func millimetres(metres float64) float64 { return math.Round(metres*1000) / 1000 }
func tenths(degrees float64) float64     { return math.Round(degrees*10) / 10 }

// angles are one of the series, or now and then uneven steps of 2.5° to 15°.
func angles(d dice, last float64) (all []float64) {
	series := pick(d, angleSeries...)
	uneven := d.oneIn(12)
	for a := 0.0; a < last; {
		switch n := len(series); {
		case uneven:
			a += 2.5 * float64(1+d.IntN(6))
		case len(all) < n:
			a = series[len(all)]
		default:
			a += series[n-1] - series[n-2]
		}
		all = append(all, min(a, 180))
	}
	return all
}

// rows are draughts a share of her deepest apart, which cover all that she loads to. A fifth is 1 m on a coaster.
func (h *hull) rows(d dice, closest, widest float64) (draughts []float64) {
	apart := (h.deepest - h.keel) * closest * math.Pow(widest/closest, d.Float64())
	for draught := 0.99*h.lightest - apart*d.Float64(); ; draught += apart {
		draughts = append(draughts, millimetres(min(draught, 0.98*h.depth)))
		if draught > 1.01*h.deepest {
			return draughts
		}
	}
}

// grid tabulates a figure of the immersed area, by draught or by displacement.
func (h *hull) grid(draughts []float64, byDisplacement bool, figure func(area float64) float64) stability.Grid {
	var page column
	for _, draught := range draughts {
		area := h.areaAt(draught)
		argument := draught
		if byDisplacement {
			argument = h.weightOf(area)
		}
		page.Add(argument, figure(area))
	}
	return stability.Grid{ByDisplacement: byDisplacement, Trims: []length{0}, Pages: []column{page}}
}

func (h *hull) print(d dice) *printed {
	hydrostatic := h.rows(d, 0.01, 0.15)
	rows := h.rows(d, 0.02, 0.2)
	heels := angles(d, pick(d, 60.0, 80, 90))
	if h.trade == sloop {
		heels = angles(d, 180)
	}
	byDisplacement := d.oneIn(2)
	cross := func(b body) *stability.CrossCurves {
		curves := &stability.CrossCurves{LastDigit: loadcalc.Millimetre}
		for _, heel := range heels {
			kn := func(area float64) float64 { return millimetres(b.float(heel, area, 0).kn()) }
			curves.Angles = append(curves.Angles, angle(heel))
			curves.KN = append(curves.KN, h.grid(rows, byDisplacement, kn))
		}
		return curves
	}
	immersing := func(p point) stability.Grid {
		return h.grid(rows, byDisplacement, func(area float64) float64 { return tenths(h.intact.immerses(p, area)) })
	}
	p := &printed{
		ship:    h.particulars(hydrostatic),
		booklet: stability.Booklet{Cross: cross(h.bare), DeckEdge: immersing(h.deckEdge()), NothingFloods: h.opening == nil},
		layout: fmt.Sprintf("KN at %v° in rows %.2f m apart, hydrostatics %.2f m apart",
			heels[:min(len(heels), 8)], rows[1]-rows[0], hydrostatic[1]-hydrostatic[0]),
	}
	if h.opening != nil {
		p.booklet.Flooding = immersing(*h.opening)
	}
	if h.trade == timber {
		p.booklet.TimberCross = cross(h.intact)
		p.booklet.TimberHeight = length(h.stowHeight)
		p.booklet.TimberLength = length(stowShare * h.length)
	}
	if h.damaged != nil {
		p.booklet.Damage = h.damageCurves(d)
		p.layout += fmt.Sprintf(", %d damage curves at %v°", len(p.booklet.Damage), p.booklet.Damage[0].GZ.X[:5])
	}
	return p
}

func (h *hull) particulars(draughts []float64) loadcalc.Ship {
	var page loadcalc.Page
	for _, draught := range draughts {
		wet := h.bare.clip(0, draught)
		at := length(draught)
		page.Displacement.Add(at, mass(h.weightOf(wet.area)))
		page.TPC.Add(at, loadcalc.Immersion(h.weightOf(wet.breadth)/100))
		page.MTC.Add(at, loadcalc.Moment(h.weightOf(wet.breadth)*h.length/1200))
		page.LCB.Add(at, length(h.length/2))
		page.LCF.Add(at, length(h.length/2))
		page.KMT.Add(at, length(millimetres(h.bare.km(wet.area))))
	}
	summer := 1.01 * h.deepest
	certificate := loadcalc.Certificate{
		Rules: loadcalc.Convention1966, SummerDraught: length(summer),
		Freeboards: map[loadcalc.Mark]length{loadcalc.Summer: length(h.depth - summer)},
	}
	if h.gambia {
		certificate.Rules = loadcalc.Gambia2014
	} else if h.sails() {
		certificate.Rules = loadcalc.USL7
	}
	return loadcalc.Ship{
		Length: length(h.length), LBP: length(h.length), Breadth: length(h.breadth), Sailing: h.sails(),
		Certificate: certificate, Table: &loadcalc.Hydrostatics{Density: saltWater, Pages: []loadcalc.Page{page}},
	}
}

func (h *hull) damageCurves(d dice) (curves []stability.Damage) {
	heels := append([]float64{0}, angles(d, 60)...)
	kg := 0.6 * h.depth
	for _, draught := range h.rows(d, 0.04, 0.2) {
		area := h.areaAt(draught)
		damage := stability.Damage{
			Name: "Amidships", Compartments: h.compartments, Displacement: mass(h.weightOf(area)), KG: length(kg),
			Intermediate: h.intermediate, BeforeEqualisation: h.intermediate, TwelveDegrees: true,
		}
		if h.opening != nil {
			damage.Flooding = new(angle(tenths(h.floods(h.damaged, area))))
		}
		for _, heel := range heels {
			gz := h.damaged.float(heel, area, 0).kn() - kg*math.Sin(heel/radian)
			damage.GZ.Add(angle(heel), length(millimetres(gz)))
		}
		curves = append(curves, damage)
	}
	return curves
}
