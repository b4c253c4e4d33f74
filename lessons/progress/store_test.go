package progress

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"testing"
)

func useFile(t *testing.T, contents string) (folder string) {
	t.Helper()
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	t.Setenv("HOME", t.TempDir())
	path := Open().Path()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(contents), 0o644); err != nil {
		t.Fatal(err)
	}
	return filepath.Dir(path)
}

func solve(key string) func(*File) {
	return func(f *File) { f.Course("built-in").Steps[key] = Step{Seen: true, Solved: true} }
}

func TestVersion1OpensWhole(t *testing.T) {
	stored, _ := os.ReadFile("testdata/version-1.json")
	want := File{Version: 1, Preferences: Preferences{LightTheme: true, TextScale: 1.2, Monitor: "1 (HDMI-1)"}, Courses: map[string]*Course{"built-in": {Place: "escher/Sorting", Steps: map[string]Step{
		"escher/A second square": {Seen: true, Answer: "Blue, which is nearer"}, "escher/Sorting": {Seen: true, Solved: true},
	}}}}
	for _, saved := range []string{string(stored), "\ufeff" + strings.ReplaceAll(string(stored), "\n", "\r\n")} {
		useFile(t, saved)
		Open().Update(func(*File) {})
		if store := Open(); !reflect.DeepEqual(store.File, want) || store.TakeWarnings() != nil {
			t.Errorf("got %+v", store.File)
		}
	}
}

func TestInstancesLoseNothingOfEachOthers(t *testing.T) {
	useFile(t, `{"version": 1}`)
	var instances sync.WaitGroup
	for instance := range 4 {
		store := Open()
		instances.Go(func() {
			for step := range 10 {
				store.Update(solve(fmt.Sprint(instance, "/", step)))
			}
		})
	}
	instances.Wait()
	if steps := Open().File.Course("built-in").Steps; len(steps) != 40 {
		t.Errorf("%d of 40 steps survive", len(steps))
	}
}

func TestADamagedOrNewerFileIsKeptAside(t *testing.T) {
	for contents, want := range map[string]string{
		`{"version": 1, "cour`: "damaged", "": "damaged", "\x00\x00\x01": "damaged", `[]`: "damaged", `{}`: "damaged", `{"version": 2, "courses": []}`: "newer",
	} {
		folder := useFile(t, contents)
		store := Open()
		store.Update(solve("a"))
		kept, err := os.ReadFile(filepath.Join(folder, "progress.kept-1.json"))
		if warnings := store.TakeWarnings(); err != nil || string(kept) != contents || len(warnings) != 1 || !strings.Contains(warnings[0], want) || !store.Saved() {
			t.Errorf("%q: %v, %v", contents, warnings, err)
		}
	}
}

func TestAnUnwritableFolderWarnsOnceAndCatchesUpLater(t *testing.T) {
	folder := useFile(t, `{"version": 1}`)
	blocker := filepath.Join(folder, "progress.json.lock") // unlike permissions, this stops root too
	if err := os.Symlink(filepath.Join(folder, "missing", "lock"), blocker); err != nil {
		t.Fatal(err)
	}
	store := Open()
	store.Update(solve("a"))
	store.Update(solve("b"))
	if warnings := store.TakeWarnings(); len(warnings) != 1 || store.Saved() || len(store.File.Course("built-in").Steps) != 2 {
		t.Errorf("got %v", warnings)
	}
	if err := os.Remove(blocker); err != nil {
		t.Fatal(err)
	}
	if store.Update(solve("c")); len(Open().File.Course("built-in").Steps) != 3 {
		t.Error("the earlier changes were lost")
	}
}
