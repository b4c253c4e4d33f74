package mybug

import (
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"depthtutor/internal/teaching/shellwords"
	"depthtutor/lessons/progress"
)

// typedPath takes a path as file managers and terminals copy it: in quotes, as a file: address, or from ~.
func typedPath(text string) string {
	path := strings.TrimSpace(text)
	if words, err := shellwords.Split(path); err == nil && len(words) == 1 && strings.ContainsAny(path[:1], `"'`) {
		path = words[0]
	}
	if address, err := url.Parse(path); err == nil && address.Scheme == "file" {
		path = filepath.FromSlash(address.Path)
	}
	if drive := strings.TrimPrefix(path, `\`); filepath.VolumeName(drive) != "" { // such an address has a slash before it
		path = drive
	}
	home, err := os.UserHomeDir()
	if rest, isAtHome := strings.CutPrefix(path, "~"); err == nil && isAtHome && (rest == "" || os.IsPathSeparator(rest[0])) {
		path = home + rest
	}
	return path
}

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
	if isProgram(typedPath(text)) {
		return progress.Program{Path: typedPath(text)}, true
	}
	words, err := shellwords.Split(text)
	if err != nil || len(words) == 0 || !isProgram(typedPath(words[0])) {
		return program, false
	}
	return progress.Program{Path: typedPath(words[0]), Arguments: shellwords.Join(words[1:])}, true
}
