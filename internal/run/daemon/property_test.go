package daemon

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"plimsoll/config"
	"plimsoll/internal/judge/form"
	"plimsoll/internal/judge/monitor"
	"plimsoll/internal/testkit"
	"plimsoll/loadcalc"
	"plimsoll/sensors/sim"
)

// watchkeeper does things in any order, and keeps her own account of the call, from the example's certificate.
type watchkeeper struct {
	*bridge
	rng     *rand.Rand
	draught loadcalc.Length

	place, mark   string
	water         float64 // zero until it is given
	timber, river bool
	read          bool // by eye, in this call
	signedAt      time.Time

	within int // signatures
}

func (w *watchkeeper) endCall() {
	w.place, w.mark, w.water = "", "", 0
	w.timber, w.river, w.read = false, false, false
	w.signedAt = time.Time{}
}

func (w *watchkeeper) pass(length time.Duration) {
	w.now = w.now.Add(length)
	w.poll(5 * time.Second)
	if !w.signedAt.IsZero() && w.now.Sub(w.signedAt) >= 30*time.Minute {
		w.endCall()
	}
}

// conditions makes up a form, and takes note of it.
func (w *watchkeeper) conditions() (f form.Settings) {
	often := func() bool { return w.rng.IntN(4) > 0 }
	if often() {
		w.water = 1.025
		f.Density = new("1.025")
	}
	if often() {
		w.mark = []string{"S", "W"}[w.rng.IntN(2)]
		f.Mark = &w.mark
	}
	if !often() {
		w.timber, f.Timber = true, new(true)
	}
	if !often() {
		w.river, f.River = true, new("220")
	}
	return f
}

// deepest is what this call's own conditions allow.
func (w *watchkeeper) deepest() loadcalc.Length {
	line := map[string]loadcalc.Length{"S": summer, "W": winter}[w.mark]
	if w.timber {
		line = map[string]loadcalc.Length{"S": 10.318, "W": 10.032}[w.mark]
	}
	if w.river {
		line += 0.0505 // 220 t at about 44 t a centimetre
	}
	return line
}

func (w *watchkeeper) trySigning(f form.Signing) {
	e, err := w.sign(f)
	w.read = w.read || !f.Eye.Empty()
	if err != nil {
		return
	}
	if w.signedAt.IsZero() {
		w.signedAt = w.now
	}
	if e.Notice.Verdict != loadcalc.Within {
		return
	}
	w.within++
	c := e.State.Conditions
	if w.water == 0 || w.mark == "" || c.Timber != w.timber || (c.River > 0) != w.river {
		w.t.Errorf("signed on %+v, which this call was not given", c)
	}
	if w.read && w.draught > w.deepest() {
		w.t.Errorf("signed as within at %.3f m by eye, where %.3f m is allowed", w.draught, w.deepest())
	}
}

func (w *watchkeeper) act() {
	switch w.rng.IntN(11) {
	case 0, 1:
		testkit.Must(w.set(w.conditions()))
	case 2:
		w.endCall()
		w.place = fmt.Sprint("Port ", w.rng.IntN(3))
		f := w.conditions()
		f.Place = &w.place
		testkit.Must(w.arrive(f))
	case 3:
		place := fmt.Sprint("Port ", w.rng.IntN(3))
		if !w.signedAt.IsZero() && place != w.place {
			w.endCall()
		}
		w.place = place
		testkit.Must(w.set(form.Settings{Place: &place}))
	case 4:
		testkit.Must(w.addEntry(level(w.draught)))
		w.read = true
	case 5:
		w.trySigning(signed(level(w.draught)))
	case 6, 7:
		w.trySigning(signed(fromGauges))
	case 8:
		w.restart()
	case 9:
		cfg := testkit.Must(config.Load(w.ShipFile))
		w.advance(func(m *monitor.Monitor) { m.Reload(cfg) })
	case 10:
		w.pass(time.Duration(w.rng.IntN(40)) * time.Minute)
	}
	w.pass(0)
}

func TestNoOrderOfRequestsSignsAgainstTheEvidenceOrOnTheLastCallsAllowances(t *testing.T) {
	t.Parallel()
	var within int
	for seed := range testkit.Sweep(4, 100) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(uint64(seed), 1966))
			// She lies just over one of her lines, and the gauges read up to 100 mm shallow.
			draught := []loadcalc.Length{winter, summer}[seed%2] + loadcalc.Length(5+rng.IntN(40))*loadcalc.Millimetre
			w := &watchkeeper{bridge: newBridge(t, draught), rng: rng, draught: draught}
			for gauge := range 4 {
				w.ship.Faults = append(w.ship.Faults, sim.Fault{Gauge: gauge, Kind: sim.Jump, Size: loadcalc.Length(-0.1 * rng.Float64())})
			}
			for range 60 {
				w.act()
			}
			within += w.within
		})
	}
	if within < 10 {
		t.Errorf("only %d signatures were tried", within)
	}
}
