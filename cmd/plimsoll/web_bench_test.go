package main

import (
	"bufio"
	"bytes"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"plimsoll/config"
	"plimsoll/config/example"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/link/mqttlink"
	"plimsoll/internal/record/archive"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/record/officedb"
	"plimsoll/internal/run/demo"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
	"plimsoll/loadcalc"
	"plimsoll/loadcalc/zones"
	"plimsoll/sensors/sim"
)

const fleetSize = 1000

// bigFleet is the real binary's office, with a state from each of its ships. report sends another from one of them.
type bigFleet struct {
	*office
	address string
	report  func(ship int)
}

func newBigFleet(b *testing.B, entriesEach int) bigFleet {
	source, o := b.TempDir(), &office{t: b, data: b.TempDir()}
	testbook.Fill(b, source, "reading", entriesEach)
	entries := testbook.Stored(b, testbook.Book(b, source))
	a := testkit.Must(archive.Create(o.data))
	var batch []archive.Received
	for _, entry := range entries {
		batch = append(batch, testkit.Must(archive.Parse("ship-0", []byte(entry))))
	}
	testkit.Must(a.Store(time.Now(), batch))
	copyShip(b, filepath.Join(o.data, archive.FileName), fleetSize)
	// With a bookmark, the office does not first read every entry.
	desk := testkit.Must(officedb.Create(o.data))
	testkit.Must(desk.Keep(officedb.Notes{Followed: testkit.Must(a.End())}))
	testkit.OK(b, errors.Join(a.Close(), desk.Close()))

	broker := testkit.NewMosquitto(b, "").Start()
	client := testkit.Must(testkit.Connect(b, testkit.At(broker.URL())))
	s := testkit.Lines[logbook.Entry](b, entries[0])[0].State
	f := bigFleet{office: o, address: testkit.FreeAddress(b), report: func(i int) {
		*s.Margin++
		drift := loadcalc.Angle(time.Now().Second()) / 10
		s.Time.Time, s.Position = time.Now(), &state.Position{Position: zones.Position{Lat: loadcalc.Angle(i%100 - 50), Lon: loadcalc.Angle(i%340-170) + drift}}
		client.Publish(mqttlink.Topic(fmt.Sprint("ship-", i), mqttlink.State), 1, true, testkit.Must(json.Marshal(s))).Wait()
	}}
	for i := range fleetSize {
		f.report(i)
		client.Publish(mqttlink.Topic(fmt.Sprint("ship-", i), mqttlink.Status), 1, true, mqttlink.Online).Wait()
	}
	o.resume(broker.URL(), "--web", f.address)
	testkit.Eventually(b, "the fleet", func() bool {
		_, body := fetch(b, "http://"+f.address+"/metrics")
		return strings.Count(body, `verdict="within"} 1`) == fleetSize
	})
	return f
}

// BenchmarkOpenFleetPages gives the office's CPU with 100 pages open, while ten ships a second report a new margin and position.
func BenchmarkOpenFleetPages(b *testing.B) {
	const pages, length, reportEvery = 100, 15 * time.Second, 100 * time.Millisecond
	for _, c := range []struct {
		name string
		path func(page int) string
	}{
		{"fleet", func(int) string { return "/feed" }},
		{"searches", func(page int) string { return fmt.Sprintf("/feed?q=ship-%d&page=%d", page%10, page/10) }},
		{"ships", func(page int) string { return fmt.Sprintf("/ships/ship-%d/feed", page) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			f := newBigFleet(b, 10)
			var beats atomic.Int64
			for page := range pages {
				countBeats(openFeed(b, f.address, c.path(page)), &beats)
			}
			for b.Loop() {
				began, before, beatsBefore := time.Now(), f.cpu(), beats.Load()
				ticks := time.Tick(reportEvery)
				for i := 0; time.Since(began) < length; i++ {
					f.report(i * 7 % fleetSize)
					<-ticks
				}
				b.ReportMetric(100*(f.cpu()-before).Seconds()/time.Since(began).Seconds(), "%core")
				b.ReportMetric(float64(beats.Load()-beatsBefore)/time.Since(began).Seconds(), "beats/s")
			}
		})
	}
}

func openFeed(b *testing.B, address, path string) net.Conn {
	connection := testkit.Must(new(net.Dialer).DialContext(b.Context(), "tcp", address))
	b.Cleanup(func() { _ = connection.Close() })
	testkit.Must(io.WriteString(connection, "GET "+path+" HTTP/1.1\r\nHost: localhost\r\n\r\n"))
	return connection
}

