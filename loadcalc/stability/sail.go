package stability

import (
	"math"

	"plimsoll/loadcalc/codes"
)

// The criteria of the USL Code for sailing vessels, and those of its clauses that Plimsoll does not work.
var (
	sailingRules = ruleSet{
		applies: func(w *working) bool { return w.ship.Sailing || w.booklet.Sail != nil },
		rules:   (*working).sailing,
		omitted: Omission{"sailing", "The sailing criteria"}, clause: uslCode + "C.12.7",
	}
	barePolesRules = ruleSet{
		applies: sails(func(s *Sail) bool { return !s.Catamaran && s.Class == 1 }),
		omitted: Omission{"bare-poles", "Passenger criteria under bare poles"}, clause: uslCode + "C.1.3",
	}
	monohullDamageRules = ruleSet{
		applies: sails(func(s *Sail) bool { return !s.Catamaran && s.Class == 1 && s.Offshore }),
		omitted: Omission{"damage-bare-poles", "Damage under bare poles"}, clause: uslCode + "C.12.7.5.5",
	}
	// C.14.3 is for restricted offshore waters. The Code has no criteria for a catamaran of class 2 beyond them.
	openSeaRules = ruleSet{
		applies: sails(func(s *Sail) bool { return s.Catamaran && s.Class == 2 && s.Offshore && !s.Restricted }),
		omitted: Omission{"open-sea", "Beyond restricted offshore waters"}, clause: uslCode + "C.14.3",
	}
)

func sails(as func(*Sail) bool) func(*working) bool {
	return func(w *working) bool { return w.booklet.Sail != nil && as(w.booklet.Sail) }
}

// inDegrees gives an area in metre-degrees.
func inDegrees(a *Area) figure {
	if a == nil {
		return figure{}
	}
	return known(*a * 180 / math.Pi)
}

func (w *working) sailing() []rule {
	s := w.booklet.Sail
	switch {
	case s == nil:
		w.note(codes.NoSailingData, "The criteria for sailing vessels are not checked: the ship file has no [sailing].")
		return nil
	case s.MeasuredLength >= 15:
		w.doubt(codes.SailingOver15m,
			"USL C.12.7 and C.14 give criteria under 15 m measured length alone. A longer vessel needs her own approved analysis.")
		return nil
	case !s.Catamaran:
		return monohullRules(s)
	case s.Class == 2 && !s.Offshore:
		return []rule{{clause: uslCode + "C.14.2", name: "0.6·W·B / (2·As·Hm), by daylight", unit: "kg/m²", sense: above, limit: 4.88, measure: stiffness}}
	case s.Sails == nil || s.Class == 1 && (s.BarePoles == nil || s.Crowding == nil):
		w.doubt(codes.NoHeelingMoments, "The catamaran criteria need her sail plan and, in class 1, her bare poles and crowding moment.")
		return nil
	}
	return catamaranRules(s)
}

// stiffness needs none of her tables.
func stiffness(v *view) figure {
	s := v.booklet.Sail
	if s.Sails == nil || s.HullSpacing == nil || s.MastHeight == nil {
		return figure{}
	}
	righting := 0.6 * 1000 * float64(v.Displacement) * float64(*s.HullSpacing)
	return known(righting / (2 * float64(s.Sails.Area) * float64(*s.MastHeight)))
}

func monohullRules(s *Sail) []rule {
	reach := rule{
		clause: uslCode + "C.12.7.2.3", name: "Range of positive stability", unit: "deg", limit: 110,
		needs: []need{needsCurve}, measure: positiveRange,
	}
	heel := rule{
		clause: uslCode + "C.12.7.2.4", name: "Greatest steady heel", unit: "deg", sense: above, limit: 15,
		needs: needsCurveToFlooding, measure: steadyHeel,
	}
	if s.Class == 1 && s.Offshore {
		reach.clause, heel.clause = uslCode+"C.12.7.5.3", uslCode+"C.12.7.5.3"
		reach.limit = 90
	}
	return []rule{reach, heel}
}

func positiveRange(v *view) figure {
	rest, vanishes, floats := v.gz.positive()
	if !floats {
		return known(0.0)
	}
	return known(vanishes - rest).openIf(vanishes == v.gz.end())
}

// steadyHeel is her heel on her worse tack. On one her list adds to the heel, and on the other it takes from it.
func steadyHeel(v *view) figure {
	floods := v.short(60)
	if floods > v.gz.end() {
		return figure{}
	}
	withList := heelBeforeGust(v.gz, v.opposite, floods)
	otherTack := func(a angle) length { return -2 * v.offCentre * cos(a) }
	againstList := heelBeforeGust(v.gz.less(otherTack), v.opposite.less(otherTack), floods)
	return known(min(withList, againstList))
}

