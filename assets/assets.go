// Package assets holds the app's built-in data. It is part of the app, not of the library.
package assets

import "embed"

// Files has the pseudocode in code/, the point sets in samples/ and the lessons in lessons/.
//
//go:embed code samples lessons
var Files embed.FS
