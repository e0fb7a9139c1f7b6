// Package decimal turns digits into the nearest float64, quickly.
//
// Most of the time to read a large file goes into turning digits into floats. strconv needs the end
// of the number found first, and then takes the digits one by one. This scanner finds the end as it
// goes, takes eight digits at a time, and rounds with one multiplication, as Eisel and Lemire do.
// What that cannot settle goes to strconv, so the result is always the nearest float64.
package decimal

import (
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Scan reads the decimal number at text[at:], whose decimal mark is mark. It returns the index
// after the number, or at itself if there is none. A number beyond float64 comes back infinite.
func Scan(text []byte, at int, mark byte) (v float64, end int) {
	i := at
	var sign uint64
	if i < len(text) {
		// Signs are as good as random, so these two compile to conditional moves.
		c, step := text[i], 0
		if c == '-' {
			sign = 1
		}
		if c == '+' {
			step = 1
		}
		i += int(sign) + step
	}
	first := i
	var digits uint64
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		digits = digits*10 + uint64(text[i]-'0')
	}
	count, exponent := i-first, 0
	if i < len(text) && text[i] == mark {
		start := i + 1
		digits, i = scanDigits(text, start, digits)
		exponent = start - i
		count -= exponent
	}
	if count == 0 {
		return 0, at
	}
	if count > maxDigits {
		count -= leadingZeros(text[first:i], mark)
	}
	if i < len(text) && text[i]|0x20 == 'e' {
		var written int
		written, i = scanExponent(text, i)
		exponent += written
	}
	if count <= maxDigits {
		if magnitude, ok := nearest(digits, exponent); ok {
			return math.Float64frombits(magnitude | sign<<63), i
		}
	}
	return parseSlowly(text[at:i], mark), i
}

// maxDigits is how many decimal digits always fit in a uint64.
const maxDigits = 19

var smallPowers = [...]uint64{1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// scanDigits appends the digits at text[i:] to value, modulo 2^64.
func scanDigits(text []byte, i int, value uint64) (uint64, int) {
	const ones = 0x0101010101010101
	for i+8 <= len(text) {
		word := binary.LittleEndian.Uint64(text[i:]) ^ '0'*ones
		// A byte's top bit ends up set if the byte is over 9. Carries only spoil later bytes.
		n := bits.TrailingZeros64((word+0x76*ones|word)&(0x80*ones)) / 8
		word <<= uint(64 - 8*n)
		word = (word * (10<<8 + 1) >> 8) & 0x00ff00ff00ff00ff
		word = (word * (100<<16 + 1) >> 16) & 0x0000ffff0000ffff
		value = value*smallPowers[n] + word*(10000<<32+1)>>32
		if n < 8 {
			return value, i + n
		}
		i += 8
	}
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		value = value*10 + uint64(text[i]-'0')
	}
	return value, i
}

func leadingZeros(number []byte, mark byte) int {
	zeros := 0
	for _, c := range number {
		if c == '0' {
			zeros++
		} else if c != mark {
			break
		}
	}
	return zeros
}

// maxExponent is beyond what the digits of any number can make up for.
const maxExponent = 100 << 20

// scanExponent reads the exponent whose e is text[at]. With no digits, the e is not part of the number.
func scanExponent(text []byte, at int) (value, end int) {
	i, sign := at+1, 1
	if i < len(text) && (text[i] == '-' || text[i] == '+') {
		if text[i] == '-' {
			sign = -1
		}
		i++
	}
	end = at
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		value, end = min(value*10+int(text[i]-'0'), maxExponent), i+1
	}
	return sign * value, end
}

// reach bounds the exponents that nearest handles. It keeps clear of overflow and subnormals.
const reach = 64

// power is a power of ten, as its first 64 bits (rounded down) times 2^shift.
type power struct {
	bits  uint64
	shift int
}

var powers = func() (table [2*reach + 1]power) {
	for q := range reach + 1 {
		exact := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(q)), nil)
		ten := new(big.Float).SetInt(exact)
		down := func() *big.Float { return new(big.Float).SetPrec(64).SetMode(big.ToZero) }
		for i, f := range map[int]*big.Float{reach + q: down().Set(ten), reach - q: down().Quo(big.NewFloat(1), ten)} {
			table[i].shift = f.MantExp(f) - 64
			table[i].bits, _ = f.SetMantExp(f, 64).Uint64()
		}
	}
	return table
}()

// nearest returns the bits of the float64 nearest to digits * 10^exponent, if it can be sure of them.
func nearest(digits uint64, exponent int) (float uint64, ok bool) {
	if digits == 0 || exponent < -reach || exponent > reach {
		return 0, digits == 0
	}
	p, zeros := &powers[reach+exponent], bits.LeadingZeros64(digits)
	// The true product lies in [high, high+2): under 1 is lost with the low word, and under 1 in the table.
	high, _ := bits.Mul64(digits<<uint(zeros), p.bits)
	drop := 10 + uint(high>>63) // leaves 53 bits
	half := uint64(1) << (drop - 1)
	if half-high&(2*half-1) < 2 {
		return 0, false // that range holds the midpoint between two floats
	}
	// The mantissa's leading bit, and a carry from rounding, add themselves to the exponent field.
	biased := p.shift + 64 - zeros + int(drop) + 52 + 1022
	return uint64(biased)<<52 + (high>>(drop-1)+1)>>1, true
}

func parseSlowly(number []byte, mark byte) float64 {
	plain := append(make([]byte, 0, 64), number...)
	for i, c := range plain {
		if c == mark {
			plain[i] = '.'
		}
	}
	v, _ := strconv.ParseFloat(string(plain), 64) // the syntax is right, and overflow gives infinity
	return v
}
