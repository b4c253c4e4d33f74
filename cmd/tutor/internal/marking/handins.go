// Package marking marks a class's labs: it finds each student's files, checks them, and writes the marks and the feedback.
package marking

import (
	"archive/zip"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"depthtutor/assets"
	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/lab"
)

// This file finds the students in what a course system hands out. Nothing is unpacked onto the disk.

// The limits of a class, and of one student's hand-in.
const (
	MostStudents = 2000
	mostFiles    = 20_000
	largestZip   = 200 << 20
)

// file is an ordinary file in a folder or a zip. Its path has forward slashes, and starts at the top of its hand-in.
type file struct {
	path string
	open func() (io.ReadCloser, error)
}

func (f file) read(limit int64) ([]byte, error) {
	name := finding.Printable(path.Base(f.path))
	reader, err := f.open()
	if err != nil {
		return nil, fmt.Errorf("%s cannot be read (%w)", name, err)
	}
	defer reader.Close() //nolint:errcheck // it was only read
	content, err := io.ReadAll(io.LimitReader(reader, limit+1))
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s is damaged or has a password (%w)", name, err)
	case int64(len(content)) > limit:
		return nil, fmt.Errorf("%s is past the limit of %d MB", name, limit>>20)
	}
	return content, nil
}

func (f file) isZip() bool { return strings.EqualFold(path.Ext(f.path), ".zip") }

// HandIn is one student's.
type HandIn struct {
	// Student is their name or id, and Name that of their folder or file.
	Student, Name string
	files         []file
}

// isLitter is true of what file managers, editors and builds leave in a folder.
func isLitter(name string) bool {
	return strings.HasPrefix(name, ".") && name != "." || name == "__MACOSX" || name == "CMakeFiles" || name == "_deps"
}

// filesOfFolder follows no link, since one could lead to another student's work.
func filesOfFolder(folder string) (files []file, err error) {
	folder, err = filepath.EvalSymlinks(folder)
	if err != nil {
		return nil, err
	}
	err = filepath.WalkDir(folder, func(name string, entry fs.DirEntry, err error) error {
		inner, _ := filepath.Rel(folder, name)
		switch {
		case name == folder:
			return err
		case isLitter(entry.Name()) && entry.IsDir():
			return filepath.SkipDir
		case entry.IsDir() && inner == entry.Name(): // an empty folder still gets its row
			files = append(files, file{path: inner + "/"})
		case entry.Type().IsRegular() && !isLitter(entry.Name()):
			files = append(files, file{filepath.ToSlash(inner), func() (io.ReadCloser, error) { return os.Open(name) }})
		}
		return nil
	})
	return files, err
}

func filesOfZip(archive *zip.Reader, prefix string) (files []file) {
	for _, entry := range archive.File {
		name := strings.TrimLeft(path.Clean("/"+strings.ReplaceAll(entry.Name, `\`, "/")), "/")
		if decoded, err := assets.DecodeText([]byte(name)); err == nil { // old tools write names in the system's code page
			name = string(decoded)
		}
		isFile := entry.Mode().IsRegular() && !strings.HasSuffix(entry.Name, `\`)
		if isFile && !slices.ContainsFunc(strings.Split(name, "/"), isLitter) {
			files = append(files, file{prefix + name, entry.Open})
		}
	}
	return files
}

// Find lists the hand-ins in a folder or a zip, by their students. It also names the files that are nobody's. Call release once they have been read.
func Find(place string, l *lab.Lab) (handIns []HandIn, strays []string, release func(), err error) {
	var files []file
	release = func() {}
	info, err := os.Stat(place)
	switch {
	case err != nil:
		return nil, nil, nil, fmt.Errorf("there is no %s: name the folder or the zip that holds the hand-ins", finding.Printable(place))
	case info.IsDir():
		files, err = filesOfFolder(place)
	default:
		var archive *zip.ReadCloser
		archive, err = zip.OpenReader(place)
		if err == nil {
			files = filesOfZip(&archive.Reader, "")
			release = func() { _ = archive.Close() } // it was only read
		}
	}
	if err != nil {
		return nil, nil, nil, fmt.Errorf("cannot read %s (%w): name a folder or a zip", finding.Printable(place), err)
	}
	handIns, strays = byStudent(filepath.Base(place), files)
	for len(handIns) == 1 && handIns[0].holdsSeveral(l) { // the class is in a folder of its own
		handIns, strays = byStudent(handIns[0].Name, handIns[0].files)
	}
	switch {
	case len(handIns) == 0:
		err = fmt.Errorf("%s has no hand-in: it should hold a folder or a zip for each student", finding.Printable(place))
	case len(handIns) > MostStudents:
		err = fmt.Errorf("there are %d hand-ins, past the limit of %d: mark one class at a time", len(handIns), MostStudents)
	}
	if err != nil {
		release()
	}
	return handIns, strays, release, err
}

// One takes all of a folder for one student's hand-in.
func One(folder string) (HandIn, error) {
	files, err := filesOfFolder(folder)
	return HandIn{Student: filepath.Base(folder), Name: filepath.Base(folder), files: files}, err
}

var (
	// looseNames match the names that Canvas and Blackboard give to each file: the student, and then the file's own name.
	looseNames = []*regexp.Regexp{
		regexp.MustCompile(`^(.+?)_(?i:late_)?(\d+)_\d+_(.+)$`),
		regexp.MustCompile(`^.+?_([^_]+)()_attempt_[\d-]+_(.+)$`),
	}
	// copyNumber is what Canvas adds to the name of a file that is handed in again.
	copyNumber   = regexp.MustCompile(`(-\d+| ?\(\d+\))(\.\w+)$`)
	moodleSuffix = regexp.MustCompile(`_\d+_assignsubmission_\w*$`)
	archiveName  = regexp.MustCompile(`(?i)\.(zip|tar\.gz|tgz|tar|7z|rar)$`)
)

func byStudent(whole string, files []file) (handIns []HandIn, strays []string) {
	if slices.ContainsFunc(files, func(f file) bool { return f.path == lab.MainFile }) {
		return []HandIn{{Student: archiveName.ReplaceAllString(whole, ""), Name: whole, files: files}}, nil
	}
	found := map[string]*HandIn{}
	add := func(key, student, name string, f file) {
		if found[key] == nil {
			found[key] = &HandIn{Student: finding.Printable(student), Name: finding.Printable(name)}
		}
		if f.open != nil {
			found[key].files = append(found[key].files, f)
		}
	}
	for _, f := range files {
		top, rest, isInFolder := strings.Cut(f.path, "/")
		loose := slices.IndexFunc(looseNames, func(pattern *regexp.Regexp) bool { return pattern.MatchString(top) })
		switch {
		case isInFolder:
			add(top+"/", moodleSuffix.ReplaceAllString(top, ""), top, file{rest, f.open})
		case loose >= 0:
			parts := looseNames[loose].FindStringSubmatch(top)
			add(parts[1]+"_"+parts[2], parts[1], top, file{copyNumber.ReplaceAllString(parts[3], "$2"), f.open})
		case archiveName.MatchString(top):
			add(top, archiveName.ReplaceAllString(top, ""), top, f)
		case strings.HasSuffix(top, ".cpp"):
			add(top, strings.TrimSuffix(top, ".cpp"), top, file{lab.MainFile, f.open})
		default:
			strays = append(strays, finding.Printable(top))
		}
	}
	for _, key := range slices.Sorted(maps.Keys(found)) {
		handIns = append(handIns, *found[key])
	}
	return handIns, strays
}
