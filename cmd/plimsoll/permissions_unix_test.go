//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"testing"

	"plimsoll/config/example"
	"plimsoll/internal/record/logbook"
	"plimsoll/internal/testkit"
	"plimsoll/internal/testkit/testbook"
)

// Users and a group that need not exist.
const officerID, daemonID, crewID = 61001, 61002, 61003

// sharedPC is a folder that any user can read, with the program and the example ship.
type sharedPC struct {
	t      *testing.T
	folder string
}

func newSharedPC(t *testing.T) sharedPC {
	if os.Getuid() != 0 {
		t.Skip("only root can run a program as another user")
	}
	pc := sharedPC{t, t.TempDir()}
	testkit.OK(t, os.CopyFS(pc.folder, example.Files))
	testkit.OK(t, os.WriteFile(filepath.Join(pc.folder, "plimsoll"), testkit.Must(os.ReadFile(binary)), 0o755))
	testkit.OK(t, exec.Command("chmod", "-R", "a+rX", filepath.Dir(pc.folder)).Run())
	return pc
}

// run runs the program as a member of the crew whose umask is 077.
func (pc sharedPC) run(user uint32, args ...string) string {
	pc.t.Helper()
	command := exec.Command("sh", slices.Concat([]string{"-c", `umask 077; exec ./plimsoll "$@"`, "sh"}, args)...)
	command.Dir = pc.folder
	command.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: user, Gid: user, Groups: []uint32{crewID}}}
	said, err := command.CombinedOutput()
	if err != nil {
		pc.t.Fatalf("%v: %v\n%s", args, err, said)
	}
	return string(said)
}

func TestAnOfficerWhoLogsFirstLocksNobodyOut(t *testing.T) {
	pc := newSharedPC(t) // not parallel: a program that is being copied cannot be run
	for name, mode := range map[string]os.FileMode{"setgid": 0o770 | os.ModeSetgid, "plain": 0o770} {
		top := filepath.Join(pc.folder, name)
		testkit.OK(t, os.Mkdir(top, 0o700))
		testkit.OK(t, os.Chown(top, daemonID, crewID))
		testkit.OK(t, os.Chmod(top, mode))
		for _, data := range []string{top, filepath.Join(top, "new", "data")} {
			for _, user := range []uint32{officerID, daemonID} {
				pc.run(user, "log", "add", "--officer", "Mate", "--mid", "9", "--density", "1.025", "--ship", "ship.toml", "--data", data)
			}
			testkit.Contains(t, pc.run(daemonID, "log", "verify", "--data", data), "2 entries")
		}
	}
}

func TestReadingChangesNothingAndNeedsNoRightToWrite(t *testing.T) {
	pc, live := newSharedPC(t), t.TempDir()
	testbook.Fill(t, live, "in the file", 2)
	testkit.Must(testbook.Book(t, live).Head()) // while this is open, the log is not moved into the file
	testbook.Fill(t, live, "in the log", 3)
	for i, suffixes := range [][]string{{""}, {"", "-wal"}, {"", "-wal", "-shm"}} {
		data := filepath.Join(pc.folder, fmt.Sprint("data", i))
		testkit.OK(t, os.Mkdir(data, 0o755))
		files := map[string]string{}
		for _, suffix := range suffixes {
			files[suffix] = testkit.Read(filepath.Join(live, logbook.FileName+suffix))
			testkit.OK(t, os.Chmod(testkit.Write(t, data, logbook.FileName+suffix, files[suffix]), 0o644))
		}
		want := []string{"2 entries", "5 entries", "5 entries"}[i]
		for _, user := range []uint32{officerID, 0} {
			testkit.Contains(t, pc.run(user, "log", "verify", "--data", data), "intact", want)
			pc.run(user, "log", "export", "--data", data)
		}
		delete(files, "-shm") // an index, which any reader may rebuild
		for suffix, before := range files {
			if testkit.Read(filepath.Join(data, logbook.FileName+suffix)) != before {
				t.Errorf("%v: reading changed %q", suffixes, suffix)
			}
		}
		if left := testkit.Must(os.ReadDir(data)); len(left) != len(suffixes) {
			t.Errorf("%v: reading left %v", suffixes, left)
		}
	}
}
