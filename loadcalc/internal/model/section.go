package model

import (
	"math"
	"slices"
)

// The figures of a section. Heights are in metres above the keel, and breadths in metres from its own centreline.
const (
	offset   = iota // of that centreline from the ship's; a section that has one is one of a pair
	bottom          // its height on the centreline
	deadrise        // from there to the bilge
	bilge           // the half breadth there
	round           // how far the bilge is rounded off, along the bottom and up the side
	top             // the height of its side
	half            // the half breadth there
	camber          // from there to the centreline
	share           // of her length for which it runs
	figures
)

// A section is a part of her hull, her keel or a house on her deck. Where two overlap, they lie at different places along her.
type section [figures]float64

// A point is in metres to starboard, and above the keel.
type point struct{ y, z float64 }

// A solid is an anticlockwise outline, and its share of her length.
type solid struct {
	outline []point
	share   float64
}

// facets make up a round bilge.
const facets = 6

// towards is a step in the direction of another point, which does not pass it.
func (p point) towards(q point, metres float64) point {
	part := min(1, metres/math.Hypot(q.y-p.y, q.z-p.z))
	return point{part * (q.y - p.y), part * (q.z - p.z)}
}

// side runs up the starboard side, from centreline to centreline.
func (s *section) side() []point {
	keel, crown := point{0, s[bottom]}, point{0, s[top] + s[camber]}
	corner, edge := point{s[bilge], s[bottom] + s[deadrise]}, point{s[half], s[top]}
	if s[round] == 0 {
		return []point{keel, corner, edge, crown}
	}
	in, up := corner.towards(keel, math.Abs(s[round])), corner.towards(edge, math.Abs(s[round]))
	side := []point{keel}
	for i := range facets + 1 {
		sin, cos := math.Sincos(math.Pi / 2 * float64(i) / facets)
		side = append(side, point{corner.y + (1-sin)*in.y + (1-cos)*up.y, corner.z + (1-sin)*in.z + (1-cos)*up.z})
	}
	return append(side, edge, crown)
}

func (s *section) solids() []solid {
	side := s.side()
	about := func(centre float64) solid {
		outline := make([]point, 0, 2*len(side))
		for _, p := range side {
			outline = append(outline, point{centre + p.y, p.z})
		}
		for _, p := range slices.Backward(side[1 : len(side)-1]) {
			outline = append(outline, point{centre - p.y, p.z})
		}
		return solid{outline, s[share]}
	}
	if s[offset] == 0 {
		return []solid{about(0)}
	}
	return []solid{about(s[offset]), about(-s[offset])}
}

func solidsOf(sections []section) (all []solid) {
	for i := range sections {
		if sections[i][share] > 0 {
			all = append(all, sections[i].solids()...)
		}
	}
	return all
}