func countBeats(feed io.Reader, beats *atomic.Int64) {
	const longestLine = 1 << 20
	lines := bufio.NewScanner(feed)
	lines.Buffer(nil, longestLine)
	go func() {
		for lines.Scan() {
			if bytes.HasPrefix(lines.Bytes(), []byte("event: beat")) {
				beats.Add(1)
			}
		}
	}()
}

// BenchmarkFleetPages times the real binary's pages, with 1,000 ships of 1,000 entries each.
// The search is the slowest kind: it reads all her entries, and finds none.
func BenchmarkFleetPages(b *testing.B) {
	const each, asks = 1000, 100
	f := newBigFleet(b, each)
	for b.Loop() {
		// No ship is searched twice, so that no search finds her entries already read.
		for first, c := range []struct{ name, path, want string }{
			{"fleet", "/?x=%d", "1000 of 1000"},
			{"text", "/ships/ship-%d?q=nothing", "No entry was found"},
			{"date", "/ships/ship-%d?to=2001-01-01", "No entry was found"},
		} {
			var times []time.Duration
			before := f.cpu()
			for i := range asks {
				began := time.Now()
				_, body := fetch(b, "http://"+f.address+fmt.Sprintf(c.path, first+7*i))
				times = append(times, time.Since(began))
				testkit.Contains(b, body, c.want)
			}
			slices.Sort(times)
			b.ReportMetric((f.cpu()-before).Seconds()*1000/asks, "ms-cpu-"+c.name)
			b.ReportMetric(times[asks/2].Seconds()*1000, "ms-median-"+c.name)
			b.ReportMetric(times[asks-1].Seconds()*1000, "ms-worst-"+c.name)
		}
	}
}

// copyShip gives more ships the record of the first, which is far quicker than storing each.
func copyShip(b *testing.B, path string, ships int) {
	db := testkit.Must(sql.Open("sqlite", path))
	for i := 1; i < ships; i++ {
		testkit.Must(db.Exec(`PRAGMA synchronous = OFF;
			INSERT INTO entries SELECT ?1, seq, hash, prev_hash, history, kind, received, body FROM entries WHERE ship = 'ship-0';
			INSERT INTO histories SELECT ?1, number, first_seq, head_seq, head_hash, turn FROM histories WHERE ship = 'ship-0'`, fmt.Sprint("ship-", i)))
	}
	testkit.OK(b, db.Close())
}

// BenchmarkOpenPages times each state from the Modbus reply to an MQTT subscriber at 10 Hz, with 50 pages open. Five of them never read.
func BenchmarkOpenPages(b *testing.B) {
	const pages, stuck, length = 50, 5, time.Minute
	for b.Loop() {
		broker, address := testkit.NewMosquitto(b, "").Start(), testkit.FreeAddress(b)
		v := newVessel(b, slices.Concat([]string{`"1s"`, `"20s"`, "", example.Loading, "", "[web]\nlisten = '" + address + "'"}, mqttAt(broker.URL(), `min_interval = "100ms"`))...)
		cfg := testkit.Must(config.Load(v.ship))
		ship := &sim.Ship{LBP: 172, Gauges: cfg.Gauges, Midship: sim.Steady(9, 0.006), Density: 1.025, Sea: standardSea()}
		(&demo.Outfit{}).Fit(ship, cfg)
		delay := &stopwatch{began: time.Now()}
		testkit.Must(sim.Serve(b.Context(), ship, cfg.Buses[0], delay.start))
		v.run().do("set", "--density", "1.025", "--mark", "S").exits(b, 0)
		v.do("stability", testkit.Root("config/example/departure.csv"), "--ship", v.ship, "--activate")
		v.awaitVerdict(loadcalc.Within)
		var received atomic.Int64
		for i := range pages {
			if feed := openFeed(b, address, "/feed"); i >= stuck {
				countBeats(feed, &received)
			}
		}
		testkit.Must(testkit.Connect(b, testkit.At(broker.URL()))).Subscribe(topics+"state", 0, delay.stop).Wait()
		<-time.After(length)
		delay.report(b, "", length)
		b.ReportMetric(float64(received.Load())/length.Seconds(), "beats/s")
		b.ReportMetric(v.daemon.memory(b, "RssAnon"), "MiB-private")
	}
}
