package demo

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"plimsoll/config"
	"plimsoll/internal/judge/form"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/link/broker"
	"plimsoll/internal/link/control"
	"plimsoll/internal/link/web"
	"plimsoll/internal/render/page"
	"plimsoll/internal/run/daemon"
	"plimsoll/internal/run/shore"
	"plimsoll/loadcalc"
)

// FleetPath is where the demo's office has its pages.
const FleetPath = "/fleet"

var fleetNote = fmt.Sprintf("This is a demo, and the ships are not real. "+
	"The clock of Example Trader runs %d times fast, so the office soon reports that it is wrong.", Speed)

// office is the demo's shore: a broker, plimsoll shore, and a few more ships.
type office struct {
	// uplink is the part of a ship file that reaches it.
	uplink string
	close  func()
}

func openShore(ctx context.Context, folder string, pages *web.Server) (*office, error) {
	ashore := filepath.Join(folder, "ashore")
	harbour, err := broker.Start(config.Broker{Listen: "127.0.0.1:0"}, "none", ashore)
	if err != nil {
		return nil, err
	}
	password := filepath.Join(folder, "password")
	var o *shore.Office
	err = os.WriteFile(password, []byte(harbour.Link.Password), 0o600)
	if err == nil {
		o, err = shore.Open(ctx, shore.Options{
			Link: harbour.Link, Folder: ashore, StaleAfter: time.Hour, Log: slog.New(slog.DiscardHandler), Note: fleetNote,
		})
	}
	if err != nil {
		harbour.Stop()
		return nil, err
	}
	uplink := fmt.Sprintf("[mqtt]\nbroker = %q\nusername = %q\npassword_file = %q", harbour.Link.Broker, harbour.Link.Username, filepath.ToSlash(password))

	ctx, stop := context.WithCancel(ctx)
	var running sync.WaitGroup
	running.Go(func() { o.Run(ctx) })
	running.Go(func() { pages.Serve(ctx, bothPages(ctx, folder, o)) })
	for _, c := range consorts {
		running.Go(func() { c.sail(ctx, filepath.Join(folder, c.id), uplink) })
	}
	return &office{uplink: uplink, close: func() {
		stop()
		running.Wait()
		_ = o.Close() // its folder is about to go
		harbour.Stop()
	}}, nil
}

func bothPages(ctx context.Context, folder string, o *shore.Office) http.Handler {
	client := control.NewClient(folder)
	mux := http.NewServeMux()
	view := func() (state.View, error) { return control.View.Call(ctx, client, control.None{}) }
	recent := func() (control.Record, error) { return control.Recent.Call(ctx, client, control.None{}) }
	mux.Handle("/", web.Aboard("example-trader", page.Demo{FleetLink: FleetPath + "/", Note: "This is a demo, and the ship is not real. " + FastClock}, view, recent))
	mux.Handle(FleetPath+"/", o.Pages(FleetPath))
	mux.Handle("/api/v1/fleet", o.Pages(""))
	return mux
}

// consort is an invented coaster with no gauges, which logs one reading and may sign on it.
type consort struct {
	id, name, place, position string
	// margin is on her Summer line.
	margin loadcalc.Length
	// daysLeft is what her certificate has.
	daysLeft int
	// reason, where set, is her master's for sailing as she is.
	reason             string
	signs, goesOffline bool
}

var consorts = []consort{
	{id: "example-tern", name: "Example Tern", place: "Las Palmas", position: "28 08N 015 25W", margin: -0.085, daysLeft: 900, signs: true, reason: "Shifting berth only"},
	{id: "example-petrel", name: "Example Petrel", place: "Santos", position: "23 58S 046 18W", margin: 0.14, daysLeft: 20, signs: true},
	{id: "example-fulmar", name: "Example Fulmar", place: "Durban", position: "29 52S 031 02E", margin: 0.42, daysLeft: 1200},
	{id: "example-skua", name: "Example Skua", place: "Fremantle", position: "32 03S 115 44E", margin: 0.06, daysLeft: 700, signs: true, goesOffline: true},
	{id: "example-gannet", name: "Example Gannet", place: "Long Beach", position: "33 45N 118 13W", margin: 1.3, daysLeft: 1400},
}

// sail runs her daemon until the context ends. If she cannot start, the demo goes on without her.
func (c consort) sail(ctx context.Context, folder, uplink string) {
	const summer loadcalc.Length = 5.34
	expires := time.Now().AddDate(0, 0, c.daysLeft)
	surveyed := expires.AddDate(-5, 0, 1)
	var annuals []string
	for due := surveyed.AddDate(1, 0, 0); due.Before(time.Now()); due = due.AddDate(1, 0, 0) {
		annuals = append(annuals, due.Format(time.DateOnly))
	}
	file := folder + ".toml"
	text := fmt.Sprintf(`format = 1
ship = {id = %q, name = %q, length_m = 80, breadth_m = 12}
certificate = {rules = "icll-1966", summer_draught_m = %v, fwa_mm = 127, summer_tpc = 8.6, freeboard_mm = {S = 1360, W = 1471}, survey_date = %s, valid_until = %s, annual_surveys = [%s]}
%s`, c.id, c.name, summer, surveyed.Format(time.DateOnly), expires.Format(time.DateOnly), strings.Join(annuals, ", "), uplink)
	if os.WriteFile(file, []byte(text), 0o600) != nil {
		return
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	_ = daemon.Run(ctx, daemon.Options{ShipFile: file, Folder: folder, Log: slog.New(slog.DiscardHandler), Ready: func() {
		c.report(ctx, control.NewClient(folder), summer-c.margin)
		if c.goesOffline {
			time.AfterFunc(4*time.Second, stop)
		}
	}})
}

func (c consort) report(ctx context.Context, client *control.Client, draught loadcalc.Length) {
	read := func(by loadcalc.Length) string { return fmt.Sprintf("%.3f/%.3[1]f", draught+by) }
	entry := form.Entry{Officer: officer, Reading: form.Reading{Eye: form.Eye{Forward: read(-0.2), Midship: read(0), Aft: read(0.2)}}}
	_, _ = control.Arrive.Call(ctx, client, form.Settings{Place: &c.place, Position: &c.position, Density: new("1.025"), Mark: new("S")})
	_, _ = control.AddEntry.Call(ctx, client, entry)
	if c.signs {
		_, _ = control.Sign.Call(ctx, client, form.Signing{Entry: entry, Master: officer, OverloadReason: c.reason})
	}
}
