package shore

import (
	"encoding/json"
	"log/slog"
	"slices"
	"testing"
	"time"

	mqtt "github.com/eclipse/paho.mqtt.golang"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/link/mqttlink"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
	"plimsoll/loadcalc"
)

const staleAfter = 25 * time.Minute

var noon = time.Date(2027, 1, 10, 12, 0, 0, 0, time.UTC)

type message struct {
	mqtt.Message
	topic    string
	payload  []byte
	retained bool
}

func (m message) Topic() string   { return m.topic }
func (m message) Payload() []byte { return m.payload }
func (m message) Retained() bool  { return m.retained }

func says(ship string, kind mqttlink.Kind, payload string) message {
	return message{topic: mqttlink.Topic(ship, kind), payload: []byte(payload)}
}

func stateAt(at time.Time, verdict loadcalc.Verdict) state.State {
	return state.State{Time: state.Time{Time: at}, Verdict: verdict, Margin: new(state.Millimetres(100))}
}

func reports(ship string, s state.State) message {
	return says(ship, mqttlink.State, string(testkit.Must(json.Marshal(s))))
}

func retained(m message) message {
	m.retained = true
	return m
}

func connectedOffice(t *testing.T) *Office {
	o := testkit.Must(Open(t.Context(), Options{Folder: t.TempDir(), StaleAfter: staleAfter, Log: slog.New(slog.DiscardHandler)}))
	t.Cleanup(func() { testkit.OK(t, o.Close()) })
	o.report(nil)
	return o
}

func TestAShipIsShownWithinOnlyOnFreshWord(t *testing.T) {
	within := func(at time.Time) message { return reports("ship", stateAt(at, loadcalc.Within)) }
	noMargin := stateAt(noon, loadcalc.Within)
	noMargin.Margin = nil
	for name, c := range map[string]struct {
		state           message
		later           time.Duration
		offline, cutOff bool
		believed        bool
	}{
		"fresh":                     {state: within(noon), later: staleAfter, believed: true},
		"retained and fresh":        {state: retained(within(noon)), believed: true},
		"stale":                     {state: within(noon), later: staleAfter + time.Second},
		"offline":                   {state: within(noon), offline: true},
		"the office is cut off":     {state: within(noon), cutOff: true},
		"retained from yesterday":   {state: retained(within(noon.Add(-24 * time.Hour)))},
		"retained, by a fast clock": {state: retained(within(noon.Add(time.Hour)))},
		"with no margin":            {state: reports("ship", noMargin)},
	} {
		t.Run(name, func(t *testing.T) {
			o := connectedOffice(t)
			o.take(noon, []mqtt.Message{says("ship", mqttlink.Status, mqttlink.Online), c.state})
			if c.offline {
				o.take(noon, []mqtt.Message{says("ship", mqttlink.Status, mqttlink.Offline)})
			}
			if c.cutOff {
				o.report(mqttlink.ErrNoAnswer)
			}
			want := loadcalc.Unknown
			if c.believed {
				want = loadcalc.Within
			}
			got := o.Fleet(noon.Add(c.later)).Ships[0].Verdict
			if got != want {
				t.Errorf("shown as %s, want %s", got, want)
			}
		})
	}
}

func TestTheShipsThatNeedAttentionComeFirst(t *testing.T) {
	o := connectedOffice(t)
	// The names run against the order wanted, since ties go by name.
	want := []string{"f-overloaded", "e-marginal", "d-restored", "c-unknown", "b-offline", "a-within"}
	verdicts := []loadcalc.Verdict{
		loadcalc.Overloaded, loadcalc.Marginal, loadcalc.Within, loadcalc.Unknown, loadcalc.Within, loadcalc.Within,
	}
	for i, ship := range want {
		o.take(noon, []mqtt.Message{says(ship, mqttlink.Status, mqttlink.Online), reports(ship, stateAt(noon, verdicts[i]))})
	}
	o.take(noon, []mqtt.Message{
		says("f-overloaded", mqttlink.Status, mqttlink.Offline),
		says("b-offline", mqttlink.Status, mqttlink.Offline),
	})

	folder := t.TempDir()
	testbook.Fill(t, folder, "reading", 2)
	for _, entry := range testbook.Stored(t, testbook.Book(t, folder)) {
		o.take(noon, []mqtt.Message{says("d-restored", mqttlink.Log, entry)})
	}
	for _, entries := range []int64{2, 1} {
		s := stateAt(noon, loadcalc.Within)
		s.LogSeq = entries
		o.take(noon, []mqtt.Message{reports("d-restored", s)})
	}

	var got []string
	for _, row := range o.Fleet(noon).Ships {
		got = append(got, row.ID)
	}
	if !slices.Equal(got, want) {
		t.Errorf("ranked %v, want %v", got, want)
	}
}
