package course

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"

	"depthtutor/lessons/view"
)

// This file warns of text that Markdown reads otherwise than its author meant, or that other Markdown programs know and the tutor does not.

const noFootnotes = "the tutor has no footnotes: put the note in the text, in brackets"

// Each pattern of unknownMarkup is tried on a paragraph's source, without its code and formulas.
var unknownMarkup = []struct {
	pattern *regexp.Regexp
	message string
}{
	{regexp.MustCompile(`~~\S(?:[^~]*\S)?~~`), "the tutor cannot strike text out, and shows the ~~ as typed: delete the text, or say that it is wrong"},
	{regexp.MustCompile(`(?:^|\s)==\w(?:[^=]*\w)?==`), "the tutor cannot highlight text, and shows the == as typed: use **bold**"},
	{regexp.MustCompile(`\[\^[^\]\s]+\]`), noFootnotes},
	{regexp.MustCompile(`\[\[[^\]\[,]*\pL{3}[^\]\[]*\]\]`), "the tutor has no wiki links, and shows the brackets as typed: name the lesson in words"},
	{regexp.MustCompile(`\n(?:\t| {4})\s*[-*+] \S`), "this list is indented too far, so it runs on in the paragraph above: start it at the left margin, after an empty line"},
	{regexp.MustCompile(`\A\[[ xX]\] `), "the tutor has no check boxes, and shows the brackets as typed: make it a plain list, or a [question]"},
	{regexp.MustCompile(`\A\[!(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION)\]`), "the tutor has no alert boxes, and shows the tag as typed: start the quotation with a word in **bold**"},
}

var codeOrFormula = regexp.MustCompile("(?s)``.*?``|`[^`]*`|\\$\\$.*?\\$\\$|\\$[^$]*\\$|\\\\.")

// warnOfUnknownMarkup looks at one paragraph, heading or cell.
func (c *converter) warnOfUnknownMarkup(node ast.Node) {
	if node.Lines().Len() == 0 {
		return
	}
	start := node.Lines().At(0).Start
	source := c.source[start:node.Lines().At(node.Lines().Len()-1).Stop]
	if !bytes.ContainsAny(source, "~=[\n") {
		return
	}
	prose := codeOrFormula.ReplaceAllFunc(source, func(code []byte) []byte { return bytes.Repeat([]byte("?"), len(code)) })
	for _, markup := range unknownMarkup {
		if at := markup.pattern.FindIndex(prose); at != nil {
			c.warnAt(start+at[1]-1, markup.message)
		}
	}
}

// warnOfEatenSigns finds stars and underscores that Markdown took for emphasis, as in 2*n*f or __FILE__.
func (c *converter) warnOfEatenSigns(node *ast.Emphasis) {
	first, isText := node.FirstChild().(*ast.Text)
	if !isText || first.Segment.Start < node.Level {
		return
	}
	opening := first.Segment.Start - node.Level
	isInWord := c.source[opening] == '*' && opening > 0 && endOfFactor.Match(c.source[opening-1:opening]) && node.Level == 1
	isMacro := c.source[opening] == '_' && node.Level == 2 && macroName.Match(first.Value(c.source))
	if isInWord || isMacro {
		c.warnAt(opening, fmt.Sprintf("Markdown takes the %c here for emphasis, and does not show it: put the expression between backticks", c.source[opening]))
	}
}

var (
	endOfFactor = regexp.MustCompile(`[\w)\]]`)
	macroName   = regexp.MustCompile(`^[A-Z][A-Z_]+$`)
)

// warnOfLostLink is for a link to anything but the web, such as another lesson.
func (c *converter) warnOfLostLink(node *ast.Link) {
	if address := string(node.Destination); webAddress(address) == "" && !bytes.HasPrefix(c.source[max(node.Pos(), 0):], []byte("[^")) {
		c.warnAt(node.Pos(), fmt.Sprintf("the link to %.60q shows as plain text, since only http and https addresses can be followed: give a web address, or name the lesson in words", address))
	}
}

var (
	footnoteText = regexp.MustCompile(`^ {0,3}\[\^[^\]\s]+\]:`)
	settingLine  = regexp.MustCompile(`^(\w+)\s*=\s*(?:["'“\[{].*|\S+)\s*(?:#.*)?$`)
)

// warnOfFootnoteTexts goes by the source, since Markdown takes a short one for a link's address and drops it.
func (r *reader) warnOfFootnoteTexts() {
	if !bytes.Contains(r.source, []byte("[^")) {
		return
	}
	isFenced := false
	for i, line := range bytes.Split(r.source, []byte("\n")) {
		isFenced = isFenced != fenceMark.Match(line)
		if !isFenced && footnoteText.Match(line) {
			r.warn(i+1, noFootnotes)
		}
	}
}

// warnOfStraySettings finds lines of a tutor block that lie outside its fences, where they set nothing and students can read them.
func (r *reader) warnOfStraySettings(paragraph *ast.Paragraph) {
	for i := range paragraph.Lines().Len() {
		segment := paragraph.Lines().At(i)
		line := strings.TrimSpace(string(segment.Value(r.source)))
		isExercise := exerciseHeading.MatchString(line)
		if isExercise || isStraySetting(line) {
			message := fmt.Sprintf("%.40q is outside the tutor block, so it sets nothing and students can read it: move it between the block's ``` lines, or put it between backticks to show it", line)
			r.note(Warning{Line: r.lineAt(segment.Start), Text: message, IsFault: isExercise})
			return
		}
	}
}

func isStraySetting(line string) bool {
	if !strings.Contains(line, "=") {
		return false
	}
	setting := settingLine.FindStringSubmatch(line)
	if setting == nil {
		return false
	}
	_, err := view.Find(setting[1])
	return err == nil || isBlockKey(setting[1]) || exerciseKey.MatchString(setting[1])
}

var exerciseKey = regexp.MustCompile(`^(ask|answers|change|do|hint|goal|solution|done|fixed|hidden|endings|formerly)$`)

// warnOfUnderlinedTitle is for text with a line of dashes right under it, which its author may have meant as a rule.
func (r *reader) warnOfUnderlinedTitle(heading *ast.Heading) {
	title := rawText(heading, r.source)
	isUnderlined := heading.Lines().Len() > 0 && !bytes.HasPrefix(bytes.TrimSpace(r.source[max(heading.Pos(), 0):]), []byte("#"))
	if isUnderlined && (strings.HasSuffix(title, ".") || heading.Lines().Len() > 1) {
		r.warn(r.lineAt(heading.Pos()), "the dashes under this text make it a step's title: put an empty line above them")
	}
}
