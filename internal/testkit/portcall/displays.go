package portcall

import (
	"context"
	"encoding/binary"
	"fmt"
	"html"
	"math"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing/synctest"
	"time"

	"github.com/gdamore/tcell/v2"

	"plimsoll/config"
	"plimsoll/internal/base/figure"
	"plimsoll/internal/judge/state"
	officers "plimsoll/internal/link/action"
	"plimsoll/internal/link/control"
	"plimsoll/internal/link/modbusout"
	"plimsoll/internal/link/web"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/render/noticeform"
	"plimsoll/internal/render/page"
	"plimsoll/internal/render/report"
	"plimsoll/loadcalc"
	"plimsoll/loadcalc/codes"
	"plimsoll/loadcalc/stability"
	"plimsoll/tui"
)

// The words and codes that the manuals give.
var (
	readyWords   = map[stability.Verdict]string{stability.Pass: "READY", stability.Fail: "NOT READY", stability.Unknown: "READINESS UNKNOWN"}
	verdictCodes = map[loadcalc.Verdict]uint16{loadcalc.Unknown: 0, loadcalc.Within: 1, loadcalc.Marginal: 2, loadcalc.Overloaded: 3}
	readyCodes   = map[stability.Verdict]uint16{stability.Unknown: 0, stability.Pass: 1, stability.Fail: 3}
)

// reconnecting is the longest that the ship and the office wait between attempts, and a little more.
const reconnecting = 45 * time.Second

// checkDisplays is invariant 5: every way of asking gives the same answer.
func (w *world) checkDisplays() {
	w.count("displays compared")
	s := w.state
	w.checkPage(s)
	w.checkPhone(s)
	w.checkModbus(s)
	w.checkDashboard(s)
	w.checkText(s)
}

// readyWord calls her not finished if all that fails is that she is still light: for her condition, or for her least draughts.
func readyWord(s *state.State) string {
	failed := slices.DeleteFunc(slices.Clone(s.InTheWay), func(c state.CheckSummary) bool { return c.Result != stability.Fail })
	otherwise := func(c state.CheckSummary) bool {
		light := strings.Contains(c.Text, "lighter than declared") || c.ID == "draughts"
		return !c.Unfinished || !light
	}
	if len(failed) > 0 && !slices.ContainsFunc(failed, otherwise) {
		return "NOT FINISHED"
	}
	return readyWords[s.Ready]
}

// expectFigures holds a display to the margin and the cargo to go.
func (w *world) expectFigures(display, shown, marginFormat, cargoFormat string, s *state.State) {
	if s.Margin != nil {
		w.expect(display, strings.ReplaceAll(shown, "−", "-"), figure.Show(s.Margin, marginFormat))
	}
	w.expectLift(display, shown, s)
	if s.Margin != nil && s.CargoToGo != nil {
		title := "cargo to go"
		if *s.CargoToGo < 0 {
			title = "discharge"
		}
		w.expect(display, strings.ToLower(shown), title)
		w.expect(display, shown, fmt.Sprintf(cargoFormat, abs(*s.CargoToGo)))
	}
}

// expectWater holds a drawing to the rule: a waterline is drawn if her draught is known, and not if it is right only in salt water.
func (w *world) expectWater(display string, drawn bool, s *state.State) {
	firm := s.Draught.Midship != nil && s.Noted(codes.DraughtsForSaltWater) == ""
	if s.Draught.Midship != nil && !firm {
		w.count("waterline withheld")
	}
	if drawn != firm {
		w.fail(5, display+" disagrees on the waterline", fmt.Sprintf("The state is: %s. Firm: %t. Drawn: %t.", brief(s), firm, drawn))
	}
}

// checkText holds the text of the status command against the state. All that stands in her way must say what to do.
func (w *world) checkText(s *state.State) {
	text := strings.Join(report.State(s, nil), "\n")
	w.expect("the text", text, strings.ToUpper(string(s.Verdict)))
	w.expect("the text", text, "\n"+readyWord(s)+"\n")
	w.expectFigures("the text", text, "margin %+.0f mm", " %.1f t", s)
	for _, c := range s.InTheWay {
		if c.Remedy == (state.Remedy{}) {
			w.fail(5, c.ID+" has no remedy", c.Text)
		}
		w.expect("the text", strings.Join(strings.Fields(text), " "), c.Remedy.Text)
	}
}

