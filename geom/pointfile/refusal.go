package pointfile

import (
	"errors"
	"fmt"
	"strings"
)

// lineError is an error about one line of the file.
type lineError struct {
	line  int
	cause error
}

func (e *lineError) Error() string { return fmt.Sprintf("line %d: %v", e.line, e.cause) }
func (e *lineError) Unwrap() error { return e.cause }

func errorAt(line int, format string, args ...any) error {
	return &lineError{line, fmt.Errorf(format, args...)}
}

// explain adds to a reader's error the line that it is about. top is the head of the input, as it was before the reading.
func explain(err error, top, in *source, out *collector) error {
	const codeBytes, longest, nearTop = 1 << 14, 1000, 30
	at, hasLine := errors.AsType[*lineError](err)
	if !errors.Is(err, ErrSkippable) && out.named == nil && looksLikeCode(top.buf[:min(len(top.buf), codeBytes)]) {
		if !hasLine {
			return errCode
		}
		err = errorAt(at.line, "%w", errCode)
	}
	if !hasLine {
		return err
	}
	if line := trim(lineAt(at.line, *top, in)); len(line) > 0 && len(line) < longest && !strings.Contains(err.Error(), quote(line)) {
		err = fmt.Errorf("%w. The line is %s", err, quoteUpTo(line, 2*quotedLength))
	}
	if out.ragged && out.count() == 0 && out.named == nil && at.line < top.line+nearTop {
		err = fmt.Errorf("%w; %w %d", err, ErrPreamble, at.line)
	}
	return err
}

// lineAt finds a line in the head, or else by reading the input again. It returns nil for a line far into a pipe.
func lineAt(number int, top source, in *source) []byte {
	lines := &top
	_ = lines.skipTo(number) // an error comes back below
	if len(lines.rest()) == 0 && top.partial && in.reopen != nil {
		lines = newSource(in.ctx, in.reopen())
	}
	if lines.skipTo(number) != nil || lines.line != number {
		return nil
	}
	line, _ := lines.readLine() // the error is about the line, and can do without it
	return line
}
