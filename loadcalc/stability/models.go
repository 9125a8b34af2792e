package stability

import (
	"cmp"
	"math"
	"slices"

	"plimsoll/loadcalc"
	"plimsoll/loadcalc/internal/model"
)

// This file gives her tables to the fit of model hulls.

// A fit takes some rows and angles of each table, evenly spread. Rows lighter than a share of the heaviest are for a dock, not for sea.
const (
	rowsFitted, anglesFitted = 7, 18
	lightestFitted           = 0.15
)

// spread chooses up to so many entries, from one to the last.
func spread(first, count, most int) (chosen []int) {
	most = min(most, count-first)
	for i := range most {
		share := float64(i) / float64(max(1, most-1))
		chosen = append(chosen, first+int(math.Round(share*float64(count-1-first))))
	}
	return chosen
}

func rowsToFit[X ~float64](rows []X) []int {
	if len(rows) == 0 {
		return nil
	}
	first, _ := slices.BinarySearch(rows, lightestFitted*rows[len(rows)-1])
	return spread(first, len(rows), rowsFitted)
}

// nearest is the page for the trim that is nearest to hers.
func (g Grid) nearest(at attitude) loadcalc.Curve[float64, float64] {
	if len(g.Pages) == 0 {
		return loadcalc.Curve[float64, float64]{}
	}
	nearest := 0
	for i, trim := range g.Trims {
		if (trim - at.trim).Abs() < (g.Trims[nearest] - at.trim).Abs() {
			nearest = i
		}
	}
	return g.Pages[nearest]
}

// areaOf is the mean section that displaces a weight of the table's water.
func (w *working) areaOf(displacement mass) model.Area {
	return model.Area(displacement) / model.Area(w.ship.Table.Density) / model.Area(w.ship.LBP)
}

func (w *working) loadAt(g Grid, row float64) model.Load {
	if g.ByDisplacement {
		return model.Load{Area: w.areaOf(mass(row))}
	}
	return model.Load{Draught: length(row)}
}

func (w *working) fitModels(cross *CrossCurves) model.Models {
	byTrim := func(a, b loadcalc.Page) int {
		return cmp.Compare((a.Trim - w.at.trim).Abs(), (b.Trim - w.at.trim).Abs())
	}
	page := new(slices.MinFunc(w.ship.Table.Pages, byTrim))
	levers := w.leverReadings(cross)
	size := w.sizeAmidTable(page)
	if size.KM == 0 && len(levers) > 0 {
		size.KM = levers[0].Value / sin(levers[0].Heel)
	}
	if cross == w.booklet.TimberCross {
		size.Stow = w.booklet.TimberHeight
	}
	return model.Fit(size, append(levers, w.uprightReadings(page)...))
}

// leverReadings are in order of draught, which is quicker to fit.
func (w *working) leverReadings(cross *CrossCurves) (readings []model.Reading) {
	for _, j := range spread(0, len(cross.Angles), anglesFitted) {
		grid, heel := cross.KN[j], cross.Angles[j]
		page := grid.nearest(w.at)
		for _, i := range rowsToFit(page.X) {
			readings = append(readings, model.Reading{Load: w.loadAt(grid, page.X[i]), Heel: heel, Value: length(page.Y[i])})
		}
	}
	slices.SortStableFunc(readings, func(a, b model.Reading) int { return cmp.Compare(a.Draught, b.Draught) })
	return readings
}

func (w *working) uprightReadings(page *loadcalc.Page) (readings []model.Reading) {
	for _, i := range rowsToFit(page.Displacement.Y) {
		load, draught := model.Load{Area: w.areaOf(page.Displacement.Y[i])}, page.Displacement.X[i]
		readings = append(readings, model.Reading{Load: load, Value: draught})
		if km, given := page.KMT.At(draught); given {
			readings = append(readings, model.Reading{Load: load, Heel: model.Slight, Value: km * sin(model.Slight)})
		}
	}
	return readings
}

// sizeAmidTable has no KM if the table has none.
func (w *working) sizeAmidTable(page *loadcalc.Page) model.Size {
	rows := rowsToFit(page.Displacement.Y)
	middle := rows[len(rows)/2]
	draught := page.Displacement.X[middle]
	tpc, _ := page.TPC.At(draught)
	km, _ := page.KMT.At(draught)
	const metre = 1
	return model.Size{Draught: draught, Area: w.areaOf(page.Displacement.Y[middle]), Waterline: length(w.areaOf(tpc.Weight(metre))), KM: km}
}