// checkProspect holds what init and validate say of the ship file. They know nothing of her doors, so none is confirmed.
func (w *world) checkProspect() {
	w.count("prospects judged")
	cfg, err := config.Load(w.pc.shipFile)
	w.must(err)
	said := report.Prospect(cfg, w.pc.now(), officers.OnCommandLine)
	ready := slices.Contains(said, readyWords[stability.Pass])
	if ready && (w.lapsedOnDisk || len(w.account.doors) > 0) {
		w.fail(1, "her ship file is said to be READY", strings.Join(said, " "))
	}
	if ready {
		w.count("prospects ready")
	}
}

func (w *world) expect(display, shown, wanted string) {
	if !strings.Contains(shown, wanted) {
		w.fail(5, display+" disagrees", fmt.Sprintf("The state is: %s. It does not show %q.", brief(w.state), wanted))
	}
}

// pages are the daemon's own, where it serves any.
func (w *world) pages() http.Handler {
	if served := w.pc.pages.Load(); served != nil {
		return *served
	}
	view := func() (state.View, error) { return control.View.Call(w.ctx, w.client(), control.None{}) }
	return web.Aboard(shipID, page.Demo{}, view, w.pc.endOfLog)
}

func (w *world) checkPage(s *state.State) {
	pages := w.pages()
	get := func(path string) string {
		reply := httptest.NewRecorder()
		pages.ServeHTTP(reply, httptest.NewRequest(http.MethodGet, pagesAt+path, nil))
		return reply.Body.String()
	}
	page := html.UnescapeString(get("/"))
	w.expect("the page", page, `id="verdict">`+strings.ToUpper(string(s.Verdict))+"<")
	w.expect("the page", page, ">"+readyWord(s)+"<")
	w.expectNotChecked("the page", page, ">"+readyWord(s)+"<", s)
	w.expectFigures("the page", page, `id="margin">%+.0f<`, ">%.0f<small>t<", s)
	w.expectWater("the page", strings.Contains(page, `class="water"`), s)
	w.expectWater("the page's mark", !strings.Contains(page, "waterline not known"), s)
	for _, c := range s.InTheWay {
		w.expect("the page", page, c.Remedy.Text)
	}
	metrics := get("/metrics")
	w.expect("the metrics", metrics, fmt.Sprintf(`plimsoll_verdict{ship=%q,verdict=%q} 1`, shipID, s.Verdict))
	w.expect("the metrics", metrics, fmt.Sprintf(`plimsoll_ready{ship=%q,result=%q} 1`, shipID, s.Ready))
	if s.Margin != nil {
		w.expect("the metrics", metrics, fmt.Sprintf("plimsoll_margin_meters{ship=%q} %.10g\n", shipID, *s.Margin/1000))
	}
}

func (w *world) checkModbus(s *state.State) {
	const verdictAt, readyAt, marginAt = 2, 3, 20
	source := modbusout.Source(func() (*state.State, uint16) { return s, 0 })
	const readInput, replyHeader = 4, 2
	reply := source.Answer([]byte{readInput, 0, 0, 0, marginAt + 2})
	words := make([]uint16, marginAt+2)
	_, err := binary.Decode(reply[replyHeader:], binary.BigEndian, words)
	w.must(err)
	margin := float64(math.Float32frombits(uint32(words[marginAt])<<16 | uint32(words[marginAt+1])))
	sameMargin := s.Margin == nil && math.IsNaN(margin) || s.Margin != nil && margin == float64(*s.Margin)
	if !sameMargin || words[verdictAt] != verdictCodes[s.Verdict] || words[readyAt] != readyCodes[s.Ready] {
		w.fail(5, "Modbus disagrees", fmt.Sprintf("The state is: %s. The registers are %v.", brief(s), words))
	}
}

