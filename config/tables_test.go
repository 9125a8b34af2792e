package config_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"plimsoll/config"
	"plimsoll/config/example"
	"plimsoll/internal/testkit"
	"plimsoll/loadcalc"
)

// grid is the example's hydrostatic table, to be written again as a user might have it.
type grid [][]string

func cleanGrid() (g grid) {
	for line := range strings.Lines(string(testkit.Must(example.Files.ReadFile("hydrostatics.csv")))) {
		g = append(g, strings.Split(strings.TrimSpace(line), ","))
	}
	return g
}

// column heads a column anew, and rewrites its figures.
func (g grid) column(at int, title string, write func(float64) string) grid {
	g[0][at] = title
	for _, row := range g[1:] {
		row[at] = write(testkit.Must(strconv.ParseFloat(row[at], 64)))
	}
	return g
}

func times(factor float64) func(float64) string {
	return func(n float64) string { return strconv.FormatFloat(n*factor, 'f', 5, 64) }
}

func (g grid) headed(titles ...string) grid        { g[0] = titles; return g }
func (g grid) cell(line, at int, text string) grid { g[line-1][at] = text; return g }

func (g grid) text(delimiter string) (text string) {
	for _, row := range g {
		text += strings.Join(row, delimiter) + "\n"
	}
	return text
}

func (g grid) workbook(sheets ...string) string {
	book := excelize.NewFile()
	_ = book.SetCellValue("Sheet1", "A1", "Cover page")
	for _, sheet := range sheets {
		testkit.Must(book.NewSheet(sheet))
		_ = book.SetCellValue(sheet, "A1", "Hydrostatic particulars")
		for r, row := range g {
			for c, text := range row {
				name := testkit.Must(excelize.CoordinatesToCellName(c+2, r+3))
				if n, err := strconv.ParseFloat(text, 64); err == nil {
					_ = book.SetCellValue(sheet, name, n)
				} else {
					_ = book.SetCellValue(sheet, name, text)
				}
			}
		}
		_ = book.SetColStyle(sheet, "B:H", testkit.Must(book.NewStyle(&excelize.Style{NumFmt: 3}))) // shown with no decimals
	}
	return testkit.Must(book.WriteToBuffer()).String()
}

func withTable(t *testing.T, table string, edits ...string) (*config.Config, error) {
	path := testkit.ShipFile(t, edits...)
	testkit.Write(t, filepath.Dir(path), "hydrostatics.csv", table)
	return config.Load(path)
}

func lettered(gap string) func(float64) string {
	return func(x float64) string {
		return fmt.Sprintf("%.3f%s%s", max(x-86, 86-x), gap, map[bool]string{true: "F", false: "A"}[x > 86])
	}
}

func TestEveryWayOfWritingATableGivesTheSameShip(t *testing.T) {
	plain := cleanGrid().text(",")
	grouped := func(thousands, mark string) func(float64) string {
		return func(n float64) string {
			return fmt.Sprintf("%d%s%03d%s%d", int(n)/1000, thousands, int(n)%1000, mark, int(n*10+0.5)%10)
		}
	}
	commas := func(g grid) string { return strings.NewReplacer(".", ",", "·", ".").Replace(g.text(";")) }
	reversed := cleanGrid()
	slices.Reverse(reversed[1:])
	for _, row := range reversed {
		slices.Reverse(row)
	}
	for name, table := range map[string]string{
		"byte-order mark and CRLF": "\uFEFF" + strings.ReplaceAll(plain, "\n", "\r\n"),
		"UTF-16 with tabs": testkit.Must(
			unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(cleanGrid().text("\t"))),
		"Greek code page": testkit.Must(
			charmap.Windows1253.NewEncoder().String(strings.Replace(plain, "displacement", "Δ (t)", 1))),
		"Western code page": testkit.Must(
			charmap.Windows1252.NewEncoder().String("Åland\n" + commas(cleanGrid().column(1, "Displ", grouped("\u00A0", "."))))),
		"thousands points": commas(cleanGrid().column(1, "displacement", grouped("·", "."))),
		"thousands commas": cleanGrid().column(1, "displacement", func(n float64) string {
			return `"` + grouped(",", ".")(n) + `"`
		}).text(","),
		"titles, units and notes": "sep=,\nM.V. Example, page 4\n\n" +
			strings.Replace(plain, "\n", "\n(m),tonnes,t/cm,t·m/cm,m,m,[m]\n,,,,,,\n", 1) + "\nAll in salt water\n",
		"backwards": reversed.text(","),
		"other names": cleanGrid().headed("Draft (m)", "Δ(tonne)", "TPC (tonnes)",
			"MCTC (t ‐ m)", "L.C.B.", "lcf_m_from_ap", "TKM").text(","),
		"imperial": cleanGrid().column(0, "Draft (ft)", times(1/0.3048)).column(1, "Displacement (long tons)", times(1/1.0160469)).
			column(2, "TPI", times(2.54/1.0160469)).column(3, "MT1 (ft-tons/in)", times(2.54/1.0160469/0.3048)).
			column(4, "LCB", times(1/0.3048)).column(5, "LCF (ft)", times(1/0.3048)).column(6, "KM", times(1/0.3048)).text(","),
		"centimetres, MTC a metre": cleanGrid().column(0, "draught cm", times(100)).column(3, "MTC (t·m per metre)", times(100)).text(","),
		"F and A in the cell":      cleanGrid().column(4, "lcb", lettered(" ")).column(5, "lcf", lettered("")).text(","),
		"F and A in a column":      cleanGrid().column(4, "lcb,", lettered(",")).column(5, "lcf,F/A", lettered(",")).text(","),
		"workbook":                 cleanGrid().workbook("Hydro"),
	} {
		cfg, err := withTable(t, table)
		if err != nil || len(cfg.Warnings) > 0 {
			t.Errorf("%s: %v %v", name, err, cfg)
			continue
		}
		// The row for 9.80 m moulded.
		p, row := cfg.Ship.Table.Level(), cleanGrid()[79]
		for i, got := range []float64{
			float64(p.Displacement.X[78] - 0.018), float64(p.Displacement.Y[78]), float64(p.TPC.Y[78]), float64(p.MTC.Y[78]),
			float64(p.LCB.Y[78]), float64(p.LCF.Y[78]), float64(p.KMT.Y[78]),
		} {
			testkit.Near(t, fmt.Sprint(name, ", column ", i+1), &got, testkit.Must(strconv.ParseFloat(row[i], 64)), 0.002)
		}
	}
}

