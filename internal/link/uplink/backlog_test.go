package uplink

import (
	"testing"
	"time"

	mqtt "github.com/eclipse/paho.mqtt.golang"

	"plimsoll/internal/link/mqttlink"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
)

// lossyBroker acknowledges every publication but one, counted from 1.
// A real broker cannot be made to lose a chosen one.
type lossyBroker struct {
	mqtt.Client
	loses, published int
}

func (b *lossyBroker) Publish(string, byte, bool, any) mqtt.Token {
	b.published++
	if b.published == b.loses {
		return answer{err: mqttlink.ErrNoAnswer}
	}
	return answer{}
}

type answer struct {
	mqtt.Token
	err error
}

func (a answer) Error() error { return a.err }

func (answer) Done() <-chan struct{} {
	done := make(chan struct{})
	close(done)
	return done
}

func backlogOfFive(t *testing.T, broker mqtt.Client) *backlog {
	folder := t.TempDir()
	testbook.Fill(t, folder, "reading", 5)
	conn := &mqttlink.Conn{Client: broker, Context: t.Context()}
	return &backlog{Uplink: New(Options{Ship: "ship"}), conn: conn, book: testbook.Book(t, folder), window: 5}
}

func TestNothingCountsAsSentBeyondALostAcknowledgement(t *testing.T) {
	b := backlogOfFive(t, &lossyBroker{loses: 3})
	_, err := b.advance()
	b.save()
	sent := testkit.Must(b.book.Sent(b.key()))
	if err == nil || sent != 2 {
		t.Errorf("sent up to %d (%v), want 2 and an error", sent, err)
	}
}

func TestWhatTheOfficesCursorCausesToBeSent(t *testing.T) {
	third := testkit.Must(logbook.Find(backlogOfFive(t, nil).book, 3)).Hash
	for name, c := range map[string]struct {
		sent   int64
		cursor logbook.Link
		want   int
	}{
		"ahead, with our hash": {0, logbook.Link{Seq: 3, Hash: third}, 2},
		"ahead, with no hash":  {0, logbook.Link{Seq: 3}, 5},
		"behind":               {5, logbook.Link{Seq: 3, Hash: third}, 2},
		"in another history":   {5, logbook.Link{Seq: 3, Hash: logbook.Genesis}, 5},
		"past our last entry":  {5, logbook.Link{Seq: 9, Hash: logbook.Genesis}, 1},
	} {
		t.Run(name, func(t *testing.T) {
			broker := &lossyBroker{}
			b := backlogOfFive(t, broker)
			b.sent = c.sent
			b.hear(word{Cursor: mqttlink.Cursor{Link: c.cursor}})
			testkit.Must(b.advance())
			testkit.Must(b.advance()) // a silent office is not sent the same entries twice
			if broker.published != c.want {
				t.Errorf("%d entries were sent, want %d", broker.published, c.want)
			}
		})
	}
}

func TestAnOfficeThatIsCatchingUpIsGivenTime(t *testing.T) {
	var o office
	now := time.Unix(1, 0)
	o.reached(now, 1, 1)
	o.reached(now, 2, 5)
	early := o.takeResend(now.Add(time.Second))
	late := o.takeResend(now.Add(time.Minute))
	if early || !late {
		t.Errorf("sent again after a second: %t; after a minute: %t", early, late)
	}
}
