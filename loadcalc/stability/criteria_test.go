package stability_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"plimsoll/loadcalc"
	"plimsoll/loadcalc/stability"
)

// limitCase makes a vessel whose figure for one criterion is k times as good as the limit.
type limitCase func(k float64) *vessel

func bothSides(t *testing.T, cases map[string]limitCase, items func(k float64) []stability.Item) {
	t.Helper()
	for label, build := range cases {
		clause, name, _ := strings.Cut(label, "|")
		for k, want := range map[float64]stability.Verdict{1.02: stability.Pass, 0.98: stability.Fail} {
			v := build(k)
			r := v.work(append(items(k), v.load(4, 7))...)
			at := slices.IndexFunc(r.Criteria, func(c stability.Criterion) bool {
				return strings.HasSuffix(c.Clause, clause) && strings.Contains(c.Name, name)
			})
			if at < 0 {
				t.Fatalf("%s is not among %+v", label, r.Criteria)
			}
			c := r.Criteria[at]
			if c.Result != want || (*c.Margin > 0) != (want == stability.Pass) || want == stability.Fail && r.Verdict != want {
				t.Errorf("%s at %.2f of its limit: %s, %.4f against %.4f", label, k, c.Result, *c.Value, *c.Limit)
			}
		}
	}
}

func none(float64) []stability.Item { return nil }

func (v *vessel) with(change func(*vessel)) *vessel { change(v); return v }

func byISCode(build limitCase) limitCase {
	return func(k float64) *vessel {
		return build(k).with(func(v *vessel) { v.Certificate.Rules = loadcalc.Convention1966 })
	}
}

func byArea(limit, from, to float64) limitCase {
	return func(k float64) *vessel { return shaped(1, arch(k*limit/archArea(45, from, to), 45)) }
}

func floodsAt(angle loadcalc.Angle, build limitCase) limitCase {
	return func(k float64) *vessel { return build(k).with(func(v *vessel) { v.FloodingAngle = &angle }) }
}

func byPeak(limit float64) limitCase {
	return func(k float64) *vessel { return shaped(1, arch(k*limit, 45)) }
}
func byCrest(limit float64) limitCase {
	return func(k float64) *vessel {
		return shaped(1, func(a float64) float64 { return arch(0.3, k*limit)(min(a, 3*limit)) })
	}
}
func byGM(limit float64) limitCase {
	return func(k float64) *vessel { return shaped(k*limit, arch(0.1, 45)) }
}

func TestIntactCriteriaOnEitherSide(t *testing.T) {
	bothSides(t, map[string]limitCase{
		"2.2(a)(i)": byArea(0.055, 0, 30), "2.2(a)(ii)": byArea(0.09, 0, 40), "2.2(a)(iii)": byArea(0.03, 30, 40),
		"2.2(a)(ii)|flooding": floodsAt(35, byArea(0.09, 0, 35)), "2.2(a)(iii)|flooding": floodsAt(35, byArea(0.03, 30, 35)),
		"2.2(b)": byPeak(0.2), "2.2(c)": byCrest(30), "2.2(d)": byGM(0.15),
		"2.2.1|to 30°": byISCode(byArea(0.055, 0, 30)), "2.2.1|Area to 40°": byISCode(byArea(0.09, 0, 40)),
		"2.2.1|from 30°": byISCode(byArea(0.03, 30, 40)),
		"2.2.2":          byISCode(byPeak(0.2)), "2.2.3": byISCode(byCrest(25)), "2.2.4": byISCode(byGM(0.15)),
		"8.7.2|KG": func(k float64) *vessel { return byGM(1)(1).with(func(v *vessel) { v.LimitKG = flat(7 * k) }) },
		"8.7.2|GM": func(k float64) *vessel { return byGM(1)(k).with(func(v *vessel) { v.LimitGM = flat(1) }) },
	}, none)
}

func TestTimberCriteriaOnEitherSide(t *testing.T) {
	// The stow is a speck, so that it moves no figure. Her timber curves are taken to be for one as short.
	credited := func(build limitCase) limitCase {
		return func(k float64) *vessel {
			return build(k).with(func(v *vessel) { v.TimberCross, v.TimberHeight, v.TimberLength = v.Cross, 6, 1e-6 })
		}
	}
	stow := func(height float64) func(float64) []stability.Item {
		return func(k float64) []stability.Item {
			return []stability.Item{{Kind: stability.Timber, Weight: 0.001, LCG: 50, VCG: 7, Height: new(loadcalc.Length(height / k))}}
		}
	}
	bothSides(t, map[string]limitCase{
		"2.2(d)|timber": credited(byGM(0.05)), "30.3": byGM(1),
		"3.3.2.1": byISCode(credited(byArea(0.08, 0, 40))),
		"3.3.2.2": byISCode(credited(byPeak(0.25))), "3.3.2.3": byISCode(credited(byGM(0.1))),
	}, stow(20.0/3))
	// A stow lower than the curves assume, or with no such curves, earns nothing.
	bothSides(t, map[string]limitCase{"2.2(d)": credited(byGM(0.15)), "(d)": byGM(0.15)}, stow(5))
}

