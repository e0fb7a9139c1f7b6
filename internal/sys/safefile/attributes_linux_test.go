package safefile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

// sharedWithOne is the ACL user::rw-, user:4321:rw-, group::---, mask::rw-, other::---, as the kernel stores it.
const sharedWithOne = "\x02\x00\x00\x00" +
	"\x01\x00\x06\x00\xff\xff\xff\xff" +
	"\x02\x00\x06\x00\xe1\x10\x00\x00" +
	"\x04\x00\x00\x00\xff\xff\xff\xff" +
	"\x10\x00\x06\x00\xff\xff\xff\xff" +
	"\x20\x00\x00\x00\xff\xff\xff\xff"

func TestAnACLIsNeitherLostNorGained(t *testing.T) {
	shared, private := oldFile(t, 0o600), oldFile(t, 0o640)
	if unix.Setxattr(shared, aclAttribute, []byte(sharedWithOne), 0) != nil {
		t.Skip("this file system has no ACLs")
	}
	must(t, unix.Setxattr(filepath.Dir(private), "system.posix_acl_default", []byte(sharedWithOne), 0))
	for path, want := range map[string]string{shared: sharedWithOne, private: ""} {
		must(t, Write(path, fillNew))
		expect(t, path, "new")
		acl := make([]byte, 100)
		if size, _ := unix.Getxattr(path, aclAttribute, acl); string(acl[:max(0, size)]) != want {
			t.Errorf("the ACL is %q, want %q", acl[:max(0, size)], want)
		}
	}
}

// A limit on the size of files stands in for a full disk.
func TestAFullDiskSparesAFileThatIsChangedInPlace(t *testing.T) {
	const room = 1 << 20
	path, longer := oldFile(t, 0o600), oldFile(t, 0o600)
	must(t, os.WriteFile(longer, []byte(strings.Repeat("n", 2*room)), 0o600))
	var usual unix.Rlimit
	must(t, unix.Getrlimit(unix.RLIMIT_FSIZE, &usual))
	must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: room, Max: usual.Max}))
	damaged, err := copyOver(path, longer)
	must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &usual))
	if damaged || err == nil {
		t.Errorf("damaged: %v, error: %v", damaged, err)
	}
	expect(t, path, "old text")
	_, err = copyOver(path, longer)
	must(t, err)
	expect(t, path, strings.Repeat("n", 2*room))
}
