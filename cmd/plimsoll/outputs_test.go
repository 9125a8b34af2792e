package main

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"plimsoll/config/example"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/testkit"
	"plimsoll/loadcalc"
)

// fetch gives a status of 0 while nothing answers.
func fetch(t testing.TB, address string) (status int, body string) {
	response, err := http.DefaultClient.Do(testkit.Must(http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)))
	if err != nil {
		return 0, err.Error()
	}
	defer func() { _ = response.Body.Close() }()
	return response.StatusCode, string(testkit.Must(io.ReadAll(response.Body)))
}

func TestPromtoolAcceptsTheMetricsAndTheUnknownIsLeftOut(t *testing.T) {
	t.Parallel()
	promtool := tool(t, "promtool")
	broker := testkit.NewMosquitto(t, "").Start()
	aboard, ashore := testkit.FreeAddress(t), testkit.FreeAddress(t)
	startOffice(t, broker.URL(), "--web", ashore)
	v := newVessel(t, slices.Concat([]string{`"port"`, `'po"r\t'`, "", example.Loading, "", "[web]\nlisten = '" + aboard + "'"}, mqttAt(broker.URL()))...)
	v.float("9.9", "1.025")
	v.run().await("draughts for salt water", func(s *state.State) bool { return s.Trim != nil })
	if _, text := fetch(t, "http://"+aboard+"/metrics"); strings.Contains(text, "margin_") || strings.Contains(text, "draught_") {
		t.Errorf("with no density:\n%s", text)
	}
	v.do("set", "--density", "1.025", "--mark", "S", "--depth", "12").exits(t, 0)
	for _, address := range []string{aboard, ashore} {
		var text string
		testkit.Eventually(t, "the margin", func() bool {
			_, text = fetch(t, "http://"+address+"/metrics")
			return strings.Contains(text, `plimsoll_margin_meters{ship="example-trader"} 0.118`)
		})
		check := exec.Command(promtool, "check", "metrics")
		check.Stdin = strings.NewReader(text)
		if said, err := check.CombinedOutput(); err != nil {
			t.Errorf("%v: %s", err, said)
		}
	}
	_, text := fetch(t, "http://"+aboard+"/api/v1/state")
	strictSchemas(t)("state", text)
	v.daemon.stop(t)
	testkit.Eventually(t, "her figures to go", func() bool {
		_, text := fetch(t, "http://"+ashore+"/metrics")
		return !strings.Contains(text, "margin_") && strings.Contains(text, `verdict="unknown"} 1`)
	})
	_, text = fetch(t, "http://"+ashore+"/api/v1/fleet")
	testkit.Contains(t, text, `"contact":"offline"`)
}

func TestMbpollReadsTheMap(t *testing.T) {
	t.Parallel()
	mbpoll := tool(t, "mbpoll")
	address := testkit.FreeAddress(t)
	_, port, _ := net.SplitHostPort(address)
	poll := func(args ...string) (values []string, err error) {
		said, err := exec.Command(mbpoll, slices.Concat([]string{"-0", "-B", "-1", "-q", "-p", port}, args)...).Output()
		for _, match := range regexp.MustCompile(`\]:\s+(\S+)`).FindAllStringSubmatch(string(said), -1) {
			values = append(values, match[1])
		}
		return values, err
	}
	read := func(kind, unit, first, count string) []string {
		return testkit.Must(poll("-t", kind, "-a", unit, "-r", first, "-c", count, "127.0.0.1"))
	}
	v := newVessel(t, "", "[modbus_server]\nlisten = '"+address+"'").run()
	if got := read("3:float", "1", "10", "10"); len(got) != 10 || slices.ContainsFunc(got, func(s string) bool { return !strings.Contains(s, "nan") }) {
		t.Errorf("with no gauges answering: %v", got)
	}
	before := read("3", "1", "0", "4")
	v.float("10.1", "1.025")
	v.do("set", "--density", "1.025", "--mark", "S").exits(t, 0)
	v.await("both ends", func(s *state.State) bool { return s.Verdict == loadcalc.Overloaded && s.Sag != nil })
	after := read("4", "77", "0", "30")
	if before[0] != "1" || before[2]+before[3] != "00" || after[2]+after[3] != "33" || after[1] == before[1] {
		t.Errorf("%v, and then %v", before, after)
	}
	// The simulated ship has 0.573 m of trim, 43 mm of sag and 0.15° of list. A centimetre is 44.1 t.
	// The end gauges stand inboard, where 20% and 30% of the sag is felt: that adds 8 mm forward and 13 mm aft,
	// and a quarter of their mean, or 12 t, to the mean of means.
	got := read("4:float", "1", "10", "10")
	for i, want := range [][2]float64{{9.770 + 0.008, 0.002}, {10.1, 0.001}, {10.344 + 0.013, 0.002}, {0.573 + 0.005, 0.002}, {0.15, 0.01}, {-82, 1}, {5, 2}, {42256 + 12, 5}, {-362, 5}, {1.025, 1e-6}} {
		testkit.Near(t, fmt.Sprint("register ", 10+2*i), new(testkit.Must(strconv.ParseFloat(got[i], 64))), want[0], want[1])
	}
	if _, err := poll("-t", "4", "-r", "2", "127.0.0.1", "1"); err == nil {
		t.Error("a write was taken")
	}
	if _, err := poll("-t", "4", "-r", "29", "-c", "2", "127.0.0.1"); err == nil {
		t.Error("a read past the map was answered")
	}
}

func TestThePagesAreNotServedBeyondLoopbackWithoutAPassword(t *testing.T) {
	t.Parallel()
	testkit.Contains(t, plimsoll("validate", "--ship", testkit.ShipFile(t, "", "[web]\nlisten = ':8080'")).exits(t, 2), "needs a password")
	testkit.Contains(t, plimsoll("shore", "--headless", "--broker", "tcp://"+testkit.FreeAddress(t), "--data", t.TempDir(), "--web", "0.0.0.0:0").exits(t, 2), "need a password")
}

func TestTheDemoServesBothPages(t *testing.T) {
	t.Parallel()
	address := testkit.FreeAddress(t)
	running := start(t, "demo", "--web", address)
	for path, want := range map[string]string{"/": "WITHIN", "/fleet/": "6 of 6 ships", "/api/v1/fleet": `"verdict":"overloaded"`, "/fleet/ships/example-petrel": "certificate-lapsing"} {
		testkit.Eventually(t, want, func() bool {
			_, body := fetch(t, "http://"+address+path)
			return strings.Contains(body, want)
		})
	}
	_, aboard := fetch(t, "http://"+address+"/")
	testkit.Contains(t, aboard, "The clock runs 20 times fast")
	_, fleet := fetch(t, "http://"+address+"/fleet/")
	testkit.Contains(t, fleet, "the ships are not real", "runs 20 times fast")
	running.stop(t)
}
