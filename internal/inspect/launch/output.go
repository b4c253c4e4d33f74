package launch

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"depthtutor/internal/inspect/finding"
)

// transcript keeps the start and the end of a program's output, however much there is.
type transcript struct {
	sync.Mutex
	head, tail []byte
	total      int64
}

const headBytes, tailBytes, tailLines = 256 << 10, 2000, 8

func (t *transcript) Write(more []byte) (int, error) {
	t.Lock()
	defer t.Unlock()
	t.total += int64(len(more))
	t.head = append(t.head, more[:min(len(more), headBytes-len(t.head))]...)
	t.tail = append(t.tail, more[max(len(more)-tailBytes, 0):]...)
	t.tail = t.tail[:copy(t.tail, t.tail[max(len(t.tail)-tailBytes, 0):])]
	return len(more), nil
}

func (t *transcript) length() int64 {
	t.Lock()
	defer t.Unlock()
	return t.total
}

func (t *transcript) beginning() string {
	t.Lock()
	defer t.Unlock()
	return colors.ReplaceAllString(string(t.head), "")
}

var colors = regexp.MustCompile(`\x1b\[[\d;]*m`)

// String is the last lines.
func (t *transcript) String() string {
	t.Lock()
	defer t.Unlock()
	lines := strings.Split(strings.TrimSpace(colors.ReplaceAllString(string(t.tail), "")), "\n")
	if t.total > tailBytes { // the tail begins in the middle of a line
		lines[0] = "…" + lines[0]
	}
	lines = slices.DeleteFunc(lines, func(line string) bool { return strings.HasSuffix(line, validationLog) }) // a newer layer announces the tutor's own file
	lines = slices.Compact(lines)
	lines = lines[max(len(lines)-tailLines, 0):]
	for i, line := range lines {
		lines[i] = finding.Printable(line)
	}
	return strings.Join(lines, "\n")
}
