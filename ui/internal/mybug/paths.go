package mybug

import (
	"os/exec"
	"path/filepath"
	"strings"

	"depthtutor/internal/teaching/shellwords"
	"depthtutor/lessons/progress"
	"depthtutor/ui/internal/panel"
)

func isProgram(path string) bool {
	_, err := exec.LookPath(path)
	return err == nil && filepath.Base(path) != path
}

// ProgramIn finds the path of a program in pasted text, with any arguments. A bare word is never taken for one.
func ProgramIn(text string) (program progress.Program, exists bool) {
	const longest = 4096
	text = strings.TrimSpace(text)
	if text == "" || len(text) > longest || strings.Contains(text, "\n") {
		return program, false
	}
	if isProgram(panel.TypedPath(text)) {
		return progress.Program{Path: panel.TypedPath(text)}, true
	}
	words, err := shellwords.Split(text)
	if err != nil || len(words) == 0 || !isProgram(panel.TypedPath(words[0])) {
		return program, false
	}
	return progress.Program{Path: panel.TypedPath(words[0]), Arguments: shellwords.Join(words[1:])}, true
}
