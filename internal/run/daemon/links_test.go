package daemon

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"plimsoll/config"
	"plimsoll/internal/judge/form"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/link/control"
	"plimsoll/internal/testkit"
	"plimsoll/loadcalc"
	"plimsoll/sensors/sim"
)

// running is a whole daemon, polling a simulated ship over a socket.
type running struct {
	t        *testing.T
	shipFile string
	client   *control.Client
}

func run(t *testing.T, more string) *running {
	r := &running{t: t, shipFile: testkit.ShipFile(t, `poll = "500ms"`, `poll = "50ms"`, "", more)}
	cfg := testkit.Must(config.Load(r.shipFile))
	bus, start := cfg.Buses[0], time.Now()
	bus.Endpoint.Address = "127.0.0.1:0"
	ship := &sim.Ship{LBP: cfg.Ship.LBP, Gauges: cfg.Gauges, Midship: sim.Steady(9, 0), Density: 1.025}
	address := testkit.Must(sim.Serve(t.Context(), ship, bus, func() time.Duration { return time.Since(start) }))
	testkit.Edit(t, r.shipFile, cfg.Buses[0].Endpoint.Address, address)

	ctx, stop := context.WithCancel(t.Context())
	ready, done := make(chan struct{}), make(chan error, 1)
	o := Options{ShipFile: r.shipFile, Folder: testkit.QuickFolder(t), Log: slog.New(slog.DiscardHandler), Ready: func() { close(ready) }}
	go func() { done <- Run(ctx, o) }()
	select {
	case <-ready:
	case err := <-done:
		t.Fatal(err)
	}
	t.Cleanup(func() {
		stop()
		testkit.OK(t, <-done)
	})
	r.client = control.NewClient(o.Folder)
	testkit.Must(control.Set.Call(ctx, r.client, form.Settings{Density: new("1.025"), Mark: new("S")}))
	return r
}

func (r *running) await(what string, holds func(*state.State) bool) {
	r.t.Helper()
	testkit.Eventually(r.t, what, func() bool {
		return holds(testkit.Must(control.State.Call(r.t.Context(), r.client, control.None{})))
	})
}

// polling reports whether the verdict rests on samples from the last moment.
func polling(s *state.State) bool { return s.Verdict == loadcalc.Within && *s.Gauges[0].Age < 0.5 }

func TestAnOutputThatFailsRaisesAnAlarmAndStopsNothingElse(t *testing.T) {
	testkit.OnlyInCI(t, "waits ten seconds for the daemon to try again")
	t.Parallel()
	password := filepath.Join(t.TempDir(), "password")
	login := fmt.Sprintf("username = \"mate\"\npassword_file = '%s'\n", password)
	r := run(t, "[broker]\nlisten = \"127.0.0.1:0\"\n"+login+fmt.Sprintf("[mqtt]\nbroker = \"tcp://%s\"\n", testkit.FreeAddress(t))+login)
	failing := func(s *state.State) bool { return polling(s) && raised(s, "broker") && raised(s, "mqtt") }
	r.await("the alarms of a start with no password file", failing)

	testkit.OK(t, os.WriteFile(password, []byte("secret"), 0o600))
	r.await("the outputs to start by themselves", func(s *state.State) bool { return polling(s) && len(s.Alarms) == 0 })

	testkit.OK(t, os.Remove(password))
	view := testkit.Must(control.Reload.Call(t.Context(), r.client, form.Officer{}))
	testkit.Contains(t, strings.Join(view.Warnings, "\n"), "The embedded broker cannot start", "password file")
	r.await("the alarms of a reload with no password file", failing)
}

// The race detector is what judges this one, beside the errors.
func TestRequestsReloadsAndReadersAtOnce(t *testing.T) {
	testkit.OnlyInCI(t, "is for the race detector")
	t.Parallel()
	r := run(t, fmt.Sprintf("[nmea_out]\nurl = \"udp://%s\"\n[[door]]\nname = \"Ramp\"", testkit.FreeAddress(t)))
	r.await("a verdict", polling)
	ctx := t.Context()
	var callers sync.WaitGroup
	repeat := func(call func() error) {
		callers.Go(func() {
			for range 10 {
				if err := call(); err != nil {
					t.Error(err)
				}
			}
		})
	}
	repeat(func() error { return second(control.View.Call(ctx, r.client, control.None{})) })
	repeat(func() error { return second(control.Reload.Call(ctx, r.client, form.Officer{})) })
	repeat(func() error { return second(control.AddEntry.Call(ctx, r.client, level(9))) })
	repeat(func() error { return second(control.Set.Call(ctx, r.client, form.Settings{Mark: new("W")})) })
	repeat(func() error {
		return second(control.Doors.Call(ctx, r.client, form.Doors{Officer: "Mate", Names: []string{"all"}, Closed: true}))
	})
	callers.Wait()
	r.await("polling on the new mark", func(s *state.State) bool { return polling(s) && *s.Mark == "W" })
}

func second[T any](_ T, err error) error { return err }
