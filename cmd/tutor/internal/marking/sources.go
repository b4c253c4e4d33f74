package marking

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/lab"
	"depthtutor/vkcore/state"
)

// This file takes from a hand-in the files that a student is meant to edit, and no others.

// unpacked returns the files with those of each zip among them, and of each zip in those. The zips are held in memory, and use up the room.
func unpacked(files []file, depth int, room *int64) (all []file, err error) {
	for _, f := range files {
		if !f.isZip() || depth == 0 {
			all = append(all, f)
			continue
		}
		content, unread := f.read(largestZip)
		if unread != nil {
			return all, unread
		}
		*room -= int64(len(content))
		if *room < 0 {
			return all, fmt.Errorf("its zips are past the limit of %d MB", largestZip>>20)
		}
		archive, unread := zip.NewReader(bytes.NewReader(content), int64(len(content)))
		if unread != nil {
			err = fmt.Errorf("%s is damaged, or is no zip", finding.Printable(path.Base(f.path)))
			continue
		}
		inner, unread := unpacked(filesOfZip(archive, f.path+"/"), depth-1, room)
		err = cmp.Or(err, unread)
		all = append(all, inner...)
		if len(all) > mostFiles {
			return nil, fmt.Errorf("it has more than %d files", mostFiles)
		}
	}
	return all, err
}

func isMain(f file) bool { return strings.EqualFold(path.Base(f.path), lab.MainFile) }

// mainOf picks the main file that is nearest the top, and is not in a folder of another lab.
func mainOf(files []file, l *lab.Lab) (file, error) {
	var mains []file
	var otherLab string
	for _, f := range files {
		if !isMain(f) {
			continue
		}
		if named := labOf(files, path.Dir(f.path)); named != nil && named != l {
			otherLab = named.Name
		} else {
			mains = append(mains, f)
		}
	}
	depthOf := func(f file) int { return strings.Count(f.path, "/") }
	slices.SortStableFunc(mains, func(a, b file) int { return depthOf(a) - depthOf(b) })
	switch {
	case len(mains) == 0 && otherLab != "":
		return file{}, fmt.Errorf("it is a folder of the lab %s, and not of %s", otherLab, l.Name)
	case len(mains) == 0 && slices.ContainsFunc(files, func(f file) bool { return archiveName.MatchString(f.path) }):
		return file{}, errors.New("it is an archive of a kind that the tutor does not open, and must be a zip")
	case len(mains) == 0:
		return file{}, fmt.Errorf("it has no %s", lab.MainFile)
	case len(mains) > 1 && depthOf(mains[0]) == depthOf(mains[1]):
		return file{}, fmt.Errorf("it has both %s and %s, and the tutor cannot tell which is meant", finding.Printable(mains[0].path), finding.Printable(mains[1].path))
	}
	return mains[0], nil
}

// labOf is the lab that a folder says it is for, or nil.
func labOf(files []file, folder string) *lab.Lab {
	at := slices.IndexFunc(files, func(f file) bool { return f.path == path.Join(folder, lab.MarkerFile) })
	if at < 0 {
		return nil
	}
	text, _ := textOf(files[at]) // a damaged one says nothing
	named, _, err := lab.ParseMarker(text)
	if err != nil || text == "" {
		return nil
	}
	return named
}

func textOf(f file) (string, error) {
	content, err := f.read(lab.LargestFile)
	if err != nil {
		return "", err
	}
	return lab.Decode(path.Base(f.path), content)
}

// holdsSeveral reports whether a hand-in is really several students'.
func (h HandIn) holdsSeveral(l *lab.Lab) bool {
	students, _ := byStudent(h.Name, h.files)
	if len(students) < 2 {
		return false
	}
	withWork := 0
	for _, student := range students {
		if _, _, err := student.Sources(l); err == nil {
			withWork++
		}
		if withWork > 1 {
			return true
		}
	}
	return false
}

// Sources fails with the reason why the hand-in cannot be marked. The note says what the tutor has had to supply.
func (h HandIn) Sources(l *lab.Lab) (sources lab.Sources, note string, err error) {
	files, unread := unpacked(h.files, 2, new(int64(largestZip)))
	main, err := mainOf(files, l)
	if err != nil {
		return nil, "", cmp.Or(unread, err)
	}
	sources = lab.Sources{}
	for _, f := range files {
		name := path.Base(f.path)
		if isMain(f) || strings.EqualFold(name, lab.ShaderFile) {
			name = strings.ToLower(name)
		} else if !lab.IsHeader(name) {
			continue
		}
		if path.Dir(f.path) != path.Dir(main.path) {
			continue
		}
		text, err := textOf(f)
		if err == nil {
			err = sources.Add(name, text)
		}
		if err != nil {
			return nil, "", err
		}
	}
	if _, hasShader := sources[lab.ShaderFile]; hasShader {
		return sources, "", nil
	}
	starter, err := l.Solved(state.RenderPassAPI, 0)
	sources[lab.ShaderFile] = starter[lab.ShaderFile]
	return sources, fmt.Sprintf("There is no %s beside %s, so the starter's was used.", lab.ShaderFile, lab.MainFile), err
}