// heelBeforeGust is her heel in a steady wind, when a gust of twice its pressure would just heel her to an angle (Appendix C).
// It is least when she has her least lever at that angle, and her most before it.
func heelBeforeGust(least, most levers, to angle) angle {
	pressing := func(a angle) length { return length(math.Pow(float64(max(0, cos(a))), 1.3)) }
	gustLever := least.Nearest(to) / pressing(to)
	if gustLever <= 0 {
		return 0
	}
	steady, _, _ := most.less(func(a angle) length { return gustLever / 2 * pressing(a) }).positive()
	return steady
}

func catamaranRules(s *Sail) []rule {
	rules := []rule{
		{
			clause: uslCode + "C.14.3.1", name: "Capsizing moment, against 100 Pa", unit: "t·m", sense: above, needs: needsCurveToFlooding,
			coarse:  capsizingRemedy(s),
			measure: func(v *view) figure { return known(v.capsizing()).against(float64(s.Sails.heeling(100, v.at.draught))) },
		},
		crestRule(uslCode+"C.14.3.2", 10),
		{
			clause: uslCode + "C.14.3.3", name: "Area to greatest GZ or 30°", unit: "m·deg", needs: needsCurveToFlooding,
			measure: func(v *view) figure {
				to := v.crestOr30()
				return inDegrees(v.gz.area(0, to)).against(3.15 * 30 / float64(to))
			},
		},
	}
	heeling := func(v *view) length {
		return length(*s.Crowding+s.BarePoles.heeling(300, v.at.draught)) / length(v.Displacement)
	}
	switch {
	case s.Class != 1:
		return rules
	case !s.Offshore:
		return append(rules, rule{
			clause: uslCode + "C.14.4.5", name: "Lever of crowding and 300 Pa", unit: "m", sense: atMost, needs: needsCurveToFlooding,
			measure: func(v *view) figure { return known(heeling(v)).against(0.6 * float64(v.crest(0).gz)) },
		})
	}
	return append(rules, rule{
		clause: uslCode + "C.14.5.4", name: "Area above crowding and 300 Pa", unit: "m·deg", needs: needsCurveToFlooding,
		measure: func(v *view) figure {
			to := v.crestOr30()
			return reserve(v.gz, heeling(v), to).against(1.60 * 30 / float64(to))
		},
	})
}

// capsizingRemedy is empty where that of her curve serves.
func capsizingRemedy(s *Sail) string {
	if s.Emersion != nil {
		return ""
	}
	return "The cross curves do not fix the angle at which a hull lifts: give emersion_deg under [sailing], or KN at closer angles."
}

// capsizing is the least capsizing moment of Appendix D: the slope of the tangent to the dynamic
// curve from the point where she has rolled one hull clear to windward.
func (v *view) capsizing() moment {
	roll := v.rollToEmersion()
	// From the roll to windward, to the same angle to leeward, her levers cancel but for her list.
	gained := -2 * Area(v.offCentre*sin(roll))
	var slope Area
	for a, end := roll+step, v.short(v.gz.end()); a <= end; a += step {
		gained += Area(v.gz.Nearest(a-step/2)) * Area(step.Radians())
		slope = max(slope, gained/Area((a+roll).Radians()))
	}
	return moment(slope) * moment(v.Displacement)
}

// rollToEmersion is the booklet's angle, or else that of her greatest lever.
func (v *view) rollToEmersion() angle {
	if emersion := v.booklet.Sail.Emersion; emersion != nil {
		return *emersion
	}
	end := v.short(v.gz.end())
	earliest, latest := v.crestBetween(unheeled, 0, end)
	if v.reading == againstHer {
		return latest
	}
	// A spline rounds off the corner where her hull lifts, and can put the crest half a step late. That must not fail her.
	read, _ := v.band.read.less(v.withList(unheeled)).peak(0, end)
	read = min(read, latest)
	steps := v.band.tabulated
	i := entryAfter(steps, read)
	halfStep := (steps[i] - steps[i-1]) / 2
	return min(read, max(earliest, read-halfStep))
}

// reserve is the area above a steady heeling lever, up to an angle.
func reserve(gz levers, lever length, to angle) figure {
	left := gz.less(func(angle) length { return lever })
	from, vanishes, found := left.positive()
	if !found {
		return known(0.0)
	}
	return inDegrees(left.area(from, min(to, vanishes)))
}
