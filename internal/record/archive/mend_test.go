package archive_test

import (
	"database/sql"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"plimsoll/internal/record/archive"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
)

func TestATrueCopyMendsTheArchive(t *testing.T) {
	first, _ := histories(t)
	for statement, want := range map[string]int64{
		`UPDATE entries SET body = replace(body, 'Mate', 'Cook') WHERE seq IN (3, 6)`: 3,
		`UPDATE entries SET kind = 'alarm' WHERE seq = 1`:                             1,
		`UPDATE entries SET hash = 'x' WHERE seq = 4`:                                 4,
		`UPDATE entries SET prev_hash = 'x' WHERE seq = 4`:                            4,
		`DELETE FROM entries WHERE seq <= 3`:                                          1,
		`DELETE FROM entries WHERE seq >= 6`:                                          6,
	} {
		folder := t.TempDir()
		a := testkit.Must(archive.Create(folder))
		store(a, "ship", first...)
		db := testkit.Must(sql.Open("sqlite", filepath.Join(folder, archive.FileName)))
		testkit.Must(db.Exec(`DROP TRIGGER entries_no_update; DROP TRIGGER entries_no_delete; ` + statement))
		wanted := testkit.Must(a.Ship("ship").Wanted())
		if len(wanted) == 0 || wanted[0].Seq != want {
			t.Errorf("%s: wanted %v", statement, wanted)
		}
		store(a, "ship", first[want-1:]...)
		v := testkit.Must(a.Ship("ship").Verify())
		if !v.Intact || !slices.Equal(testbook.Stored(t, a.Ship("ship")), first) {
			t.Errorf("%s: %+v", statement, v)
		}
		testkit.OK(t, db.Close())
		testkit.OK(t, a.Close())
	}
}

func TestAnEntryThatCameAlteredHoldsNoCursorAndGivesWayToTheTrueOne(t *testing.T) {
	a := create(t)
	first, _ := histories(t)
	for ship, i := range map[string]int{"first": 0, "middle": 3, "last": 7} {
		sent := slices.Clone(first)
		sent[i] = strings.Replace(sent[i], "Mate", "Cook", 1)
		before := store(a, ship, sent...)
		wanted := testkit.Must(a.Ship(ship).Wanted())
		after := store(a, ship, first...)
		if before.Cursor != after.Cursor || len(after.Flags) != 1 || !slices.Equal(testbook.Stored(t, a.Ship(ship)), first) ||
			!slices.Equal(wanted, []archive.Want{{Seq: int64(i + 1), CameAltered: true}}) {
			t.Errorf("%s: %+v, wanted %v, then %+v", ship, before, wanted, after)
		}
	}
}
