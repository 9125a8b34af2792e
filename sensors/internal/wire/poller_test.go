package wire

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"time"
)

func wantValues(t *testing.T, readings []reading, want ...int) {
	t.Helper()
	if !slices.EqualFunc(readings, want, func(r reading, number int) bool { return r.Err == nil && r.number == number }) {
		t.Fatalf("%+v, want %v", readings, want)
	}
}

const refused, unanswered = true, false

func wantProblem(t *testing.T, r reading, refusal bool, text string) {
	t.Helper()
	if r.Err == nil || Refused(r.Err) != refusal || !strings.Contains(r.Err.Error(), text) {
		t.Fatalf("%+v, want %q with refusal %v", r, text, refusal)
	}
}

func TestAdjacentRegistersShareARequestAndGapsDoNot(t *testing.T) {
	onEachWire(t, func(t *testing.T, w *wire) {
		round := w.rounds(counter(1, 11177), counter(1, 11174), counter(1, 11176), counter(2, 11178))
		wantValues(t, round(), 11177, 11174, 11176, 11178)
		var asked [][2]int
		for _, q := range w.seen() {
			asked = append(asked, [2]int{q.address, q.count})
		}
		if !slices.Equal(asked, [][2]int{{11174, 1}, {11176, 2}, {11178, 1}}) || w.connections > 1 {
			t.Errorf("asked %v over %d connections", asked, w.connections)
		}
	})
}

func TestADeviceThatRefusesALongReadIsReadInPieces(t *testing.T) {
	onEachWire(t, func(t *testing.T, w *wire) {
		w.script(func(_ int, q query) { q.send(map[bool][]byte{true: q.exception(3), false: q.own()}[q.count > 2]) })
		round := w.rounds(counter(1, 5), counter(1, 6), counter(1, 7))
		wantValues(t, round(), 5, 6, 7)
		wantValues(t, round(), 5, 6, 7)
		if len(w.seen()) != 7 {
			t.Errorf("%d requests: the long read was tried again", len(w.seen()))
		}
	})
}

func TestALateReplyIsNeverTakenForAnother(t *testing.T) {
	t.Parallel()
	onEachWire(t, func(t *testing.T, w *wire) {
		missed := make(chan query, 1)
		w.script(func(n int, q query) {
			switch n {
			case 1:
				missed <- q
			case 2: // the worst moment: just after the next request
				late := <-missed
				late.send(late.words(999))
				q.send(nil, q.own())
			default:
				q.send(q.own())
			}
		})
		round := w.rounds(counter(1, 10), counter(1, 20))
		wantProblem(t, round()[0], unanswered, "no reply from unit 1")
		for range 3 {
			wantValues(t, round(), 10, 20)
		}
	})
}

func TestBadRepliesGetTheirMessageAndThenTheBusRecovers(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		reply   func(query)
		refusal bool
		says    string
	}{
		"fewer registers":       {func(q query) { q.send(q.words()) }, refused, "wrong length"},
		"three bytes":           {func(q query) { q.send(q.own()[:3]) }, unanswered, "garbled"},
		"an exception in two":   {func(q query) { q.send(q.exception(2)[:3], q.exception(2)[3:]) }, refused, "holding register 68"},
		"the wrong table":       {func(q query) { q.send(q.exception(1)) }, refused, "try the other table"},
		"a gateway with no one": {func(q query) { q.send(q.exception(11)) }, unanswered, "gateway has no reply"},
		"endless noise":         {func(q query) { q.send(bytes.Repeat([]byte{0x55}, 1500)) }, unanswered, "unit 1"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			onEachWire(t, func(t *testing.T, w *wire) {
				w.script(func(n int, q query) {
					if n == 1 {
						c.reply(q)
					} else {
						q.send(q.own())
					}
				})
				round := w.rounds(counter(1, 40069))
				wantProblem(t, round()[0], c.refusal, c.says)
				wantValues(t, round(), 40069)
			})
		})
	}
}

func TestEchoesAndStrayBytesOnASerialLine(t *testing.T) {
	onEachWire(t, func(t *testing.T, w *wire) {
		if w.Protocol == TCP {
			t.Skip("Modbus TCP has neither")
		}
		w.script(func(n int, q query) {
			q.send([][][]byte{{q.raw, q.own()}, {{0}, q.own(), {0}}, {q.raw[:3], q.raw[3:], {0}, q.own()[:2], q.own()[2:]}}[n%3]...)
		})
		// The echo of a request for this address, with a zero after it, has a sound checksum.
		g := counter(1, 0x0400)
		g.Spans[0].Count = 2
		round := w.rounds(g)
		for range 6 {
			wantValues(t, round(), 0x04000401)
		}
	})
}

