package report_test

import (
	"testing"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/render/report"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
)

func TestAnEntryOpenedForAListHoldsAllThatItsLineShows(t *testing.T) {
	stored := testkit.Must(logbook.Open(testkit.Root("cmd/plimsoll/testdata/stored/1")))
	defer func() { testkit.OK(t, stored.Close()) }()
	book := testbook.Book(t, t.TempDir())
	testkit.OK(t, logbook.Entries(stored, logbook.Filter{}, func(e logbook.Entry) error {
		corrected := e
		corrected.Paired, corrected.Corrects, corrected.Taken = true, 1, &state.Time{Time: e.Time.AddDate(0, 0, -1)}
		return book.Append(testkit.Ship(t).Source, &e, &corrected)
	}))
	for _, text := range testbook.Stored(t, book) {
		sealed := logbook.Sealed{JSON: []byte(text)}
		if got, want := report.Entry(testkit.Must(sealed.OpenForList())), report.Entry(testkit.Must(sealed.Open())); got != want {
			t.Errorf("%s\nwant %s", got, want)
		}
	}
}
