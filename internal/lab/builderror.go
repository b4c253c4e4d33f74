package lab

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
)

// BuildError is the first thing that the compiler objected to.
type BuildError struct {
	Message string `json:"message"`
	// At is nil if that was not in one of the student's files.
	At *finding.Place `json:"at"`
}

// Sentence says it on one line.
func (e *BuildError) Sentence() string {
	if e.At == nil {
		return "It does not build: " + e.Message
	}
	return fmt.Sprintf("It does not build: %s: %s", e.At, e.Message)
}

// errorLines match an error's file, line and words, as GCC and Clang, glslang, Visual Studio and a linker print them.
var errorLines = []*regexp.Regexp{
	regexp.MustCompile(`^(.+?):(\d+):(?:\d+:)? (?:fatal )?error: (.*)`),
	regexp.MustCompile(`^ERROR: (.+?):(\d+): (.*)`),
	regexp.MustCompile(`^\s*(.+?)\((\d+)(?:,\d+)?\): (?:fatal )?error \w+: (.*?)(?: \[.*\])?$`),
	regexp.MustCompile(`^(?:\S+: )?(.+?):(\d+): ((?:undefined reference|multiple definition).*)`),
}

var (
	// ownLine matches a note that leads from an error in a library's header back to a line of a source file.
	ownLine = regexp.MustCompile(`([\w.-]+\.(?:cpp|hpp|h)):(\d+)[:,]`)
	anError = regexp.MustCompile(`(?i)\berror\b|undefined reference`)
)

func (w *Workshop) firstError(run launch.ToolRun, sources Sources) *BuildError {
	const longest = 400
	shown := func(text string) string {
		words := []rune(finding.Printable(strings.TrimSpace(strings.ReplaceAll(text, w.sourceFolder()+string(filepath.Separator), ""))))
		return string(words[:min(len(words), longest)])
	}
	placeOf := func(file, line string) *finding.Place {
		name := file[strings.LastIndexAny(file, `/\`)+1:]
		number, _ := strconv.Atoi(line)
		if _, isOwn := sources[name]; !isOwn {
			return nil
		}
		return sources.place(name, number, 2, 2)
	}
	var lastOwn *finding.Place
	lines := strings.Split(strings.ReplaceAll(run.Output, "\r", ""), "\n")
	for _, line := range lines {
		if match := ownLine.FindStringSubmatch(line); match != nil && !strings.Contains(line, "warning") {
			lastOwn = cmp.Or(placeOf(match[1], match[2]), lastOwn)
		}
		for _, pattern := range errorLines {
			if match := pattern.FindStringSubmatch(line); match != nil {
				return &BuildError{shown(match[3]), cmp.Or(placeOf(match[1], match[2]), lastOwn)}
			}
		}
	}
	if at := slices.IndexFunc(lines, anError.MatchString); at >= 0 && run.HasEnded {
		return &BuildError{Message: shown(lines[at])}
	}
	return &BuildError{Message: "the build " + run.Failure}
}
