package marking

import (
	"archive/zip"
	"bytes"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/lab"
)

type tree map[string]string

func (files tree) zipped(t *testing.T) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		writer, err := archive.Create(name)
		if err == nil {
			_, err = writer.Write([]byte(files[name]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func (files tree) written(t *testing.T) string {
	root := t.TempDir()
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

// found has each student's main.cpp, or else the reason why there is none.
func found(t *testing.T, place string) map[string]string {
	handIns, _, release, err := Find(place, lab.All()[0])
	if err != nil {
		t.Fatal(err)
	}
	defer release()
	all := map[string]string{}
	for _, handIn := range handIns {
		sources, _, err := handIn.Sources(lab.All()[0])
		all[handIn.Student] = sources[lab.MainFile]
		if err != nil {
			all[handIn.Student] = err.Error()
		}
	}
	return all
}

func TestStudentsAreFoundAsCourseSystemsHandThemOut(t *testing.T) {
	class := tree{
		"plain/main.cpp": "A", "plain/build/copy/main.cpp": "stale",
		"Zoë Ö_1234_assignsubmission_file_/lab.zip": tree{"mine/main.cpp": "B", "__MACOSX/mine/._main.cpp": "litter"}.zipped(t),
		"canvas_LATE_11_22_main-1.cpp":              "C", "canvas_LATE_11_23_shader.vert": "shader",
		"zipped_12_24_work.zip":                            tree{`work\Main.cpp`: "\ufeffD"}.zipped(t),
		"Lab 5_board_attempt_2027-01-02-03-04-05_main.cpp": "E", "index.html": "stray",
		"both/first/main.cpp": "F", "both/second/main.cpp": "other", "both/second/lab.toml": "lab = 'reversed-z'",
		"climbing.zip": tree{"../../main.cpp": "G"}.zipped(t), "codepage.zip": tree{"M\x81ller/main.cpp": "H"}.zipped(t),
		"twice/a/main.cpp": "1", "twice/b/main.cpp": "2", "none/notes.txt": "", "damaged.zip": "PK", "packed.tar.gz": "",
		"huge.zip": tree{"main.cpp": strings.Repeat(" ", lab.LargestFile+1)}.zipped(t), "binary/main.cpp": "ab\x00\x01\x02\x00cd",
	}
	wanted := map[string]string{
		"plain": "A", "Zoë Ö": "B", "canvas": "C", "zipped": "D", "board": "E", "both": "F", "climbing": "G", "codepage": "H",
		"twice": "cannot tell which", "none": "has no main.cpp", "damaged": "is damaged", "packed": "must be a zip", "huge": "past the limit", "binary": "binary file",
	}
	wrapped := tree{}
	for name, text := range class {
		wrapped["export/"+name] = text
	}
	zips := tree{"class.zip": class.zipped(t), "wrapped.zip": wrapped.zipped(t)}.written(t)
	for _, place := range []string{class.written(t), filepath.Join(zips, "class.zip"), filepath.Join(zips, "wrapped.zip")} {
		if got := found(t, place); !maps.EqualFunc(got, wanted, func(got, want string) bool { return got == want || len(want) > 1 && strings.Contains(got, want) }) {
			t.Errorf("%s: %q", filepath.Base(place), got)
		}
	}
}

func TestALinkToAnotherStudentsWorkIsNotFollowed(t *testing.T) {
	class := tree{"honest/main.cpp": "A", "linking/notes.txt": ""}.written(t)
	if err := os.Symlink("../honest/main.cpp", filepath.Join(class, "linking", "main.cpp")); err != nil {
		t.Fatal(err)
	}
	if got := found(t, class)["linking"]; got != "it has no main.cpp" {
		t.Error(got)
	}
}

func TestEachStudentGetsAPageOfTheirOwn(t *testing.T) {
	names := PageNames([]HandIn{{Student: "Al B"}, {Student: "al/b"}, {Student: "../.."}, {Student: "प्रिया"}})
	if !slices.Equal(names, []string{"Al-B.html", "al-b-2.html", "student.html", "प्रिया.html"}) {
		t.Error(names)
	}
}
