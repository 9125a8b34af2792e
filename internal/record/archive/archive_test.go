package archive_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"plimsoll/internal/record/archive"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/seeded"
	"plimsoll/internal/testkit/testbook"
)

// histories returns a logbook of 8 entries, and one restored from its first 5 that went on to 7.
func histories(t *testing.T) (first, restored []string) {
	folder, backup := t.TempDir(), t.TempDir()
	testbook.Fill(t, folder, "early", 5)
	book := testbook.Book(t, folder)
	testkit.OK(t, book.Backup(filepath.Join(backup, logbook.FileName)))
	testbook.Fill(t, folder, "lost", 3)
	testbook.Fill(t, backup, "after", 2)
	return testbook.Stored(t, book), testbook.Stored(t, testbook.Book(t, backup))
}

func store(a *archive.Archive, ship string, payloads ...string) archive.Standing {
	var entries []archive.Received
	for _, payload := range payloads {
		entries = append(entries, testkit.Must(archive.Parse(ship, []byte(payload))))
	}
	testkit.Must(a.Store(time.Unix(0, 0), entries))
	return testkit.Must(a.Ship(ship).Standing())
}

func create(t *testing.T) *archive.Archive {
	a := testkit.Must(archive.Create(testkit.QuickFolder(t)))
	t.Cleanup(func() { testkit.OK(t, a.Close()) })
	return a
}

func TestAnyOrderAndAnyRepeatsGiveEachEntryOnce(t *testing.T) {
	a, ships := create(t), 0
	first, restored := histories(t)
	want := slices.Sorted(slices.Values(slices.Concat(first, restored[5:])))
	seeded.Check(t, func(r *rapid.T) {
		ships++
		ship := fmt.Sprint("ship", ships)
		standing := store(a, ship, rapid.Permutation(slices.Concat(first, restored, first)).Draw(r, "order")...)
		got := slices.Sorted(slices.Values(testbook.Stored(t, a.Ship(ship))))
		if !slices.Equal(got, want) {
			r.Fatalf("%d entries, want %d", len(got), len(want))
		}
		v := testkit.Must(a.Ship(ship).Verify())
		if len(v.Breaks) != 1 || standing.Flags[0].Seq != 6 {
			r.Fatalf("breaks %v", v.Breaks)
		}
	})
}

func TestAGapHoldsTheCursorUntilItIsFilled(t *testing.T) {
	a := create(t)
	first, _ := histories(t)
	s := store(a, "ship", slices.Concat(first[:2], first[4:])...)
	if s.Cursor.Seq != 2 || len(s.Flags) != 1 || !strings.Contains(s.Flags[0].Text, "gap before entry 5") {
		t.Errorf("%+v", s)
	}
	s = store(a, "ship", first[2:4]...)
	if s.Cursor.Seq != 8 || len(s.Flags) != 0 {
		t.Errorf("%+v", s)
	}
}

func TestAnAlteredEntryIsFlaggedAndNeverDisplacesTheTrueOne(t *testing.T) {
	a := create(t)
	first, _ := histories(t)
	forged := strings.Replace(first[2], "Mate", "Cook", 1)
	for ship, order := range map[string][]string{
		"before": slices.Concat([]string{forged}, first),
		"after":  slices.Concat(first, []string{forged}),
	} {
		s := store(a, ship, order...)
		if !slices.Equal(testbook.Stored(t, a.Ship(ship)), first) || len(s.Flags) != 1 || s.Flags[0].Seq != 3 {
			t.Errorf("%s: %+v", ship, s)
		}
	}
	s := store(a, "instead", slices.Concat(first[:2], []string{forged}, first[3:])...)
	if s.Cursor.Seq != 8 || len(s.Flags) != 1 {
		t.Errorf("%+v", s)
	}
}
