package budget

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"sync/atomic"
)

const (
	// Variable names the environment variable that changes the limit.
	Variable = "HULLSCOPE_MEMORY_MB"
	// usualMB leaves room, within 2 GB, for the program and for garbage.
	usualMB = 1200
	mb      = 1 << 20
)

// What a run takes once it has been indexed, checked and made ready to draw, apart from the lists in its events.
const (
	PointBytes = 110
	EventBytes = 250
)

// ErrTooLarge is what every refusal of this package wraps.
var ErrTooLarge = errors.New("it needs more memory than the limit")

type limitKey struct{}

// Guard puts work under the program's limit. Without it there is none, so a caller of the library meets none.
func Guard(ctx context.Context) context.Context {
	return context.WithValue(ctx, limitKey{}, limit())
}

func limit() int64 {
	if n, err := strconv.ParseInt(os.Getenv(Variable), 10, 32); err == nil && n > 0 {
		return n * mb
	}
	return usualMB * mb
}

// Limit is in bytes.
func Limit(ctx context.Context) int64 {
	if n, guarded := ctx.Value(limitKey{}).(int64); guarded {
		return n
	}
	return math.MaxInt64
}

// MostPoints is the largest set that can be replayed within the limit.
func MostPoints(ctx context.Context) int { return int(min(Limit(ctx)/PointBytes, math.MaxInt32)) }

// Refusal says that something is over the limit, and what would help.
func Refusal(ctx context.Context, advice string) error {
	return fmt.Errorf("%w of %d MB: %s, or raise %s", ErrTooLarge, Limit(ctx)/mb, advice, Variable)
}

// Holds refuses a number of points that no run could fit.
func Holds(ctx context.Context, points int) error {
	if points > MostPoints(ctx) {
		return Refusal(ctx, fmt.Sprintf("use at most %d points", MostPoints(ctx)))
	}
	return nil
}

// Account counts what one piece of work takes. It counts rather than measures, so that
// a request is refused everywhere or nowhere. Goroutines may share it. A nil Account has no limit.
type Account struct{ left atomic.Int64 }

// Open starts an account with the whole limit in it.
func Open(ctx context.Context) *Account {
	if Limit(ctx) == math.MaxInt64 {
		return nil
	}
	a := new(Account)
	a.left.Store(Limit(ctx))
	return a
}

// Spend reports whether there was room for so many bytes. After one failure all fail.
func (a *Account) Spend(bytes int64) bool { return a == nil || a.left.Add(-bytes) >= 0 }
