package safefile

import (
	"errors"
	"strings"

	"golang.org/x/sys/unix"
)

// aclAttribute holds a file's ACL. The group's bits in the mode are then its mask, which may allow more than the group has.
const aclAttribute = "system.posix_acl_access"

// inheritAttributes gives temp the extended attributes of old, and reports whether it could.
func inheritAttributes(temp, old string) bool {
	const largest = 1 << 16 // the kernel's limit, for the list and for each value
	buffer := make([]byte, largest)
	size, err := unix.Listxattr(old, buffer)
	if err != nil {
		return errors.Is(err, unix.ENOTSUP)
	}
	// The folder may have given temp an ACL that old lacks.
	err = unix.Removexattr(temp, aclAttribute)
	if err != nil && !errors.Is(err, unix.ENODATA) && !errors.Is(err, unix.ENOTSUP) {
		return false
	}
	for name := range strings.FieldsFuncSeq(string(buffer[:size]), func(r rune) bool { return r == 0 }) {
		size, err := unix.Getxattr(old, name, buffer)
		if err != nil || unix.Setxattr(temp, name, buffer[:size], 0) != nil {
			return false
		}
	}
	return true
}