// damaged gives her a curve that is a triangle from rest, through a peak five degrees on, to nothing.
func damaged(rest, peak, span float64, change func(*stability.Damage, *stability.Passenger)) *vessel {
	return byGM(1)(1).with(func(v *vessel) {
		// The curve is the booklet's for a KG of 6.5 m, so it stands higher by 0.5·sin θ.
		d := stability.Damage{Name: "Hold", Compartments: 1, Displacement: 8200, KG: 6.5}
		for a := 0.0; a <= 60; a += 0.02 {
			d.GZ.Add(loadcalc.Angle(a), loadcalc.Length(peak*min((a-rest)/5, (rest+span-a)/(span-5))+0.5*math.Sin(a*math.Pi/180)))
		}
		v.Passenger = &stability.Passenger{
			Count:      1,
			CrowdLever: new(loadcalc.Length(8)),
			Launching:  new(loadcalc.Moment(0)),
			Wind:       &stability.Windage{Area: 1, Centre: 12},
		}
		if change != nil {
			change(&d, v.Passenger)
		}
		v.Damage = []stability.Damage{d}
	})
}

func TestResidualCriteriaOnEitherSide(t *testing.T) {
	type (
		damage    = stability.Damage
		passenger = stability.Passenger
	)
	stage := func(d *damage, _ *passenger) { d.Intermediate = true }
	two := func(d *damage, _ *passenger) { d.Compartments, d.TwelveDegrees = 2, true }
	const perDegree = math.Pi / 180
	bothSides(t, map[string]limitCase{
		"2.3.1": func(k float64) *vessel { return damaged(3, 0.2, 15*k, nil) },
		"2.3.1|Hold": func(k float64) *vessel {
			return damaged(3, 0.2, 30, func(d *damage, _ *passenger) { d.Flooding = new(loadcalc.Angle(3 + 15*k)) })
		},
		"2.3.2":      func(k float64) *vessel { return damaged(2, k*0.015/(10*perDegree), 20, nil) },
		"2.3.2|area": func(k float64) *vessel { return damaged(2, k*0.015/(12.5*perDegree), 25, two) },
		"2.3.3":      func(k float64) *vessel { return damaged(3, 0.1*k, 20, nil) },
		"2.3.3|GZ": func(k float64) *vessel {
			return damaged(3, k*(0.075*2000*8/8200+0.04), 20, func(_ *damage, p *passenger) { p.Count = 2000 })
		},
		"2.3.3|residual": func(k float64) *vessel {
			return damaged(3, k*0.14, 20, func(_ *damage, p *passenger) { *p.Launching = 820 })
		},
		"2.3.3|Hold": func(k float64) *vessel {
			return damaged(3, k*(120*8000*10/9806.65/8200+0.04), 20, func(_ *damage, p *passenger) { p.Wind.Area = 8000 })
		},
		"2.4|GZ":    func(k float64) *vessel { return damaged(3, 0.05*k, 20, stage) },
		"2.4|range": func(k float64) *vessel { return damaged(3, 0.1, 7*k, stage) },
		"8.5": func(k float64) *vessel {
			return damaged(15/k, 0.1, 20, func(d *damage, _ *passenger) { d.BeforeEqualisation = true })
		},
		"6.2":      func(k float64) *vessel { return damaged(7/k, 0.2, 20, nil) },
		"6.2|heel": func(k float64) *vessel { return damaged(12/k, 0.2, 20, two) },
	}, none)
	if v := damaged(3, 0.3, 25, nil); !has(v.work(v.load(4.2, 7)).Reasons, "outside-damage-curves") {
		t.Error("a damaged curve serves for a heavier ship")
	}
}

func TestTheLightweightSurveyOnEitherSide(t *testing.T) {
	v, surveyed := byGM(1)(1), time.Date(2022, 3, 1, 0, 0, 0, 0, time.UTC)
	for want, k := range map[stability.Verdict]float64{stability.Pass: 1, stability.Fail: 1.01} {
		v.Passenger = &stability.Passenger{
			Surveyed:       &surveyed,
			SurveyedWeight: new(loadcalc.Mass(100 - 2*k)),
			SurveyedLCG:    new(loadcalc.Length(50 + k)),
		}
		criteria := v.Lightweight(&v.Ship, time.Date(2027, 3, int(math.Ceil(k)), 23, 0, 0, 0, time.UTC))
		if len(criteria) != 3 || slices.ContainsFunc(criteria, func(c stability.Criterion) bool { return c.Result != want }) {
			t.Errorf("want %s: %+v", want, criteria)
		}
	}
	if c := v.Lightweight(&v.Ship, surveyed.AddDate(0, 0, -2))[0]; c.Result != stability.Unknown {
		t.Errorf("a survey that is still to come: %+v", c)
	}
}

