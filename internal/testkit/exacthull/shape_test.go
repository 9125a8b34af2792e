package exacthull

import (
	"math"
	"slices"
)

// This file turns a midship section into a hull with ends, as a yard would draw her.

// ends say how a hull changes from amidships to her bow or her stern. Each figure is for the very end.
type ends struct {
	// fineBelow and fineAbove are the shares of her breadth that are lost, at the keel and at the deck.
	fineBelow, fineAbove float64
	// rise lifts her bottom, and sheer her deck.
	rise, sheer float64
	// deadrise lifts her bilge further. Without it a flat counter would go under all at once, and her KM would jump.
	deadrise float64
}

// stations are how far out along each end its sections are cut.
var stations = []float64{0.1, 0.3, 0.5, 0.7, 0.9}

// section is the side at a station.
func (e ends) section(midship []point, station float64) (side []point) {
	half, depth := midship[len(midship)-1].y, midship[len(midship)-1].z
	rise, sheer := e.rise*station*station, e.sheer*station*station
	for _, p := range midship {
		height := p.z / depth
		below, above := 1-e.fineBelow*math.Pow(station, 1.3), 1-e.fineAbove*math.Pow(station, 2.5)
		breadth := below + (above-below)*height*(2-height)
		bottom := rise + e.deadrise*station*p.y/half
		side = append(side, point{p.y * breadth, bottom + height*(depth+sheer-bottom)})
	}
	return side
}

// lines are the sections of one hull about her own centreline, with the midship section first.
type lines []part

func prism(side []point) lines { return lines{{side, 1}} }

// shapedLines has a parallel middle body of some share of her length.
func shapedLines(midship []point, parallel float64, bow, stern ends) lines {
	drawn := lines{{midship, parallel}}
	share := (1 - parallel) / float64(2*len(stations))
	for _, station := range stations {
		drawn = append(drawn, part{bow.section(withWaist(midship), station), share}, part{stern.section(withWaist(midship), station), share})
	}
	return drawn
}

// withWaist adds a point halfway up the topsides, so that they can curve.
func withWaist(side []point) []point {
	top := len(side) - 1
	waist := point{(side[top-1].y + side[top].y) / 2, (side[top-1].z + side[top].z) / 2}
	return slices.Insert(slices.Clone(side), top, waist)
}

func (l lines) about(centre float64) (b body) {
	for _, section := range l {
		b = append(b, part{mirrored(section.outline, centre), section.share})
	}
	return b
}

// shapeShip gives her a fine bow, a counter, sheer and camber. She may have a forecastle and a poop, and hatch coamings.
func (h *hull) shapeShip(d dice, side []point) {
	sheer := pick(d, 0, h.length*d.between(0.005, 0.02))
	bow := ends{fineBelow: 1, fineAbove: d.between(0.4, 0.9), sheer: sheer}
	stern := ends{fineBelow: d.between(0.6, 1), fineAbove: d.between(0.05, 0.5), rise: h.deepest * d.between(0.3, 1.1), sheer: sheer / 2}
	stern.deadrise = stern.rise / 3
	parallel := d.between(0.2, 0.65)
	half := h.breadth / 2
	h.bare = shapedLines(side, parallel, bow, stern).about(0)
	h.bare = append(h.bare, part{[]point{{-half, h.depth}, {half, h.depth}, {0, h.depth + h.breadth/50}}, parallel})
	if d.oneIn(2) {
		h.bare = append(h.bare, part{rectangle(half*d.between(0.7, 1), h.depth+sheer/2, h.depth+sheer/2+2.3), d.between(0.1, 0.3)})
	}
	if d.oneIn(2) {
		h.bare = append(h.bare, part{rectangle(half*d.between(0.5, 0.85), h.depth, h.depth+d.between(0.6, 2)), d.between(0.3, 0.65)})
	}
}

// yachtLines have rocker and overhangs, and no parallel body to speak of.
func (h *hull) yachtLines(d dice, side []point) lines {
	sheer := h.depth * d.between(0, 0.2)
	bow := ends{fineBelow: 1, fineAbove: d.between(0.7, 1), rise: h.deepest * d.between(0.3, 1.4), sheer: sheer}
	stern := ends{fineBelow: d.between(0.1, 0.6), fineAbove: d.between(0.05, 0.4), rise: h.deepest * d.between(0.6, 1.4)}
	return shapedLines(side, d.between(0.15, 0.3), bow, stern)
}

// knuckled narrows a side below a step, which lies above her waterline.
func (h *hull) knuckled(d dice, side []point) (stepped []point) {
	narrower := d.between(0.7, 0.9)
	top := side[len(side)-1]
	height := max(h.deepest*d.between(1.05, 1.7), side[len(side)-2].z)
	for _, p := range side[:len(side)-1] {
		stepped = append(stepped, point{p.y * narrower, p.z})
	}
	return append(stepped, point{top.y * narrower, height}, point{top.y, height + 0.05*h.depth}, top)
}

// hangKeels puts a fin under each hull. Her heights are then measured from its foot.
func (h *hull) hangKeels(depth, half, share float64, centres ...float64) {
	raised := func(b body) (up body) {
		for _, p := range b {
			outline := slices.Clone(p.outline)
			for i := range outline {
				outline[i].z += depth
			}
			up = append(up, part{outline, p.share})
		}
		return up
	}
	fin := lines{{[]point{{0, 0}, {half, 0}, {half, depth}}, share}}
	h.bare = raised(h.bare)
	for _, centre := range centres {
		h.bare = append(h.bare, fin.about(centre)...)
	}
	h.weatherHull = append(raised(h.weatherHull), fin.about(centres[0])...)
	h.keel = depth
	h.depth += depth
	h.lightest += depth
	h.deepest += depth
}
