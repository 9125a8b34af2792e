package model

import (
	"math"
	"sync"
)

// Hull is a fitted model. The zero value stands for none, and all its figures are zero.
type Hull struct {
	solids []solid
	// Misfit is the root mean square of how far the readings lie from it.
	Misfit length
	// atRows holds the KN that has been worked at each entry of her tables.
	atRows sync.Map
}

// KN gives her levers at some heels. It is quickest where they rise in small steps.
func (h *Hull) KN(load Load, heels ...angle) []length {
	levers := make([]length, len(heels))
	if h.solids == nil {
		return levers
	}
	area := load.area(h.solids)
	level := float64(load.Draught)
	var centre float64
	var last angle
	for i, heel := range heels {
		w := heeledTo(heel)
		w.level = level - centre*(heel-last).Radians() // she turns about the centre of her waterline
		wet := w.float(h.solids, area)
		levers[i] = length(wet.kn(area))
		level, centre, last = wet.level(w, area), wet.centre(), heel
	}
	return levers
}

// AtRow is KN at an entry of her tables. It is kept, since the same entries are asked for again and again.
func (h *Hull) AtRow(load Load, heel angle) length {
	entry := Reading{Load: load, Heel: heel}
	kn, kept := h.atRows.Load(entry)
	if !kept {
		kn = h.KN(load, heel)[0]
		h.atRows.Store(entry, kn)
	}
	return kn.(length)
}

// KM is the slope of KN at upright.
func (h *Hull) KM(load Load) length {
	return h.KN(load, Slight)[0] / length(math.Sin(Slight.Radians()))
}

// Draught is where she floats upright.
func (h *Hull) Draught(area Area) length {
	if h.solids == nil || area <= 0 {
		return 0
	}
	w := heeledTo(0)
	wet := w.float(h.solids, float64(area))
	return length(wet.level(w, float64(area)))
}

func (l Load) area(solids []solid) float64 {
	if l.Area != 0 {
		return float64(l.Area)
	}
	const least = 1e-9 // her tables may begin below a model's keel
	return max(least, water{cos: 1, level: float64(l.Draught)}.immerse(solids).area)
}
