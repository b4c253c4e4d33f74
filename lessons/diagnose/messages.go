package diagnose

import (
	"bytes"
	"iter"
	"regexp"
	"slices"
	"strings"
)

// message has its text in lower case and without white space, since a log may be wrapped anywhere.
type message struct{ id, text string }

// mostText is how much of a message is read.
const mostText = 3000

var (
	// linePrefix is what terminals, quoting and loggers put before each line.
	linePrefix = regexp.MustCompile(`^(?:[ \t]*(?:>+|\[[^\]\[-]*\]|\[?\d[\d:.T/, -]{6,}Z?\]?|[\w.-]+ *\| |\d+>|[VDIWE]/[\w ]+(?:\( *\d+\))?:))+`)
	idAtStart  = regexp.MustCompile(`^(?:VUID-[\w:]+-[\w:]+-(?:\d{5}|parameter|requiredbitmask|zerobitmask|arraylength|commonparent|parent|sType|pNext|unique|recording|cmdpool|renderpass|bufferlevel|[a-z]+)` +
		`|SYNC-HAZARD-(?:READ|WRITE|PRESENT)[-_](?:AFTER|RACING)[-_](?:READ|WRITE|PRESENT)|UNASSIGNED-CoreValidation-DrawState-InvalidImage(?:Layout|Aspect)|UNASSIGNED(?:-[A-Za-z0-9_]{1,60}){1,4})`)
	idStarts = [][]byte{[]byte("VUID-"), []byte("SYNC-HAZARD-"), []byte("UNASSIGNED-")}
)

// squeeze drops colours, line prefixes and white space, in place.
func squeeze(log []byte) []byte {
	const longestPrefix = 120
	kept := log[:0]
	for line := range bytes.Lines(withoutColors(log)) {
		if head := line[:min(len(line), longestPrefix)]; bytes.ContainsAny(head[:min(len(head), 24)], ">[|:") {
			line = line[len(linePrefix.Find(head)):]
		}
		for _, char := range line {
			if char > ' ' {
				kept = append(kept, char)
			}
		}
	}
	return kept
}

func withoutColors(log []byte) []byte {
	kept := log[:0]
	for {
		before, rest, found := bytes.Cut(log, []byte("\x1b["))
		if kept = append(kept, before...); !found {
			return kept
		}
		log = bytes.TrimLeft(rest, "0123456789;")
		log = log[min(1, len(log)):]
	}
}

type place struct {
	id         string
	start, end int
}

// identifiers leaves out those in the address of the specification.
func identifiers(text []byte) iter.Seq[place] {
	const longestID = 200
	return func(yield func(place) bool) {
		for at := 0; at < len(text); at++ {
			for _, start := range idStarts {
				if text[at] != start[0] || !bytes.HasPrefix(text[at:], start) || at > 0 && text[at-1] == '#' {
					continue
				}
				if id := idAtStart.Find(text[at:min(at+longestID, len(text))]); id != nil {
					if !yield(place{string(id), at, at + len(id)}) {
						return
					}
					at += len(id) - 1
					break
				}
			}
		}
	}
}

// messages reads a log, which it changes. Layers print an identifier once or twice before its text.
func messages(log []byte) iter.Seq[message] {
	return func(yield func(message) bool) {
		text := squeeze(log)
		var last place
		emit := func(until int) bool {
			body := strings.ToLower(string(text[last.end:min(until, last.end+mostText)]))
			for _, end := range []string{"thevulkanspecstates", "validationerror:", "validationwarning:", "objects:"} {
				body, _, _ = strings.Cut(body, end)
			}
			if !strings.Contains(body, "vk") { // a bare identifier, perhaps in a sentence
				body = ""
			}
			return last.id == "" || yield(message{last.id, body})
		}
		for next := range identifiers(text) {
			isRepeat := next.id == last.id && bytes.HasPrefix(text[last.end:], []byte("(")) && !bytes.Contains(text[last.end:next.start], []byte("vk"))
			if !isRepeat && !emit(next.start) {
				return
			}
			last = next
		}
		emit(len(text))
	}
}

// MayHaveMessages is a quick look for an identifier.
func MayHaveMessages(text string) bool {
	return slices.ContainsFunc(idStarts, func(start []byte) bool { return strings.Contains(text, string(start)) })
}
