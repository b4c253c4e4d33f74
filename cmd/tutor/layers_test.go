package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// layer is a row of the table in docs/architecture.md.
type layer struct {
	name      string
	mayUseCgo bool
	// folders hold the layer's packages. A package belongs to the longest folder that it is in.
	folders []string
}

// layers are in the order in which imports run: a package may import its own layer, and those after it.
var layers = []layer{
	{"Programs", true, []string{"cmd", "internal/browser", "lessons/inspect"}}, // lessons/inspect is deprecated, and opens a device
	{"Window", true, []string{"ui"}},
	{"A student's program", false, []string{"internal/inspect", "internal/lab", "lessons/diagnose"}},
	{"Teaching", false, []string{"lessons", "internal/teaching", "internal/staging"}},
	{"Device", true, []string{"vkcore", "shaders", "internal/heap"}},
	{"Model", false, []string{"internal", "assets", "vkcore/state", "vkcore/frame", "vkcore/compile", "vkcore/capture", "vkcore/internal"}},
}

func isIn(path, folder string) bool { return strings.HasPrefix(path+"/", folder+"/") }

// layerOf returns the index of a package's layer, or -1.
func layerOf(path string) int {
	found, longest := -1, ""
	for i, layer := range layers {
		for _, folder := range layer.folders {
			if isIn(path, folder) && len(folder) > len(longest) {
				found, longest = i, folder
			}
		}
	}
	return found
}

// listedPackage is what go list says of a package, with the module's name taken off its paths.
type listedPackage struct {
	ImportPath, Name, Dir      string
	Imports, GoFiles, CgoFiles []string
}

func listPackages(t *testing.T, arguments ...string) map[string]listedPackage {
	t.Helper()
	output, err := exec.Command("go", append([]string{"list", "-json=ImportPath,Name,Dir,Imports,GoFiles,CgoFiles"}, arguments...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	packages := map[string]listedPackage{}
	decoder := json.NewDecoder(bytes.NewReader(bytes.ReplaceAll(output, []byte(`"depthtutor/`), []byte(`"`))))
	for decoder.More() {
		var listed listedPackage
		err := decoder.Decode(&listed)
		if err != nil {
			t.Fatal(err)
		}
		packages[listed.ImportPath] = listed
	}
	return packages
}

func TestImportsRunDownTheLayers(t *testing.T) {
	own := listPackages(t, "depthtutor/...")
	for path, listed := range own {
		if layerOf(path) < 0 {
			t.Fatalf("%s is in no layer", path)
		}
		for _, imported := range listed.Imports {
			if _, isOwn := own[imported]; isOwn && layerOf(imported) < layerOf(path) {
				t.Errorf("%s (%s) imports %s, from the layer %s above it", path, layers[layerOf(path)].name, imported, layers[layerOf(imported)].name)
			}
		}
	}
}

// A package that imports vkcore needs cgo as much as one that has C of its own.
func TestLayersWithoutCgoReachNone(t *testing.T) {
	all := listPackages(t, "-deps", "depthtutor/...")
	for path, listed := range listPackages(t, "depthtutor/...") {
		if layers[layerOf(path)].mayUseCgo {
			continue
		}
		for _, used := range append(listed.Imports, path) {
			isStandard := !strings.Contains(used, ".") && layerOf(used) < 0
			if len(all[used].CgoFiles) > 0 && !isStandard {
				t.Errorf("%s is in the layer %s, which has no cgo, but needs %s", path, layers[layerOf(path)].name, used)
			}
		}
	}
}

// Released packages stay where they are, so this is about internal ones.
func TestAPackageWithOneUserIsUnderIt(t *testing.T) {
	own := listPackages(t, "depthtutor/...")
	users := map[string][]string{}
	for path, listed := range own {
		for _, imported := range listed.Imports {
			if !isIn(path, imported) { // a package's generator is no user of it
				users[imported] = append(users[imported], path)
			}
		}
	}
	for path := range own {
		isPinned := path == "internal/staging" // a released field has its type
		if strings.Contains(path, "internal/") && len(users[path]) == 1 && !isIn(path, users[path][0]) && !isPinned {
			t.Errorf("only %s uses %s: move it under that package, or into it", users[path][0], path)
		}
	}
}

func TestFewFilesKnowARecordingFromALessonsScene(t *testing.T) {
	asks := regexp.MustCompile(`\.Recorded\(\)|\b[so]\.recorded\b`)
	var files []string
	for path, listed := range listPackages(t, "depthtutor/...") {
		for _, name := range slices.Concat(listed.GoFiles, listed.CgoFiles) {
			source, err := os.ReadFile(filepath.Join(listed.Dir, name))
			if err != nil {
				t.Fatal(err)
			}
			if asks.Match(source) {
				files = append(files, path+"/"+name)
			}
		}
	}
	if len(files) == 0 || len(files) > 6 {
		t.Errorf("%d files ask whether settings hold a recording, and at most six may. Ask Settings.Source instead: %v", len(files), files)
	}
}
