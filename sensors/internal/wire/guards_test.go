package wire

import (
	"testing"
	"time"
)

func TestOnlyTheReplyToThisRequestIsTaken(t *testing.T) {
	for name, stranger := range map[string]func(query) []byte{
		"another's reply": func(q query) []byte {
			q.raw = []byte{q.raw[0], q.raw[1] + 1} // the transaction id, under TCP
			q.unit++
			return q.words(999)
		},
		"a wrong checksum": func(q query) []byte {
			if q.tcp {
				return nil
			}
			frame := q.own()
			frame[3] ^= 0x10
			return frame
		},
	} {
		t.Run(name, func(t *testing.T) {
			onEachWire(t, func(t *testing.T, w *wire) {
				w.script(func(_ int, q query) { q.send(stranger(q), q.own()) })
				wantValues(t, w.rounds(counter(1, 7))(), 7)
			})
		})
	}
}

func TestAReplyThatIsAlreadyWaitingIsNotTaken(t *testing.T) {
	onEachWire(t, func(t *testing.T, w *wire) {
		answered := make(chan query, 2)
		w.script(func(_ int, q query) {
			q.send(q.own())
			answered <- q
		})
		w.RequestGap = 100 * time.Millisecond // time for the surplus to arrive
		round := w.rounds(counter(1, 7))
		wantValues(t, round(), 7)
		q := <-answered
		q.send(q.words(999))
		wantValues(t, round(), 7)
	})
}

func TestAConnectionThatLostAReplyIsNotUsedAgain(t *testing.T) {
	t.Parallel()
	onEachWire(t, func(t *testing.T, w *wire) {
		if w.Protocol == RTU {
			t.Skip("a serial line has no connection")
		}
		w.script(func(_ int, q query) {
			if q.unit != 1 {
				q.send(q.own())
			}
		})
		wantValues(t, w.rounds(counter(1, 7), counter(2, 8))()[1:], 8)
		if seen := w.seen(); seen[0].line == seen[1].line {
			t.Error("the next request went where the late reply may yet come")
		}
	})
}

func TestOldBytesNeverPassForNew(t *testing.T) {
	t.Parallel()
	onEachWire(t, func(t *testing.T, w *wire) {
		round := w.rounds(counter(1, 10), counter(1, 20), counter(2, 30))
		wantValues(t, round(), 10, 20, 30)
		w.script(func(_ int, q query) {
			if q.unit != 1 {
				q.send(q.own())
			}
		})
		wantProblem(t, round()[1], unanswered, "no reply from unit 1") // register 20 was not asked for
	})
}

func TestEverySlaveFailsWithItsBus(t *testing.T) {
	onEachWire(t, func(t *testing.T, w *wire) {
		round := w.rounds(counter(1, 10), counter(2, 20))
		wantValues(t, round(), 10, 20)
		unplug := w.unplug
		w.script(func(int, query) { unplug() })
		wantProblem(t, round()[1], unanswered, "")
	})
}

func TestAGroupFailsWithAnyOfItsSpans(t *testing.T) {
	onEachWire(t, func(t *testing.T, w *wire) {
		w.script(func(_ int, q query) {
			if q.address == 20 {
				q.send(q.exception(2))
			} else {
				q.send(q.own())
			}
		})
		g := Group{UnitID: 1, Spans: []Span{{HoldingRegisters, 10, 1}, {HoldingRegisters, 20, 1}}}
		wantProblem(t, w.rounds(g)()[0], refused, "register 20")
	})
}

func TestAReplyThatIsTooLongIsRefused(t *testing.T) {
	onEachWire(t, func(t *testing.T, w *wire) {
		w.script(func(_ int, q query) { q.send(q.words(1, 2)) })
		wantProblem(t, w.rounds(counter(1, 7))()[0], refused, "wrong length")
	})
}

func TestEachSwitchIsReadFromItsOwnBit(t *testing.T) {
	onEachWire(t, func(t *testing.T, w *wire) {
		w.script(func(_ int, q query) { q.send(q.frame(q.function, 1, 0b101)) })
		door := func(address int) Group { return Group{UnitID: 1, Spans: []Span{{DiscreteInputs, address, 1}}} }
		wantValues(t, w.rounds(door(0), door(1), door(2))(), 1, 0, 1)
	})
}

func TestADeviceThatWasSilentIsTakenToHaveSlept(t *testing.T) {
	t.Parallel()
	onEachWire(t, func(t *testing.T, w *wire) {
		if w.Protocol != TCP {
			t.Skip("under RTU the first answer after a silence is always let go by")
		}
		w.script(func(n int, q query) {
			if n != 3 {
				q.send(q.words(uint16(n)))
			}
		})
		g := counter(1, 1)
		g.SleepsAfter = time.Hour
		round := w.rounds(g)
		wantValues(t, round(), 2)
		wantProblem(t, round()[0], unanswered, "no reply")
		wantValues(t, round(), 5)
	})
}
