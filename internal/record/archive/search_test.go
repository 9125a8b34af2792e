package archive_test

import (
	"slices"
	"testing"
	"time"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/record/archive"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
)

func TestASearchFindsWordsNamesAndDatesButNoKey(t *testing.T) {
	day := func(n int) time.Time { return time.Date(2027, 1, n, 0, 0, 0, 0, time.UTC) }
	entries := []*logbook.Entry{
		{Kind: logbook.Reading, Officer: "Mate", Note: `Ice & "slush" <aft>`},
		{Kind: logbook.Reading, Officer: "Ødegård", Note: "São  Tomé:\nΝίκος and O’Brien, Straße\\İzmir"},
		{Kind: logbook.Fitting, Fitting: &state.FittingReport{Item: "Aft vent", Note: "Flap seized"}},
		{Kind: logbook.Sounding, Sounding: &state.Sounding{Tank: "Fore peak"}},
		{Kind: logbook.Door, Doors: []state.Door{{Name: "Ramp"}, {Name: "Pilot door"}}},
		{Kind: logbook.Alarm, Alarm: &logbook.AlarmChange{Alarm: state.Alarm{Text: "She is near the bottom."}}},
	}
	for i, e := range entries {
		e.State = &state.State{Time: state.Time{Time: day(i + 1)}}
	}
	book := testkit.Must(logbook.Create(t.TempDir()))
	defer func() { _ = book.Close() }()
	testkit.OK(t, book.Append(testkit.Ship(t).Source, entries...))
	a := create(t)
	store(a, "ship", testbook.Stored(t, book)...)
	log := testkit.Must(a.Ship("ship").Lineage(0))

	for query, want := range map[archive.Query][]int64{
		{}:                            {6, 5, 4, 3, 2, 1},
		{Text: `& "SLUSH" <`}:         {1},
		{Text: "øDEGÅRD"}:             {2},
		{Text: "odegard"}:             {2},
		{Text: "Sao Tome"}:            {2},
		{Text: "tome: ΝΊΚΟΣ"}:         {2},
		{Text: "νικοσ"}:               {2},
		{Text: "o'brien"}:             {2},
		{Text: "O Brien"}:             {2},
		{Text: `strasse\izmir`}:       {2},
		{Text: "“slush”"}:             {1},
		{Text: "forepeak"}:            {4},
		{After: 4}:                    {6, 5},
		{Text: "aft"}:                 {3, 1},
		{Text: "seized"}:              {3},
		{Text: "peak"}:                {4},
		{Text: "pilot"}:               {5},
		{Text: "bottom"}:              {6},
		{Text: "officer"}:             nil,
		{From: day(2), Until: day(4)}: {3, 2},
		{Text: "aft", From: day(2)}:   {3},
		{Kind: logbook.Reading}:       {2, 1},
		{Before: 3}:                   {2, 1},
	} {
		found, err := log.Search(t.Context(), query)
		var got []int64
		for _, e := range found.Entries {
			got = append(got, e.Seq)
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%+v finds %v, %v; want %v", query, got, err, want)
		}
	}
}

func TestASearchPagesBothWays(t *testing.T) {
	folder := t.TempDir()
	testbook.Fill(t, folder, "reading", 120)
	a := create(t)
	store(a, "ship", testbook.Stored(t, testbook.Book(t, folder))...)
	log := testkit.Must(a.Ship("ship").Lineage(0))
	turn := func(q archive.Query, newest, oldest int64) archive.Found {
		t.Helper()
		found := testkit.Must(log.Search(t.Context(), q))
		if got := found.Entries; got[0].Seq != newest || got[len(got)-1].Seq != oldest || int64(len(got)) != newest-oldest+1 {
			t.Fatalf("%+v gives %d entries, from %d to %d", q, len(got), got[0].Seq, got[len(got)-1].Seq)
		}
		return found
	}
	first := turn(archive.Query{}, 120, 71)
	second := turn(archive.Query{Before: first.Older}, 70, 21)
	last := turn(archive.Query{Before: second.Older}, 20, 1)
	second = turn(archive.Query{After: last.Newer}, 70, 21)
	turn(archive.Query{Before: second.Older}, 20, 1)
	again := turn(archive.Query{After: second.Newer}, 120, 71)
	if first.Newer != 0 || again.Newer != 0 || last.Older != 0 {
		t.Error("a page is offered beyond an end of the log")
	}
}

// BenchmarkSearchingALongLog looks for the oldest of 50,000 entries by its text, and for a day on which there is none.
func BenchmarkSearchingALongLog(b *testing.B) {
	folder := b.TempDir()
	testbook.Fill(b, folder, "oldest", 1)
	testbook.Fill(b, folder, "later", 49_999)
	a := testkit.Must(archive.Create(b.TempDir()))
	defer func() { _ = a.Close() }()
	store(a, "ship", testbook.Stored(b, testbook.Book(b, folder))...)
	log := testkit.Must(a.Ship("ship").Lineage(0))
	for name, c := range map[string]struct {
		query archive.Query
		want  int
	}{"text": {archive.Query{Text: "oldest"}, 1}, "date": {archive.Query{Until: time.Unix(0, 0)}, 0}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if found := testkit.Must(log.Search(b.Context(), c.query)); len(found.Entries) != c.want || found.Older != 0 {
					b.Fatalf("%d entries are found, and the search stops at %d", len(found.Entries), found.Older)
				}
			}
		})
	}
}
