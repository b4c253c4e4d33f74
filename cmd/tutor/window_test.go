//go:build linux

package main

import (
	"strings"
	"testing"
)

// With glibc's LD_DEBUG, the dynamic linker says on standard error when it starts each library.
func TestDriversFinishLoadingBeforeTheProgramEnds(t *testing.T) {
	for arguments, complaint := range map[string]string{"--frames=1": "tutor: no display", "--frames=0": "tutor: --frames 0"} {
		log := tutorWith(t, []string{"LD_DEBUG=files"}, arguments).stderr
		before, after, found := strings.Cut(log, complaint)
		if !found || !strings.Contains(before, "libvulkan_lvp.so") || strings.Contains(after, "calling init") {
			t.Errorf("tutor %s: want the drivers loaded, and then %q. The log ends:\n%s", arguments, complaint, log[max(len(log)-500, 0):])
		}
	}
}
