package launch

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"depthtutor/internal/inspect/finding"
)

// tail keeps the end of a program's output, however much there is.
type tail struct {
	sync.Mutex
	bytes []byte
}

const tailBytes, tailLines = 2000, 8

func (t *tail) Write(more []byte) (int, error) {
	t.Lock()
	defer t.Unlock()
	t.bytes = append(t.bytes, more[max(len(more)-tailBytes, 0):]...)
	t.bytes = t.bytes[:copy(t.bytes, t.bytes[max(len(t.bytes)-tailBytes, 0):])]
	return len(more), nil
}

var colors = regexp.MustCompile(`\x1b\[[\d;]*m`)

func (t *tail) String() string {
	t.Lock()
	defer t.Unlock()
	lines := strings.Split(strings.TrimSpace(colors.ReplaceAllString(string(t.bytes), "")), "\n")
	lines = slices.DeleteFunc(lines, func(line string) bool { return strings.HasSuffix(line, validationLog) }) // a newer layer announces the tutor's own file
	lines = lines[max(len(lines)-tailLines, 0):]
	for i, line := range lines {
		lines[i] = finding.Printable(line)
	}
	return strings.Join(lines, "\n")
}
