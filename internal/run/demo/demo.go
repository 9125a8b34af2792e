// Package demo runs the example ship through the production path: a Modbus server,
// the daemon and the embedded broker, on free ports and in a temporary folder.
package demo

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"plimsoll/config"
	"plimsoll/config/example"
	"plimsoll/internal/base/output"
	"plimsoll/internal/judge/form"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/link/control"
	"plimsoll/internal/link/web"
	"plimsoll/internal/run/daemon"
	"plimsoll/loadcalc"
	"plimsoll/loadcalc/voyage"
	"plimsoll/loadcalc/zones"
	"plimsoll/sensors/sim"
)

// Options choose a demo.
type Options struct {
	Mishap Mishap
	// Web, where set, serves her page, with the office's under /fleet/.
	Web *web.Server
}

// Run starts the demo, calls show with its data folder, and clears everything away when show returns.
func Run(ctx context.Context, o Options, show func(ctx context.Context, folder string) error) (err error) {
	var folder string
	cleared, err := output.Begin(func() (_ string, err error) {
		folder, err = os.MkdirTemp("", "plimsoll-demo-")
		return folder, err
	})
	if err != nil {
		return err
	}
	defer cleared()
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	// The daemon outlasts the caller's context, so that the display never sees it go.
	life, stop := context.WithCancel(context.WithoutCancel(ctx))
	defer stop()
	aboard := &clock{start: time.Now()}
	uplink := "[broker]\nlisten = \"127.0.0.1:0\""
	if o.Web != nil {
		ashore, err := openShore(life, folder, o.Web)
		if err != nil {
			return err
		}
		defer ashore.close()
		uplink = ashore.uplink
	}
	shipFile, err := launchShip(life, folder, o.Mishap, uplink, aboard)
	if err != nil {
		return err
	}

	ready, done := make(chan struct{}), make(chan error, 1)
	go func() {
		done <- daemon.Run(life, daemon.Options{
			ShipFile: shipFile, Folder: folder, Log: slog.New(slog.DiscardHandler), Ready: func() { close(ready) },
			Now: aboard.now, Poll: aboard.poll,
		})
	}()
	select {
	case err := <-done:
		return err
	case <-ready:
	}
	err = brief(life, folder, o.Mishap)
	if err == nil && settle(ctx, folder, aboard) {
		if o.Mishap == Tender {
			go incline(life, folder, aboard)
		}
		err = show(ctx, folder)
	}
	stop()
	return errors.Join(err, <-done)
}

// settle waits for the gauges to settle, so that no display opens on UNKNOWN.
// It reports false if the demo is stopped first.
func settle(ctx context.Context, folder string, aboard *clock) bool {
	// After a minute aboard, whatever withholds the verdict is better shown than waited for.
	const longestWait = time.Minute
	client := control.NewClient(folder)
	ticks := time.Tick(20 * time.Millisecond)
	for aboard.elapsed() < longestWait {
		view, err := control.View.Call(ctx, client, control.None{})
		if err != nil || inOrder(view.State) {
			break
		}
		select {
		case <-ticks:
		case <-ctx.Done():
		}
	}
	return ctx.Err() == nil
}

// inOrder reports whether nothing is in her way but the cargo that is still to come.
func inOrder(s *state.State) bool {
	otherwise := func(c state.CheckSummary) bool { return !c.Unfinished }
	return s.Verdict == loadcalc.Within && len(s.Alarms) == 0 && !slices.ContainsFunc(s.InTheWay, otherwise)
}

// launchShip writes out the example ship, serves her gauges, and points her ship file at them.
func launchShip(ctx context.Context, folder string, mishap Mishap, uplink string, aboard *clock) (shipFile string, err error) {
	if err := os.CopyFS(folder, example.Files); err != nil {
		return "", err
	}
	shipFile = filepath.Join(folder, "ship.toml")
	particulars, err := os.ReadFile(shipFile)
	if err != nil {
		return "", err
	}
	cfg, err := config.Parse(shipFile, fmt.Appendf(particulars, "\n%s\n%s\n", example.Loading, uplink))
	if err != nil {
		return "", err
	}
	bus := cfg.Buses[0]
	bus.Endpoint.Address = "127.0.0.1:0"
	ship, err := story(cfg, mishap)
	if err != nil {
		return "", err
	}
	ship.Gravity = loadcalc.LocalGravity(route[0].Lat)
	address, err := sim.Serve(ctx, ship, bus, aboard.elapsed)
	if err != nil {
		return "", err
	}
	// The certificate is always half a year old.
	dates, surveyed := cfg.Ship.Certificate.Validity, aboard.start.AddDate(0, -6, 0)
	text := strings.NewReplacer(
		dates.Surveyed.Format(time.DateOnly), surveyed.Format(time.DateOnly),
		dates.Expires.Format(time.DateOnly), surveyed.AddDate(5, 0, -1).Format(time.DateOnly),
		cfg.Buses[0].Endpoint.Address, address,
	).Replace(string(cfg.Source.Ship))
	return shipFile, os.WriteFile(shipFile, []byte(text), 0o600)
}

// route is from Lisbon, which is in the Summer Zone all year, to Banjul.
var route = []voyage.Waypoint{
	{Name: "Lisbon", Position: zones.Position{Lat: 38.7, Lon: -9.17}},
	{Name: "Off Cape Blanc", Position: zones.Position{Lat: 20.8, Lon: -18}},
	{Name: "Off Cape Verde", Position: zones.Position{Lat: 14.7, Lon: -17.9}},
	{Name: "Banjul", Position: zones.Position{Lat: 13.45, Lon: -16.57}},
}

// brief tells the daemon what an officer would.
func brief(ctx context.Context, folder string, mishap Mishap) error {
	client := control.NewClient(folder)
	berth := form.Settings{
		Place: new("Lisbon"), Position: new(route[0].String()),
		Density: new(fmt.Sprint(Density)), Depth: new("11.5"), Clearance: new("0.5"), Ballast: new("0"),
	}
	if _, err := control.Set.Call(ctx, client, berth); err != nil {
		return err
	}
	departure := time.Now().UTC().Truncate(time.Hour).Add(2 * time.Hour)
	plan := voyage.Plan{Name: "Lisbon to Banjul", Departure: departure, Speed: 13, Daily: 28, Route: route}
	if _, err := control.Voyage.Call(ctx, client, form.Passage{Plan: &plan}); err != nil {
		return err
	}
	cfg, err := config.Load(filepath.Join(folder, "ship.toml"))
	if err != nil {
		return err
	}
	condition, _, err := cfg.LoadCondition(filepath.Join(folder, "departure.csv"))
	if err != nil {
		return err
	}
	condition.Name = "Bulk for Banjul"
	_, err = control.Loading.Call(ctx, client, form.Loading{Condition: &condition})
	if err == nil && mishap == WrongHold {
		_, err = control.Plan.Call(ctx, client, form.Plan{Plan: lastOfTheCargo(condition)})
	}
	return err
}
