package shore

import (
	"context"
	"maps"
	"net/http"
	"slices"
	"time"

	"plimsoll/internal/judge/events"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/link/web"
	"plimsoll/internal/record/officedb"
)

const (
	// The draught history and when each ship was heard are written less often than events, to spare the disk.
	quietWrites = 5 * time.Second
	// settling is how long after connecting the broker's retained states have to come, before a ship is called silent.
	settling = 3 * time.Second
)

// notes are what is still to be written to office.db.
type notes struct {
	events  []state.Event
	watched map[string]bool
	points  map[pointKey]officedb.Point
	written time.Time
}

type pointKey struct {
	ship     string
	interval int64
}

func newNotes(written time.Time) notes {
	return notes{watched: map[string]bool{}, points: map[pointKey]officedb.Point{}, written: written}
}

func (o *Office) keepDesk(ctx context.Context) {
	ticks := time.Tick(500 * time.Millisecond)
	for {
		select {
		case <-ticks:
			o.tendDesk(time.Now())
		case <-ctx.Done():
			return
		}
	}
}

// tendDesk takes up the chores that commands have done, looks for silent ships, and writes what is due.
func (o *Office) tendDesk(now time.Time) {
	decisions, err := o.DB.Decisions()
	o.mu.Lock()
	if err == nil {
		o.decisions = decisions
	}
	for id, s := range o.ships {
		if s.watch.Heard.IsZero() {
			s.watch.Heard, o.noted.watched[id] = now, true
		}
		if o.up && !o.calling && now.Sub(o.upSince) >= settling {
			o.raise(s.watch.Silence(id, now, o.SilentAfter)...)
			o.raise(s.watch.UnderWay(id, now)...)
		}
	}
	due := len(o.noted.events) > 0 || len(o.noted.watched) > 0 && now.Sub(o.noted.written).Abs() >= quietWrites
	o.mu.Unlock()
	if due {
		o.writeDesk(now)
	}
}

// writeDesk keeps the events for the next try if the disk fails. Only one goroutine calls it at a time.
func (o *Office) writeDesk(now time.Time) {
	o.mu.Lock()
	n := officedb.Notes{
		Events: o.noted.events, Owed: o.Webhook != "", Watches: map[string]events.Watch{},
		Points: slices.Collect(maps.Values(o.noted.points)), Followed: o.followed,
	}
	for id := range o.noted.watched {
		n.Watches[id] = o.ships[id].watch
	}
	o.noted = newNotes(now)
	o.mu.Unlock()

	fresh, err := o.DB.Keep(n)
	o.mu.Lock()
	defer o.mu.Unlock()
	o.noteTrouble(&o.deskTrouble, "events cannot be stored", err)
	if err != nil {
		o.noted.events = slices.Concat(n.Events, o.noted.events)
		for id := range n.Watches {
			o.noted.watched[id] = true
		}
		return
	}
	for _, e := range fresh {
		o.Log.Warn(e.Text, "event", e.Event, "ship", e.Ship, "id", e.ID)
	}
	if len(fresh) > 0 {
		o.wake.Nudge()
	}
}

func (o *Office) reportWebhook(err error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.noteTrouble(&o.hookTrouble, "the webhook is not taking events, which are kept for it", err)
}

// noteTrouble logs a trouble when it begins. The caller holds mu.
func (o *Office) noteTrouble(trouble *string, what string, err error) {
	var text string
	if err != nil {
		text = what + ": " + err.Error()
	}
	if text != "" && *trouble == "" {
		o.Log.Error(text)
	}
	*trouble = text
}

// Pages serves the fleet under a path, which is empty for the root.
func (o *Office) Pages(base string) http.Handler {
	fleet := func() state.Fleet { return o.Fleet(time.Now()) }
	return web.Ashore(web.Office{Base: base, Folder: o.Folder, Fleet: fleet, DB: o.DB, Font: o.Font, Note: o.Note})
}