func TestATableThatCannotBeTrustedGetsItsLineAndCause(t *testing.T) {
	whole := func(n float64) string { return fmt.Sprintf("%d,%03d", int(n)/1000, int(n)%1000) }
	aboutMidships := func() grid {
		shift := func(x float64) string { return fmt.Sprintf("%.3f", 86-x) }
		return cleanGrid().column(4, "lcb", shift).column(5, "lcf", shift)
	}
	bump := func(line int, by float64) string {
		g := cleanGrid()
		return g.cell(line, 1, fmt.Sprint(testkit.Must(strconv.ParseFloat(g[line-1][1], 64))+by)).text(",")
	}
	aft := []string{`"forward-of-ap"`, `"aft-of-midships"`}
	for _, c := range []struct {
		table, want string
		edits       []string
	}{
		{"", "the file is empty", nil},
		{"draught,displacement,tpc\n", "no rows under the header", nil},
		{"draught,tpc\n1,2\n", "csv:1: there is no displacement column", nil},
		{"draught;displacement;tpc\n2;7,821;41\n3;11,921;41\n", `csv:2: displacement "7,821" could be 7821 or 7.821`, nil},
		{cleanGrid().column(1, "displacement", whole).text(","), "csv:2: this row has 8 cells", nil},
		{cleanGrid().cell(9, 2, "#REF!").text(","), `csv:9: tpc "#REF!" is not a number`, nil},
		{cleanGrid().cell(9, 0, "NaN").text(","), "csv:9", nil},
		{cleanGrid().cell(9, 1, "").text(","), "csv:9: displacement is blank", nil},
		{cleanGrid().cell(9, 1, `"1`).text(","), "csv:9: a quotation mark", nil},
		{cleanGrid().cell(1, 1, "Displacement (m3)").text(","), "unit or meaning is not known", nil},
		{cleanGrid().cell(1, 6, "Draft").text(","), "both look like the draught column", nil},
		{bump(40, 100), "csv:40: displacement", nil},
		{bump(40, -1000), "csv:40: displacement", nil},
		{cleanGrid().cell(41, 0, "5.80").text(","), "csv:41: draught 5.80 is repeated from line 40", nil},
		{cleanGrid().column(2, "tpc", times(2.5)).text(","), "throughout the table", nil},
		{cleanGrid().column(3, "mtc", times(100)).text(","), "if it is per metre", nil},
		{aboutMidships().cell(5, 4, "3.075").text(","), "csv:5: lcb 3.075 has the opposite sign", aft},
		{aboutMidships().text(","), "it fits forward-of-midships or aft-of-midships better", nil},
		{cleanGrid().text(","), "it fits forward-of-ap better", aft},
		{cleanGrid().text(","), "say how it is measured", []string{`longitudinal = "forward-of-ap"`, ""}},
		{cleanGrid().workbook("Level", "Copy"), "add #Level or #Copy", nil},
		{cleanGrid().cell(9, 2, "n/a").workbook("Level"), `csv:11: tpc "n/a"`, nil},
		{"PK\x03\x04 cut short", "cannot be read", nil},
	} {
		_, err := withTable(t, c.table, c.edits...)
		testkit.Fails(t, err, c.want)
	}

	swapped := cleanGrid()
	swapped[20], swapped[21] = swapped[21], swapped[20]
	for want, cfg := range map[string]*config.Config{
		"csv:22: draught 3.90 is out of order": testkit.Must(withTable(t, swapped.text(","))),
		"csv:12: draught 2.90 is repeated":     testkit.Must(withTable(t, slices.Insert(cleanGrid(), 10, cleanGrid()[10]).text(","))),
		`fits longitudinal = "aft-of-midships"`: testkit.Must(
			withTable(t, aboutMidships().text(","), `"forward-of-ap"`, `"forward-of-midships"`)),
		"csv:30: kmt 19.5 does not lie between": testkit.Must(withTable(t, cleanGrid().cell(30, 6, "19.5").text(","))),
		"as if the signs on one side of this row": testkit.Must(
			withTable(t, strings.ReplaceAll(aboutMidships().text(","), "-", ""), aft...)),
	} {
		testkit.Contains(t, strings.Join(cfg.Warnings, "\n"), want)
	}
}

