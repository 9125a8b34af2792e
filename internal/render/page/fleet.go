package page

import (
	"cmp"
	_ "embed"
	"errors"
	"html/template"
	"io"
	"maps"
	"math"
	"net/url"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"plimsoll/internal/base/figure"
	"plimsoll/internal/base/plain"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/render/report"
	"plimsoll/loadcalc/zones"
)

//go:embed icll-1966.svg
var chartFile string

// zoneChart is the zones and the coasts of the manual's chart, without its legend. The style colours them.
func zoneChart() template.HTML {
	from := strings.Index(chartFile, "<g ")
	return template.HTML(chartFile[from : from+strings.Index(chartFile[from:], "<rect ")])
}

// onChart is a position in that chart's projection: Mercator's, at four units to a degree, with the equator at 465.
func onChart(at zones.Position) (x, y string) {
	const scale, equator, north, south = 4, 465, 74, -59
	stretched := math.Asinh(min(max(at.Lat, south), north).Tan()) * 180 / math.Pi
	return coordinate((float64(at.Lon) + 180) * scale), coordinate(equator - stretched*scale)
}

// FleetQuery chooses the ships to list.
type FleetQuery struct {
	// Text is looked for in each ship's line, as plain.Fold has it.
	Text string
	// Group is empty for all of them.
	Group report.Group
	// Page counts from 0.
	Page int
}

func (q FleetQuery) encoded() string {
	return "?" + url.Values{"q": {q.Text}, "show": {string(q.Group)}, "page": {strconv.Itoa(q.Page)}}.Encode()
}

// listed is one ship's line.
type listed struct {
	report.ShipLine
	Path, Age string
	// X and Y are empty for a ship with no position.
	X, Y string
}

func list(base string, r *state.FleetRow, cutOff bool) listed {
	// A count of seconds would change every row at every beat.
	const justNow = 100 * time.Second
	l := listed{ShipLine: report.LineOf(r, cutOff), Path: ShipPath(base, r.ID)}
	if r.Age != nil {
		l.Age = "heard just now"
		if age := time.Duration(*r.Age) * time.Second; age >= justNow {
			l.Age = figure.Span(age) + " ago"
		}
	}
	if r.Last != nil && r.Last.Position != nil && r.Last.Position.Valid() {
		l.X, l.Y = onChart(r.Last.Position.Position)
	}
	return l
}

// drawnLine is a line as the page has it.
type drawnLine struct {
	listed
	// words are what a search looks in.
	words              string
	row, pin, namedPin template.HTML
}

func drawLine(l listed) (*drawnLine, error) {
	words := []string{l.ID, l.Name, string(l.Group), l.Verdict.Text, l.Ready.Text, l.Signed.Text, l.Contact, l.Remarks()}
	d := &drawnLine{listed: l, words: plain.Fold(strings.Join(words, ";"))}
	var errs [3]error
	d.row, errs[0] = draw("row", l)
	if l.X != "" {
		d.pin, errs[1] = draw("pin", l)
		d.namedPin, errs[2] = draw("namedPin", l)
	}
	return d, errors.Join(errs[:]...)
}

// Board is the fleet at one moment. It draws each ship once for all the open pages, and only if she has changed since the board before.
type Board struct {
	state.Fleet
	Base   string
	Events []told
	lines  []*drawnLine
	byID   map[string]*drawnLine
	// common are the parts that no query changes.
	common []Part

	mu             sync.Mutex
	asked, earlier map[FleetQuery][]Part
}

// NewBoard draws a fleet. before may be nil.
func NewBoard(base string, f state.Fleet, events []state.Event, before *Board) (b *Board, err error) {
	before = cmp.Or(before, &Board{})
	b = &Board{Fleet: f, Base: base, byID: make(map[string]*drawnLine, len(f.Ships)), asked: map[FleetQuery][]Part{}}
	before.mu.Lock()
	b.earlier = maps.Clone(before.asked)
	before.mu.Unlock()
	for i := range f.Ships {
		l := list(base, &f.Ships[i], f.CutOff)
		drawn := before.byID[l.ID]
		if drawn == nil || !reflect.DeepEqual(&drawn.listed, &l) {
			if drawn, err = drawLine(l); err != nil {
				return nil, err
			}
		}
		b.lines, b.byID[l.ID] = append(b.lines, drawn), drawn
	}
	b.Events = b.tell(events)
	b.common, err = parts(b, "office", "troubles", "events", "retired")
	return b, err
}

