package logbook_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"plimsoll/internal/judge/notice"
	"plimsoll/internal/judge/state"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
)

func TestALastEntryRewrittenWithAGoodHashIsFound(t *testing.T) {
	folder, other := t.TempDir(), t.TempDir()
	testbook.Fill(t, folder, "true", 1)
	testbook.Fill(t, other, "forged", 1)
	attach := `ATTACH '` + filepath.Join(other, logbook.FileName) + `' AS o; `
	testkit.OK(t, tamper(t, folder, attach+`REPLACE INTO entries SELECT * FROM o.entries`))
	wantBreak(t, folder, "entry 1 is not the entry that was written last")
}

func TestEntriesCutFromTheEndAreMissed(t *testing.T) {
	folder := t.TempDir()
	testbook.Fill(t, folder, "reading", 3)
	testkit.OK(t, tamper(t, folder, `DROP TRIGGER entries_no_delete; DELETE FROM entries WHERE seq = 3`))
	wantBreak(t, folder, "entry 3 is missing")
}

func wantBreak(t *testing.T, folder, text string) {
	t.Helper()
	v := testkit.Must(testbook.Book(t, folder).Verify())
	if v.Intact {
		t.Fatalf("intact, want %q", text)
	}
	testkit.Contains(t, v.Breaks[0].Text, text)
}

func TestAReplacedLogbookIsNotWrittenTo(t *testing.T) {
	folder := t.TempDir()
	book := testbook.Book(t, folder)
	if err := os.Rename(testkit.Write(t, folder, "other", ""), filepath.Join(folder, logbook.FileName)); err != nil {
		t.Skip("this system does not let an open file be replaced")
	}
	testkit.Fails(t, book.Append(testkit.Ship(t).Source, &logbook.Entry{State: &state.State{}}), "removed or replaced")
}

func TestAnAlteredShipFileIsRefused(t *testing.T) {
	folder := t.TempDir()
	book := testbook.Book(t, folder)
	testkit.OK(t, book.UseShipFile(testkit.Ship(t).Source))
	testkit.OK(t, tamper(t, folder, `UPDATE ship_files SET source = '{}'`))
	_, err := book.ShipFile("")
	testkit.Fails(t, err, "has been altered")
}

func TestABatchIsStoredWithItsSettingsOrNotAtAll(t *testing.T) {
	book := testbook.Book(t, t.TempDir())
	source := testkit.Ship(t).Source
	winter := &logbook.Entry{Kind: logbook.Setting, State: &state.State{}, Keep: &state.Settings{Call: state.Call{Marking: state.Marking{Mark: "W"}}}}
	tropical := &logbook.Entry{Kind: logbook.Setting, State: &state.State{}, Keep: &state.Settings{Call: state.Call{Marking: state.Marking{Mark: "T"}}}}
	tooLarge := &logbook.Entry{Kind: logbook.Reading, State: &state.State{}, Note: strings.Repeat("x", logbook.Largest)}
	testkit.OK(t, book.Append(source, winter))
	testkit.Fails(t, book.Append(source, tropical, tooLarge), "the limit is")

	mark := testkit.Must(book.Recall()).Settings.Mark
	entries := len(testbook.Stored(t, book))
	if mark != "W" || entries != 1 {
		t.Errorf("mark %q after %d entries, want W after 1", mark, entries)
	}
}

func TestASignedRowSaysThatItWasCorrectedOrAltered(t *testing.T) {
	folder := t.TempDir()
	book := testbook.Book(t, folder)
	first := &logbook.Entry{Kind: logbook.Notice, State: &state.State{}, Notice: &notice.Row{Place: "Banjul"}}
	second := &logbook.Entry{Kind: logbook.Notice, State: &state.State{}, Notice: &notice.Row{Place: "Dakar"}, Corrects: 1}
	testkit.OK(t, book.Append(testkit.Ship(t).Source, first, second))
	testkit.OK(t, tamper(t, folder, `DROP TRIGGER entries_no_update; UPDATE entries SET body = replace(body, 'Dakar', 'Lagos')`))

	rows := testkit.Must(logbook.Departures(book, 0))
	testkit.Contains(t, rows[0].Remarks[len(rows[0].Remarks)-1], "CORRECTED by log entry 2")
	testkit.Contains(t, rows[1].Remarks[0], "ALTERED")
	if latest := testkit.Must(logbook.AsCorrected(book, 1)); latest.Seq != 2 {
		t.Errorf("entry %d stands for entry 1", latest.Seq)
	}
}
