package shore

import (
	"fmt"
	"log/slog"
	"slices"
	"testing"
	"time"

	mqtt "github.com/eclipse/paho.mqtt.golang"

	"plimsoll/internal/judge/notice"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/link/mqttlink"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
	"plimsoll/loadcalc"
	"plimsoll/loadcalc/stability"
)

func signed(hour int, verdict loadcalc.Verdict, check stability.Verdict, corrects int64) *logbook.Entry {
	return &logbook.Entry{
		Kind: logbook.Notice, Corrects: corrects, State: new(stateAt(noon.Add(time.Duration(hour)*time.Hour), verdict)),
		Notice: &notice.Row{Verdict: verdict}, Departure: &state.Checklist{Checks: []state.Check{{Result: check}}},
	}
}

func sound(hour int, corrects int64) *logbook.Entry {
	return signed(hour, loadcalc.Within, stability.Pass, corrects)
}

func overloaded(hour int) *logbook.Entry { return signed(hour, loadcalc.Overloaded, stability.Fail, 0) }

func unsigned(hour int) *logbook.Entry {
	return &logbook.Entry{Kind: logbook.Reading, State: sound(hour, 0).State}
}

// logOf makes a new logbook of the entries, and returns it as a ship would send it.
func logOf(t testing.TB, ship string, entries ...*logbook.Entry) (log []mqtt.Message) {
	book := testbook.Book(t, t.TempDir())
	testkit.OK(t, book.Append(testkit.Ship(t).Source, entries...))
	for _, entry := range testbook.Stored(t, book) {
		log = append(log, says(ship, mqttlink.Log, entry))
	}
	return log
}

func TestWhichDepartureIsTheLast(t *testing.T) {
	log := func(entries ...*logbook.Entry) []mqtt.Message { return logOf(t, "ship", entries...) }
	told := func(hour int, seq int64) mqtt.Message {
		s := sound(hour, 0).State
		s.LastDeparture = &state.SignedDeparture{Time: s.Time, Seq: seq}
		return reports("ship", *s)
	}
	longAmended := []*logbook.Entry{sound(0, 0), overloaded(1), sound(2, 1)}
	for seq := range int64(20) {
		longAmended = append(longAmended, sound(3, seq+3))
	}
	for name, c := range map[string]struct {
		heard []mqtt.Message
		want  int64
	}{
		"none":                                {log(unsigned(0)), 0},
		"the later of two":                    {log(overloaded(0), sound(1, 0), unsigned(2)), 2},
		"corrected twice":                     {log(sound(0, 0), overloaded(1), sound(2, 2), sound(3, 3)), 4},
		"an earlier one is corrected":         {log(sound(0, 0), overloaded(1), sound(2, 1)), 2},
		"an earlier one is often corrected":   {log(longAmended...), 2},
		"her clock was put back":              {log(sound(5, 0), overloaded(1)), 2},
		"behind a gap":                        {slices.Delete(log(sound(0, 0), unsigned(1), overloaded(2)), 1, 2), 3},
		"all that has come is behind a gap":   {log(unsigned(1), overloaded(2))[1:], 2},
		"begun again, and nothing signed":     {slices.Concat(log(unsigned(0), overloaded(1)), log(unsigned(2))), 2},
		"begun again, and signed":             {slices.Concat(log(unsigned(0), overloaded(1)), log(sound(2, 0))), 1},
		"a gap is left from an older logbook": {slices.Concat(log(unsigned(0), overloaded(1))[1:], log(sound(2, 0))), 1},
		"the state is ahead":                  {append(log(sound(5, 0)), told(1, 7)), 7},
		"the state is behind":                 {append(log(sound(0, 0), overloaded(1)), told(0, 1)), 2},
		"the state is of a new logbook":       {append(log(unsigned(0), sound(1, 0)), told(2, 1)), 1},
	} {
		t.Run(name, func(t *testing.T) {
			o := connectedOffice(t)
			o.take(noon, c.heard)
			var got int64
			if d := o.Fleet(noon).Ships[0].LastDeparture; d != nil {
				got = d.Seq
			}
			if got != c.want {
				t.Errorf("entry %d, want %d", got, c.want)
			}
		})
	}
}

func TestTheFleetIsRankedByHowItWasSigned(t *testing.T) {
	o := connectedOffice(t)
	want := []string{"d-overloaded", "c-not-ready", "b-marginal", "a-ready"}
	entries := []*logbook.Entry{overloaded(0), signed(0, loadcalc.Within, stability.Unknown, 0), sound(0, 0), sound(0, 0)}
	for i, ship := range want {
		o.take(noon, logOf(t, ship, entries[i]))
		o.take(noon, []mqtt.Message{says(ship, mqttlink.Status, mqttlink.Online), reports(ship, stateAt(noon, loadcalc.Within))})
	}
	o.take(noon, []mqtt.Message{reports("b-marginal", stateAt(noon, loadcalc.Marginal))})
	for i, row := range o.Fleet(noon).Ships {
		if row.ID != want[i] {
			t.Errorf("%s stands where %s should", row.ID, want[i])
		}
	}
}

// Each ship signed 100 entries ago.
func BenchmarkOpeningAnOfficeOfAThousandShips(b *testing.B) {
	options := Options{Folder: b.TempDir(), Log: slog.New(slog.DiscardHandler)}
	o := testkit.Must(Open(b.Context(), options))
	entries := []*logbook.Entry{overloaded(0)}
	for range 100 {
		entries = append(entries, unsigned(1))
	}
	log := logOf(b, "ship", entries...)
	for ship := range 1000 {
		var batch []mqtt.Message
		for _, m := range log {
			batch = append(batch, says(fmt.Sprint("ship-", ship), mqttlink.Log, string(m.Payload())))
		}
		o.take(noon, batch)
	}
	testkit.OK(b, o.Close())
	for b.Loop() {
		testkit.OK(b, testkit.Must(Open(b.Context(), options)).Close())
	}
}
