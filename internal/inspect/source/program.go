package source

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"depthtutor/internal/recorded"
)

// Program is the source of one run. It reads each file when it is first needed.
type Program struct {
	history *recorded.History
	// folder is where the program ran.
	folder  string
	only    []string
	modules map[string]*module
	// files has nil for one that is not the student's, or cannot be read.
	files map[string]*file
	// changed is a file that is newer than the module which was built from it.
	changed string
}

// New returns the source of a run. If only is not empty, it has the paths of all the files that are the student's own, and no other is read.
func New(history *recorded.History, folder string, only []string) *Program {
	return &Program{history: history, folder: folder, only: only, modules: map[string]*module{}, files: map[string]*file{}}
}

var (
	codeExtension   = regexp.MustCompile(`(?i)\.(c|cc|cpp|cxx|cppm|ixx|h|hh|hpp|hxx|inl|m|mm|rs|zig|odin|d)$`)
	shaderExtension = regexp.MustCompile(`(?i)\.(vert|frag|vs|fs|vsh|fsh|glsl|hlsl|slang)$`)
	libraryFolder   = regexp.MustCompile(`(?i)^/usr/|/(third_?-?party|3rd_?-?party|external|extern|vendor|_?deps|vcpkg\w*|\.cargo|VulkanSDK|include/(c\+\+|vulkan|glm|GLFW|SDL\d))/`)
	libraryFile     = regexp.MustCompile(`(?i)^(vulkan(_(raii|funcs|handles|structs|enums|core|shared))?\.h(pp)?$|vk_mem_alloc|VkBootstrap|volk\.|imgui|stb_|tiny_?(obj|gltf))`)
)

// own returns a file if it is the student's, and not a library's.
func (p *Program) own(path string) *file {
	known, isKnown := p.files[path]
	if isKnown {
		return known
	}
	name := filepath.Base(path)
	isSource := codeExtension.MatchString(name) || shaderExtension.MatchString(name)
	isLibrary := libraryFolder.MatchString(filepath.ToSlash(path)) || libraryFile.MatchString(name) || strings.Contains(filepath.ToSlash(path), "/glm/")
	if isSource && !isLibrary && len(p.only) == 0 || slices.Contains(p.only, filepath.Clean(path)) {
		known = readFile(path)
	}
	p.files[path] = known
	return known
}

// place is a line of one of the student's files, from 0.
type place struct {
	*file
	line int
}

// callsOf returns the student's own lines on a stack, innermost first.
func (p *Program) callsOf(stack recorded.StackID) (calls []place) {
	addresses := p.history.Stack(stack)
	for _, address := range addresses {
		if address.Module == addresses[0].Module { // every stack begins in the layer
			continue
		}
		if p.modules[address.Module] == nil {
			p.modules[address.Module] = readModule(address.Module)
		}
		for _, at := range p.modules[address.Module].positionsOf(address.Offset) {
			if f := p.own(at.path); f != nil && at.line >= 1 && at.line <= len(f.lines) {
				calls = append(calls, place{f, at.line - 1})
				p.noteIfChanged(f, address.Module)
			}
		}
	}
	return calls
}

func (p *Program) noteIfChanged(f *file, module string) {
	if built, err := os.Stat(module); err == nil && f.saved.After(built.ModTime()) {
		p.changed = f.path
	}
}

// ChangedFile returns one of the files met so far that has been saved since it was compiled, if there is one.
func (p *Program) ChangedFile() string { return p.changed }

// HasOwnLines reports whether any call that the layer has noted leads to a line of the student's source.
func (p *Program) HasOwnLines() bool {
	for id := range p.history.Stacks {
		if len(p.callsOf(recorded.StackID(id+1))) > 0 {
			return true
		}
	}
	return false
}

// mostFiles bounds a search of the whole program.
const mostFiles = 600

// allFiles lists the student's files in the modules that have been met, those of some calls first.
func (p *Program) allFiles(calls []place) (all []*file) {
	add := func(f *file) {
		if f != nil && !slices.Contains(all, f) {
			all = append(all, f)
		}
	}
	for _, call := range calls {
		add(call.file)
	}
	for _, name := range slices.Sorted(maps.Keys(p.modules)) {
		for _, u := range p.modules[name].units {
			for _, path := range u.files {
				if len(all) < mostFiles {
					add(p.own(path))
				}
			}
		}
	}
	return all
}
