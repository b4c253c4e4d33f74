package course

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"depthtutor/assets"
	"depthtutor/internal/teaching/fingerprint"
	"depthtutor/lessons/course/internal/tomltree"
)

// readme is what a folder's README.md says of the course. Any of it may be missing.
type readme struct {
	title, id string
	warnings  []Warning
}

var (
	firstHeading = regexp.MustCompile(`(?m)^#[ \x{a0}]+(.+)$`)
	tutorFence   = regexp.MustCompile("(?ims)^ {0,3}(?:```|~~~)+ *tutor *$(.*?)^ {0,3}(?:```|~~~)")
	idLine       = regexp.MustCompile(`(?im)^[ \t\x{a0}]*id[ \t\x{a0}]*[=:]`)
)

// readReadme never fails, since a README may be about anything, and a course does not need one.
func readReadme(folder string) (read readme) {
	path, err := entryNamed(folder, "README.md")
	if err != nil {
		return read
	}
	data, _ := assets.ReadFile(path, maxLessonBytes)
	r := &reader{file: path, lesson: &Lesson{}}
	r.warnOfEncoding(data)
	r.source, err = decodeText(data)
	if err != nil {
		r.warn(1, "the course's title and id cannot be read, since "+err.Error())
	}
	if heading := firstHeading.FindSubmatch(r.source); heading != nil {
		read.title = withPlainSpaces(printable(strings.Trim(string(heading[1]), " #")))
	}
	if at := tutorFence.FindSubmatchIndex(r.source); at != nil {
		r.readIDOfReadme(strings.TrimPrefix(string(r.source[at[2]:at[3]]), "\n"), r.lineAt(at[0]))
	}
	if at := idLine.FindIndex(r.source); at != nil && r.lesson.courseID == "" && len(r.lesson.Warnings) == 0 {
		r.warn(r.lineAt(at[0]), "this id is not read: write id = \"…\" in a block that is fenced as ```tutor")
	}
	read.id = r.lesson.courseID
	read.warnings = r.lesson.Warnings
	return read
}

// readIDOfReadme passes over the block's other names, since a README may show a tutor block as an example.
func (r *reader) readIDOfReadme(source string, fenceLine int) {
	root, err := tomltree.Parse(source)
	if err != nil {
		return
	}
	for _, node := range root.Children {
		if strings.EqualFold(node.Key, "id") {
			block{reader: r, fenceLine: fenceLine}.setID(node)
		}
	}
}

// readID reads the id of a lesson that has its own.
func (b block) readID(node *tomltree.Node) {
	if b.step != &b.shared {
		b.failAt(node, "an id belongs to the whole course: move it to a tutor block before the first step")
		return
	}
	b.setID(node)
}

func (b block) setID(node *tomltree.Node) {
	const longest = 100
	id := fingerprint.Gist(b.value(node))
	if id == "" || id == fingerprint.BuiltIn || len(id) > longest {
		message := fmt.Sprintf("this id is not used: write one of 1 to %d letters, other than %q", longest, fingerprint.BuiltIn)
		b.note(Warning{Line: b.lineOf(node), Text: message, IsFault: true})
		return
	}
	b.lesson.courseID = id
}

// applyTo gives the course's id and title to its lessons. A lesson's own id comes first.
func (read readme) applyTo(lessons []*Lesson) {
	for _, lesson := range lessons {
		lesson.courseID = cmp.Or(lesson.courseID, read.id)
		lesson.courseTitle = read.title
	}
}
