package decimal

import (
	"math"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var syntax = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?`)

// checkScan compares with strconv, at the end of a buffer and inside one, under either decimal mark.
func checkScan(t *testing.T, text string) {
	number := syntax.FindString(text)
	want, _ := strconv.ParseFloat(number, 64)
	swap := strings.NewReplacer(".", ",", ",", ".")
	for mark, text := range map[byte]string{'.': text, ',': swap.Replace(text) + ";12345678"} {
		if got, end := Scan([]byte(text), 0, mark); end != len(number) || math.Float64bits(got) != math.Float64bits(want) {
			t.Fatalf("%q: got %v ending at %d, want %v ending at %d", text, got, end, want, len(number))
		}
	}
}

var hardNumbers = []string{
	"", "-", ".", "+.5", "5.", "-0", "-0.0e5", "1e", "1e+", "1e5x", "1.2.3", "0.1234567\xff", "0.123:5678", "0.123/5678",
	"9007199254740993", "9007199254740992.5", "9007199254740995", "1e23", "8.5e22", "18446744073709551616", "9999999999999999999",
	"0.000000000000000000000000000001", "00000000000000000000001.5", "0.99999999999999999999", "1.9999999999999999",
	"4.9e-324", "2e-324", "2.2250738585072011e-308", "1.7976931348623157e308", "1.8e308", "1e64", "1e-64", "1e65",
	"1e99999999999999999999", "0e99999999999999999999",
}

func TestScanAgreesWithStrconv(t *testing.T) {
	for _, text := range hardNumbers {
		checkScan(t, text)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		v := math.Ldexp(random.Float64()-0.5, random.IntN(440)-220)
		checkScan(t, strconv.FormatFloat(v, 'g', -1, 64))
		checkScan(t, strconv.FormatFloat(v, "ef"[random.IntN(2)], random.IntN(22), 64))
		// The hard cases lie just beside the midpoint between two floats.
		midpoint := new(big.Float).SetPrec(60).Add(big.NewFloat(v), big.NewFloat(math.Nextafter(v, 0)))
		checkScan(t, midpoint.SetMantExp(midpoint, -1).Text('e', 18))
	}
}

func FuzzScan(f *testing.F) {
	for _, text := range hardNumbers {
		f.Add(text)
	}
	f.Fuzz(checkScan)
}
