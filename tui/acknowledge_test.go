package tui

import (
	"log/slog"
	"strings"
	"testing"

	"plimsoll/internal/judge/state"
	"plimsoll/internal/run/daemon"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
)

func TestTheDashboardAsksBeforeItSaysSheIsAfloat(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	testbook.Keep(t, folder, state.Settings{Rising: &state.Rising{}})
	file := testkit.ShipFile(t, testkit.NoGauges()...)
	ready, done := make(chan struct{}), make(chan error)
	o := daemon.Options{ShipFile: file, Folder: folder, Log: slog.New(slog.DiscardHandler), Ready: func() { close(ready) }}
	go func() { done <- daemon.Run(t.Context(), o) }()
	t.Cleanup(func() { testkit.OK(t, <-done) })
	<-ready

	s := bridge(t, folder)
	s.shows("UNKNOWN", "discharging, deballasting or aground?")
	s.press("a")
	s.shows("Is she afloat?", "I confirm that she is afloat")
	s.press("\r\r\r")
	s.shows("Alarms acknowledged: 0.")
	s.press("a")
	s.shows("Is she afloat?")
	s.press(" \rMate\r\r")
	s.shows("Alarms acknowledged: 1. The officer confirms that she is afloat.")
	testkit.Eventually(t, "the reason to go", func() bool { return !strings.Contains(*s.frame.Load(), "may be aground") })
}
