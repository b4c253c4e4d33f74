package lab

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/pelletier/go-toml/v2"

	"depthtutor/assets"
	"depthtutor/internal/inspect/finding"
	"depthtutor/vkcore/state"
)

// This file writes a student's folder, and reads it back.

// MarkerFile says which lab a folder is for. It is a stored format, which may only grow.
const MarkerFile = "lab.toml"

type marker struct{ Lab, Follows string }

// Folder is a student's.
type Folder struct {
	// Path is as the student wrote it.
	Path string
	Lab  *Lab
	Form state.API
}

// Create writes a lab's starter into a new or empty folder.
func (l *Lab) Create(folder string, form state.API) (Folder, error) {
	starter, err := l.Solved(form, 0)
	if err != nil {
		return Folder{}, err
	}
	files := l.project(starter)
	files["README.md"] = l.sheet(form)
	files[MarkerFile] = fmt.Appendf(nil, "# This tells Depth Tutor which lab the folder is for.\nlab = %q\nfollows = %q\n", l.Name, form)
	_, err = assets.WriteNewFolder(folder, files)
	return Folder{folder, l, form}, err
}

// Open reads which lab a folder is for.
func Open(folder string) (Folder, error) {
	name := filepath.Join(folder, MarkerFile)
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return Folder{}, fmt.Errorf("there is no folder %s: check its name, or start a lab with tutor lab new %[1]s", finding.Printable(folder))
	}
	if _, err := os.Stat(name); errors.Is(err, fs.ErrNotExist) {
		return Folder{}, fmt.Errorf("%s has no %s, so it is not a lab: make one with tutor lab new FOLDER, or check your own program with tutor lab check -- PROGRAM", finding.Printable(folder), MarkerFile)
	}
	text, err := readFile(name)
	if err != nil {
		return Folder{}, err
	}
	l, form, err := ParseMarker(text)
	if err != nil {
		return Folder{}, fmt.Errorf("%s: %w", finding.Printable(name), err)
	}
	return Folder{folder, l, form}, nil
}

// ParseMarker reads the text of a folder's MarkerFile.
func ParseMarker(text string) (*Lab, state.API, error) {
	read := marker{Lab: First, Follows: state.RenderPassAPI.String()}
	if err := toml.Unmarshal([]byte(text), &read); err != nil {
		return nil, 0, fmt.Errorf(`it cannot be read (%s): it needs only a line such as lab = "%s"`, finding.Printable(err.Error()), First)
	}
	l, labErr := Find(read.Lab)
	form, formErr := state.ParseAPI(read.Follows)
	return l, form, errors.Join(labErr, formErr)
}

// The limits of what a student may write. The largest file leaves room for a library in one header.
const (
	LargestFile = 2 << 20
	MostHeaders = 20
)

var headerName = regexp.MustCompile(`^\w[\w.-]*\.(h|hpp)$`)

// IsHeader reports whether a name is that of a header which a student has added.
func IsHeader(name string) bool {
	return headerName.MatchString(name) && !slices.Contains(givenNames, name)
}

// Sources reads the folder's own.
func (f Folder) Sources() (Sources, error) {
	sources := Sources{}
	for _, name := range f.names() {
		text, err := readFile(filepath.Join(f.Path, name))
		if err == nil {
			err = sources.Add(name, text)
		}
		if err != nil {
			return nil, err
		}
	}
	return sources, nil
}

func (f Folder) names() []string {
	names := []string{MainFile, ShaderFile}
	entries, _ := os.ReadDir(f.Path) // a missing file is reported when it is read
	for _, entry := range entries {
		if IsHeader(entry.Name()) && !entry.IsDir() {
			names = append(names, entry.Name())
		}
	}
	return names
}

// Add fails past the limit of headers.
func (s Sources) Add(name, text string) error {
	s[name] = text
	if len(s) > MostHeaders+2 {
		return fmt.Errorf("there are more than %d headers beside %s: keep only those that it includes", MostHeaders, MainFile)
	}
	return nil
}

func readFile(path string) (string, error) {
	content, err := assets.ReadFile(path, LargestFile)
	if err != nil {
		return "", err
	}
	return Decode(filepath.Base(path), content)
}

// Decode reads a file's text as any editor saves it.
func Decode(name string, content []byte) (string, error) {
	text, err := assets.DecodeText(content)
	if err != nil {
		return "", fmt.Errorf("%s: %w", finding.Printable(name), err)
	}
	return string(text), nil
}
