package backup_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/record/archive"
	"plimsoll/internal/record/backup"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
)

const page = 4096

// records makes a logbook, with one entry that runs over several pages, and the office's copy of it.
func records(t *testing.T) (folder string, entries []string) {
	folder = t.TempDir()
	testbook.Fill(t, folder, "early", 12)
	testbook.Fill(t, folder, strings.Repeat("long ", 2000), 1)
	testbook.Keep(t, folder, state.Settings{Call: state.Call{Marking: state.Marking{Mark: "W"}}})
	testbook.Fill(t, folder, "late", 12)
	entries = stored(t, folder, logbook.FileName)
	a := testkit.Must(archive.Create(folder))
	var received []archive.Received
	for _, e := range entries {
		received = append(received, testkit.Must(archive.Parse("ship", []byte(e))))
	}
	testkit.Must(a.Store(time.Unix(0, 0), received))
	testkit.OK(t, a.Close())
	return folder, entries
}

func stored(t *testing.T, folder, name string) []string {
	if name == archive.FileName {
		a := testkit.Must(archive.Open(folder))
		defer func() { testkit.OK(t, a.Close()) }()
		return testbook.Stored(t, a.Ship("ship"))
	}
	book := testkit.Must(logbook.Open(folder))
	defer func() { testkit.OK(t, book.Close()) }()
	return testbook.Stored(t, book)
}

// named reports whether a warning names an entry, by itself or in a run.
func named(warnings []string, seq int) bool {
	return slices.ContainsFunc(warnings, func(w string) bool {
		var first, last int
		_, w, _ = strings.Cut(w, ": entry ")
		_, _ = fmt.Sscanf(w, "%d is missing, and all up to entry %d", &first, &last)
		return first > 0 && first <= seq && seq <= max(first, last)
	})
}

// spares reports whether damage to a run of bytes keeps clear of an entry, going by the file's bytes alone.
func spares(sound []byte, entry string, firstHit, lastHit int) bool {
	const rowHeader, end = 200, 100
	if !bytes.Contains(sound, []byte(entry)) { // it is in pieces, so any page that holds one counts
		hit := string(sound[firstHit/page*page : (lastHit+page-1)/page*page])
		return !strings.Contains(hit, "long") && !strings.Contains(hit, entry[:end]) && !strings.Contains(hit, entry[len(entry)-end:])
	}
	near := sound[max(0, firstHit-len(entry)):min(len(sound), lastHit+rowHeader+len(entry))]
	return !bytes.Contains(near, []byte(entry))
}

func TestEveryEntryThatDamageSparesIsRescuedAndTheRestAreNamed(t *testing.T) {
	folder, entries := records(t)
	random := rand.New(rand.NewPCG(1966, 1988))
	noise := func(part []byte) {
		for i := range part {
			part[i] = byte(random.Uint32())
		}
	}
	for _, name := range []string{logbook.FileName, archive.FileName} {
		sound := testkit.Must(os.ReadFile(filepath.Join(folder, name)))
		check := func(what string, damaged []byte, firstHit, lastHit int) {
			from, to := t.TempDir(), t.TempDir()
			path := testkit.Write(t, from, name, string(damaged))
			found, err := backup.Make(from, to)
			if err != nil {
				t.Fatalf("%s, %s: %v", name, what, err)
			}
			rescued := stored(t, to, name)
			for i, e := range entries {
				spared := spares(sound, e, firstHit, lastHit)
				if !slices.Contains(rescued, e) && (spared || !named(found.Damage, i+1)) {
					t.Errorf("%s, %s: entry %d is lost (spared: %v); said %q", name, what, i+1, spared, found.Damage)
				}
			}
			if testkit.Read(path) != string(damaged) || len(testkit.Must(os.ReadDir(from))) != 1 {
				t.Errorf("%s, %s: the damaged folder was changed", name, what)
			}
		}
		check("the end cut", sound[:len(sound)-100], len(sound)-100, len(sound))
		for start := 0; start < len(sound); start += page {
			for range testkit.Sweep(1, 4) {
				damaged := slices.Clone(sound)
				first, last := start, start+page
				switch random.IntN(4) {
				case 0:
					clear(damaged[first:last])
				case 1:
					noise(damaged[first:last])
				case 2:
					last = first + 16
					noise(damaged[first:last])
				default:
					first += random.IntN(page - 64)
					last = first + 1 + random.IntN(64)
					noise(damaged[first:last])
				}
				check(fmt.Sprintf("bytes %d to %d", first, last), damaged, first, last)
			}
		}
	}
}

func TestARescueTakesWhatIsStillInTheLogAndCanBeWrittenTo(t *testing.T) {
	live, from, to := t.TempDir(), t.TempDir(), t.TempDir()
	book := testbook.Book(t, live) // while this is open, the log is not moved into the file
	testbook.Fill(t, live, "reading", 5)
	testbook.Keep(t, live, state.Settings{Call: state.Call{Marking: state.Marking{Mark: "W"}}})
	testkit.Write(t, from, logbook.FileName+"-wal", testkit.Read(filepath.Join(live, logbook.FileName+"-wal")))
	testkit.Write(t, from, logbook.FileName, "")
	found := testkit.Must(backup.Make(from, to))
	if !slices.Equal(stored(t, to, logbook.FileName), testbook.Stored(t, book)) || len(found.Damage) != 1 {
		t.Errorf("said %q", found.Damage)
	}
	testbook.Fill(t, to, "later", 1)
	rescued := testbook.Book(t, to)
	if v := testkit.Must(rescued.Verify()); !v.Intact || v.Head.Seq != 7 || testkit.Must(rescued.Recall()).Settings.Mark != "W" {
		t.Errorf("%+v", v)
	}
}

func TestASoundRecordGivesNoWarning(t *testing.T) {
	folder, _ := records(t)
	if found := testkit.Must(backup.Make(folder, t.TempDir())); len(found.Damage)+len(found.Flags) > 0 {
		t.Errorf("%+v", found)
	}
}
