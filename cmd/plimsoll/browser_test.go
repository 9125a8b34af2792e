package main

import (
	"context"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"plimsoll/config/example"
	"plimsoll/internal/testkit"
)

// browser is one tab of headless Chromium.
type browser struct {
	t   *testing.T
	ctx context.Context
}

// tool finds a program that CI installs.
func tool(t testing.TB, name string) string {
	path, err := exec.LookPath(name)
	if err != nil {
		testkit.Missing(t, name)
	}
	return path
}

func newBrowser(t *testing.T) *browser {
	testkit.OnlyInCI(t, "starts Chromium")
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(tool(t, "chromium")), chromedp.Headless, chromedp.DisableGPU, chromedp.NoFirstRun}
	for _, flag := range []string{"disable-quic", "disable-background-networking", "disable-component-update", "disable-sync", "disable-dev-shm-usage"} {
		options = append(options, chromedp.Flag(flag, true))
	}
	// It may reach nothing but loopback.
	options = append(options, chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Getuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, closeChromium := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeChromium)
	t.Cleanup(closeTab)
	return &browser{t, ctx}
}

func (b *browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	testkit.OK(b.t, chromedp.Do(b.ctx, steps...))
}

func (b *browser) open(address string, width int64) {
	b.t.Helper()
	b.do(chromedp.EmulateViewport(width, 900), chromedp.Navigate(address))
}

// value is that of an expression, as text. It is empty while the page is changing for another.
func (b *browser) value(expression string) string {
	text, _ := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	return text
}

// shows waits until the page's visible text holds every part, and returns it.
func (b *browser) shows(parts ...string) (text string) {
	b.t.Helper()
	testkit.Eventually(b.t, strings.Join(parts, ", "), func() bool {
		text = b.value("document.body.innerText")
		return !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(text, part) })
	})
	return text
}

// follow clicks the first link whose text begins with some words, and waits for the page that it leads to.
func (b *browser) follow(words string) {
	b.t.Helper()
	b.value("window.left = true")
	b.click(words)
	testkit.Eventually(b.t, "the page behind "+words, func() bool { return b.value(`!window.left && document.readyState`) == "complete" })
}

func (b *browser) click(words string) {
	b.t.Helper()
	link := `[...document.querySelectorAll("a")].find((a) => a.textContent.startsWith(` + strconv.Quote(words) + `))`
	testkit.Eventually(b.t, "the link "+words, func() bool { return b.value("("+link+".click(), true)") == "true" })
}

const hostile = `<img src=x onerror="document.title='owned'"><script>document.title='owned'</script>`

// isSound checks that no text has become markup, and that nothing sticks out sideways.
func (b *browser) isSound() {
	b.t.Helper()
	if found := b.value(`document.querySelectorAll("img, body script").length`); found != "0" {
		b.t.Errorf("%s elements were made from text", found)
	}
	if over := b.value("document.documentElement.scrollWidth - innerWidth"); over != "0" {
		b.t.Errorf("the page is %s pixels too wide", over)
	}
}

func TestThePageAboardInABrowser(t *testing.T) {
	t.Parallel()
	b := newBrowser(t)
	address := testkit.FreeAddress(t)
	v := newVessel(t, `"Example Trader"`, strconv.Quote(hostile), "", example.Loading, "", "[web]\nlisten = '"+address+"'")
	v.float("9.9", "1.025")
	v.run().do("set", "--density", "1.025", "--mark", "S", "--place", hostile).exits(t, 0)
	v.do("stability", testkit.Root("config/example/departure.csv"), "--ship", v.ship, "--activate")
	for _, width := range []int64{390, 1920} {
		b.open("http://"+address+"/?palette=day", width)
		b.shows("WITHIN", "+118", hostile, "water 118 mm below S", "Heavy fuel", "RIGHTING LEVER", "STRENGTH", "NOT READY",
			"GAUGES", "LOG", "NOTICE", "Allowances: density")
		b.isSound()
	}
	b.do(chromedp.EmulateViewport(1920, 1080))
	if over := b.value("document.documentElement.scrollHeight - innerHeight"); over != "0" {
		t.Errorf("the page runs %s pixels off a monitor", over)
	}
	b.do(chromedp.EmulateViewport(390, 800))
	if height := b.value(`document.getElementById("palette").offsetHeight`); height != "44" {
		t.Errorf("a control is %s pixels high on a phone", height)
	}
	v.do("set", "--mark", "W").exits(t, 0)
	b.shows("OVERLOADED", "−90", "TO DISCHARGE", "Stop loading")

	b.do(chromedp.KeyEvent("\t\r"))
	testkit.Contains(t, b.value("getComputedStyle(document.body).backgroundColor"), "rgb(0, 0, 0)")

	// A daemon that is stopped dead leaves its connection open, and says nothing.
	b.value("scrollTo(0, 1200)")
	freeze(t, v.daemon, func() {
		b.shows("NO DATA")
		if page := b.value("document.body.innerHTML"); strings.Contains(page, "OVERLOADED") {
			t.Error("the old verdict is still in the page")
		}
	})
	b.shows("OVERLOADED", "Heavy fuel")
	if b.value("scrollY > 1000") != "true" {
		t.Error("the page lost its place")
	}
}

