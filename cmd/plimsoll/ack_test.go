package main

import (
	"testing"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
)

func TestSheCanBeDeclaredAfloatWithTheDaemonDown(t *testing.T) {
	t.Parallel()
	v := newVessel(t)
	v.data = t.TempDir()
	testbook.Keep(t, v.data, state.Settings{Rising: &state.Rising{}})
	sign := []string{
		"notice", "sign", "--ship", v.ship, "--master", "Master", "--officer", "Mate", "--density", "1.025", "--mark", "S",
		"--fwd", "9.9", "--mid", "9.9/9.9", "--aft", "9.9",
	}
	testkit.Contains(t, v.do(sign...).exits(t, 4), "may be aground", "plimsoll ack rising")
	testkit.Contains(t, v.do("ack", "rising", "--officer", "Mate").exits(t, 0), "confirms that she is afloat")
	v.do(sign...).exits(t, 0)
	v.do("ack", "rising").exits(t, 2)
}

func TestABareAckSaysThatItHasConfirmedHerAfloat(t *testing.T) {
	t.Parallel()
	v := newVessel(t)
	v.data = t.TempDir()
	testbook.Keep(t, v.data, state.Settings{Rising: &state.Rising{}})
	v.run().await("the alarms", func(s *state.State) bool { return raised(s, "rising") && raised(s, "bus:deck") })
	bare := v.do("ack", "--json")
	bare.exits(t, 0)
	testkit.Contains(t, bare.stderr, "you have confirmed that she is afloat")

	v.await("her gauges under their bus", func(s *state.State) bool { return len(s.Alarms) > 0 && len(s.Alarms[0].Hides) > 0 })
	testkit.Contains(t, v.do("ack", "gauge:port").exits(t, 0), "Alarms acknowledged: 1")
}
