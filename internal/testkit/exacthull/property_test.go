// Package exacthull holds Plimsoll's verdicts, worked from thin booklets, against the law applied to hulls of exact geometry.
// Its own working takes nothing from loadcalc/stability. See docs/reference/coarse-tables.md.
package exacthull

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"plimsoll/loadcalc/stability"
)

var (
	conditions = flag.Int("conditions", sample(), "how many conditions to try")
	firstSeed  = flag.Uint64("seed", 1, "the seed of the first hull; each hull takes the next")
)

// sample is each trade in each form once, and ten times in CI.
func sample() int {
	each := 2 * len(trades) * conditionsPerHull
	if os.Getenv("CI") == "true" {
		return 10 * each
	}
	return each
}

const (
	voyagesPerHull    = 4
	loadingsPerVoyage = 5
	conditionsPerHull = voyagesPerHull * loadingsPerVoyage
	// near is the margin within which a condition is near its limit, and beyond which it passes clearly.
	near = 0.1
)

// mostUnknown is the share of the conditions that pass by a tenth, and may be unknown.
const mostUnknown = 0.02

// fairSample has so many hulls that a few with very thin tables do not sway it. A smaller one is allowed twice as many unknown.
const fairSample = 50_000

// toleratedFalseFail is a share of the conditions that pass by a tenth. Nearer the limit, her booklet's own figures may rightly fail her.
const toleratedFalseFail = 0.005

// tally counts conditions by what the exact hull does, and by what Plimsoll says.
type tally struct {
	all, nearPass, nearFail, falsePass, falseFail int
	// clear pass by a tenth, and bad fail by a tenth.
	clear, clearUnknown, clearFail, bad, badUnknown int
}

func (c *tally) add(margin float64, verdict stability.Verdict) {
	count := func(n *int, when bool) {
		if when {
			*n++
		}
	}
	c.all++
	count(&c.nearPass, margin >= 0 && margin < near)
	count(&c.nearFail, margin < 0 && margin > -near)
	count(&c.falsePass, margin < 0 && verdict == stability.Pass)
	count(&c.falseFail, margin >= 0 && verdict == stability.Fail)
	count(&c.bad, margin <= -near)
	count(&c.badUnknown, margin <= -near && verdict == stability.Unknown)
	count(&c.clear, margin >= near)
	count(&c.clearFail, margin >= near && verdict == stability.Fail)
	count(&c.clearUnknown, margin >= near && verdict == stability.Unknown)
}

// survey is a run of the test. Its tallies are by the form of hull, and by the criterion that binds.
type survey struct {
	*testing.T
	aim func(dice) float64
	// spoil changes each booklet, if it is set.
	spoil   func(*printed)
	total   tally
	tallies map[string]*tally
}

func newSurvey(t *testing.T, aim func(dice) float64) *survey {
	return &survey{T: t, aim: aim, tallies: map[string]*tally{}}
}

// Any error that a bound leaves out shows as a false pass, when she fails by a thousandth.
func TestNonePassesJustPastALimit(t *testing.T) {
	s := newSurvey(t, justPastTheLimit)
	for seed := *firstSeed; s.total.all < *conditions/2; seed++ {
		s.tryHull(seed)
	}
	t.Logf("%+v", s.total)
	if s.total.all > conditionsPerHull && s.total.nearFail < s.total.all/2 {
		t.Error("too few conditions just fail: want half of them")
	}
}

// A table that no hull fits is read by plain cubics. Here the last angle has lost a quarter of her breadth, which cannot help her.
func TestNonePassesJustPastALimitWhereNoModelFits(t *testing.T) {
	s := newSurvey(t, justPastTheLimit)
	s.spoil = func(p *printed) {
		for _, cross := range []*stability.CrossCurves{p.booklet.Cross, p.booklet.TimberCross} {
			if cross == nil {
				continue
			}
			last := cross.KN[len(cross.KN)-1].Pages[0]
			for i := range last.Y {
				last.Y[i] -= float64(p.ship.Breadth / 4)
			}
		}
	}
	for seed := *firstSeed; s.total.all < *conditions/5; seed++ {
		s.tryHull(seed)
	}
	t.Logf("%+v", s.total)
}

func TestHullsThatHideAnError(t *testing.T) {
	for name, hull := range map[string]struct {
		seed uint64
		aim  func(dice) float64
	}{
		"a stow of timber, with KN at every 15°":  {100535, aboutTheLimit},
		"a stow that a model sinks into her deck": {902077, aboutTheLimit},
		"a heel within a wide first step":         {703125, justPastTheLimit},
		"a KM that four rows make look smooth":    {702726, justPastTheLimit},
		"a chine that a round bilge can fit":      {303680, justPastTheLimit},
		"a keel that holds her levers level":      {700741, justPastTheLimit},
		"a flooding angle in three rows":          {1101395, justPastTheLimit},
		"a shaped hull that a prism nearly fits":  {1300263, justPastTheLimit},
		"a knee in a damaged curve":               {1578, justPastTheLimit},
		"levers that vanish before a flood":       {843, justPastTheLimit},
	} {
		t.Run(name, func(t *testing.T) { newSurvey(t, hull.aim).tryHull(hull.seed) })
	}
}

