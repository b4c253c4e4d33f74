package course

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"
	"golang.org/x/text/unicode/norm"

	"depthtutor/assets"
	"depthtutor/lessons/course/internal/tomltree"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

const (
	maxSteps     = 200
	maxLineBytes = 8 << 10
	maxMistakes  = 20
	maxCells     = 200_000
)

// reader turns one file into a lesson, and collects its mistakes as file:line.
type reader struct {
	file string
	// folder holds the lesson's models and textures.
	folder   string
	source   []byte
	mistakes []error
	lesson   *Lesson
	// shared is what a block before the first step sets for all of them.
	shared   Step
	step     *Step
	hasBlock bool
}

var (
	leadingNumber = regexp.MustCompile(`^(\d+)[-_. ]*`)
	frontMatter   = regexp.MustCompile(`\A---\n(?:[\w -]+:.*\n|[ -] .*\n)+---\n`)
	crampedTitle  = regexp.MustCompile(`^##[^#\s]`)
)

func lessonName(file string) string {
	stem := norm.NFC.String(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)))
	if name := leadingNumber.ReplaceAllString(stem, ""); name != "" {
		return name
	}
	return stem
}

func parseLesson(file, folder string, data []byte) (*Lesson, []error) {
	r := &reader{file: file, folder: folder, lesson: &Lesson{Name: lessonName(file), File: file}, shared: Step{shot: view.Default()}}
	r.step = &r.shared
	if !r.decode(data) {
		return nil, r.mistakes
	}
	for node := markdown.Parse(text.NewReader(r.source)).FirstChild(); node != nil && len(r.mistakes) < maxMistakes; node = node.NextSibling() {
		r.readNode(node)
	}
	if len(r.lesson.Steps) == 0 {
		r.fail(1, "the lesson has no step: start each with a line such as \"## My first step\"")
	}
	r.warnOfFootnoteTexts()
	r.askForCauses()
	if folder != "" { // a test holds the built-in lessons
		r.warnOfMissingLetters()
	}
	slices.SortStableFunc(r.lesson.Warnings, func(a, b Warning) int { return a.Line - b.Line })
	r.lesson.Title = cmp.Or(r.lesson.Title, r.lesson.Name)
	r.lesson.Intro = r.shared.Text
	return r.lesson, r.mistakes
}

func (r *reader) fail(line int, message string) {
	if len(r.mistakes) < maxMistakes {
		r.mistakes = append(r.mistakes, fmt.Errorf("%s:%d: %s", r.file, line, message))
	}
}

// colourCode is what a terminal leaves around text that is copied from it.
var colourCode = regexp.MustCompile("\x1b\\[[0-9;]*m")

// decodeText reads a lesson, a plan or a README, however it was saved.
func decodeText(data []byte) ([]byte, error) {
	text, err := assets.DecodeText(data)
	if bytes.IndexByte(text, '\x1b') >= 0 {
		text = colourCode.ReplaceAll(text, nil)
	}
	return norm.NFC.Bytes(text), err // the fonts draw no combining accents, which macOS editors may write
}

func (r *reader) decode(data []byte) bool {
	r.warnOfEncoding(data)
	source, err := decodeText(data)
	if err != nil {
		r.fail(1, err.Error())
		return false
	}
	source = bytes.ReplaceAll(source, []byte("#\u00a0"), []byte("# "))
	r.source = frontMatter.ReplaceAllFunc(markdownBullets(source), func(matter []byte) []byte {
		return bytes.Repeat([]byte("\n"), bytes.Count(matter, []byte("\n")))
	})
	for number, line := range bytes.Split(r.source, []byte("\n")) {
		if len(line) > maxLineBytes {
			r.fail(number+1, fmt.Sprintf("the line is longer than %d kB, which is the limit: break it up", maxLineBytes>>10))
		}
	}
	r.refuseHugeTables()
	return len(r.mistakes) == 0
}

var delimiterRow = regexp.MustCompile(`^[\s>]*[-|: \t]*-[-|: \t]*$`)

// refuseHugeTables comes before the parser, which fills every short row out with cells.
func (r *reader) refuseHugeTables() {
	cells, columns := 0, 0
	for number, line := range bytes.Split(r.source, []byte("\n")) {
		if len(bytes.TrimSpace(line)) == 0 {
			columns = 0
		} else if bars := bytes.Count(line, []byte("|")); bars > columns && delimiterRow.Match(line) {
			columns = bars
		}
		if cells += columns; cells > maxCells {
			r.fail(number+1, fmt.Sprintf("the lesson's tables have more than %d cells, which is the limit: shorten them", maxCells))
			return
		}
	}
}

func (r *reader) lineAt(offset int) int {
	return 1 + bytes.Count(r.source[:min(max(offset, 0), len(r.source))], []byte("\n"))
}

