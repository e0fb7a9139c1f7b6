package pointfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"golang.org/x/text/encoding/unicode"
)

// spelt is random points, with each coordinate as text.
type spelt struct {
	points []geom.Point
	xs, ys []string
	labels []string
}

func randomSpelt(random *rand.Rand) spelt {
	n := []int{3, 4, 5, 6, 9, 30, 30, 1100}[random.IntN(8)]
	if n > sampleRows && random.IntN(3) > 0 {
		n = 12
	}
	number := []func() string{
		func() string { return strconv.Itoa(random.IntN(7)) },
		func() string { return strconv.Itoa(random.IntN(2001) - 1000) },
		func() string { return fmt.Sprintf("%.2f", 50*random.NormFloat64()) },
		func() string { return fmt.Sprintf("%.18e", random.NormFloat64()) },
		func() string { return fmt.Sprint(random.NormFloat64() * math.Pow(10, float64(random.IntN(40)-20))) },
	}[random.IntN(5)]
	var s spelt
	for i := range n {
		xText, yText := number(), number()
		x, _ := strconv.ParseFloat(xText, 64)
		y, _ := strconv.ParseFloat(yText, 64)
		s.points, s.xs, s.ys = append(s.points, geom.Point{X: x, Y: y}), append(s.xs, xText), append(s.ys, yText)
		s.labels = append(s.labels, []string{"Oslo", "New York", "São Tomé", "Port of Spain"}[random.IntN(4)]+string(rune('a'+i%26)))
	}
	return s
}

// fill expands a template. «text|glue» repeats the text for every point, with X, Y, its label L, and its number from 0 (I)
// or from 1 (J) put for those letters in angle brackets, which may give a width as in <X24>. <N> is the number of points.
func (s spelt) fill(template string) string {
	var out strings.Builder
	for i, part := range strings.Split(strings.ReplaceAll(template, "»", "«"), "«") {
		if i%2 == 0 {
			out.WriteString(strings.ReplaceAll(part, "<N>", strconv.Itoa(len(s.points))))
			continue
		}
		cut := strings.LastIndex(part, "|")
		for j := range s.points {
			if j > 0 {
				out.WriteString(part[cut+1:])
			}
			text := part[:cut]
			for _, field := range [][2]string{
				{"<X>", s.xs[j]}, {"<Y>", s.ys[j]}, {"<L>", s.labels[j]}, {"<I>", strconv.Itoa(j)}, {"<J>", strconv.Itoa(j + 1)},
				{"<X26>", fmt.Sprintf("%26s", s.xs[j])}, {"<Y26>", fmt.Sprintf("%26s", s.ys[j])}, {"<L16>", fmt.Sprintf("%16s", s.labels[j])},
				{"<I4>", fmt.Sprintf("%-4d", (j*7919+3)%9973)},
			} {
				text = strings.ReplaceAll(text, field[0], field[1])
			}
			out.WriteString(text)
		}
	}
	return out.String()
}

var alignedXY = fmt.Sprintf("%26s%26s\n", "x", "y")