func TestVerdictsAgainstExactHulls(t *testing.T) {
	s := newSurvey(t, aboutTheLimit)
	for seed := *firstSeed; s.total.all < *conditions; seed++ {
		s.tryHull(seed)
	}
	for _, name := range slices.Sorted(maps.Keys(s.tallies)) {
		t.Logf("%-24s %+v", name, *s.tallies[name])
	}
	total := s.total
	t.Logf("%-24s %+v", "in all", total)
	if total.all == conditionsPerHull {
		return // one hull is a replay, and no sample
	}
	if least := total.all / 8; min(total.nearPass, total.nearFail, total.clear) < least {
		t.Errorf("too few conditions just pass, just fail or pass clearly: want %d of each", least)
	}
	unknown := float64(total.clearUnknown) / float64(total.clear)
	t.Logf("%.2f%% of the conditions that pass by a tenth are unknown", 100*unknown)
	if unknown >= 2*mostUnknown || unknown >= mostUnknown && total.all >= fairSample {
		t.Errorf("too many are unknown; want under %.0f%%", 100*mostUnknown)
	}
	if total.all < fairSample {
		return
	}
	if float64(total.clearFail) >= toleratedFalseFail*float64(total.clear) {
		t.Errorf("%d of the %d conditions that pass by a tenth are failed; want under %.1f%%", total.clearFail, total.clear, 100*toleratedFalseFail)
	}
}

func (s *survey) tryHull(seed uint64) {
	h, d := newHull(seed)
	p := h.print(d)
	if s.spoil != nil {
		s.spoil(p)
	}
	for range voyagesPerHull {
		v := h.newVoyage(d)
		for range loadingsPerVoyage {
			l := v.nearLimit(d, s.aim)
			first := s.try(seed, p, v, l)
			s.count(h, first)
			worse := l.worse(d, h.breadth)
			if first.verdict != stability.Fail {
				continue
			}
			second := s.try(seed, p, v, worse)
			if second.verdict == stability.Pass && !p.lawFavours(h, first, l, worse) {
				s.Errorf("a failure passes when made worse: %s\nthen %s", first.story, second.story)
			}
		}
	}
}

// outcome is one condition, as the exact hull stands and as Plimsoll judges it.
type outcome struct {
	standing
	verdict stability.Verdict
	story   string
	// failsOn has the clause of each criterion that Plimsoll fails.
	failsOn []string
}

func (s *survey) try(seed uint64, p *printed, v voyage, l loading) outcome {
	exact := v.judge(l)
	story := fmt.Sprintf("-run %s -seed %d -conditions %d: %s at %.2f m, %s by %+.2f%%\n%s\n%+v",
		s.Name(), seed, conditionsPerHull, v[0].trade, v[0].draught, exact.criterion, 100*exact.margin, p.layout, l)
	result, err := p.work(v[0], l)
	if err != nil || math.IsInf(exact.margin, 0) {
		s.Fatalf("not worked (%v): %s", err, story)
	}
	if result.Verdict == stability.Pass && exact.margin < 0 {
		s.Errorf("false pass: %s", story)
	}
	o := outcome{standing: exact, verdict: result.Verdict, story: story}
	for _, c := range result.Criteria {
		if c.Result == stability.Fail {
			o.failsOn = append(o.failsOn, c.Clause)
		}
	}
	return o
}

func (s *survey) count(h *hull, o outcome) {
	s.total.add(o.margin, o.verdict)
	form, kind := "prismatic", "monohulls"
	if h.shaped {
		form = "shaped"
	}
	if h.trade == catamaran {
		kind = "catamarans"
	}
	names := []string{"all " + form + " " + kind, o.criterion}
	for _, name := range names {
		if s.tallies[name] == nil {
			s.tallies[name] = &tally{}
		}
		s.tallies[name].add(o.margin, o.verdict)
	}
}

// lawFavours reports whether she failed on the residual GZ alone, and the exact hull has more of it when loaded worse.
// It is looked for up to 15° beyond her heel, so more heel moves it up the curve. She is held to it at her damage curves' displacements.
func (p *printed) lawFavours(h *hull, failed outcome, before, worse loading) bool {
	if slices.ContainsFunc(failed.failsOn, func(clause string) bool { return !strings.HasSuffix(clause, "8.2.3.3") }) {
		return false
	}
	return slices.ContainsFunc(p.booklet.Damage, func(d stability.Damage) bool {
		v := voyage{h.floatAt(float64(d.Displacement))}
		return v.judge(worse).residualGZ > v.judge(before).residualGZ
	})
}