// The exchange is the worked example in Keller's Series 30 manual.
func TestKellersPublishedExchange(t *testing.T) {
	onEachWire(t, func(t *testing.T, w *wire) {
		if w.Protocol == TCP {
			t.Skip("the example is RTU")
		}
		w.script(func(_ int, q query) {
			if bytes.Equal(q.raw, []byte{0x01, 0x03, 0x00, 0x02, 0x00, 0x02, 0x65, 0xCB}) {
				q.send([]byte{0x01, 0x03, 0x04, 0x3F, 0x75, 0xF0, 0x7B, 0xE3, 0xDE})
			}
		})
		g := counter(1, 2)
		g.Spans[0].Count = 2
		wantValues(t, w.rounds(g)(), 0x3F75F07B)
	})
}

func TestUnpluggingAndReplugging(t *testing.T) {
	onEachWire(t, func(t *testing.T, w *wire) {
		round := w.rounds(counter(1, 7))
		wantValues(t, round(), 7)
		unplug := w.unplug
		w.script(func(int, query) { unplug() }) // in the middle of a read
		for range 3 {
			wantProblem(t, round()[0], unanswered, "check")
		}
		w.script(func(_ int, q query) { q.send(q.own()) })
		w.plug()
		wantValues(t, round(), 7)
	})
}

func TestAServerThatClosesAfterEachReplyLosesNoSample(t *testing.T) {
	onEachWire(t, func(t *testing.T, w *wire) {
		if w.Protocol == RTU {
			t.Skip("a serial line has no connection")
		}
		w.script(func(_ int, q query) { q.send(q.own()); _ = q.line.Close() })
		for round, i := w.rounds(counter(1, 7)), 0; i < 4; i++ {
			wantValues(t, round(), 7)
		}
	})
}

func TestASerialPortIsOpenedOnce(t *testing.T) {
	onEachWire(t, func(t *testing.T, w *wire) {
		if w.Protocol != RTU {
			t.Skip("only serial ports are locked")
		}
		wantValues(t, w.rounds(counter(1, 7))(), 7)
		wantProblem(t, w.rounds(counter(1, 7))()[0], unanswered, "in use by another program")
	})
}

func TestOneSilentSlaveDoesNotStarveTheRest(t *testing.T) {
	t.Parallel()
	onEachWire(t, func(t *testing.T, w *wire) {
		w.script(func(_ int, q query) {
			if q.unit != 2 {
				q.send(q.own())
			}
		})
		round := w.rounds(counter(1, 1), counter(2, 2), counter(3, 3), counter(4, 4))
		began := time.Now()
		for range 20 {
			wantValues(t, slices.DeleteFunc(round(), func(r reading) bool { return r.Group == 1 }), 1, 3, 4)
		}
		asked := len(slices.DeleteFunc(slices.Clone(w.seen()), func(q query) bool { return q.unit != 2 }))
		if allowed := 2 + int(time.Since(began)/deadSlaveRest); asked > allowed {
			t.Errorf("the silent slave was waited for %d times in 20 rounds", asked)
		}
	})
}

func TestSlowSlavesAreGivenTheirTime(t *testing.T) {
	t.Parallel()
	onEachWire(t, func(t *testing.T, w *wire) {
		w.RequestGap, w.ConnectDelay = 100*time.Millisecond, 150*time.Millisecond
		began := time.Now()
		wantValues(t, w.rounds(counter(1, 1), counter(2, 2))(), 1, 2)
		w.mu.Lock()
		defer w.mu.Unlock()
		if w.times[0].Sub(began) < w.ConnectDelay || w.times[1].Sub(w.times[0]) < w.RequestGap {
			t.Errorf("requests came after %s and %s", w.times[0].Sub(began), w.times[1].Sub(w.times[0]))
		}
	})
}

func TestASleepingDevicesFirstAnswerIsDiscarded(t *testing.T) {
	onEachWire(t, func(t *testing.T, w *wire) {
		w.script(func(n int, q query) { q.send(q.words(uint16(n))) })
		g := counter(1, 1)
		g.SleepsAfter = time.Hour
		round := w.rounds(g)
		wantValues(t, round(), 2)
		wantValues(t, round(), 3)
	})
}

func TestRoundsKeepTheBeatAndMissedOnesAreNotMadeUp(t *testing.T) {
	const poll = 500 * time.Millisecond
	last := time.Date(2026, 12, 1, 8, 0, 0, 0, time.UTC)
	for took, want := range map[time.Duration]time.Duration{
		0:                       poll,
		30 * time.Millisecond:   poll,
		700 * time.Millisecond:  poll,
		1700 * time.Millisecond: 3 * poll,
	} {
		if got := nextRound(last, last.Add(took), poll).Sub(last); got != want {
			t.Errorf("after a round of %s the next counts from %s, want %s", took, got, want)
		}
	}
}
