package tui

import (
	"testing"

	"plimsoll/internal/testkit"
)

func TestMain(m *testing.M) {
	testkit.MostlyWaits()
	m.Run()
}