func (r *reader) readNode(node ast.Node) {
	switch node := node.(type) {
	case *ast.Heading:
		if node.Level == 1 && r.lesson.Title == "" && len(r.lesson.Steps) == 0 {
			r.lesson.Title = withPlainSpaces(r.title(node))
			return
		}
		if node.Level == 2 {
			r.warnOfUnderlinedTitle(node)
			r.startStep(r.title(node), r.lineAt(node.Pos()))
			if written, differs := savedSpelling(rawText(node, r.source), Sentence(r.step.Title)); differs {
				r.step.formerTitles = []string{written}
			}
			if plain := withPlainSpaces(r.step.Title); plain != r.step.Title { // earlier releases saved it as it was typed
				r.step.formerTitles = append(r.step.formerTitles, r.step.Title)
				r.step.Title = plain
			}
			return
		}
	case *ast.FencedCodeBlock:
		if r.isTutorBlock(node) {
			r.readFence(node)
			return
		}
		r.warnOfWrongFence(node)
	case *ast.Paragraph:
		if crampedTitle.MatchString(rawText(node, r.source)) {
			r.fail(r.lineAt(node.Pos()), "a step's heading needs a space after ##")
		}
		r.warnOfStraySettings(node)
	default:
		r.refuseNestedBlocks(node)
	}
	r.step.Text = append(r.step.Text, r.converter(r.source, 1).blocks(node)...)
}

func (r *reader) title(heading *ast.Heading) string {
	return Text{{Spans: r.converter(r.source, 1).spansAlone(heading)}}.Plain()
}

// withPlainSpaces replaces the no-break spaces that word processors and web pages put into a title.
func withPlainSpaces(title string) string { return strings.ReplaceAll(title, "\u00a0", " ") }

func (r *reader) startStep(title string, line int) {
	if len(r.lesson.Steps) == maxSteps {
		r.fail(line, fmt.Sprintf("the lesson has more than %d steps, which is the limit: split it into several files", maxSteps))
		return
	}
	step := r.shared
	step.Lesson, step.Number, step.Line, step.Title, step.Text = r.lesson, len(r.lesson.Steps)+1, line, title, nil
	step.formerTitles, step.formerDigests, step.Notes = nil, nil, nil
	r.step, r.hasBlock = &step, false
	r.lesson.Steps = append(r.lesson.Steps, r.step)
}

// isTutorBlock reports a near miss too, which would otherwise show as a listing and set nothing.
func (r *reader) isTutorBlock(fence *ast.FencedCodeBlock) bool {
	language := string(fence.Language(r.source))
	_, err := state.Pick("block type", language, []string{"tutor"})
	if err != nil && len(language) >= 4 && strings.Contains(err.Error(), "did you mean") && strings.HasPrefix(strings.ToLower(language), "tu") {
		r.fail(r.lineAt(fence.Info.Segment.Start), err.Error())
	}
	return err == nil
}

func (r *reader) refuseNestedBlocks(node ast.Node) {
	_ = ast.Walk(node, func(inner ast.Node, entering bool) (ast.WalkStatus, error) { // the visitor never fails
		if fence, ok := inner.(*ast.FencedCodeBlock); ok && entering && r.isTutorBlock(fence) {
			r.fail(r.lineAt(fence.Info.Segment.Start), "this tutor block is inside a list or a quotation: start its lines at the left margin")
		}
		return ast.WalkContinue, nil
	})
}

// isUnclosed tells a block that has swallowed the next step or block from one with a slip in it.
func isUnclosed(source string) bool {
	if !strings.Contains(source, "## ") && !strings.Contains(source, "```") {
		return false
	}
	own, _, _ := strings.Cut("\n"+source, "\n## ")
	own, _, _ = strings.Cut(own, "\n```")
	if len(own) > len(source) {
		return false
	}
	_, err := tomltree.Parse(source)
	_, errInOwn := tomltree.Parse(own)
	return err != nil && errInOwn == nil
}

func (r *reader) readFence(fence *ast.FencedCodeBlock) {
	line, source := r.lineAt(fence.Info.Segment.Start), rawText(fence, r.source)
	if isUnclosed(source) {
		r.fail(line, "this tutor block is not closed: end it with a line of ```")
		return
	}
	if words := strings.Fields(string(fence.Info.Segment.Value(r.source))); r.hasBlock && r.step != &r.shared && r.step.variant == nil &&
		len(words) == 2 && strings.EqualFold(words[1], state.DynamicRenderingAPI.String()) {
		r.readVariant(line, source)
		return
	}
	if r.hasBlock {
		r.fail(line, "a step has one tutor block: merge this one into the first, or start a new step with ##")
		return
	}
	r.hasBlock = true
	block{reader: r, fenceLine: line}.read(source)
}