var templates = map[string]string{
	"CSV":                    "x,y\n«<X>,<Y>|\n»",
	"CSV without header":     "«<X>,<Y>|\n»",
	"labelled CSV":           "city;lat;lon\n«<L>;<Y>;<X>|\n»",
	"savetxt":                "«<X> <Y>|\n»",
	"savetxt transposed":     "«<X>| »\n«<Y>| »",
	"to_csv":                 ",0,1\n«<I>,<X>,<Y>|\n»",
	"to_csv without index":   "0,1\n«<X>,<Y>|\n»",
	"to_csv transposed":      ",«<I>|,»\nx,«<X>|,»\ny,«<Y>|,»",
	"to_json columns":        `{"x":{«"<I>":<X>|,»},"y":{«"<I>":<Y>|,»}}`,
	"to_json unnamed":        `{"0":{«"<I>":<X>|,»},"1":{«"<I>":<Y>|,»}}`,
	"to_json index":          `{«"<I>":{"x":<X>,"y":<Y>}|,»}`,
	"to_json records":        `[«{"name":"<L>","y":<Y>,"x":<X>}|,»]`,
	"to_json lines":          "«{\"x\":<X>,\"y\":<Y>}|\n»",
	"to_json split":          `{"columns":["n","y","x"],"index":[«<I>|,»],"data":[«[7,<Y>,<X>]|,»]}`,
	"to_json table":          `{"schema":{"fields":[{"name":"x"}],"primaryKey":["index"]},"data":[«{"index":<I>,"x":<X>,"y":<Y>}|,»]}`,
	"to_json values":         `[«[<X>,<Y>]|,»]`,
	"CG:SHOP":                `{"instance_uid":"a","num_points":<N>,"points_x":[«<X>|, »],"points_y":[«<Y>|, »],"constraints":[[0,1]]}`,
	"NumPy printed":          "[«[<X> <Y>]|\n »]",
	"NumPy transposed":       "array([[«<X>|, »],\n       [«<Y>|, »]])",
	"pandas printed":         "    " + alignedXY + "«<I4><X26><Y26>|\n»",
	"pandas printed, labels": fmt.Sprintf("%20s", "name") + alignedXY + "«<I4><L16><X26><Y26>|\n»",
	"R matrix":               "      [,1] [,2]\n«[<J>,] <X> <Y>|\n»",
	"R write.table":          "\"x\" \"y\"\n«\"<J>\" <X> <Y>|\n»",
	"psql":                   " name | x | y \n------+---+---\n« <L> | <X> | <Y>|\n»\n(<N> rows)",
	"Python lists":           "x = [«<X>|, »]\ny = [«<Y>|, »]",
	"R vectors":              "x <- c(«<X>|, »)\ny <- c(«<Y>|,\n  »)",
	"R printed vectors":      "> x\n«[<J>] <X>|\n»\n> y\n«[<J>] <Y>|\n»",
	"MATLAB vectors":         "x = [«<X>| »];\ny = [«<Y>|; »];",
	"MATLAB matrix":          "P = [«<X> <Y>|; »];",
	"MATLAB matrix in lines": "P = [«<X>, <Y>|\n»];",
	"MATLAB display":         ">> P\n\nP =\n\n«  <X26>  <Y26>|\n»\n\n>> ",
	"MATLAB wide display":    "P =\n\n«  Column <J>\n\n   <X>\n   <Y>|\n\n»",
	"named rows":             "x,«<X>|,»\ny,«<Y>|,»",
	"SVG pairs":              "«<X>,<Y>| »",
	"pairs with semicolons":  "«<X>, <Y>|; »",
	"pairs with spaces":      "«<X> <Y>|, »",
	"pairs in brackets":      "«(<X>, <Y>)| »",
	"count":                  "<N>\n«<X> <Y>|\n»",
	"count and one line":     "<N>\n«<X> <Y>| »",
	"one case":               "1\n<N>\n«<X> <Y>|\n»",
	"closing zero":           "<N>\n«<X> <Y>|\n»\n0",
	"Qhull":                  "2 rbox\n<N>\n«<X> <Y>|\n»",
	"Qhull in a line":        "2 <N>\n«<X> <Y>|\n»",
	"TSPLIB":                 "NAME: t\nDIMENSION: <N>\nNODE_COORD_SECTION\n«<J> <X> <Y>|\n»\nEOF",
	"node":                   "<N> 2 1 1\n«<J> <X> <Y> 0.5 1|\n»\n# Generated by triangle",
	"poly":                   "<N> 2 0 0\n«<I> <X> <Y>|\n»\n<N> 0\n«<I> <I> 0|\n»\n1\n1 9999 9999",
	"OFF":                    "OFF\n<N> <N> 0\n«<X> <Y> 0|\n»\n«3 0 1 <I>|\n»",
	"OBJ":                    "o a\n«v <X> <Y> 0\nvn 0 0 9999|\n»\nf 1 2 3",
	"PLY":                    "ply\nformat ascii 1.0\nelement vertex <N>\nproperty float y\nproperty float x\nelement face 1\nproperty list uchar int v\nend_header\n«<Y> <X>|\n»\n3 0 1 2",
	"WKT":                    "MULTIPOINT («(<X> <Y>)|, »)",
	"GeoJSON":                `{"type":"FeatureCollection","features":[«{"type":"Feature","properties":{"x":9},"geometry":{"type":"Point","coordinates":[<X>,<Y>]}}|,»]}`,
}

// noises are what editors and other systems do to a text.
var noises = []func(string) string{
	func(text string) string { return text + "\n" },
	func(text string) string { return text + "\n\n" },
	func(text string) string { return "\n" + text },
	func(text string) string { return "# made on 3 May, 14 points\n" + text },
	func(text string) string { return strings.ReplaceAll(text, "\n", " \n") },
	func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") },
	func(text string) string { return bom + text },
	func(text string) string { return utf16(unicode.LittleEndian, unicode.UseBOM, text) },
}

