// Package model fits simple hulls to a ship's tables. A fitted hull has her knees, where the deck edge goes under or the bilge
// comes out, at about the right angles and draughts. So it shows what her tables do between their entries.
//
// A model never stands for her tables. Whoever reads one must add how far each entry lies from it.
package model

import (
	"cmp"
	"slices"
	"sync"

	"plimsoll/loadcalc"
)

// The quantities of loadcalc, for short.
type (
	length = loadcalc.Length
	angle  = loadcalc.Angle
)

// Area is a cross-section in square metres. A hull's is her volume over her length.
type Area float64

// Load is how deep she floats: by her immersed area or, if that is zero, by her draught when upright.
type Load struct {
	Area    Area
	Draught length
}

// Slight is a heel at which KN is KM·sin θ, to within a millimetre of KM.
const Slight angle = 0.25

// rounding is the root mean square of rounding to the millimetre.
const rounding = 0.3 * loadcalc.Millimetre

// A Reading is one entry of her tables. It is KN at a heel, or her draught at no heel.
type Reading struct {
	Load
	Heel  angle
	Value length
}

// Size is what her tables say of her form, at any one draught.
type Size struct {
	// Waterline is her waterplane over her length.
	Draught, Waterline, KM length
	Area                   Area
	// Stow is the height of the deck timber that her cross curves count.
	Stow length
}

// Models are the hulls that fit her tables.
type Models struct {
	// Hulls has one or more, with the best first. Where the tables leave her form open, they differ, and so show the doubt.
	Hulls []*Hull
	// Unexplained is the share of her bends that they may have missed. It is 1 where no hull fits.
	Unexplained float64
}

// These were set on exact hulls.
const (
	// A prism has few figures. It is her hull if it misses only by the tables' rounding, or by what its facets lose of a round bilge.
	// That is a share of her breadth.
	facetsMisfit       = 1.0 / 50_000
	unexplainedByPrism = 0.22
	// A shaped hull has so many figures that it can fit a short table exactly, and still be wrong between the entries.
	// A catamaran's table shows least of her form.
	unexplainedByShape, unexplainedByTwins = 0.23, 0.3
	// To that is added its misfit, over this share of her breadth. Most ships miss by a tenth of it.
	roughMisfit = 1.0 / 2000
	// A hull that misses by this share of her breadth is not kept, since its own knees would mislead.
	uselessMisfit = 1.0 / 600
)

func fitAll(size Size, readings []Reading) Models {
	breadth, depth := length(size.breadth()), size.likelyDepth(readings)
	fitFrom := func(kinds []kind) (hulls []*Hull) {
		for _, k := range kinds {
			if h := newFitting(size.guess(k, depth), size, readings).run(); h.Misfit <= uselessMisfit*breadth {
				hulls = append(hulls, h)
			}
		}
		slices.SortStableFunc(hulls, func(a, b *Hull) int { return cmp.Compare(a.Misfit, b.Misfit) })
		return hulls
	}
	if hulls := fitFrom(prisms); len(hulls) > 0 && hulls[0].Misfit <= max(rounding, facetsMisfit*breadth) {
		return Models{hulls, unexplainedByPrism}
	}
	if hulls := fitFrom(size.shapes()); len(hulls) > 0 {
		least := unexplainedByShape
		if size.twin() {
			least = unexplainedByTwins
		}
		byMisfit := float64(hulls[0].Misfit / (roughMisfit * breadth))
		return Models{hulls, min(1, least+byMisfit)}
	}
	return Models{Hulls: []*Hull{{}}, Unexplained: 1}
}

type fitted struct {
	size     Size
	readings []Reading
	models   Models
}

// recent keeps the last fits, since each takes some hundredths of a second. They are found by their input, so none goes stale.
var recent struct {
	sync.Mutex
	fits []fitted
}

const fitsKept = 16

// Fit finds her models. The caller must not change them, or the readings.
func Fit(size Size, readings []Reading) Models {
	recent.Lock()
	defer recent.Unlock()
	for _, f := range recent.fits {
		if f.size == size && slices.Equal(f.readings, readings) {
			return f.models
		}
	}
	f := fitted{size, readings, fitAll(size, readings)}
	recent.fits = append([]fitted{f}, recent.fits[:min(len(recent.fits), fitsKept-1)]...)
	return f.models
}
