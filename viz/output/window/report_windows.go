package window

import (
	"strings"

	"golang.org/x/sys/windows"
)

func messageBox(text string) {
	// An error may quote a damaged file, and a NUL would end the text early.
	message := windows.StringToUTF16Ptr(strings.ReplaceAll(text, "\x00", `\0`))
	_, _ = windows.MessageBox(0, message, windows.StringToUTF16Ptr(title), windows.MB_OK|windows.MB_ICONERROR|windows.MB_SETFOREGROUND)
}