// told is an event, with her name and where to read more.
type told struct {
	state.Event
	Name, Path string
}

func (b *Board) tell(events []state.Event) (all []told) {
	for _, e := range events {
		t := told{Event: e, Name: e.Ship, Path: ShipPath(b.Base, e.Ship)}
		if line := b.byID[e.Ship]; line != nil {
			t.Name = line.Name
		}
		if e.Entry > 0 {
			t.Path += "/log/" + strconv.FormatInt(e.Entry, 10)
		}
		all = append(all, t)
	}
	return all
}

// Parts are the live parts of the fleet's page.
func (b *Board) Parts(q FleetQuery) (drawn []Part, err error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.asked[q] == nil {
		b.asked[q], err = b.answer(q)
	}
	return b.asked[q], err
}

// count is one of the figures over the table. Its link lists those ships alone, or all again if it is chosen.
type count struct {
	Group  report.Group
	Number int
	Link   string
	Chosen bool
}

// listing is what a query found.
type listing struct {
	Counts         []count
	Found, Of      int
	Earlier, Later string
	// All is set if the query leaves ships out.
	All string
}

func (b *Board) answer(q FleetQuery) ([]Part, error) {
	const shipsOnAPage = 100
	text := plain.Fold(q.Text)
	var found []*drawnLine
	numbers := map[report.Group]int{}
	for _, l := range b.lines {
		numbers[l.Group]++
		if (q.Group == "" || q.Group == l.Group) && strings.Contains(l.words, text) {
			found = append(found, l)
		}
	}
	v := listing{Found: len(found), Of: len(b.lines)}
	for _, group := range report.Groups() {
		c := count{Group: group, Number: numbers[group], Chosen: group == q.Group, Link: FleetQuery{Group: group}.encoded()}
		if c.Chosen {
			c.Link = FleetQuery{}.encoded()
		}
		v.Counts = append(v.Counts, c)
	}
	if q.Text != "" || q.Group != "" {
		v.All = FleetQuery{}.encoded()
	}
	last := max(0, len(found)-1) / shipsOnAPage
	number := min(max(q.Page, 0), last)
	if number > 0 {
		v.Earlier = FleetQuery{q.Text, q.Group, number - 1}.encoded()
	}
	if number < last {
		v.Later = FleetQuery{q.Text, q.Group, number + 1}.encoded()
	}
	var rows []string
	for _, l := range found[number*shipsOnAPage : min(len(found), (number+1)*shipsOnAPage)] {
		rows = append(rows, string(l.row))
	}
	own, err := parts(v, "counts", "found")
	if err != nil {
		return nil, err
	}
	return slices.Concat(b.common, own, []Part{b.joined(q, "ships", rows), b.joined(q, "pins", pins(found))}), nil
}

// pins are worst last, so that those lie on top. Only the worst are named.
func pins(found []*drawnLine) (all []string) {
	const mostNamed = 12
	for _, l := range found {
		switch {
		case l.X == "":
		case len(all) < mostNamed:
			all = append(all, string(l.namedPin))
		default:
			all = append(all, string(l.pin))
		}
	}
	slices.Reverse(all)
	return all
}

// joined makes a part of pieces that are already drawn. One that has not changed is not encoded again.
func (b *Board) joined(q FleetQuery, id string, pieces []string) Part {
	html := template.HTML(strings.Join(pieces, ""))
	for _, part := range b.earlier[q] {
		if part.ID == id && part.HTML == html {
			return part
		}
	}
	return newPart(id, html)
}

// Fleet writes the fleet's page. Only the demo has a note.
func Fleet(w io.Writer, base, note string, q FleetQuery, live []Part) error {
	return write(w, "fleet", struct {
		Frame frame
		Query FleetQuery
		Note  string
	}{newFrame("Fleet", base, base+"/feed"+q.encoded(), live), q, note})
}
