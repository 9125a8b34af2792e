package logbook_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
	"plimsoll/loadcalc"
)

func TestVerifyChecksWhatIsKeptBesideTheChain(t *testing.T) {
	for statement, want := range map[string]string{
		`UPDATE ship_files SET source = '{}'`: "ship file",
		`DELETE FROM ship_files`:              "is missing",
		`UPDATE kept SET value = replace(value, '"W"', '"T"') WHERE key = 'settings'`: `"settings" has been altered`,
		`DELETE FROM kept WHERE key = 'settings'`:                                     "settings are missing",
		`DELETE FROM kept WHERE key = 'head'`:                                         "given as 0",
		`UPDATE kept SET value = '{' WHERE key = 'head'`:                              "record of the last entry",
		`UPDATE history SET verdict = 'fine'`:                                         "history has been altered",
		`UPDATE history SET aft = 'deep'`:                                             "history has been altered",
		`UPDATE history SET time = time + 7200`:                                       "history has been altered",
		`DROP TABLE history`:                                                          "history is damaged",
	} {
		folder := t.TempDir()
		testbook.Keep(t, folder, state.Settings{Call: state.Call{Marking: state.Marking{Mark: "W"}}})
		book := testbook.Book(t, folder)
		testkit.OK(t, book.AddHistory([]logbook.Point{{Time: state.Time{Time: time.Unix(1e9, 0)}, Verdict: loadcalc.Within}}))
		if v := testkit.Must(book.Verify()); !v.Intact {
			t.Fatalf("a sound logbook: %+v", v)
		}
		testkit.OK(t, tamper(t, folder, statement))
		wantBreak(t, folder, want)
	}
}

func TestAStartThatWasCutShortLeavesNoDamage(t *testing.T) {
	folder := t.TempDir()
	testkit.Write(t, folder, logbook.FileName+".partial", "S")
	testkit.Write(t, folder, logbook.FileName+".partial-journal", "half")
	_, err := logbook.Open(folder)
	testkit.Fails(t, err, "there is no logbook")
	testbook.Fill(t, folder, "reading", 1)
	if left := testkit.Must(os.ReadDir(folder)); len(left) != 1 {
		t.Errorf("left %v", left)
	}
}

func TestTheLogOfAFileThatWasMovedAwayIsNotPlayedIntoANewOne(t *testing.T) {
	live, folder := t.TempDir(), t.TempDir()
	testbook.Book(t, live)
	testbook.Fill(t, live, "reading", 3)
	testkit.Write(t, folder, logbook.FileName+"-wal", testkit.Read(filepath.Join(live, logbook.FileName+"-wal")))
	v := testkit.Must(testbook.Book(t, folder).Verify())
	kept := testkit.Must(filepath.Glob(filepath.Join(folder, "*-wal.*")))
	if !v.Intact || v.Head.Seq != 0 || len(kept) != 1 {
		t.Errorf("%+v, kept %v", v, kept)
	}
}
