package portcall

import (
	"flag"
	"fmt"
	"maps"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	officers "plimsoll/internal/link/action"
	"plimsoll/internal/testkit"
)

var (
	calls   = flag.Int("calls", testkit.Sweep(30, 300), "how many port calls to simulate")
	first   = flag.Uint64("first", 1, "the seed of the first ship")
	oneSeed = flag.Uint64("seed", 0, "simulate this ship alone, and print her story")
	all     = flag.Bool("all", false, "go on after a failure, and count each kind")
	only    = flag.String("kind", "", "heed only the failures whose kind matches this pattern")
	shrink  = flag.Bool("shrink", true, "find the shortest sequence for each failure")
)

// example is the failure of one kind that came soonest in its run, and how many runs had that kind.
type example struct {
	script  Script
	failure Failure
	runs    int
}

// sweep gathers the outcomes of many runs.
type sweep struct {
	mu       sync.Mutex
	tally    Tally
	examples map[string]example
}

// add reports whether the sweep is to go on.
func (s *sweep) add(script Script, outcome Outcome) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	for what, times := range outcome.Tally {
		s.tally[what] += times
	}
	for _, f := range outcome.Failures {
		if !regexp.MustCompile(*only).MatchString(f.Kind) {
			continue
		}
		e := s.examples[f.Kind]
		if e.runs == 0 || f.steps < e.failure.steps {
			e.script, e.failure = script, f
		}
		e.runs++
		s.examples[f.Kind] = e
	}
	return *all || len(s.examples) == 0
}

// inParallel does some jobs on every core, until one says to stop.
func inParallel(t *testing.T, jobs int, do func(t *testing.T, job int) (goOn bool)) {
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			t.Run("worker", func(t *testing.T) {
				for job := int(taken.Add(1)); job <= jobs; job = int(taken.Add(1)) {
					if !do(t, job-1) {
						taken.Store(int64(jobs))
					}
				}
			})
		})
	}
	workers.Wait()
}

func TestPortCalls(t *testing.T) {
	t.Parallel()
	from, runs := *first, (*calls+CallsInARun-1)/CallsInARun
	if *oneSeed != 0 {
		from, runs = *oneSeed, 1
	}
	s := &sweep{tally: Tally{}, examples: map[string]example{}}
	inParallel(t, runs, func(t *testing.T, run int) bool {
		script := NewScript(from + uint64(run))
		outcome := script.Play(t)
		if *oneSeed != 0 {
			t.Logf("%s\n%s", outcome.Ship, numbered(outcome.Story))
		}
		return s.add(script, outcome)
	})
	s.report(t)
	for _, what := range slices.Sorted(maps.Keys(s.tally)) {
		if !t.Failed() || testing.Verbose() {
			t.Logf("%7d %s", s.tally[what], what)
		}
	}
	if !t.Failed() {
		s.tally.checkNotVacuous(t)
	}
}

func (s *sweep) report(t *testing.T) {
	kinds := slices.Sorted(maps.Keys(s.examples))
	if !*all && len(kinds) > 1 {
		kinds = kinds[:1]
	}
	reports := make([]string, len(kinds))
	inParallel(t, len(kinds), func(t *testing.T, i int) bool {
		e := s.examples[kinds[i]]
		words := e.failure.Kind + "\n" + e.failure.Words
		if *shrink {
			words = e.script.Explain(t, e.failure)
		}
		reports[i] = fmt.Sprintf("%s\nFound in %d runs. Run it again with -seed %d -kind '%s'", words, e.runs, e.script.Seed, patternFor(e.failure.Kind))
		return true
	})
	if len(reports) > 0 {
		t.Errorf("in %d port calls:\n\n%s", s.tally["port calls"], strings.Join(reports, "\n\n"))
	}
}

// patternFor matches one kind, and can stand between a shell's quotes.
func patternFor(kind string) string { return strings.ReplaceAll(regexp.QuoteMeta(kind), "'", ".") }

// checkNotVacuous fails a sweep in which too little happened for the invariants to mean anything.
func (tally Tally) checkNotVacuous(t *testing.T) {
	const enoughCalls = 200
	made := tally["port calls"]
	if made < enoughCalls {
		return
	}
	// Each is about a third of the usual number in a hundred calls.
	least := map[string]int{
		"ready: pass": 60, "verdict: overloaded": 30, "verdict: marginal": 2, "sound and READY": 25,
		"signed with no reason": 5, "signed with a reason": 2, "signings refused": 10,
		"within after a loss": 20, "replies compared": 100, "cargo at rest": 5, "corrections": 2, "surveys": 1,
		"displays compared": 15, "office compared": 40, "archives compared": 1, "events sought": 3, "entries sought": 300,
		"false echoes": 1, "lost echoes": 1, "READY with a condition": 30,
		"requests from a phone": 20, "phones compared": 3, "requests sent again after a restart": 1,
	}
	for what, inAHundred := range least {
		if tally[what]*100 < inAHundred*made {
			t.Errorf("%q happened only %d times in %d port calls", what, tally[what], made)
		}
	}
}

func TestTheOfficersUseEveryAction(t *testing.T) {
	t.Parallel()
	const mostRuns = 40
	unused := map[string]bool{}
	for _, a := range officers.All {
		unused[a.Path()] = true
	}
	for seed := uint64(1); seed <= mostRuns && len(unused) > 0; seed++ {
		s := Script{Seed: seed, steps: []step{{action: named("next port")}}}
		for i := range actions {
			if actions[i].by != nature {
				s.steps = append(s.steps, step{action: &actions[i], seed: seed})
			}
		}
		for path := range s.Play(t).Tally {
			delete(unused, path)
		}
	}
	for path := range unused {
		t.Errorf("no officer's action uses POST %s; add one to actions.go", path)
	}
}

func TestASeedAlwaysTellsTheSameStory(t *testing.T) {
	t.Parallel()
	script := NewScript(1)
	once, again := script.Play(t), script.Play(t)
	if !slices.Equal(once.Story, again.Story) || !slices.EqualFunc(once.Failures, again.Failures, Failure.sameKind) {
		t.Errorf("first:\n%s\nthen:\n%s", numbered(once.Story), numbered(again.Story))
	}
}
