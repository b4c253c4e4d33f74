package course

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"github.com/yuin/goldmark/ast"
	"golang.org/x/image/font/sfnt"

	"depthtutor/assets"
	"depthtutor/lessons/course/internal/tomltree"
	"depthtutor/lessons/view"
)

// Warning is about a lesson that opens, but not as its author meant.
type Warning struct {
	File string
	Line int
	Text string
	// IsFault fails tutor check. NeedsFont goes away with a font of the user's.
	IsFault, NeedsFont bool
}

func (w Warning) String() string { return fmt.Sprintf("%s:%d: %s", w.File, w.Line, w.Text) }

// Warnings lists those of the README and of every lesson.
func (c *Course) Warnings() []Warning {
	all := slices.Clone(c.readmeWarnings)
	for _, lesson := range c.Lessons {
		all = append(all, lesson.Warnings...)
	}
	return all
}

func (r *reader) warn(line int, message string) { r.note(Warning{Line: line, Text: message}) }

func (r *reader) note(warning Warning) {
	if warning.File = r.file; r.hasRoomFor(warning.IsFault) && !slices.Contains(r.lesson.Warnings, warning) {
		r.lesson.Warnings = append(r.lesson.Warnings, warning)
	}
}

// hasRoomFor keeps some for faults, which mere warnings must not crowd out.
func (r *reader) hasRoomFor(isFault bool) bool {
	return len(r.lesson.Warnings) < maxMistakes || isFault && len(r.lesson.Warnings) < 2*maxMistakes
}

// warnOfEncoding reports the bytes that the tutor can only guess at.
func (r *reader) warnOfEncoding(data []byte) {
	for _, line := range assets.StrayLines(data) {
		r.warn(line, "a byte here is not UTF-8, as the rest of the file is, and is read as Windows-1252: type that character again")
	}
	if line, isGarbled := assets.GarbledLine(data); isGarbled {
		r.note(Warning{Line: line, Text: garbled, IsFault: true})
	}
}

const garbled = "this text is neither Unicode nor Windows-1252, so its letters come out wrong: save it as UTF-8"

// symbolFont has all that the window's other fonts have.
var symbolFont = sync.OnceValues(func() (*sfnt.Font, error) { return sfnt.Parse(dejavusans.TTF) })

func (r *reader) warnOfMissingLetters() {
	font, _ := symbolFont() // the font is part of the program
	var buffer sfnt.Buffer
	isMissing := func(char rune) bool {
		if char <= unicode.MaxLatin1 {
			return false
		}
		glyph, _ := font.GlyphIndex(&buffer, char) // 0 after an error too
		return glyph == 0
	}
	isRightToLeft := func(char rune) bool { return unicode.In(char, unicode.Arabic, unicode.Hebrew) }
	for i, line := range bytes.Split(r.source, []byte("\n")) {
		if at := bytes.IndexFunc(line, isRightToLeft); at >= 0 {
			r.warn(i+1, "the window cannot lay out text from right to left: put it in a figure, or use a handout")
		} else if at := bytes.IndexFunc(line, isMissing); at >= 0 {
			message := fmt.Sprintf("the window's fonts lack %#U: use another character, or give a font with --font", bytes.Runes(line[at:])[0])
			r.note(Warning{Line: i + 1, Text: message, NeedsFont: true})
		}
	}
}

var exerciseHeading = regexp.MustCompile(`(?im)^\s*\[(question|task|diagnosis)\]`)

// warnOfWrongFence finds a tutor block that is fenced as a listing, where it would show its answers.
func (r *reader) warnOfWrongFence(fence *ast.FencedCodeBlock) {
	language, source := strings.ToLower(string(fence.Language(r.source))), rawText(fence, r.source)
	if !slices.Contains([]string{"", "toml", "ini"}, language) {
		return
	}
	hasAnswers := exerciseHeading.MatchString(source)
	if !r.hasRoomFor(hasAnswers) {
		return
	}
	if root, err := tomltree.Parse(source); hasAnswers || language != "" && err == nil && !r.hasBlock && namesOnlyOurs(root) {
		message := fmt.Sprintf("this block is fenced as ```%s, so it sets nothing and students can read it: start it with ```tutor, or with ```text to show it", language)
		r.note(Warning{Line: r.lineAt(fence.Pos()), Text: message, IsFault: hasAnswers})
	}
}

func namesOnlyOurs(root *tomltree.Node) bool {
	return len(root.Children) > 0 && !slices.ContainsFunc(root.Children, func(node *tomltree.Node) bool {
		_, err := view.Find(node.Key)
		return err != nil && !isBlockKey(node.Key)
	})
}

// warnOfPixel takes a pick that only a wide window could show for a slip.
func (b block) warnOfPixel(node *tomltree.Node, value string) {
	shot := Change{{"pixel", value}}.Apply(view.Default())
	if pick := shot.Pick; pick.Set && (pick.X < 0 || pick.X >= 800 || pick.Y < 0 || pick.Y >= 600) {
		message := fmt.Sprintf("pixel %s is outside the picture: use X from 0 to 799 and Y from 0 to 599", value)
		b.note(Warning{Line: b.lineOf(node), Text: message, IsFault: true})
	}
}
