package web

import (
	"context"
	"errors"
	"io"
	"net/http"
	"strconv"
	"strings"
	"time"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/record/officedb"
	"plimsoll/internal/render/metrics"
	"plimsoll/internal/render/page"
	"plimsoll/internal/render/report"
)

// Office is what the fleet's pages are made from.
type Office struct {
	// Base is the path that they stand under, or empty.
	Base   string
	Folder string
	Fleet  func() state.Fleet
	DB     *officedb.DB
	// Font is a file for PDFs, or empty.
	Font string
	// Note stands at the top of the fleet's page, or is empty.
	Note string
}

const eventsShown = 12

type ashore struct {
	Office
	board func() (*page.Board, error)
	feeds feeds
	// Each kind of work on the archive has its own turns, so that none can keep another waiting. No turn is held while a browser reads.
	pages, refreshes, files turns
	// sending bounds the finished files that wait on disk for their browsers.
	sending turns
}

// Ashore is the fleet's pages.
func Ashore(o Office) http.Handler {
	a := &ashore{Office: o, pages: make(turns, 4), refreshes: make(turns, 2), files: make(turns, 3), sending: make(turns, 32)}
	var latest *page.Board
	a.board = shared(beatEvery*9/10, func() (board *page.Board, err error) {
		latest, err = a.newBoard(latest)
		return latest, err
	})
	mux := newMux(o.Base)
	route := func(path string, answer http.HandlerFunc) { mux.HandleFunc(o.Base+path, answer) }
	route("/{$}", a.fleetPage)
	route("/feed", func(w http.ResponseWriter, r *http.Request) {
		q := fleetQuery(r)
		a.feeds.serve(w, r, func() ([]page.Part, error) { return a.fleetParts(q) })
	})
	route("/api/v1/fleet", func(w http.ResponseWriter, _ *http.Request) { sendJSON(w, o.Fleet()) })
	route("/metrics", func(w http.ResponseWriter, _ *http.Request) { sendMetrics(w, metrics.Ashore(o.Fleet())) })
	route("/ships/{ship}", a.pageOf(a.shipPage))
	route("/ships/{ship}/feed", a.shipFeed)
	route("/ships/{ship}/log/{entry}", a.pageOf(entryPage))
	route("/ships/{ship}/survey", a.pageOf(surveyPage))
	for name, file := range files {
		route("/ships/{ship}/"+name, a.download(name, file))
	}
	return mux
}

func (a *ashore) newBoard(before *page.Board) (*page.Board, error) {
	fleet := a.Fleet()
	events, err := a.DB.Events("", eventsShown)
	if err != nil {
		fleet.Trouble = "events cannot be read: " + err.Error()
	}
	return page.NewBoard(a.Base, fleet, events, before)
}

func fleetQuery(r *http.Request) page.FleetQuery {
	number, _ := strconv.Atoi(r.FormValue("page"))
	return page.FleetQuery{Text: strings.TrimSpace(r.FormValue("q")), Group: report.Group(r.FormValue("show")), Page: number}
}

func (a *ashore) fleetParts(q page.FleetQuery) ([]page.Part, error) {
	board, err := a.board()
	if err != nil {
		return nil, err
	}
	return board.Parts(q)
}

func (a *ashore) fleetPage(w http.ResponseWriter, r *http.Request) {
	q := fleetQuery(r)
	parts, err := a.fleetParts(q)
	if err != nil {
		a.refuse(w, r, err)
		return
	}
	sendPage(w, http.StatusOK, func(w io.Writer) error { return page.Fleet(w, a.Base, a.Note, q, parts) })
}

// refuse leads back to the fleet, and to her page if she has one.
func (a *ashore) refuse(w http.ResponseWriter, r *http.Request, err error) {
	hers := page.Record{Base: a.Base, ID: r.PathValue("ship")}
	back := hers.Back()
	if hers.ID == "" || errors.Is(err, errNoShip) {
		back = back[:1]
	}
	sendProblem(w, a.Base, err, back...)
}

// turns lets only so many do a kind of work at once.
type turns chan struct{}

var errBusy = errors.New("the archive is busy; try again in a minute")

// take waits for a turn, and does the work in it.
func (t turns) take(ctx context.Context, work func() error) error {
	select {
	case t <- struct{}{}:
		defer func() { <-t }()
		return work()
	case <-time.After(replyLimit / 2):
		return errBusy
	case <-ctx.Done():
		return ctx.Err()
	}
}
