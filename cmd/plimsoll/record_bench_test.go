package main

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/link/control"
	"plimsoll/internal/link/mqttlink"
	"plimsoll/internal/record/archive"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/run/shore"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
)

// memory reads a figure such as RssAnon from Linux's account of a process, in MiB.
func (p *process) memory(b *testing.B, name string) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.Process.Pid))
	if err != nil {
		b.Skip("needs Linux")
	}
	_, rest, _ := strings.Cut(string(status), name+":")
	return testkit.Must(strconv.ParseFloat(strings.Fields(rest)[0], 64)) / 1024
}

// until polls with no limit of its own, and returns how long it took.
func until(every time.Duration, done func() bool) time.Duration {
	began := time.Now()
	ticks := time.Tick(every)
	for !done() {
		<-ticks
	}
	return time.Since(began)
}

func (o *office) open() (a *archive.Archive) {
	testkit.Eventually(o.t, "the archive", func() bool {
		var err error
		a, err = archive.Open(o.data)
		return err == nil
	})
	o.t.Cleanup(func() { testkit.OK(o.t, a.Close()) })
	return a
}

func BenchmarkBacklog(b *testing.B) {
	const entries = 100_000
	for b.Loop() {
		broker := testkit.NewMosquitto(b, "listener PORT 127.0.0.1\nallow_anonymous true").Start() // with its default queue
		v := stocked(b, broker.URL(), entries)
		ashore := startOffice(b, broker.URL()).open().Ship("example-trader")
		v.daemon = start(b, "run", "--ship", v.ship, "--data", v.data)
		var private float64
		took := until(100*time.Millisecond, func() bool {
			private = max(private, v.daemon.memory(b, "RssAnon"))
			return testkit.Must(ashore.Standing()).Cursor.Seq == entries
		})
		b.ReportMetric(entries/took.Seconds(), "entries/s")
		b.ReportMetric(private, "MiB-private-aboard")
	}
}

// BenchmarkFleet has 1,000 ships, each on her own connection, send ten entries and ten states.
func BenchmarkFleet(b *testing.B) {
	const ships, rounds = 1000, 10
	folder := b.TempDir()
	testbook.Fill(b, folder, "reading", rounds)
	entries := testbook.Stored(b, testbook.Book(b, folder))
	payload := testkit.Must(json.Marshal(testkit.Must(logbook.Sealed{JSON: []byte(entries[0])}.Open()).State))
	for b.Loop() {
		broker := testkit.NewMosquitto(b,
			"listener PORT 127.0.0.1\nallow_anonymous true\nmax_queued_messages 20000\nset_tcp_nodelay true").Start()
		office := testkit.Must(shore.Open(b.Context(), shore.Options{
			Link: mqttlink.Options{Broker: broker.URL()}, Folder: b.TempDir(), StaleAfter: time.Hour, Log: slog.New(slog.DiscardHandler),
		}))
		go office.Run(b.Context())
		var sends []func(int)
		for i := range ships {
			client := testkit.Must(testkit.Connect(b, testkit.At(broker.URL())))
			id := fmt.Sprint("ship-", i)
			client.Publish(mqttlink.Topic(id, mqttlink.Status), 1, true, mqttlink.Online)
			sends = append(sends, func(round int) {
				client.Publish(mqttlink.Topic(id, mqttlink.State), 1, true, payload)
				client.Publish(mqttlink.Topic(id, mqttlink.Log), 1, false, entries[round]).Wait()
			})
		}
		until(10*time.Millisecond, func() bool { return len(office.Fleet(time.Now()).Ships) == ships })
		began := time.Now()
		for round := range rounds {
			for _, send := range sends {
				send(round)
			}
			until(10*time.Millisecond, func() bool {
				return !slices.ContainsFunc(office.Fleet(time.Now()).Ships, func(r state.FleetRow) bool {
					return r.Archived <= int64(round) || r.Contact != state.Online
				})
			})
		}
		b.ReportMetric(time.Since(began).Seconds()/rounds, "s/round-of-1000-ships")
	}
}

func BenchmarkLogbookSize(b *testing.B) {
	for _, entries := range []int{1000, 1_000_000} {
		v := newVessel(b, testkit.NoGauges()...)
		v.data = b.TempDir()
		testbook.Fill(b, v.data, "reading", entries)
		launch := func() {
			v.daemon = start(b, "run", "--ship", v.ship, "--data", v.data)
			until(time.Millisecond, func() bool {
				_, err := control.State.Call(b.Context(), control.NewClient(v.data), control.None{})
				return err == nil
			})
		}
		b.Run(fmt.Sprint("start-up/", entries), func(b *testing.B) {
			for b.Loop() {
				launch()
				b.StopTimer()
				v.daemon.stop(b)
				b.StartTimer()
			}
		})
		b.Run(fmt.Sprint("log-add/", entries), func(b *testing.B) {
			launch()
			for b.Loop() {
				v.do("log", "add", "--officer", "Mate").exits(b, 0)
			}
		})
	}
}

// BenchmarkLogList lists 50,000 entries. They are those of a whole port call, over and over.
func BenchmarkLogList(b *testing.B) {
	const entries = 50_000
	stored := testkit.Must(logbook.Open("testdata/stored/1"))
	call := testbook.Stored(b, stored)
	testkit.OK(b, stored.Close())
	folder := b.TempDir()
	batch := make([]*logbook.Entry, entries)
	for i := range batch {
		batch[i] = new(testkit.Must(logbook.Sealed{JSON: []byte(call[i%len(call)])}.Open()))
	}
	testkit.OK(b, testbook.Book(b, folder).Append(testkit.Ship(b).Source, batch...))
	for b.Loop() {
		list := exec.Command(binary, "log", "list", "--data", folder)
		testkit.OK(b, list.Run())
		b.ReportMetric((list.ProcessState.UserTime() + list.ProcessState.SystemTime()).Seconds(), "s-of-CPU")
	}
}
