package pointfile

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/testkit/oracle"
)

// everydayColumns are what tables hold besides coordinates. In a cell, each 9 stands for any digit and N for the row's number.
var everydayColumns = []struct {
	name  string
	cells []string
}{
	{"name", []string{"Site N"}},
	{"plot no", []string{"Plot 9 A", "Plot 9 B"}},
	{"city", []string{"Oslo", "New York", "São Tomé", "Paris, TX", `The "Rock"`, "St. John's"}},
	{"id", []string{"N"}},
	{"ticket", []string{"#N"}},
	{"colour", []string{"#99ff99", "red"}},
	{"timestamp", []string{"2024-05-19 08:19:00"}},
	{"when", []string{"19/05/2024 9:19", "May 19, 2024", "2024-05-19T08:19:00+01:00"}},
	{"time", []string{"08:19"}},
	{"depth (m)", []string{"99.9", "-9.99", "", "NA"}},
	{"share", []string{"99%", "$1,999.00", "9 of 9", "9 9 9"}},
	{"address", []string{"99 High St", "Flat 9; 9 Mill Rd", "Unit #9", "9 | 9"}},
	{"remark", []string{"", "", "ok", "...", "see (9, 9)", "[9, 9]", "-ve", "=B9+C9", "two\nlines", "x", "for a in b", `{"a": 9}`}},
	{"link", []string{"https://example.org/9?a=9,9"}},
	{"shape", []string{"POINT (9 9)"}},
}

var everydayAxes = [][2]string{{"x", "y"}, {"X", "Y"}, {"lon", "lat"}, {"Longitude", "Latitude"}, {"Easting (m)", "Northing (m)"}}

// everydayTable writes some points as a spreadsheet would, among other columns. With no axes it has no header.
func everydayTable(random *rand.Rand, axes [2]string) (text string, points []geom.Point) {
	separator := []string{",", ",", ",", ";", "\t", "|"}[random.IntN(6)]
	digits, decimalComma := []int{0, 1, 2, 2, 4, 6}[random.IntN(6)], separator == ";" && random.IntN(2) == 0
	low, span := []float64{1, 10, -90, 500_000}[random.IntN(4)], []float64{8, 80}[random.IntN(2)]
	extras := random.Perm(len(everydayColumns))[:1+random.IntN(3)]
	order := random.Perm(2 + len(extras))
	if x, y := slices.Index(order, 0), slices.Index(order, 1); x > y && !namesAxes(axes[:]) {
		order[x], order[y] = 1, 0
	}
	var out strings.Builder
	write := func(cells []string) {
		for i, column := range order {
			cell := cells[column]
			if strings.ContainsAny(cell, separator+"\"\n") {
				cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
			out.WriteString(strings.Repeat(separator, min(i, 1)) + cell)
		}
		out.WriteString("\n")
	}
	if header := axes[:]; axes[0] != "" {
		for _, extra := range extras {
			header = append(header, everydayColumns[extra].name)
		}
		write(header)
	}
	for row := range []int{1, 2, 3, 4, 5, 8, 9, 40}[random.IntN(8)] {
		var cells []string
		var xy [2]float64
		for i := range xy {
			cell := strconv.FormatFloat(low+span*random.Float64(), 'f', digits, 64)
			xy[i], _ = strconv.ParseFloat(cell, 64)
			if decimalComma {
				cell = strings.Replace(cell, ".", ",", 1)
			}
			cells = append(cells, cell)
		}
		for _, extra := range extras {
			choices := everydayColumns[extra].cells
			cells = append(cells, everydayCell(random, choices[random.IntN(len(choices))], row+1))
		}
		write(cells)
		points = append(points, geom.Point{X: xy[0], Y: xy[1]})
	}
	return out.String(), points
}

func everydayCell(random *rand.Rand, pattern string, row int) string {
	cell := strings.Map(func(r rune) rune {
		if r == '9' {
			return '0' + random.Int32N(10)
		}
		return r
	}, pattern)
	if strings.HasSuffix(cell, "N") {
		return strings.TrimSuffix(cell, "N") + strconv.Itoa(row)
	}
	return cell
}

func TestAHeaderThatNamesTheCoordinatesSettlesTheTable(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 0))
	for range 600 {
		text, want := everydayTable(random, everydayAxes[random.IntN(len(everydayAxes))])
		if random.IntN(2) == 0 {
			text = noises[random.IntN(len(noises))](text)
		}
		if got, err := Read(t.Context(), strings.NewReader(text), "in.csv", Options{}); !slices.Equal(got.Points, want) {
			t.Errorf("%.300q\ngave %.200s and %v", text, fmt.Sprint(got.Points), err)
		}
	}
}

// TestBesideTheReleases fails where a release gave a file's true hull and today's binary does not.
// scripts/compatible builds the binaries, and lists them with today's first.
func TestBesideTheReleases(t *testing.T) {
	binaries := filepath.SplitList(os.Getenv("HULLSCOPE_BINARIES"))
	if len(binaries) < 2 {
		t.Skip("scripts/compatible runs this")
	}
	forms := slices.Concat(delimitedForms, columnForms, namedForms, nestedForms, printedForms, listForms, meshForms)
	random := rand.New(rand.NewPCG(21, 1))
	for range 200 {
		for _, axes := range [][2]string{everydayAxes[random.IntN(len(everydayAxes))], {"mass", "height"}, {}} {
			text, want := everydayTable(random, axes)
			forms = append(forms, form{name: "an everyday table", text: text, want: want})
		}
	}
	right := make([]int, len(binaries))
	for _, f := range forms {
		var ours []byte
		for i, binary := range binaries {
			printed, isRight := f.hullBy(t, binary)
			switch {
			case i == 0 && !isRight:
				ours = printed
			case isRight && ours != nil:
				t.Errorf("%s read %s, %.300q, and we print %.300q", filepath.Base(binary), f.name, f.text, ours)
			}
			if isRight {
				right[i]++
			}
		}
	}
	for i, binary := range binaries {
		t.Logf("%s gives the true hull of %d of %d files", filepath.Base(binary), right[i], len(forms))
		if right[i] == 0 {
			t.Errorf("%s does not run", binary)
		}
	}
}

// hullBy runs a binary on the form, and reports whether it printed the true hull.
func (f form) hullBy(t *testing.T, binary string) (printed []byte, right bool) {
	o, args := f.options, []string{"hull", "-"}
	for flag, value := range map[string]string{
		"--columns": strings.Trim(o.Columns[0]+","+o.Columns[1], ","), "--decimal": string(o.Decimal), "--read-as": string(o.Reading),
		"--skip-lines": strings.TrimLeft(strconv.Itoa(o.SkipLines), "0"),
	} {
		if value != "" {
			args = append(args, flag, value)
		}
	}
	if o.SkipInvalid {
		args = append(args, "--skip-invalid")
	}
	var stderr, want bytes.Buffer
	cmd := exec.CommandContext(t.Context(), binary, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(f.text), &stderr
	stdout, err := cmd.Output()
	if f.want == nil {
		f.want = three
	}
	if err := WritePoints(&want, "", oracle.Hull(f.want)); err != nil {
		t.Fatal(err)
	}
	return append(stderr.Bytes(), stdout...), err == nil && bytes.Equal(stdout, want.Bytes())
}
