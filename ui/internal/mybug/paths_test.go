//go:build unix

package mybug

import (
	"os"
	"path/filepath"
	"testing"

	"depthtutor/lessons/progress"
)

func TestAPathIsReadAsPeopleCopyIt(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	path := filepath.Join(home, "my program")
	if err := os.WriteFile(path, nil, 0o755); err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{path, " " + path + "\n", `"` + path + `"`, "'" + path + "'", "~/my program", "file://" + home + "/my%20program"} {
		if got, _ := ProgramIn(text); got != (progress.Program{Path: path}) {
			t.Errorf("%q gave %+v", text, got)
		}
	}
	if got, _ := ProgramIn(`"` + path + `" -m 'a b'`); got != (progress.Program{Path: path, Arguments: `-m "a b"`}) {
		t.Errorf("%+v", got)
	}
	for _, text := range []string{"", "sh", "yes it is black", home, `""`} {
		if got, isProgram := ProgramIn(text); isProgram {
			t.Errorf("%q gave %+v", text, got)
		}
	}
}