func TestTheFleetsPagesInABrowser(t *testing.T) {
	t.Parallel()
	b := newBrowser(t)
	broker := testkit.NewMosquitto(t, "").Start()
	address := testkit.FreeAddress(t)
	office := startOffice(t, broker.URL(), "--web", address)
	v := newVessel(t, slices.Concat(testkit.NoGauges(), mqttAt(broker.URL()))...).run()
	v.do("arrive", "--place", hostile, "--density", "1.025", "--position", "0N 0E", "--mark", "S").exits(t, 0)
	initial := v.logged("log", "add", "--fwd", "4", "--mid", "4/4", "--aft", "4", "--note", "In Ballast & <ready>")
	final := v.logged("notice", "sign", "--master", hostile, "--fwd", "10.1", "--mid", "10.1/10.1", "--aft", "10.1", "--overload-reason", "a test")
	other := newVessel(t, slices.Concat([]string{`"example-trader"`, `"aaa"`}, testkit.NoGauges(), mqttAt(broker.URL()))...).run()
	other.do("set", "--place", "Kaur").exits(t, 0)

	for _, width := range []int64{390, 1920} {
		b.open("http://"+address+"/", width)
		text := b.shows("2 of 2 ships", "Kaur", "signed-not-ready", "is overloaded at <img")
		if strings.Index(text, "example-trader") > strings.Index(text, "aaa") {
			t.Error("the worst ship is not first")
		}
		b.isSound()
	}
	testkit.Contains(t, b.value(`document.querySelector("#pins circle").outerHTML`), `cx="720.0" cy="465.0"`)
	b.do(chromedp.SendKeys(chromedp.CSS("[name=q]"), "KAUR\r"))
	b.shows("1 of 2 ships")
	b.follow("Overloaded")
	b.shows("1 of 2 ships", "signed overloaded: “a test”")
	b.follow("Example Trader")
	b.shows("LAST DEPARTURE", "Valid until", "Signed OVERLOADED", "-82 mm", "master "+hostile)
	b.isSound()

	ship := "http://" + address + "/ships/example-trader"
	for query, want := range map[string]string{
		"q=ballast+%26": "1", "kind=notice": "1", "q=margin_mm": "0", "to=2020-01-01": "0",
		"kind=reading&from=" + time.Now().UTC().AddDate(0, 0, -1).Format(time.DateOnly): "1",
	} {
		b.open(ship+"?"+query, 390)
		b.shows("HER LOG")
		if found := b.value(`document.querySelectorAll(".log tbody tr").length`); found != want {
			t.Errorf("%s finds %s entries, want %s", query, found, want)
		}
		b.isSound()
	}
	survey := "?initial=" + initial + "&final=" + final
	for file, begins := range map[string]string{
		"notice.pdf": "%PDF", "departure.pdf": "%PDF", "survey.pdf" + survey: "%PDF", "survey.xlsx" + survey: "PK", "log.xlsx": "PK", "log.csv": "seq,",
	} {
		if _, body := fetch(t, ship+"/"+file); !strings.HasPrefix(body, begins) {
			t.Errorf("%s: %.100q", file, body)
		}
	}
	office.kill()
	if text := b.shows("NO DATA"); strings.Contains(text, "OVERLOADED") {
		t.Error("the old verdict is still shown")
	}
}
