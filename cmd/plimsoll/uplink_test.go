package main

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/testkit"
)

const (
	openBroker = "listener PORT 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\n"
	// AWS IoT's limit. Mosquitto ends the connection for the first, and for the second acknowledges and drops.
	packetLimit, silentLimit = "max_packet_size 131072\n", "message_size_limit 131072\n"
)

// signLargest activates a condition of 5,000 containers, each with all its figures, and signs for departure.
func (v *vessel) signLargest() {
	v.t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	table := []string{"item,kind,weight_t,lcg_m,vcg_m,tcg_m,fsm_tm"}
	for i := range 5000 {
		table = append(table, fmt.Sprintf("MSCU%07d bay %02d row %02d tier %02d,cargo,%.2f,%.2f,%.2f,%.2f,0",
			random.IntN(1e7), i/200, i/10%20, i%10, 5+3*random.Float64(), 40+96*random.Float64(), 4+6*random.Float64(), random.Float64()-0.5))
	}
	file := testkit.Write(v.t, v.t.TempDir(), "boxes.csv", strings.Join(table, "\n"))
	v.do("stability", file, "--ship", v.ship, "--activate").exits(v.t, 0)
	v.byEye("notice", "sign", "--master", "Master", "--officer", "Mate", "--reason", "Shore figure disputed").exits(v.t, 0)
}

func (v *vessel) awaitArchived() {
	v.t.Helper()
	v.await("the office to hold the log", func(s *state.State) bool {
		return s.Archived != nil && *s.Archived == s.LogSeq && !hasAlarm("archive")(s)
	})
}

func releasedOffice(t *testing.T, url string) *office {
	o := &office{t: t, data: t.TempDir()}
	o.process = launch(t, firstRelease.command(t, "shore", "--headless", "--broker", url, "--data", o.data))
	return o
}

func TestTheLargestConditionPassesAPacketLimit(t *testing.T) {
	t.Parallel()
	for name, limit := range map[string]string{"ends the connection": packetLimit, "drops in silence": silentLimit} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if limit == silentLimit {
				testkit.OnlyInCI(t, "waits on the office's requests")
			}
			broker := testkit.NewMosquitto(t, openBroker+limit).Start()
			watcher := testkit.Subscribe(t, testkit.At(broker.URL()))
			o := startOffice(t, broker.URL())
			v := stocked(t, broker.URL(), 3).run()
			v.signLargest()
			v.do("set", "--place", "Kaur").exits(t, 0)
			watcher.Await(t, topics+"state", "Kaur")
			v.awaitArchived()
			o.holds(v.entries())
			o.do("log", "verify").exits(t, 0)
			testkit.Contains(t, v.do("status").stdout, "has archived the whole log")
			strictSchemas(t)("part", watcher.Await(t, topics+"part", ""))
		})
	}
}

func TestTheLargestConditionGoesWholeAt32Kilobits(t *testing.T) {
	testkit.OnlyInCI(t, "takes five minutes")
	t.Parallel()
	broker := testkit.NewMosquitto(t, "").Start()
	watcher := testkit.Subscribe(t, testkit.At(broker.URL()))
	o := startOffice(t, broker.URL())
	relay := &testkit.Relay{Rate: 32000 / 8}
	v := stocked(t, relay.Start(t, broker.Address), 3).run()
	v.signLargest()
	entries := v.entries()
	limit := time.Now().Add(10 * time.Minute)
	notice := entries[len(entries)-2]
	for !slices.Contains(watcher.All(topics+"log"), notice) && time.Now().Before(limit) {
		<-time.After(time.Second)
	}
	v.awaitArchived()
	o.holds(v.entries())
	t.Logf("the notice has %d bytes", len(notice))
	size := len(strings.Join(entries, ""))
	t.Logf("%d bytes of entries took %d on the link", size, relay.Bytes.Load())
	if len(watcher.All(topics+"status")) != 1 || relay.Bytes.Load() > int64(size)*11/10 {
		t.Errorf("she reconnected or sent an entry twice: %v", watcher.All(topics+"status"))
	}
}

