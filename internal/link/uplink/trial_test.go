package uplink

import (
	"bytes"
	"context"
	"encoding/json"
	"log/slog"
	"strings"
	"testing"
	"time"

	"plimsoll/config"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/link/mqttlink"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
	"plimsoll/loadcalc"
)

func TestAnEntryThatNeverPassesCostsLittleAirtime(t *testing.T) {
	start := time.Unix(0, 0)
	entry := &trial{size: 500_000}
	var lastWeek int
	for now := start; now.Sub(start) < 14*24*time.Hour; now = now.Add(5 * time.Second) {
		if entry.resting(now) {
			continue
		}
		if !entry.inParts() && now.Sub(start) > 7*24*time.Hour {
			lastWeek++
		}
		entry.fail(now)
	}
	if lastWeek < 1 || lastWeek > 8 {
		t.Errorf("tried whole %d times in the second week, want about once a day", lastWeek)
	}
}

func TestOnlyAShipInTouchWithAStalledOfficeIsAlarmed(t *testing.T) {
	offline := func(p *progress) { p.reached(new(int64(3))); p.inTouch = false }
	for name, c := range map[string]struct {
		eachSecond func(p *progress, second int64)
		want       bool
	}{
		"no office":   {func(*progress, int64) {}, false},
		"offline":     {func(p *progress, _ int64) { offline(p) }, false},
		"up to date":  {func(p *progress, _ int64) { p.reached(new(int64(100))) }, false},
		"advancing":   {func(p *progress, s int64) { p.reached(new(s / 200)) }, false},
		"long entry":  {func(p *progress, _ int64) { p.reached(new(int64(3))); p.carrying = true }, false},
		"gone to sea": {func(p *progress, s int64) { offline(p); p.inTouch = s < 400 }, false},
		"stalled":     {func(p *progress, _ int64) { p.reached(new(int64(3))) }, true},
		"flapping":    {func(p *progress, s int64) { offline(p); p.inTouch = s%30 == 0 }, true},
	} {
		u := New(Options{Ship: "ship"})
		var said string
		for second := range int64(590) {
			c.eachSecond(&u.progress, second)
			said = u.Stalled(time.Unix(second, 0), 100)
		}
		if (said != "") != c.want {
			t.Errorf("%s: %q", name, said)
		}
	}
}

func TestAStateTooLargeForTheBrokerIsShortened(t *testing.T) {
	broker := testkit.NewMosquitto(t, "listener PORT 127.0.0.1\nallow_anonymous true\nmax_packet_size 8192").Start()
	watcher := testkit.Subscribe(t, testkit.At(broker.URL()))
	folder := t.TempDir()
	testbook.Fill(t, folder, "reading", 2)
	book := testbook.Book(t, folder)
	u := New(Options{
		Ship: "ship", Link: mqttlink.Options{Broker: broker.URL()}, Settings: config.MQTT{Heartbeat: time.Hour},
		Logbook: func() *logbook.Book { return book }, Log: slog.New(slog.DiscardHandler),
	})
	s := &state.State{
		Verdict: loadcalc.Overloaded, Reasons: []loadcalc.Reason{{Text: strings.Repeat("long ", 9000)}},
		Voyage: &state.Voyage{Stages: make([]state.Waypoint, 2000), Governing: new(1500)},
	}
	s.Voyage.Stages[1500].Name = "Winter zone"
	before := testkit.Must(json.Marshal(s))
	u.Offer(s)
	ctx, stop := context.WithCancel(t.Context())
	stopped := make(chan struct{})
	go func() {
		u.Run(ctx)
		close(stopped)
	}()
	payload := watcher.Await(t, "plimsoll/v1/ship/state", `"shortened":true`)
	watcher.Await(t, "plimsoll/v1/ship/log", "reading 2")
	stop()
	<-stopped
	testkit.Contains(t, payload, `"verdict":"overloaded"`, "Winter zone", `"governing":1,`)
	if !bytes.Equal(before, testkit.Must(json.Marshal(s))) {
		t.Error("the state aboard was changed")
	}
}
