// Package shore is the office: it follows a whole fleet on one broker, archives
// every log entry, and tells each ship how far it has got.
package shore

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"log/slog"
	"sync"
	"time"

	mqtt "github.com/eclipse/paho.mqtt.golang"

	"plimsoll/config"
	"plimsoll/internal/base/database"
	"plimsoll/internal/base/nudge"
	"plimsoll/internal/link/mqttlink"
	"plimsoll/internal/link/web"
	"plimsoll/internal/link/webhook"
	"plimsoll/internal/record/archive"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/record/officedb"
)

// Options say where the fleet is and where to keep its record.
type Options struct {
	Link   mqttlink.Options
	Folder string
	// StaleAfter is the age at which a ship's state is no longer believed.
	StaleAfter time.Duration
	// SilentAfter is how long a ship may go unheard before that is an event. Zero is a day.
	SilentAfter   time.Duration
	Web           config.Web
	Webhook       string
	WebhookFormat webhook.Format
	Log           *slog.Logger
	// Font is a file for the PDFs that the pages give, or empty.
	Font string
	// Note is what the demo says on the fleet's page.
	Note string
}

// Office is an open archive and the fleet's latest states.
type Office struct {
	Options
	Archive *archive.Archive
	DB      *officedb.DB
	unlock  func()
	pages   *web.Server  // nil unless they are served
	wake    nudge.Signal // the webhook
	parts   assembly     // used by the session alone
	// rollCallDelay puts off a roll call that has failed. It alone uses this.
	rollCallDelay time.Duration

	mu        sync.Mutex
	ships     map[string]*ship
	link      string // how the connection stands, in words
	up        bool
	skipped   int
	trouble   string
	upSince   time.Time
	noted     notes
	decisions map[string]officedb.Decisions
	// calling says that the broker is still being asked for retained states, so no ship can yet be called silent.
	calling bool
	// followed is the last entry of the archive that the notes and office.db take account of.
	followed archive.Bookmark
	// damage is what the audit has found wrong with the archive's file, and mended says that office.db was made again.
	damage, mended string
	// deskTrouble and hookTrouble are why events are not being stored, or delivered.
	deskTrouble, hookTrouble string
}

// Open takes the data folder and opens the archive in it.
func Open(ctx context.Context, options Options) (*Office, error) {
	o := &Office{Options: options, ships: map[string]*ship{}, link: "connecting to " + options.Link.Broker}
	o.Link.ClientID = "plimsoll-shore-" + rand.Text()[:8]
	o.Link.Report = o.report
	o.SilentAfter = cmp.Or(o.SilentAfter, 24*time.Hour)
	o.wake = nudge.New()
	err := webhook.Check(o.Webhook, o.WebhookFormat)
	if err != nil {
		return nil, err
	}
	o.unlock, err = database.LockFolder(ctx, o.Folder)
	if err != nil {
		return nil, err
	}
	o.Archive, err = archive.Create(o.Folder)
	if err != nil {
		o.unlock()
		return nil, err
	}
	var aside string
	o.DB, aside, err = officedb.Take(o.Folder, time.Now())
	if err != nil {
		defer o.unlock()
		return nil, errors.Join(err, o.Archive.Close())
	}
	if aside != "" {
		o.mended = officedb.FileName + " was damaged, and has been made again from the archive. Check which ships are retired, " +
			"and which flags are acknowledged. The damaged file is kept as " + aside
		o.Log.Error(o.mended)
	}
	err = o.recall(time.Now())
	if err == nil && o.Web.Listen != "" {
		o.pages, err = web.Listen(o.Web)
	}
	if err != nil {
		return nil, errors.Join(err, o.Close())
	}
	return o, nil
}

// Close closes the archive and gives up the folder.
func (o *Office) Close() error {
	defer o.unlock()
	if o.pages != nil {
		o.pages.Close()
	}
	return errors.Join(o.Archive.Close(), o.DB.Close())
}

// Run follows the fleet until the context ends, and reconnects as often as it takes.
func (o *Office) Run(ctx context.Context) {
	var working sync.WaitGroup
	working.Go(func() { o.keepAuditing(ctx) })
	working.Go(func() { o.keepDesk(ctx) })
	if o.Webhook != "" {
		working.Go(func() { webhook.Run(ctx, o.Webhook, o.WebhookFormat, o.DB, o.wake, o.reportWebhook) })
	}
	if o.pages != nil {
		o.Log.Info("serving the fleet's pages", "at", o.pages.URL())
		working.Go(func() { o.pages.Serve(ctx, o.Pages("")) })
	}
	mqttlink.Keep(ctx, o.Link, o.session)
	working.Wait()
	o.writeDesk(time.Now())
}

func (o *Office) report(err error) {
	text := mqttlink.Describe(o.Link.Broker, err)
	o.mu.Lock()
	defer o.mu.Unlock()
	if text != o.link {
		o.Log.Info("MQTT " + text)
	}
	if !o.up {
		o.upSince = time.Now()
	}
	o.link, o.up = text, err == nil
}

// A batch of messages is stored in one transaction.
const largestBatch = 1000

func (o *Office) session(conn *mqttlink.Conn) error {
	inbox := make(chan mqtt.Message, 2*largestBatch)
	roll := newRollCall()
	receive := func(_ mqtt.Client, m mqtt.Message) {
		if len(m.Payload()) > logbook.Largest {
			o.skip(m.Topic(), errors.New("it is too large"))
			return
		}
		if !roll.hear(m) {
			return
		}
		select {
		case inbox <- m:
		case <-conn.Context.Done():
		}
	}
	// Parts have their own subscription, and it goes first: a broker's rules may refuse it, and the rest must still serve.
	parts := conn.Subscribe(mqttlink.Topic("+", mqttlink.Part), 1, receive)
	if err := conn.Wait(parts); err != nil {
		return err
	}
	refusal := mqttlink.Granted(parts)
	if refusal != nil {
		o.Log.Warn("entries that are too large for the broker cannot come", "why", refusal)
	}
	// States and statuses are retained, and for a large fleet would overflow a broker's queue at QoS 1.
	subscription := conn.SubscribeMultiple(map[string]byte{
		mqttlink.Topic("+", mqttlink.Log): 1, mqttlink.Topic("+", mqttlink.State): 0, mqttlink.Topic("+", mqttlink.Status): 0,
	}, receive)
	subscribed := subscription.Done()

	cursors := newCursorPost(conn, refusal == nil)
	var calling sync.WaitGroup
	defer calling.Wait()

	ticks := time.Tick(time.Second)
	for {
		select {
		case <-subscribed:
			if err := mqttlink.Granted(subscription); err != nil {
				return err
			}
			subscribed = nil
			o.oweEveryCursor()
			calling.Go(func() { o.callRoll(conn, roll) })
		case m := <-inbox:
			batch := []mqtt.Message{m}
			for len(inbox) > 0 && len(batch) < largestBatch {
				batch = append(batch, <-inbox)
			}
			o.take(time.Now(), batch)
		case <-ticks:
			o.watch(time.Now())
			cursors.eachSecond(time.Now())
		case <-conn.Context.Done():
			return context.Cause(conn.Context)
		}
		// Nothing is asked for until it would be heard, and nothing is confirmed until it is on disk.
		if subscribed == nil {
			cursors.post(time.Now(), o.cursorsDue(time.Now()))
		}
	}
}
