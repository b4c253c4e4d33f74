package course

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

func TestBadObjectsGiveFileLineAndFix(t *testing.T) {
	const cube = "[[object]]\nshape = \"cube\"\n"
	for block, want := range map[string]string{
		"[[object]]\nname = \"a\"":           "a.md:8: an object needs either a shape",
		cube + "[[object]]\nshape = \"cub\"": "a.md:11: unknown shape \"cub\": did you mean cube?",
		"[object]\nshape = \"cube\"":         "a.md:8: each object is a table of its own",
		cube + "position = [1, 2]":           "a.md:10: position takes three numbers",
		cube + "rotation = [1, 2, nan]":      "a.md:10: rotation cannot be",
		cube + "scale = [1, 0, 1]":           "a.md:10: a scale of 0",
		cube + "color = \"orange\"":          "a.md:10: color cannot be \"orange\"",
		cube + "near = 1":                    "a.md:10: near does not belong in object",
		cube + "depthCompareOp = \"LES\"":    "a.md:10: unknown depthCompareOp value",
		cube + "texture = \"../up.png\"":     "a.md:10: \"../up.png\" is outside",
		"clearColor = \"#fff\"":              "a.md:8: clearColor belongs to a scene of objects",
		strings.Repeat(cube, 257):            "a.md:520: a scene has more than 256 objects",
	} {
		if _, mistakes := parseLesson("a.md", t.TempDir(), []byte(lessonWith(block))); len(mistakes) == 0 || !strings.Contains(mistakes[0].Error(), want) {
			t.Errorf("%.60q gave %v, want %q", block, mistakes, want)
		}
	}
}

func TestObjectsArePlacedAndReadBackFromCopyAsStep(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "one.obj"), []byte("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	lesson, mistakes := parseLesson("a.md", folder, []byte(lessonWith(`clearColor = "#fff"
[[object]]
name = 'a "poster" \ 1e3'
shape = "square"
scale = [4, 2, 1]
rotation = [90, 0, 90]
position = [1, 0, 0.25]
color = "#ff000080"
depthWriteEnable = false
[[Object]]
model = "one.obj"`)))
	if mistakes != nil {
		t.Fatal(mistakes)
	}
	shot := lesson.Steps[0].shot
	scene, err := assets.ParseScene(shot.Objects)
	if err != nil || scene.Load(t.Context(), nil) != nil || shot.Settings.Scene != state.Objects {
		t.Fatal(err, shot)
	}
	mesh := assets.Set{Scene: scene}.Mesh(shot.Settings)
	poster := mesh.Objects[0]
	if corner := mesh.Vertices[2].Position; corner != (assets.Vec3{1, 2, 1.25}) || poster.Surface != assets.Glass || poster.Name != `a "poster" \ 1e3` ||
		poster.Own.Fields[0].Name != "depthWriteEnable" || mesh.Triangles() != 3 || mesh.Background != (assets.Vec3{1, 1, 1}) {
		t.Errorf("got corner %v of %+v", corner, poster)
	}
	if again, mistakes := parseLesson("a.md", folder, []byte(StepText(shot))); mistakes != nil || again.Steps[0].shot != shot {
		t.Errorf("%v\n%s", mistakes, StepText(shot))
	}
}

func TestOnlyALessonThatSaysSoFollowsTheStudentsForm(t *testing.T) {
	lesson, mistakes := parseLesson("a.md", "", []byte("## A\n## B\nOld.\n```tutor\nnear = 1\n```\n```tutor dynamicRendering\ntitle = \"C\"\nfar = 5\n```\nMore.\n"))
	if mistakes != nil {
		t.Fatal(mistakes)
	}
	written := &Course{Lessons: []*Lesson{lesson}}
	steps := written.In(state.DynamicRenderingAPI).Steps()
	got := strings.Join(steps[1].shot.Settings.AssignmentsFrom(steps[0].shot.Settings), " ")
	if got != "near=1 far=5 api=dynamicRendering" || steps[1].Title != "C" || steps[1].Text.Plain() != "Old.\nMore." || steps[1].Key() != written.Steps()[1].Key() {
		t.Errorf("got %s in %+v", got, steps[1])
	}
}