// checkExact wants the points, or else a question to which one of the answers gives them. It reports whether there was no question.
func checkExact(t *testing.T, data string, want []geom.Point) bool {
	t.Helper()
	got, err := Read(t.Context(), strings.NewReader(data), "in", Options{KeepRows: len(data)%2 == 0})
	question, asked := errors.AsType[*ReadingError](err)
	for i := 0; asked && i < len(question.Readings) && !slices.Equal(got.Points, want); i++ {
		got, err = Read(t.Context(), strings.NewReader(data), "in", Options{Reading: question.Readings[i]})
	}
	if !slices.Equal(got.Points, want) {
		t.Fatalf("%.400q\ngave %d points %.200s and %v, want %d points %.200s", data, len(got.Points), fmt.Sprint(got.Points), err, len(want), fmt.Sprint(want))
	}
	return !asked
}

const propertyTrials = 16

func TestEveryFormComesBackExactlyOrAsks(t *testing.T) {
	for name, template := range templates {
		t.Run(name, func(t *testing.T) {
			random, direct := rand.New(rand.NewPCG(15, uint64(len(template)))), 0
			for range propertyTrials {
				s := randomSpelt(random)
				text := s.fill(template)
				for _, noise := range noises {
					if random.IntN(4) == 0 {
						text = noise(text)
					}
				}
				if checkExact(t, text, s.points) {
					direct++
				}
			}
			if direct < propertyTrials/5 {
				t.Errorf("only %d of %d were read without a question", direct, propertyTrials)
			}
		})
	}
}

func npy(dtype, shape string, fortran bool, order binary.ByteOrder, values any) string {
	header := fmt.Sprintf("{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n", dtype, map[bool]string{true: "True", false: "False"}[fortran], shape)
	file := bytes.NewBuffer(binary.LittleEndian.AppendUint16([]byte(npyMagic+"\x01\x00"), uint16(len(header))))
	file.WriteString(header)
	if err := binary.Write(file, order, values); err != nil {
		panic(err)
	}
	return file.String()
}

func TestEveryArrayComesBackExactlyOrAsks(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 0))
	for range propertyTrials {
		points := randomSpelt(random).points
		n, pairs := len(points), flatten(points)
		lists := make([]float64, 2*n)
		for i, p := range points {
			lists[i], lists[n+i] = p.X, p.Y
		}
		for _, data := range []string{
			npy("'<f8'", fmt.Sprintf("(%d, 2)", n), false, binary.LittleEndian, pairs),
			npy("'>f8'", fmt.Sprintf("(%d, 2)", n), true, binary.BigEndian, lists),
			npy("'<f8'", fmt.Sprintf("(2, %d)", n), false, binary.LittleEndian, lists),
			npy("'<f8'", fmt.Sprintf("(2, %d)", n), true, binary.LittleEndian, pairs),
			npy("'<f8'", fmt.Sprintf("(%d, 1, 2)", n), false, binary.LittleEndian, pairs),
			npy("'<f8'", fmt.Sprintf("(%d,)", 2*n), false, binary.LittleEndian, pairs),
			npy("'<c16'", fmt.Sprintf("(%d,)", n), false, binary.LittleEndian, pairs),
			npy("[('x', '<f8'), ('y', '<f8')]", fmt.Sprintf("(%d,)", n), false, binary.LittleEndian, pairs),
		} {
			checkExact(t, data, points)
		}
	}
}

func TestRowsTooLongForATable(t *testing.T) {
	var s spelt
	for i := range 2 * maxColumns {
		s.points = append(s.points, geom.Point{X: float64(i) + 0.5, Y: float64(-i)})
		s.xs, s.ys, s.labels = append(s.xs, fmt.Sprintf("%d.5", i)), append(s.ys, strconv.Itoa(-i)), append(s.labels, "")
	}
	for _, name := range []string{"savetxt transposed", "to_csv transposed", "named rows", "count and one line", "SVG pairs", "pairs with spaces"} {
		t.Run(name, func(t *testing.T) {
			if !checkExact(t, s.fill(templates[name]), s.points) {
				t.Error("it was not read without a question")
			}
		})
	}
}