func TestLimits(t *testing.T) {
	rows := func(count int) string {
		var text strings.Builder
		text.WriteString("draught,displacement,tpc\n")
		for i := range count {
			fmt.Fprintf(&text, "%.4f,%.2f,44\n", 2+float64(i)/1e4, 7000+0.44*float64(i))
		}
		return text.String()
	}
	most := testkit.Sweep(5_000, 100_000)
	if cfg, err := withTable(t, rows(most)); err != nil || len(cfg.Ship.Table.Level().TPC.X) != most {
		t.Errorf("%d rows: %v", most, err)
	}
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	testkit.Must(archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: 5 << 30}))
	testkit.OK(t, archive.Close())
	for table, want := range map[string]string{
		rows(100_001): "csv:100002: the table has more than the limit of 100000 rows", bomb.String(): "unpacks to more than the limit",
		rows(1) + strings.Repeat("9", 1<<20): "longer than the limit",
	} {
		_, err := withTable(t, table)
		testkit.Fails(t, err, want)
	}
	path := testkit.ShipFile(t)
	for _, name := range []string{"hydrostatics.csv", "ship.toml"} {
		testkit.OK(t, os.Truncate(filepath.Join(filepath.Dir(path), name), 33<<20))
		_, err := config.Load(path)
		testkit.Fails(t, err, name, "larger than the limit")
	}
}

func TestAShipFileAsWindowsSavesIt(t *testing.T) {
	path := testkit.ShipFile(t, `"Example Trader"`, `"Ægir Ωμέγα"`)
	text := strings.ReplaceAll(testkit.Read(path), "\n", "\r\n")
	for _, saved := range []string{
		"\uFEFF" + text, testkit.Must(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(text)),
	} {
		if name := testkit.Must(config.Parse(path, []byte(saved))).Identity.Name; name != "Ægir Ωμέγα" {
			t.Errorf("the name became %q", name)
		}
	}
	_, err := config.Parse(path, []byte(strings.Replace(text, "Ægir", "\xC6gir", 1)))
	testkit.Fails(t, err, "ship.toml:7", "save the file as UTF-8")
}

func publicShip(t *testing.T, table string, lbp, breadth, draught float64, more string) (*config.Config, error) {
	return config.Parse("ship.toml", fmt.Appendf(nil, `format = 1
ship = { id = "public", length_m = %v, breadth_m = %v }
certificate = { rules = "icll-1966", summer_draught_m = %v, fwa_mm = %.0f, freeboard_mm = { S = 2000 } }
[hydrostatics]
file = '%s'
%s`, lbp, breadth, draught, draught*22.5, testkit.Public(t, table), more))
}

func TestRealTables(t *testing.T) {
	cfg, err := publicShip(t, "bea-luna-hydrostatics.csv", 123.175, 16.5, 7.5, `longitudinal = "forward-of-ap"`)
	testkit.OK(t, err)
	if strings.Contains(strings.Join(cfg.Warnings, ""), ".csv") {
		t.Errorf("warnings: %v", cfg.Warnings)
	}
	// Her published survey reads the salt water column: 12143.56 t at 7.36 m.
	testkit.Near(t, "Bea-Luna", new(cfg.Ship.Table.Level().Displacement.Nearest(loadcalc.Length(7.36))), 12143.56, 0.01)

	_, err = publicShip(t, "dsapp-hydrostatics.csv", 180, 30, 11, `longitudinal = "aft-of-midships"`)
	testkit.Fails(t, err, "csv:5: lcb 5.245 has the opposite sign")
	if strings.Count(err.Error(), "\n") > 0 {
		t.Errorf("more than the one slip: %v", err)
	}
	_, err = publicShip(t, "del-monte-hydrostatics.csv", 217, 32.2, 13, "")
	testkit.Fails(t, err, "csv:53: draught 2.50 is repeated",
		"csv:716: draught 9.00 is repeated from line 715, with displacement 51892 against 51922")
}
