package assets

import (
	"bytes"
	"regexp"

	"golang.org/x/text/encoding/charmap"
)

var (
	// foreignWord is how Cyrillic, Greek or an Asian script reads in Windows-1252. No Western word has four
	// such characters in a row, or three and nothing else.
	foreignWord = regexp.MustCompile(`[^\x00-\x7f\x{a0}–—…·•“”‘’«»]{4}|(?m:(^|\s)[À-ÖØ-öø-ÿ]{3}(\s|[.,?!]|$))`)
	// signInWord is how a Polish or Slovak letter reads there.
	signInWord = regexp.MustCompile(`\pL[³¹¿¾£¥¯]\p{Ll}`)
)

// GarbledLine finds the first line that DecodeText reads as Windows-1252, and that was plainly saved in another code page.
func GarbledLine(data []byte) (line int, found bool) {
	if detectEncoding(data) != charmap.Windows1252 {
		return 0, false
	}
	text, _ := DecodeText(bytes.Clone(data)) // its error is the caller's to report
	for i, line := range bytes.Split(text, []byte("\n")) {
		if foreignWord.Match(line) || signInWord.Match(line) {
			return i + 1, true
		}
	}
	return 0, false
}
