package logbook_test

import (
	"crypto/sha256"
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
)

func tamper(t *testing.T, folder, statements string) error {
	db := testkit.Must(sql.Open("sqlite", filepath.Join(folder, logbook.FileName)))
	defer func() { testkit.OK(t, db.Close()) }()
	_, err := db.Exec(statements)
	return err
}

func TestTheHashCanBeCheckedAsTheDocsSay(t *testing.T) {
	folder := t.TempDir()
	testbook.Fill(t, folder, `<"é">`, 3)
	previous := strings.Repeat("0", 64)
	for _, line := range testbook.Stored(t, testbook.Book(t, folder)) {
		parts := regexp.MustCompile(`^(.*"prev_hash":"(\w+)"),"hash":"(\w+)"}$`).FindStringSubmatch(line)
		sum := fmt.Sprintf("%x", sha256.Sum256([]byte(parts[1]+"}")))
		if sum != parts[3] || parts[2] != previous {
			t.Errorf("hash %s after %s: %s", sum, previous, line)
		}
		previous = parts[3]
	}
}

func TestVerifyNamesTheFirstBreak(t *testing.T) {
	other := t.TempDir()
	testbook.Fill(t, other, "other", 5)
	const unguard = `DROP TRIGGER entries_no_update; DROP TRIGGER entries_no_delete; `
	for statements, want := range map[string]string{
		`UPDATE entries SET body = replace(body, 'Mate', 'Cook') WHERE seq >= 3`:      "entry 3 has been altered",
		`UPDATE entries SET body = 'x' WHERE seq = 1`:                                 "entry 1 has been altered",
		`UPDATE entries SET kind = 'alarm' WHERE seq = 2`:                             "entry 2 has been filed",
		`DELETE FROM entries WHERE seq = 2`:                                           "entry 2 is missing",
		`DELETE FROM entries WHERE seq > 3`:                                           "entry 4 is missing",
		`DELETE FROM entries WHERE seq = 4; UPDATE entries SET seq = 4 WHERE seq = 5`: "entry 4 is out of place",
		`ATTACH '` + filepath.Join(other, logbook.FileName) +
			`' AS o; REPLACE INTO entries SELECT * FROM o.entries WHERE seq = 4`: "entry 4 does not follow",
	} {
		folder := t.TempDir()
		testbook.Fill(t, folder, "reading", 5)
		testkit.Fails(t, tamper(t, folder, `DELETE FROM entries`), "append-only")
		testkit.Fails(t, tamper(t, folder, `UPDATE entries SET body = ''`), "append-only")
		testkit.OK(t, tamper(t, folder, unguard+statements))
		testbook.Fill(t, folder, "later", 1) // going on must not paper over the break
		v := testkit.Must(testbook.Book(t, folder).Verify())
		if v.Intact {
			t.Fatalf("intact after %s", statements)
		}
		testkit.Contains(t, v.Breaks[0].Text, want)
	}
}

func TestANewerOrForeignFileIsLeftAlone(t *testing.T) {
	for statements, want := range map[string]string{
		`PRAGMA user_version = 99`:  "newer Plimsoll",
		`PRAGMA application_id = 7`: "not a Plimsoll logbook",
	} {
		folder := t.TempDir()
		testbook.Fill(t, folder, "reading", 1)
		testkit.OK(t, tamper(t, folder, statements))
		before := testkit.Read(filepath.Join(folder, logbook.FileName))
		_, err := logbook.Create(folder)
		testkit.Fails(t, err, want)
		if testkit.Read(filepath.Join(folder, logbook.FileName)) != before {
			t.Error("the file was changed")
		}
	}
}

func TestARemovedLogbookIsNotWrittenTo(t *testing.T) {
	folder := t.TempDir()
	book := testbook.Book(t, folder)
	if os.Remove(filepath.Join(folder, logbook.FileName)) != nil {
		t.Skip("this system does not let an open file be removed")
	}
	testkit.Fails(t, book.Append(testkit.Ship(t).Source, &logbook.Entry{State: &state.State{}}), "removed or replaced")
}

func TestTheHistoryThinsWithAgeAndStopsGrowing(t *testing.T) {
	book := testbook.Book(t, t.TempDir())
	start := time.Date(2027, 1, 1, 0, 0, 0, 0, time.UTC)
	var points []logbook.Point
	for at := start; at.Before(start.Add(72 * time.Hour)); at = at.Add(logbook.HistoryEvery) {
		points = append(points, logbook.Point{Time: state.Time{Time: at}})
	}
	testkit.OK(t, book.AddHistory(points))
	perDay := map[int]int{}
	testkit.OK(t, book.History(start, func(p logbook.Point) error { perDay[p.Time.UTC().Day()]++; return nil }))
	if perDay[1] != 24*12 || perDay[2] != 24*12 || perDay[3] != 24*360 {
		t.Errorf("points by day: %v", perDay)
	}
}