func TestAnOfficeOfTheFirstReleaseIsToldToUpgrade(t *testing.T) {
	t.Parallel()
	broker := testkit.NewMosquitto(t, openBroker+packetLimit).Start()
	watcher := testkit.Subscribe(t, testkit.At(broker.URL()))
	o := releasedOffice(t, broker.URL())
	v := stocked(t, broker.URL(), 3).run()
	v.awaitArchived()
	v.signLargest()
	watcher.Await(t, topics+"state", "upgrade plimsoll shore")
	v.do("set", "--place", "Kaur").exits(t, 0)
	watcher.Await(t, topics+"state", "Kaur")
	testkit.Eventually(t, "a later entry ashore", func() bool { return strings.Contains(o.do("log", "list", "--json").stdout, "Kaur") })
	connections := strings.Count(strings.Join(watcher.All(topics+"status"), " "), "online")
	if connections > 5 || len(watcher.All(topics+"part")) > 0 {
		t.Errorf("%d connections for two entries, and %d parts that nobody takes", connections, len(watcher.All(topics+"part")))
	}

	o.kill()
	o.resume(broker.URL())
	v.awaitArchived()
	o.holds(v.entries())
}

func TestAShipOfEachReleaseReachesThisOffice(t *testing.T) { eachRelease(t, reachOffice) }

func reachOffice(t *testing.T, r release) {
	broker := testkit.NewMosquitto(t, "").Start()
	o := startOffice(t, broker.URL())
	v := newVessel(t, append(testkit.NoGauges(), mqttAt(broker.URL())...)...)
	launch(t, r.command(t, "run", "--ship", v.ship, "--data", v.data))
	v.await("the daemon", func(*state.State) bool { return true })
	testkit.OK(t, r.command(t, "set", "--place", "Kaur", "--data", v.data).Run())
	stored := string(testkit.Must(r.command(t, "log", "list", "--json", "--data", v.data).Output()))
	testkit.Contains(t, stored, "Kaur")
	o.holds(strings.Split(stored, "\n"))
}

// fleetBroker runs under the fleet's own settings, with these access rules and a packet limit.
func fleetBroker(t *testing.T, keys, rules string) (url string) {
	testkit.Write(t, keys, "plimsoll.acl", rules)
	local := strings.NewReplacer("listener 8883", "listener PORT 127.0.0.1", "/etc/mosquitto/plimsoll", keys, "1100000", "131072")
	return "ssl://" + testkit.NewMosquitto(t, local.Replace(testkit.Read(testkit.Root("deploy/mosquitto/plimsoll.conf")))).Start().Address
}

func certified(t *testing.T, url, keys, name string) *vessel {
	v := stocked(t, url, 3)
	testkit.Edit(t, v.ship, "", "ca_file = '"+filepath.Join(keys, "ca.crt")+"'\n"+certificateKeys(keys, name))
	return v.run()
}

func TestPartsUnderTheFleetRules(t *testing.T) {
	t.Parallel()
	rules := testkit.Read(testkit.Root("deploy/mosquitto/plimsoll.acl"))
	begin := func(t *testing.T, rules string) *vessel {
		t.Parallel()
		keys := testkit.Certificates(t, "broker", "plimsoll.office", "example-trader")
		url := fleetBroker(t, keys, rules)
		startOffice(t, url, "--ca-file", keys+"/ca.crt", "--cert-file", keys+"/plimsoll.office.crt", "--key-file", keys+"/plimsoll.office.key")
		v := certified(t, url, keys, "example-trader")
		v.signLargest()
		return v
	}
	t.Run("as they are", func(t *testing.T) { begin(t, rules).awaitArchived() })
	t.Run("as released", func(t *testing.T) {
		testkit.OnlyInCI(t, "waits on the office's requests")
		v := begin(t, strings.Replace(rules, "pattern write plimsoll/v1/%u/part\n", "", 1))
		v.await("the alarm", hasAlarm("archive"))
		testkit.Contains(t, v.do("status").stdout, "plimsoll/v1/example-trader/part", "plimsoll.acl", "to entry 3 of")
	})
}

func TestACertificateInAnotherNameIsNamedWhereItMatters(t *testing.T) {
	t.Parallel()
	keys := testkit.Certificates(t, "broker", "Example-Trader")
	easy := testkit.NewMosquitto(t, fmt.Sprintf(
		"%scafile %[2]s/ca.crt\ncertfile %[2]s/broker.crt\nkeyfile %[2]s/broker.key\nrequire_certificate true", openBroker, keys)).Start()
	unharmed := certified(t, "ssl://"+easy.Address, keys, "Example-Trader")
	v := certified(t, fleetBroker(t, keys, testkit.Read(testkit.Root("deploy/mosquitto/plimsoll.acl"))), keys, "Example-Trader")
	v.await("the alarm", hasAlarm("archive"))
	testkit.Contains(t, v.do("status").stdout, `her id is "example-trader" but her certificate is in the name "Example-Trader"`)
	testkit.Contains(t, plimsoll("validate", "--ship", v.ship).stderr, `"Example-Trader"`)
	if strings.Contains(unharmed.do("status").stdout, "certificate is in") {
		t.Error("an alarm, though her broker takes everything")
	}
}
