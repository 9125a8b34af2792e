package daemon

import (
	"fmt"
	"testing"
	"time"

	"plimsoll/internal/judge/form"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/testkit"
	"plimsoll/loadcalc"
	"plimsoll/loadcalc/stability"
)

// worked is a ship that was weighed on arrival with some margin, and has since sunk by some more.
func worked(t *testing.T, margin, sunk loadcalc.Length, told form.Settings) *bridge {
	b := newBridge(t, summer-margin)
	b.inSaltWaterOnS()
	b.poll(2 * time.Minute)
	testkit.Must(b.set(told))
	b.sinkTo(summer - margin + sunk)
	return b
}

// shoreSays gives the weight of a layer as the shore's figure.
func (b *bridge) shoreSays(layer loadcalc.Length) *state.State {
	tpc, _ := b.monitor.Config().Ship.Immersion(summer, loadcalc.SaltWater)
	testkit.Must(b.set(form.Settings{Shore: new(fmt.Sprintf("%.0f", tpc.Weight(layer)))}))
	return b.poll(time.Second)
}

func TestCargoThatSheHasNotSunkForAsksWhetherSheIsAfloat(t *testing.T) {
	t.Parallel()
	b := worked(t, 0.13, 0.09, form.Settings{Ballast: new("0"), Depth: new("12")})
	asked := func(when string) {
		t.Helper()
		if s := b.poll(time.Minute); !raised(s, "rising") || s.Verdict != loadcalc.Unknown {
			t.Fatalf("%s: %s, %v", when, s.Verdict, s.Alarms)
		}
		b.checked("berth", stability.Unknown, "sunk less", "sound round her")
	}
	b.shoreSays(0.22)
	asked("at first")
	b.shoreSays(0.09)
	asked("after a later figure")
	testkit.Must(b.set(form.Settings{Shore: new("none")}))
	b.restart()
	asked("with none, after a restart")
	b.refused(signed(level(summer-0.04)), "has not sunk for", "acknowledge the rising alarm")

	for range 2 {
		testkit.Must(b.acknowledge(form.Acknowledgement{Alarm: "rising", Officer: "Mate"}))
		b.restart()
		if s := b.poll(3 * time.Minute); raised(s, "rising") || s.Verdict != loadcalc.Within {
			t.Fatalf("once answered: %s, %v", s.Verdict, s.Alarms)
		}
		b.shoreSays(0.22)
		asked("with a new figure")
	}
	testkit.Contains(t, b.reworked(), "she has not sunk for")
}

func TestWhichShortfallsAskWhetherSheIsAfloat(t *testing.T) {
	t.Parallel()
	none := new("0")
	for name, c := range testkit.Sampled(map[string]struct {
		margin, sunk, shore loadcalc.Length
		told                form.Settings
		asks                bool
	}{
		"the figures agree":           {0.2, 0.1, 0.103, form.Settings{Ballast: none}, false},
		"she has sunk more":           {0.2, 0.1, 0.03, form.Settings{Ballast: none}, false},
		"discharging":                 {0.1, -0.1, 0.2, form.Settings{Ballast: none}, false},
		"ballast not known":           {0.2, 0.1, 0.2, form.Settings{}, false},
		"ballast going out":           {0.2, 0.1, 0.2, form.Settings{Ballast: new("-50")}, false},
		"far from her marks":          {0.8, 0.1, 0.2, form.Settings{Ballast: none}, false},
		"a slip, in deep water":       {2, 0.1, 3, form.Settings{Ballast: none, Depth: new("14")}, false},
		"far, with little water":      {2, 0.1, 0.2, form.Settings{Ballast: none, Depth: new("8.5")}, true},
		"it would take all she has":   {0.8, 0.1, 0.9, form.Settings{Ballast: none, Depth: new("14")}, true},
		"she has not sunk in any way": {0.1, 0, 0.1, form.Settings{Ballast: none}, true},
	}) {
		t.Run(name, func(t *testing.T) {
			if s := worked(t, c.margin, c.sunk, c.told).shoreSays(c.shore); raised(s, "rising") != c.asks {
				t.Errorf("%+v, %v", s.Cargo.Shore, s.Alarms)
			}
		})
	}
}

func TestAShortfallFarFromHerMarksIsAskedAboutAsSheNearsThem(t *testing.T) {
	t.Parallel()
	b := worked(t, 0.55, 0.05, form.Settings{Ballast: new("0")})
	if s := b.shoreSays(0.15); raised(s, "rising") {
		t.Fatal(s.Alarms)
	}
	testkit.Must(b.set(form.Settings{Ballast: new("none"), Shore: new("700")})) // which cannot be held against hers
	b.restart()
	if s := b.sinkTo(summer - 0.38); !raised(s, "rising") {
		t.Error(s.Alarms)
	}
}
