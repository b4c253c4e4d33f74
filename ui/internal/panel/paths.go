package panel

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/shellwords"
)

// TypedPath takes a path as file managers and terminals copy it: in quotes, as a file: address, or from ~.
func TypedPath(text string) string {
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

// WasEntered reports whether Enter has ended the typing in the text field that has just been drawn.
func WasEntered() bool {
	return imgui.IsItemDeactivated() && (imgui.IsKeyPressedBool(imgui.KeyEnter) || imgui.IsKeyPressedBool(imgui.KeyKeypadEnter))
}
