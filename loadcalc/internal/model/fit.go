package model

import (
	"math"
	"slices"
)

// This file fits a hull by least squares, with the method of Levenberg and Marquardt.
// The cost is the sum of the squares of each reading's miss, and of each figure's strain: how many plays it lies from the guess.

// An unknown is a figure that has play.
type unknown struct{ section, figure int }

type fitting struct {
	guess
	unknowns []unknown
	readings []Reading
	// noise is the miss in KN, in metres, that costs as much as one play.
	noise float64
}

func newFitting(g guess, size Size, readings []Reading) *fitting {
	const ofBreadth = 1e-4
	f := &fitting{guess: g, readings: readings, noise: max(ofBreadth*size.breadth(), float64(rounding))}
	for s, play := range g.play {
		for figure := range play {
			if play[figure] > 0 {
				f.unknowns = append(f.unknowns, unknown{s, figure})
			}
		}
	}
	return f
}

// slack is how much further than KN a reading may miss.
func (r *Reading) slack() float64 {
	switch {
	case r.Heel == Slight: // KM shows every small feature of her waterline, so it counts as KN does at 6°
		return 10 * Slight.Radians()
	case r.Heel == 0, r.Heel > 60: // few criteria turn on these
		return 3
	}
	return 1
}

// afloat is a hull at one reading.
type afloat struct {
	water
	wet  immersion
	area float64 // that she must immerse
}

func (f *fitting) miss(i int, a afloat) float64 {
	r := &f.readings[i]
	found := a.wet.kn(a.area)
	if r.Heel == 0 {
		found = a.wet.level(a.water, a.area)
	}
	return (found - float64(r.Value)) / (r.slack() * f.noise)
}

// A trial is one hull, at every reading.
type trial struct {
	sections []section
	afloat   []afloat
	// misses are those of the readings, and then the strains.
	misses []float64
	cost   float64
}

func (f *fitting) first() *trial {
	start := make([]afloat, len(f.readings))
	for i, r := range f.readings {
		start[i].water = heeledTo(r.Heel)
	}
	return f.try(f.sections, start)
}

// try floats a hull, from the waterlines of one that is like it.
func (f *fitting) try(sections []section, like []afloat) *trial {
	t := &trial{sections: sections, afloat: slices.Clone(like), misses: make([]float64, len(like))}
	solids := solidsOf(sections)
	for i, area := range f.areas(solids) {
		a := &t.afloat[i]
		a.area = area
		a.wet = a.float(solids, area)
		t.misses[i] = f.miss(i, *a)
	}
	t.misses = append(t.misses, f.strains(sections)...)
	t.cost = dot(t.misses, t.misses)
	return t
}

// areas are those of the readings' loads. A load is worked once for all the readings that follow one another with it.
func (f *fitting) areas(solids []solid) []float64 {
	areas := make([]float64, len(f.readings))
	for i, r := range f.readings {
		if i > 0 && r.Load == f.readings[i-1].Load {
			areas[i] = areas[i-1]
		} else {
			areas[i] = r.area(solids)
		}
	}
	return areas
}

func (f *fitting) strains(sections []section) []float64 {
	strains := make([]float64, len(f.unknowns))
	for k, u := range f.unknowns {
		likely := f.sections[u.section][u.figure]
		if u.figure == bottom && slices.Contains(f.houses, u.section) {
			likely = sections[0][top]
		}
		strains[k] = (sections[u.section][u.figure] - likely) / f.play[u.section][u.figure]
	}
	return strains
}

// stride is the unit in which an unknown is moved. It is its play, but a house must keep up with her deck.
func (f *fitting) stride(u unknown) float64 {
	if u.figure == bottom && slices.Contains(f.houses, u.section) {
		return f.play[0][top]
	}
	return f.play[u.section][u.figure]
}

// gradients gives, for each unknown, how each miss changes in a stride. Only its own section is immersed again.
func (f *fitting) gradients(t *trial) (all [][]float64) {
	const nudge = 1e-3
	rest := make([]afloat, len(t.afloat)) // the hull without that section
	for k, u := range f.unknowns {
		if k == 0 || u.section != f.unknowns[k-1].section {
			own := t.sections[u.section].solids()
			for i, area := range f.areas(own) {
				a := t.afloat[i]
				rest[i] = afloat{a.water, a.wet.plus(a.immerse(own), -1), a.area - area}
			}
		}
		moved := slices.Clone(t.sections)
		moved[u.section][u.figure] += nudge * f.stride(u)
		solids := moved[u.section].solids()
		gradient := make([]float64, 0, len(t.misses))
		for i, area := range f.areas(solids) {
			a := rest[i]
			gradient = append(gradient, f.miss(i, afloat{a.water, a.wet.plus(a.immerse(solids), 1), a.area + area}))
		}
		gradient = append(gradient, f.strains(moved)...)
		for i, miss := range t.misses {
			gradient[i] = (gradient[i] - miss) / nudge
		}
		all = append(all, gradient)
	}
	return all
}

// normal gives the equations for the step, in strides, that would leave the least cost if the misses ran straight.
func (f *fitting) normal(t *trial) (e equations) {
	gradients := f.gradients(t)
	for k, u := range f.unknowns {
		row := make([]float64, k+1)
		for j := range row {
			row[j] = dot(gradients[k], gradients[j])
		}
		downhill := -dot(gradients[k], t.misses)
		if u.figure == share && t.sections[u.section][share] == 0 && downhill < 0 {
			row[k] = math.Inf(1) // a section that has gone can shrink no further
		}
		e.lower, e.right = append(e.lower, row), append(e.right, downhill)
	}
	return e
}

func (f *fitting) step(t *trial, strides []float64) *trial {
	sections := slices.Clone(t.sections)
	for k, u := range f.unknowns {
		s := &sections[u.section]
		s[u.figure] += strides[k] * f.stride(u)
		s[share] = max(0, s[share])
	}
	return f.try(sections, t.afloat)
}

// run shortens its steps by damping until they lower the cost, and lengthens them again when they do.
func (f *fitting) run() *Hull {
	const (
		mostSteps, mostTries = 30, 8
		leastGain            = 0.01
	)
	best := f.first()
	damping := best.cost / 10
	for range mostSteps {
		before, normal := best.cost, f.normal(best)
		for range mostTries {
			if next := f.step(best, normal.solve(damping)); next.cost < before {
				best, damping = next, damping/5
				break
			}
			damping = 4*damping + 1
		}
		settled := before-best.cost < leastGain*best.cost && damping < best.cost
		if settled || best.cost == before {
			break
		}
	}
	misses := best.misses[:len(f.readings)]
	meanSquare := dot(misses, misses) / float64(len(misses))
	return &Hull{solids: solidsOf(best.sections), Misfit: length(f.noise * math.Sqrt(meanSquare))}
}