func TestSailingCriteriaOnEitherSide(t *testing.T) {
	sailing := func(s stability.Sail, gz func(float64) float64) *vessel {
		s.MeasuredLength = 12
		gm := gz(1) / math.Sin(math.Pi/180) // her KM must agree with her curve, or both are in doubt
		return shaped(gm, gz).with(func(v *vessel) { v.Sail, v.Certificate.Rules = &s, loadcalc.USL7 })
	}
	hump := func(height, crest float64) func(float64) float64 {
		return func(a float64) float64 { return arch(height, crest)(min(a, 3*crest)) }
	}
	// pressing is the area that 100 Pa must act on, 10 m up, to give a lever.
	pressing := func(lever float64) *stability.Windage {
		return &stability.Windage{Area: stability.Surface(lever * 8200 * 9806.65 / 1000), Centre: 12}
	}
	cat := func(class int, offshore bool, lever float64) stability.Sail {
		return stability.Sail{
			Catamaran: true,
			Class:     class,
			Offshore:  offshore,
			Sails:     pressing(lever),
			BarePoles: pressing(lever / 6),
			Crowding:  new(loadcalc.Moment(lever / 2 * 8200)),
		}
	}
	// For GZ = sin(4.5θ) and a roll of 20°, the tangent's slope is the greatest of −cos(4.5θ)/4.5/(θ + 20°).
	tangent := 0.0
	for a := 20.0; a < 40; a += 0.01 {
		tangent = max(tangent, archArea(20, 20, a)/((a+20)*math.Pi/180))
	}
	const degrees = 180 / math.Pi
	overHalf := (archArea(20, 20.0/3, 20) - 0.5*(40.0/3)/degrees) * degrees // above half its height, up to the crest
	bothSides(t, map[string]limitCase{
		"7.2.3":       func(k float64) *vessel { return sailing(stability.Sail{Class: 2}, arch(1, 55*k)) },
		"7.5.3|Range": func(k float64) *vessel { return sailing(stability.Sail{Class: 1, Offshore: true}, arch(1, 45*k)) },
		// With GZ = c·θ·cos^1.3 θ, half the gust lever is met at half the flooding angle.
		"7.2.4": func(k float64) *vessel {
			return sailing(stability.Sail{Class: 2}, func(a float64) float64 {
				return a / 60 * math.Pow(max(0, math.Cos(a/degrees)), 1.3)
			}).
				with(func(v *vessel) { v.FloodingAngle = new(loadcalc.Angle(30 * k)) })
		},
		"C.14.2": func(k float64) *vessel {
			s := cat(2, false, 1)
			s.HullSpacing = new(loadcalc.Length(5))
			s.MastHeight = new(loadcalc.Length(15))
			s.Sails.Area = stability.Surface(0.6 * 8.2e6 * 5 / 2 / 15 / 4.88 / k)
			return sailing(s, hump(1, 20))
		},
		"C.14.3.1": func(k float64) *vessel { return sailing(cat(2, true, tangent/k), hump(1, 20)) },
		"C.14.3.2": func(k float64) *vessel { return sailing(cat(2, true, 0.01), hump(0.5, 10*k)) },
		"C.14.3.3": func(k float64) *vessel {
			return sailing(cat(2, true, 0.01), hump(k*3.15*1.5/archArea(20, 0, 20)/degrees, 20))
		},
		"C.14.4.5": func(k float64) *vessel { return sailing(cat(1, false, 0.6/k), hump(1, 20)) },
		"C.14.5.4": func(k float64) *vessel { h := k * 1.6 * 1.5 / overHalf; return sailing(cat(1, true, h/2), hump(h, 20)) },
		"C.14.5.6": func(k float64) *vessel {
			return sailing(cat(1, true, 0.6), hump(1, 20)).with(func(v *vessel) {
				// Above the wind's lever of 0.1 m, the curve is a triangle from 4° to 20°.
				d := stability.Damage{Displacement: 8200, KG: 7, Flooding: new(loadcalc.Angle(20))}
				for a := 0.0; a <= 40; a += 0.5 {
					d.GZ.Add(loadcalc.Angle(a), loadcalc.Length(0.1+k*1.6/128*(a-4)-0.05*max(0, 1-a/4)))
				}
				v.Damage = []stability.Damage{d}
			})
		},
	}, none)
}
