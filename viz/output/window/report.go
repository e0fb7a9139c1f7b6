package window

import (
	"fmt"
	"io"
)

// Report writes the error that ends the program. Started from Windows Explorer, or by a file dropped
// on its icon, the program has no console and the write fails. The error then goes in a message box.
func Report(stderr io.Writer, err error) { report(stderr, err, messageBox) }

func report(stderr io.Writer, err error, otherwise func(text string)) {
	if _, unwritten := fmt.Fprintf(stderr, "%s: %v\n", title, err); unwritten != nil {
		otherwise(err.Error())
	}
}
