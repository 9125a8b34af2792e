// Package testbook makes and reads logbooks for tests. It is apart from testkit, so that other tests do not link the database.
package testbook

import (
	"fmt"
	"testing"
	"time"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/loadcalc"
)

// Fill adds readings to a folder's logbook, with the notes "LABEL 1", "LABEL 2" and so on.
func Fill(t testing.TB, folder, label string, count int) {
	t.Helper()
	cfg := testkit.Ship(t)
	book := testkit.Must(logbook.Create(folder))
	sides := &loadcalc.Sides{Port: 9.5, Starboard: 9.52}
	in := state.Inputs{
		Eye:        &loadcalc.EyeReadings{Forward: sides, Midship: sides, Aft: sides},
		Conditions: loadcalc.Conditions{Density: new(loadcalc.SaltWater), Mark: "S"},
	}
	s := state.New(time.Date(2027, 1, 10, 8, 30, 0, 0, time.UTC), cfg.Identity.ID, state.ByEye, new(in.Assess(&cfg.Ship)))
	done := 0
	for done < count {
		batch := make([]*logbook.Entry, min(count-done, 5000))
		for i := range batch {
			done++
			batch[i] = &logbook.Entry{Kind: logbook.Reading, Officer: "Mate", Note: fmt.Sprint(label, " ", done), State: s, Inputs: in}
		}
		testkit.OK(t, book.Append(cfg.Source, batch...))
	}
	testkit.OK(t, book.Close())
}

// Keep stores settings in a folder's logbook, as a daemon would have left them.
func Keep(t testing.TB, folder string, settings state.Settings) {
	t.Helper()
	cfg := testkit.Ship(t)
	book := testkit.Must(logbook.Create(folder))
	s := state.New(time.Now(), cfg.Identity.ID, state.FromGauges, new(state.Inputs{}.Assess(&cfg.Ship)))
	testkit.OK(t, book.Append(cfg.Source, &logbook.Entry{Kind: logbook.Setting, State: s, Keep: &settings}))
	testkit.OK(t, book.Close())
}

// Stored returns a reader's entries as they are stored.
func Stored(t testing.TB, r logbook.Reader) (entries []string) {
	t.Helper()
	testkit.OK(t, r.Each(logbook.Filter{}, func(s logbook.Sealed) error {
		entries = append(entries, string(s.JSON))
		return nil
	}))
	return entries
}

// Book opens a folder's logbook until the test ends.
func Book(t testing.TB, folder string) *logbook.Book {
	book := testkit.Must(logbook.Create(folder))
	t.Cleanup(func() { testkit.OK(t, book.Close()) })
	return book
}
