package course

import (
	"crypto/rand"
	"embed"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

//go:embed starter
var starterFiles embed.FS

// WriteStarter writes a small working course. It overwrites nothing, and a failure leaves no file.
func WriteStarter(folder string) (written []string, err error) {
	// Reading cannot fail, since the files are part of the program.
	entries, _ := starterFiles.ReadDir("starter")
	files := map[string][]byte{}
	for _, entry := range entries {
		files[entry.Name()], _ = starterFiles.ReadFile("starter/" + entry.Name())
	}
	return writeCourse(folder, files)
}

// WriteCopy is WriteStarter with a built-in lesson, or the lecture and its plan, in place of the small course.
func WriteCopy(folder, lesson string) (written []string, err error) {
	sources, _ := fs.Glob(builtinFiles, "builtin/*.md") // the pattern is valid
	var names []string
	for _, source := range sources {
		names = append(names, lessonName(source))
	}
	index, err := state.Pick("lesson", lesson, append(names, LecturePlan))
	if err != nil {
		return nil, err
	}
	// Reading cannot fail, since the files are part of the program.
	if index < len(sources) {
		text, _ := builtinFiles.ReadFile(sources[index])
		return writeCourse(folder, map[string][]byte{"01-" + names[index] + ".md": withoutFormerly(text)})
	}
	text, _ := shippedFiles.ReadFile("shipped/" + LecturePlan + ".md")
	plan, _ := shippedFiles.ReadFile("shipped/" + LecturePlan + ".plan")
	title, stops, _ := strings.Cut(string(plan), "\n")
	return writeCourse(folder, map[string][]byte{
		LecturePlan + ".md":   withoutFormerly(text),
		LecturePlan + ".plan": []byte(title + "\nlessons: .\n" + stops),
	})
}

var formerlyEntry = regexp.MustCompile(`(?m)^formerly = .*\n|, formerly = (?:"[^"]*"|\[[^\]]*\])`)

// withoutFormerly drops a lesson's earlier wordings, which no student of a new course has seen.
func withoutFormerly(lesson []byte) []byte { return formerlyEntry.ReplaceAll(lesson, nil) }

const readmeText = `# %s

The heading above is the course's title. The id below keeps students' work in this course apart from their work
in any other. Keep it when you edit or move the course. If you copy this folder to start another course, change it.

` + "```tutor\nid = %q\n```\n"

// writeCourse adds a README, with a title from the folder's name and an id that no other course has.
func writeCourse(folder string, files map[string][]byte) (written []string, err error) {
	const idLength = 10
	whole, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	title := []rune(strings.Join(strings.FieldsFunc(printable(filepath.Base(whole)), isNameGap), " "))
	if len(title) == 0 {
		title = []rune("my course")
	}
	heading := strings.ToUpper(string(title[0])) + string(title[1:])
	files["README.md"] = fmt.Appendf(nil, readmeText, heading, strings.ToLower(rand.Text()[:idLength]))
	return assets.WriteNewFolder(folder, files)
}

func isNameGap(char rune) bool { return strings.ContainsRune("-_ \t\n/\\#", char) }
