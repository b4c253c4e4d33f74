package source

import (
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// This file finds a line in a shader's source, of which the debug information says nothing.

// inShader takes a file only if it has every name that the compiled shader has, and no other that fits differs from it.
// If several do differ, it goes by those whose names the program's source mentions.
func (s *search) inShader() []place {
	if s.InShader == nil {
		return nil
	}
	var fitting []place
	for _, f := range s.shaders(s.calls) {
		code := strings.Join(f.code, "\n")
		lines := linesOf(f.whole(), s.InShader.MatchString)
		lacks := func(name string) bool {
			return !strings.Contains(code, Squeezed(name[strings.LastIndex(name, ".")+1:]))
		}
		if len(lines) > 0 && !slices.ContainsFunc(s.ShaderNames, lacks) {
			fitting = append(fitting, lines[0])
		}
	}
	if !areAlike(fitting) {
		fitting = slices.DeleteFunc(fitting, func(p place) bool { return !s.mentions(p.file) })
	}
	if !areAlike(fitting) {
		return nil
	}
	return fitting[:min(len(fitting), 1)]
}

func areAlike(lines []place) bool {
	return !slices.ContainsFunc(lines, func(p place) bool { return p.code[p.line] != lines[0].code[lines[0].line] })
}

// mentions reports whether the program's code has a shader's name, up to its first dot, as the start of a file's name.
func (s *search) mentions(shader *file) bool {
	stem, _, _ := strings.Cut(filepath.Base(shader.path), ".")
	name := regexp.MustCompile(`["/\\]` + regexp.QuoteMeta(stem) + `[._]`)
	return slices.ContainsFunc(s.allFiles(s.calls), func(f *file) bool { return slices.ContainsFunc(f.lines, name.MatchString) })
}

// shaders lists the shaders' sources beside the program's code. Debug information does not name them.
func (p *Program) shaders(calls []place) (all []*file) {
	const deepest, mostEntries = 3, 5000
	roots := []string{p.folder}
	for _, call := range calls {
		folder := filepath.Dir(call.path)
		if name := strings.ToLower(filepath.Base(folder)); name == "src" || name == "source" {
			folder = filepath.Dir(folder)
		}
		roots = append(roots, folder)
	}
	slices.Reverse(roots) // a build folder may have copies
	for _, root := range slices.Compact(roots) {
		entries := 0
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error { // what cannot be read is passed over
			entries++
			switch {
			case err != nil || entries > mostEntries:
				return filepath.SkipAll
			case entry.IsDir() && path != root && (entry.Name()[0] == '.' || strings.Count(path[len(root):], string(filepath.Separator)) > deepest):
				return filepath.SkipDir
			case shaderExtension.MatchString(path) && p.own(path) != nil && !slices.Contains(all, p.own(path)):
				all = append(all, p.own(path))
			}
			return nil
		})
	}
	return all
}
