package main

import (
	"database/sql"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"plimsoll/internal/record/archive"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
)

func alter(t *testing.T, path, statement string) {
	db := testkit.Must(sql.Open("sqlite", path+"?_pragma=busy_timeout(10000)"))
	testkit.Must(db.Exec(`DROP TRIGGER IF EXISTS entries_no_update; ` + statement))
	testkit.OK(t, db.Close())
}

func TestAnEmptiedFileIsDamageAndStaysAsItIs(t *testing.T) {
	t.Parallel()
	for _, left := range []string{"", "S"} {
		v := newVessel(t, testkit.NoGauges()...)
		v.data = t.TempDir()
		book, office := testkit.Write(t, v.data, logbook.FileName, left), testkit.Write(t, v.data, archive.FileName, left)
		testkit.Contains(t, v.do("log", "verify").exits(t, 3), "emptied")
		testkit.Contains(t, v.do("log", "verify", "--ship-id", "example-trader").exits(t, 3), "emptied")
		v.byEye("log", "add", "--officer", "Mate", "--ship", v.ship).exits(t, 1)
		v.do("backup", filepath.Join(t.TempDir(), "copy")).exits(t, 1)
		v.do("log", "export").exits(t, 1)
		v.do("shore", "--headless", "--broker", "tcp://"+testkit.FreeAddress(t)).exits(t, 1)
		if testkit.Read(book) != left || testkit.Read(office) != left {
			t.Error("an emptied file was written over")
		}
	}
}

func TestExportRescuesEntriesAndKeepsEscapeCodesOut(t *testing.T) {
	t.Parallel()
	v := &vessel{t: t, data: t.TempDir()}
	testbook.Fill(t, v.data, "\x1b]0;title\a\u009b2Jreading", 20)
	if out := v.do("log", "export").exits(t, 0); strings.ContainsAny(out, "\x1b\a\u009b") {
		t.Errorf("%q", out)
	}
	path := filepath.Join(v.data, logbook.FileName)
	alter(t, path, `PRAGMA secure_delete = 1; UPDATE entries SET body = '{"seq":10,' WHERE seq = 10`)
	testkit.Contains(t, v.do("log", "export").exits(t, 3), "reading 1,", "reading 11,", "reading 20,")

	file := testkit.Must(os.OpenFile(path, os.O_WRONLY, 0))
	testkit.Must(file.Write(make([]byte, 4096)))
	testkit.OK(t, file.Close())
	v.do("log", "verify").exits(t, 3)
	rescued := v.do("log", "export")
	testkit.Contains(t, rescued.exits(t, 3), "reading 1,", "reading 11,", "reading 20,")
	testkit.Contains(t, rescued.stderr, "is damaged", "entry 10 cannot be read")
}

func TestARunningOfficeFetchesAnAlteredEntryAgain(t *testing.T) {
	t.Parallel()
	broker := testkit.NewMosquitto(t, "").Start()
	o := startOffice(t, broker.URL())
	v := stocked(t, broker.URL(), 10).run()
	o.holds(v.entries())
	path := filepath.Join(o.data, archive.FileName)
	alter(t, path, `UPDATE entries SET body = replace(body, 'Mate', 'Cook') WHERE seq = 4`)
	o.holds(v.entries())
	o.do("log", "verify").exits(t, 0)

	o.kill()
	alter(t, path, `UPDATE entries SET body = replace(body, 'Mate', 'Cook') WHERE seq = 4`)
	copied := plimsoll("backup", filepath.Join(t.TempDir(), "copy"), "--data", o.data)
	copied.exits(t, 3)
	testkit.Contains(t, copied.stderr, "example-trader: entry 4 has been altered")
}
