package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
)

type office struct {
	t    testing.TB
	data string
	*process
}

func startOffice(t testing.TB, url string, more ...string) *office {
	o := &office{t: t, data: t.TempDir()}
	return o.resume(url, more...)
}

func (o *office) resume(url string, more ...string) *office {
	o.process = start(o.t, append([]string{"shore", "--headless", "--broker", url, "--data", o.data}, more...)...)
	return o
}

func (o *office) do(args ...string) result {
	return plimsoll(append(args, "--data", o.data, "--ship-id", "example-trader")...)
}

func (v *vessel) entries() []string { return strings.Split(v.do("log", "list", "--json").stdout, "\n") }

// holds waits until the archive has exactly these entries, byte for byte and once each.
func (o *office) holds(logbooks ...[]string) {
	o.t.Helper()
	want := slices.Compact(slices.Sorted(slices.Values(slices.Concat(logbooks...))))
	testkit.Eventually(o.t, fmt.Sprint(len(want)-1, " entries ashore"), func() bool {
		return slices.Equal(slices.Sorted(strings.SplitSeq(o.do("log", "list", "--json").stdout, "\n")), want)
	})
}

// stocked is a ship with no gauges, and some entries.
func stocked(t testing.TB, url string, count int) *vessel {
	v := newVessel(t, append(testkit.NoGauges(), mqttAt(url)...)...)
	v.data = t.TempDir()
	testbook.Fill(t, v.data, "reading", count)
	return v
}

func TestAnOfficeThatComesLateToABrokerThatRestartsEmpty(t *testing.T) {
	t.Parallel()
	broker := testkit.NewMosquitto(t, "").Start()
	watcher := testkit.Subscribe(t, testkit.At(broker.URL()))
	v := stocked(t, broker.URL(), 300).run()
	watcher.Await(t, topics+"log", `{"seq":300,`) // the broker has acknowledged them all, and no office heard
	sent := watcher.All(topics + "log")
	if !slices.Equal(sent, v.entries()[:300]) {
		t.Error("the entries were not sent once each, in order")
	}
	o := startOffice(t, broker.URL())
	o.holds(v.entries())

	o.kill()
	v.byEye("notice", "sign", "--master", "Master", "--officer", "Mate", "--place", "Kaur").exits(t, 0)
	watcher.Await(t, topics+"log", "Kaur")
	broker.Stop()
	v.byEye("log", "add", "--officer", "Mate").exits(t, 0)
	o.resume(broker.Start().URL())
	o.holds(v.entries())
	testkit.Subscribe(t, testkit.At(broker.URL())).Await(t, topics+"archived", `{"seq":303,`) // the notice, its near-marks alarm and the reading
	o.do("log", "verify").exits(t, 0)
	testkit.Contains(t, o.do("notice", "print").exits(t, 0), "Kaur", "Example Trader")
}

func TestALinkCutBeforeThePubackOrBeforeTheBroker(t *testing.T) {
	t.Parallel()
	broker := testkit.NewMosquitto(t, "").Start()
	watcher := testkit.Subscribe(t, testkit.At(broker.URL()))
	var lostEntries, lostAcks atomic.Int64
	var sent atomic.Bool
	relay := &testkit.Relay{Cut: func(toBroker bool, data []byte) bool {
		if toBroker {
			sent.Store(sent.Load() || bytes.Contains(data, []byte(`{"seq":20,`)))
			return bytes.Contains(data, []byte(`{"seq":5,`)) && lostEntries.Add(1) <= 2
		}
		return sent.Swap(false) && lostAcks.Add(1) <= 2
	}}
	v := stocked(t, relay.Start(t, broker.Address), 100).run()
	// No office is asking for anything, so only the ship's own care gets every entry to the broker.
	testkit.Eventually(t, "every entry", func() bool {
		return len(slices.Compact(slices.Sorted(slices.Values(watcher.All(topics+"log"))))) == 100
	})
	if lostEntries.Load() < 2 || lostAcks.Load() < 1 {
		t.Errorf("the link was cut only %d and %d times", lostEntries.Load(), lostAcks.Load())
	}
	startOffice(t, broker.URL()).holds(v.entries())
}

func TestLiveStateGoesAheadOfABacklog(t *testing.T) {
	t.Parallel()
	broker := testkit.NewMosquitto(t, "").Start()
	watcher := testkit.Subscribe(t, testkit.At(broker.URL()))
	v := stocked(t, (&testkit.Relay{Rate: 20000}).Start(t, broker.Address), 2000).run()
	watcher.Await(t, topics+"log", "")
	v.do("set", "--place", "Kaur").exits(t, 0)
	watcher.Await(t, topics+"state", "Kaur")
	if len(watcher.All(topics+"log")) > 500 {
		t.Errorf("the state waited behind %d entries", len(watcher.All(topics+"log")))
	}
}

func TestARestoredOrReinstalledShipKeepsEveryHistory(t *testing.T) {
	t.Parallel()
	broker := testkit.NewMosquitto(t, "").Start()
	o := startOffice(t, broker.URL())
	v := stocked(t, broker.URL(), 10).run()
	backup := filepath.Join(t.TempDir(), "backup")
	v.do("backup", backup).exits(t, 0)
	for range 3 {
		v.byEye("log", "add", "--officer", "Mate").exits(t, 0)
	}
	first := v.entries()
	o.holds(first)

	v.daemon.kill()
	v.data = backup
	v.run().byEye("log", "add", "--officer", "Second Mate").exits(t, 0)
	second := v.entries()
	o.holds(first, second)
	testkit.Contains(t, o.do("log", "verify").exits(t, 3), "from entry 11", "restored from a backup")

	// This time the office is away, and the new logbook is still shorter than the old.
	o.kill()
	v.daemon.kill()
	v.data = t.TempDir()
	testbook.Fill(t, v.data, "reinstalled", 4)
	watcher := testkit.Subscribe(t, testkit.At(broker.URL()))
	v.run()
	watcher.Await(t, topics+"log", "reinstalled 4")
	o.resume(broker.URL()).holds(first, second, v.entries())
	testkit.Contains(t, o.do("log", "verify").exits(t, 3), "begun again")
}

