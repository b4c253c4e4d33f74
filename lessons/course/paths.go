package course

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"depthtutor/vkcore/state"
)

// resolveInside finds a file that a lesson names, with either kind of slash and in any letter case.
// It refuses whatever leads out of the folder, links included.
func resolveInside(folder, name string) (string, error) {
	outside := fmt.Errorf("%.80q is outside the lesson's folder: copy the file into the folder and name it from there", name)
	relative := filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if !filepath.IsLocal(relative) || strings.Contains(name, ":") {
		return "", outside
	}
	root, err := filepath.Abs(folder)
	if err == nil {
		root, err = filepath.EvalSymlinks(root)
	}
	path := root
	for part := range strings.SplitSeq(filepath.Clean(relative), string(filepath.Separator)) {
		if err == nil {
			path, err = entryNamed(path, part)
		}
		if err != nil {
			return "", err
		}
		if inner, err := filepath.Rel(root, path); err != nil || !filepath.IsLocal(inner) {
			return "", outside
		}
	}
	return path, nil
}

func entryNamed(folder, name string) (string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return "", fmt.Errorf("cannot look for %.80q (%w): check the path", name, err)
	}
	var names []string
	for _, entry := range entries {
		names = append(names, norm.NFC.String(entry.Name()))
	}
	index := slices.Index(names, name)
	if index < 0 {
		if index, err = state.Pick("file", name, names); err != nil {
			return "", err
		}
	}
	path, err := filepath.EvalSymlinks(filepath.Join(folder, entries[index].Name()))
	if err != nil {
		return "", fmt.Errorf("%.80q is a broken link: replace it with the file", name)
	}
	return path, nil
}
