package message

import (
	"bytes"
	"slices"
	"strings"
)

// Text is a message's words in lower case and without white space, handles, counters or the names that a user gave to objects.
// Messages that differ only in those have one Text.
type Text string

// Normalise appends a message's Text to a buffer.
func Normalise(buffer, text []byte) []byte {
	for at := 0; at < len(text); {
		char := text[at]
		if char == '0' || char == 'n' || char == 'N' || char == '"' {
			if skipped := privateLength(text[at:]); skipped > 0 {
				buffer = append(buffer, '@')
				at += skipped
				continue
			}
		}
		if counter := counterLength(text, at); counter > 0 {
			buffer = append(buffer, '@')
			at += counter
			continue
		}
		if isUpper(char) {
			char += 'a' - 'A'
		}
		if char != mayStart {
			buffer = append(buffer, char)
		}
		at++
	}
	return buffer
}

// counterLength is that of a number of several digits at a place, unless it is part of a Vulkan name or of a mask.
func counterLength(text []byte, at int) int {
	if at == 0 || !isDigit(text[at]) {
		return 0
	}
	if bytes.HasSuffix(text[:at], []byte("ormat")) { // older layers print a format as its number
		return 0
	}
	if before := text[at-1]; isUpper(before) || isDigit(before) || before == '_' || before == 'x' {
		return 0
	}
	end := at
	for end < len(text) && isDigit(text[end]) {
		end++
	}
	if end-at == 1 {
		return 0
	}
	return end - at
}

// privateLength is that of a handle with its name, or of a name alone, at the start of a text. A name is no evidence.
func privateLength(text []byte) int {
	const longestName, shortestHandle = 120, 6
	upTo := func(from int, end string) int {
		length := bytes.Index(text[from:min(len(text), from+longestName)], []byte(end))
		if length < 0 {
			return 0
		}
		return from + length + len(end)
	}
	switch {
	case text[0] == '"':
		return upTo(1, `"`)
	case bytes.HasPrefix(text, []byte("name=")), bytes.HasPrefix(text, []byte("Name=")):
		return upTo(0, "type=")
	case !bytes.HasPrefix(text, []byte("0x")):
		return 0
	}
	length := len(text) - len(bytes.TrimLeft(text[2:], "0123456789abcdef"))
	if length < len(text) && text[length] == '[' {
		return max(upTo(length, "]"), length)
	}
	if length < len("0x")+shortestHandle || bytes.HasPrefix(text, []byte("0x00000000)")) {
		return 0 // perhaps a mask
	}
	for length > 2 && !isDigit(text[length-1]) { // the letters may begin the next word
		length--
	}
	return length
}

// Has reports whether any of some pieces, in lower case, is in the text.
func (t Text) Has(pieces ...string) bool {
	return slices.ContainsFunc(pieces, func(piece string) bool { return strings.Contains(string(t), piece) })
}

// Phrase is pieces that must come in order.
type Phrase []string

// NewPhrase reads the catalogue's spelling, which has … between the pieces.
func NewPhrase(wording string) Phrase {
	return strings.Split(strings.ToLower(strings.ReplaceAll(wording, " ", "")), "…")
}

// Says reports whether the text has a phrase.
func (t Text) Says(phrase Phrase) bool {
	rest := string(t)
	for _, piece := range phrase {
		at := strings.Index(rest, piece)
		if at < 0 {
			return false
		}
		rest = rest[at+len(piece):]
	}
	return true
}

// without cuts out each stretch from one piece up to another, or to the end.
func (t Text) without(from string, upTo ...string) Text {
	before, rest, found := strings.Cut(string(t), from)
	if !found {
		return t
	}
	end := len(rest)
	for _, piece := range upTo {
		if at := strings.Index(rest[:end], piece); at >= 0 {
			end = at
		}
	}
	return Text(before) + Text(rest[end:]).without(from, upTo...)
}

// evidence leaves out the lists of what would have been allowed, which name depth whatever the image is.
func (t Text) evidence() Text {
	for _, list := range []string{"allowedlayouts", "mustbeoneof", "vulkaninsight", "supportedfeatures", "featuresare"} {
		t = t.without(list)
	}
	t = t.without("_barriers:", ",command", ",queue", ",seq_no")
	t = t.without("thecurrentsynchronization", "buttoprevent")
	return t.without("colorand/ordepth", "")
}
