// Package fingerprint holds the one rule that says which exercise a record of work counts for.
//
// A record carries a digest of each phrase of its exercise: the title, the question, every answer, the task
// and the picture. It counts for an exercise that still has all of those phrases, or that names the missing ones
// with formerly. So an author can add an answer or a task, and the work still counts.
//
// The step's text is no such phrase, since authors edit it all the time. But two steps may well ask "True or
// false?" about different texts. So a record also needs either the same text, or the same names around the step.
//
// The homework site has the same rule, in lessons/handout/scripts/2-records.js.
package fingerprint

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// BuiltIn is the id of the course that ships with the tutor. No other course shares its work.
const BuiltIn = "built-in"

// Fingerprint says what was asked. It is stored in progress files, hand-ins and browsers.
type Fingerprint struct {
	// Course is the course's id, if it has one.
	Course string `json:"course,omitempty"`
	// Asked is a digest of each phrase, with spaces between them. The title's is the first.
	Asked string `json:"asked"`
	// Text is a digest of the step's text. It is empty where the text is not known.
	Text string `json:"text,omitempty"`
	// Names is a digest of the names of the course, the lesson and the step.
	Names string `json:"names,omitempty"`
}

// FirstDigest is the digest under which to index a record. Every exercise that the record counts for knows it.
func (f Fingerprint) FirstDigest() string {
	first, _, _ := strings.Cut(f.Asked, " ")
	return first
}

// Exercise is a step as the course has it today.
type Exercise struct {
	Fingerprint
	// Known has the digests of today's phrases, and of those that formerly names.
	Known []string `json:"known"`
	// Namesakes are the course's other steps with the same title, which may have a better claim to a record.
	Namesakes []*Exercise `json:"namesakes,omitempty"`
}

// Owns reports whether a record counts for the exercise.
func (e *Exercise) Owns(record Fingerprint) bool {
	own := e.fit(record)
	return own > 0 && !slices.ContainsFunc(e.Namesakes, func(other *Exercise) bool { return other.fit(record) > own })
}

// fit is 0 for another exercise's record. The same text is a better fit than the same names, and both are best.
func (e *Exercise) fit(record Fingerprint) (fit int) {
	if !e.AsksTheSame(record) {
		return 0
	}
	if e.knowsText(record) {
		fit += 2
	}
	if record.Names == e.Names {
		fit++
	}
	return fit
}

// AsksTheSame is the first half of the rule: the exercise has all of a record's phrases, whatever its text and names.
func (e *Exercise) AsksTheSame(record Fingerprint) bool {
	return record.Asked != "" && e.sharesCourse(record) && e.unknownPhrases(record) == nil
}

// sharesCourse reports whether the ids allow a record to count. A course with no id may be a copy of any other.
func (e *Exercise) sharesCourse(record Fingerprint) bool {
	if e.Course == BuiltIn || record.Course == BuiltIn {
		return e.Course == record.Course
	}
	return e.Course == record.Course || e.Course == "" || record.Course == ""
}

func (e *Exercise) knowsText(record Fingerprint) bool {
	return record.Text == "" || record.Text == e.Text || slices.Contains(e.Known, record.Text)
}

func (e *Exercise) unknownPhrases(record Fingerprint) (digests []string) {
	for digest := range strings.FieldsSeq(record.Asked) {
		if !slices.Contains(e.Known, digest) {
			digests = append(digests, digest)
		}
	}
	return digests
}

// CodeMark begins an entry of formerly that is a digest, and not words.
const CodeMark = "#"

// Formerly is the line that an author adds to a step, to make a record count for it. It is empty if no line would.
func (e *Exercise) Formerly(record Fingerprint) string {
	missing := e.unknownPhrases(record)
	if !e.knowsText(record) && record.Names != e.Names {
		missing = append(missing, record.Text)
	}
	if missing == nil || !e.sharesCourse(record) {
		return ""
	}
	var codes []string
	for _, digest := range missing {
		codes = append(codes, fmt.Sprintf("%.20q", CodeMark+digest))
	}
	return "formerly = [" + strings.Join(codes, ", ") + "]"
}

// Role is the part of an exercise that a phrase plays. The same words in two roles have two digests.
type Role string

// The roles. Their spelling goes into stored digests, and so must not change.
const (
	Title   Role = "title"
	Ask     Role = "ask"
	Answer  Role = "answer"
	Task    Role = "task"
	Picture Role = "picture"
	Text    Role = "text"
	Names   Role = "names"
)

// Digest is eight hexadecimal digits, which are the same for phrases with the same gist.
func Digest(role Role, phrase string) string {
	sum := sha256.Sum256([]byte(string(role) + ":" + Gist(phrase)))
	return fmt.Sprintf("%x", sum[:4])
}

var retyped = strings.NewReplacer("’", "'", "‘", "'", "“", `"`, "”", `"`, "–", "-", "—", "-", "−", "-", "…", "...")

// Gist is what is left of a text after a word processor, which may change case, spaces, quotation marks and dashes.
func Gist(text string) string {
	return strings.Map(func(char rune) rune {
		if unicode.IsSpace(char) || !unicode.IsGraphic(char) {
			return -1
		}
		return unicode.ToLower(char)
	}, retyped.Replace(norm.NFKC.String(text)))
}
