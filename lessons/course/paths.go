package course

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"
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
		index = slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, strings.TrimSpace(name)) })
	}
	if index < 0 {
		return "", noSuchFile(name, names)
	}
	path, err := filepath.EvalSymlinks(filepath.Join(folder, entries[index].Name()))
	if err != nil {
		return "", fmt.Errorf("%.80q is a broken link: replace it with the file", name)
	}
	return path, nil
}

// noSuchFile suggests only a near name of the same kind, or the same name of another kind.
func noSuchFile(name string, present []string) error {
	stem := func(file string) string { return strings.ToLower(strings.TrimSuffix(file, filepath.Ext(file))) }
	for _, other := range present {
		isSameKind := strings.EqualFold(filepath.Ext(other), filepath.Ext(name))
		isNear := isSameKind && levenshtein.ComputeDistance(stem(other), stem(name)) <= 2 || stem(other) == stem(name)
		if isNear && !isLessonFile(strings.ToLower(other)) {
			return fmt.Errorf("there is no such file as %.80q in the lesson's folder: did you mean %s?", name, other)
		}
	}
	return fmt.Errorf("there is no such file as %.80q in the lesson's folder: copy it there, or correct the name", name)
}
