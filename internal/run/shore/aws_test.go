package shore

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"plimsoll/config"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/link/mqttlink"
	"plimsoll/internal/link/uplink"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/modelbroker"
	"plimsoll/internal/testkit/testbook"
	"plimsoll/loadcalc"
)

// runUntilStopped runs work until stop, which waits for it.
func runUntilStopped(t *testing.T, work func(context.Context)) (stop func()) {
	ctx, cancel := context.WithCancel(t.Context())
	var running sync.WaitGroup
	running.Go(func() { work(ctx) })
	return func() {
		cancel()
		running.Wait()
	}
}

func officeOn(t *testing.T, link mqttlink.Options, folder string) (o *Office, stop func()) {
	o = testkit.Must(Open(t.Context(), Options{Link: link, Folder: folder, StaleAfter: time.Hour, Log: slog.New(slog.DiscardHandler)}))
	return o, runUntilStopped(t, func(ctx context.Context) {
		o.Run(ctx)
		testkit.OK(t, o.Close())
	})
}

func shipOn(t *testing.T, link mqttlink.Options, id string, book *logbook.Book) (u *uplink.Uplink, stop func()) {
	u = uplink.New(uplink.Options{
		Ship: id, Link: link, Settings: config.MQTT{MinInterval: time.Second, Heartbeat: 10 * time.Minute},
		Logbook: func() *logbook.Book { return book }, Log: slog.New(slog.DiscardHandler),
	})
	u.Offer(stateNow())
	return u, runUntilStopped(t, u.Run)
}

func stateNow() *state.State {
	return &state.State{Time: state.Time{Time: time.Now()}, Verdict: loadcalc.Unknown}
}

func inContact(o *Office, contact state.Contact) (count int) {
	for _, row := range o.Fleet(time.Now()).Ships {
		if row.Contact == contact && row.Last != nil {
			count++
		}
	}
	return count
}

func TestByAWSRulesARestartedOfficeShowsMoreShipsThanItMaySubscribeTo(t *testing.T) {
	t.Parallel()
	const fleet = 30 // with two topics each
	broker := modelbroker.New(modelbroker.AWS)
	link := mqttlink.Options{Broker: broker.Listen(t)}
	folder := t.TempDir()
	office, closeOffice := officeOn(t, link, folder)
	testkit.Eventually(t, "the office to listen", func() bool { return broker.Followed(mqttlink.Topic("laid-up", mqttlink.State)) })
	_, layUp := shipOn(t, link, "laid-up", nil)
	testkit.Eventually(t, "the first ship", func() bool { return inContact(office, state.Online) == 1 })
	layUp()
	for i := range fleet {
		_, stop := shipOn(t, link, fmt.Sprint("ship-", i), nil)
		defer stop()
	}
	testkit.Eventually(t, "the fleet", func() bool { return inContact(office, state.Online) == fleet })
	closeOffice()

	office, closeOffice = officeOn(t, link, folder)
	defer closeOffice()
	testkit.Eventually(t, "the fleet again", func() bool {
		return inContact(office, state.Online) == fleet && inContact(office, state.Offline) == 1
	})
}

// byAWSRules runs a test under a false clock.
func byAWSRules(t *testing.T, test func(*testing.T, *modelbroker.Broker, mqttlink.Options)) {
	synctest.Test(t, func(t *testing.T) {
		broker := modelbroker.New(modelbroker.AWS)
		test(t, broker, mqttlink.Options{Broker: "tcp://broker.invalid:1883", Dial: broker.Dial})
		broker.SetDown(true)
		time.Sleep(time.Hour) // for paho's last timers
	})
}

func TestByAWSRulesAShipNeverHeardShowsAtHerHeartbeatAndHerBacklogComesWhole(t *testing.T) {
	const entries = 250
	aboard := t.TempDir()
	testbook.Fill(t, aboard, "reading", entries-1)
	testbook.Fill(t, aboard, strings.Repeat("over 128 kB ", 12000), 1)
	byAWSRules(t, func(t *testing.T, _ *modelbroker.Broker, link mqttlink.Options) {
		ship, stop := shipOn(t, link, testkit.Ship(t).Identity.ID, testbook.Book(t, aboard))
		defer stop()
		time.Sleep(15 * time.Minute)
		office, closeOffice := officeOn(t, link, t.TempDir())
		defer closeOffice()
		time.Sleep(time.Minute)

		ship.Offer(stateNow())
		time.Sleep(2 * time.Second)
		if inContact(office, state.Online) != 1 {
			t.Errorf("after her heartbeat: %+v", office.Fleet(time.Now()).Ships)
		}
		time.Sleep(2 * time.Minute)
		if ships := office.Fleet(time.Now()).Ships; len(ships) != 1 || ships[0].Archived != entries {
			t.Errorf("two minutes later: %+v", ships)
		}
	})
}

func TestByAWSRulesEveryShipOfALargeFleetGetsHerCursorAndNoneIsCalledSilent(t *testing.T) {
	const fleet = 400
	byAWSRules(t, func(t *testing.T, broker *modelbroker.Broker, link mqttlink.Options) {
		office := testkit.Must(Open(t.Context(), Options{Link: link, Folder: t.TempDir(), StaleAfter: time.Hour, Log: slog.New(slog.DiscardHandler)}))
		for i := range fleet {
			id := fmt.Sprint("ship-", i)
			office.ship(id).watch.Heard = time.Now().Add(-48 * time.Hour)
			broker.Retain(mqttlink.Topic(id, mqttlink.State), testkit.Must(json.Marshal(stateNow())))
			if i%2 == 0 { // a topic that never comes makes each round as long as it can be
				broker.Retain(mqttlink.Topic(id, mqttlink.Status), []byte(mqttlink.Online))
			}
		}
		stop := runUntilStopped(t, office.Run)
		time.Sleep(3 * time.Minute)
		if online := inContact(office, state.Online); online != fleet/2 {
			t.Errorf("%d are online", online)
		}
		stop()
		for _, id := range office.shipIDs() {
			if broker.Last(mqttlink.Topic(id, mqttlink.Archived)) == nil || len(office.ships[id].told) > 0 {
				t.Errorf("%s has no cursor, or has events: %v", id, office.ships[id].told)
				break
			}
		}
		testkit.OK(t, office.Close())
	})
}