func (w *world) checkDashboard(s *state.State) {
	ctx, quit := context.WithCancel(w.ctx)
	screen := tcell.NewSimulationScreen("UTF-8")
	ended := make(chan error)
	go func() {
		ended <- tui.Run(ctx, w.pc.folder, tui.Options{Screen: screen, Client: w.pc.clientWithoutLog()})
	}()
	synctest.Wait()
	cells, width, _ := screen.GetContents()
	var shown strings.Builder
	for i, cell := range cells {
		if i%width == 0 {
			shown.WriteString("\n")
		}
		shown.Write(cell.Bytes)
	}
	quit()
	w.must(<-ended)
	w.expect("the dashboard", shown.String(), "\n "+readyWord(s)+" ")
	w.expect("the dashboard", shown.String(), strings.ToUpper(string(s.Verdict)))
	w.expectFigures("the dashboard", shown.String(), "MARGIN %+.0f mm", " %.0f t", s)
	w.expectWater("the dashboard", strings.Contains(shown.String(), "~~"), s)
	w.expectWater("the dashboard's mark", !strings.Contains(shown.String(), "waterline not known"), s)
	w.expectNotChecked("the dashboard", shown.String(), "\n "+readyWord(s)+" ", s)
}

// checkAshore holds MQTT and the office against her state. They are sent only a change of 10 mm or more.
func (w *world) checkAshore() {
	if !w.inTouch() {
		return
	}
	agrees := func(told *state.State) bool {
		s := w.state
		if told == nil || s == nil || told.Verdict != s.Verdict || told.Ready != s.Ready || (told.Margin == nil) != (s.Margin == nil) {
			return false
		}
		if !slices.Equal(notCheckedIDs(told), notCheckedIDs(s)) {
			return false
		}
		return told.LastDeparture.Same(s.LastDeparture) && (s.Margin == nil || abs(*told.Margin-*s.Margin) <= 10)
	}
	officeAgrees := func() bool {
		row := w.office.row()
		if report.LineOf(&row, false).Group == report.Ready && w.state != nil && w.state.Ready != stability.Pass {
			return false
		}
		return agrees(row.Last) && (row.Contact != state.Online || row.Verdict == w.state.Verdict)
	}
	w.count("office compared")
	switch {
	case !w.until(reconnecting, func() bool { return agrees(w.office.published()) }):
		w.fail(5, "MQTT disagrees", fmt.Sprintf("Aboard: %s. Published: %s.", brief(w.state), brief(w.office.published())))
	case !w.until(reconnecting, officeAgrees):
		w.fail(5, "the office disagrees", fmt.Sprintf("Aboard: %s. Ashore: %s.", brief(w.state), brief(w.office.row().Last)))
	}
}

func (w *world) inTouch() bool { return w.ship.office && w.pc.running() && !w.office.broker.IsDown() }

// checkNotice holds the printed notice against the state that was signed for.
func (w *world) checkNotice(e logbook.Entry) {
	record, err := control.Recent.Call(w.ctx, w.client(), control.None{})
	if err != nil || len(record.Departures) == 0 {
		w.fail(5, "the notice cannot be printed", fmt.Sprint(err))
		return
	}
	last := record.Departures[len(record.Departures)-1:]
	printed := strings.Join(noticeform.Text(noticeform.Sheets(last), w.pc.now()), " ")
	printed = strings.Join(strings.Fields(printed), " ")
	for _, c := range e.State.NotChecked {
		_, omitted, _ := strings.Cut(printed, "Not checked by Plimsoll:")
		w.expect("the notice", omitted, strings.ToLower(c.Name))
	}
	hasFreeboard := strings.Contains(printed, fmt.Sprintf("%.0f", *e.State.Freeboard.Actual))
	if !hasFreeboard || last[0].Verdict != e.State.Verdict || strings.Contains(printed, "OVERLOADED") == within(e.State) {
		w.fail(5, "the notice disagrees", fmt.Sprintf("Signed as: %s. Printed: %s", brief(e.State), printed))
	}
}