func TestBadMessagesAreCountedAndSkipped(t *testing.T) {
	t.Parallel()
	broker := testkit.NewMosquitto(t, "").Start()
	o := &office{t: t, data: t.TempDir()}
	table := testkit.Write(t, t.TempDir(), "table", "")
	command := exec.Command(binary, "shore", "--broker", broker.URL(), "--data", o.data, "--json")
	command.Stdout = testkit.Must(os.OpenFile(table, os.O_WRONLY, 0))
	launch(t, command)
	v := stocked(t, broker.URL(), 3).run()
	o.holds(v.entries())

	client := testkit.Must(testkit.Connect(t, testkit.At(broker.URL())))
	for _, m := range [][2]string{
		{"x/log", "not JSON"}, {"x/log", `{"seq":1}`}, {"x/log", "null"}, {"x/log", strings.Repeat(" ", logbook.Largest) + v.entries()[0]},
		{"x/state", `{"time":"2027-01-10T08:30:00Z","verdict":"within"}`}, {"x/status", "maybe"}, {"../log", v.entries()[0]},
	} {
		client.Publish("plimsoll/v1/"+m[0], 1, false, m[1]).Wait()
	}
	v.byEye("log", "add", "--officer", "Mate").exits(t, 0)
	o.holds(v.entries())
	testkit.Eventually(t, "the count", func() bool {
		return strings.Contains(testkit.Read(table), `"skipped_messages":7,"ships":[{"id":"example-trader","contact":"online"`)
	})
}

// fleetKeys runs the scripts that make and revoke certificates, in a new folder.
func fleetKeys(t *testing.T, commands ...string) (keys string) {
	testkit.Tool(t, "openssl")
	keys = t.TempDir()
	for _, line := range append([]string{"certificate.sh broker IP:127.0.0.1"}, commands...) {
		command := exec.Command("sh", "-c", line)
		command.Dir = keys
		command.Env = append(os.Environ(), "PATH="+testkit.Root("deploy/mosquitto")+":"+os.Getenv("PATH"))
		if said, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, said)
		}
	}
	return keys
}

// guardedBroker starts Mosquitto as the manual sets it up, with any edits to its settings.
func guardedBroker(t *testing.T, keys string, edits ...string) (url string) {
	testkit.Write(t, keys, "plimsoll.acl", testkit.Read(testkit.Root("deploy/mosquitto/plimsoll.acl")))
	edits = append(edits, "listener 8883", "listener PORT 127.0.0.1", "/etc/mosquitto/plimsoll", keys)
	settings := strings.NewReplacer(edits...).Replace(testkit.Read(testkit.Root("deploy/mosquitto/plimsoll.conf")))
	return "ssl://" + testkit.NewMosquitto(t, settings).Start().Address
}

func TestARevokedCertificateIsRefusedAndANewOneServes(t *testing.T) {
	t.Parallel()
	keys := fleetKeys(t, "certificate.sh sold", "certificate.sh robbed", "certificate.sh sound",
		"for k in crt key; do cp sold.$k kept.$k; cp robbed.$k stolen.$k; done",
		"revoke.sh sold", "revoke.sh robbed", "certificate.sh robbed")
	url := guardedBroker(t, keys, "#crlfile", "crlfile")
	for name, admitted := range map[string]bool{"kept": false, "stolen": false, "robbed": true, "sound": true} {
		if _, err := testkit.Connect(t, secure(url, keys, name)); (err == nil) != admitted {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestUnderTheFleetRulesNoShipWritesAsAnother(t *testing.T) {
	t.Parallel()
	keys := fleetKeys(t, "certificate.sh plimsoll.office", "certificate.sh example-trader", "certificate.sh other")
	url := guardedBroker(t, keys)
	if _, err := testkit.Connect(t, secure(url, keys, "")); err == nil {
		t.Error("let in with no certificate")
	}

	watcher := testkit.Subscribe(t, secure(url, keys, "plimsoll.office"))
	other := testkit.Subscribe(t, secure(url, keys, "other").SetClientID("plimsoll-example-trader").SetUsername("example-trader"))
	for _, topic := range []string{"state", "status", "log", "archived"} {
		other.Publish(topics+topic, 1, true, "forged").Wait()
	}
	other.Publish("plimsoll/v1/other/status", 1, false, "online").Wait()
	watcher.Await(t, "plimsoll/v1/other/status", "online")
	for _, topic := range []string{"state", "status", "log", "archived"} {
		forged := watcher.All(topics + topic)
		if len(forged) > 0 {
			t.Errorf("another ship wrote to %s", topic)
		}
	}
	watcher.Disconnect(100)

	v := stocked(t, url, 5)
	testkit.Edit(t, v.ship, "", "ca_file = '"+filepath.Join(keys, "ca.crt")+"'\n"+certificateKeys(keys, "example-trader"))
	v.run()
	startOffice(t, url, "--ca-file", keys+"/ca.crt", "--cert-file", keys+"/plimsoll.office.crt", "--key-file",
		keys+"/plimsoll.office.key").holds(v.entries())
	if len(other.All(topics+"log")) > 0 {
		t.Error("another ship read her log")
	}
}
