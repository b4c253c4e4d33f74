package assets

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"depthtutor/vkcore/state"

	"golang.org/x/text/encoding/unicode"
)

const corners = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"

func parse(text string) (*Model, error) {
	return parseModel("m.obj", []byte(text), func(float32) error { return nil })
}

func positions(m *Model) (list []Vec3) {
	for _, index := range m.mesh.Indices {
		list = append(list, m.mesh.Vertices[index].Position)
	}
	return list
}

func TestExportersSpellingsGiveTheSameTriangles(t *testing.T) {
	const clean = corners + "f 1 2 3 4\n"
	utf16 := func(order unicode.Endianness, bom unicode.BOMPolicy) string {
		text, _ := unicode.UTF16(order, bom).NewEncoder().String(clean)
		return text
	}
	want, err := parse(clean)
	if err != nil || want.mesh.Triangles() != 2 {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"CRLF": strings.ReplaceAll(clean, "\n", "\r\n"), "CR": strings.ReplaceAll(clean, "\n", "\r"), "BOM": "\ufeff" + clean,
		"UTF-16LE": utf16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 without a BOM": utf16(unicode.LittleEndian, unicode.IgnoreBOM), "Windows-1252": "# caf\xe9\n" + clean,
		"negative indices": corners + "f -4 -3 -2 -1", "continued": corners + "f 1 2 \\\n 3 4\n", "tabs": strings.ReplaceAll(clean, " ", "\t "),
		"every index form":  corners + "vt 0 0\nvn 0 0 1\nf 1 2/1 3//1 4/1/1\n",
		"materials":         "mtllib missing.mtl\n" + corners + "usemtl red\ns off\nl 1 2\nf 1 2 3 4 # a face\n",
		"extra columns":     "v 0 0 0 1\nv 1 0 0 1 0 0\nv 1e0 +1 0 0 0 1 1\nv 0 1,0 0\nf 1 2 3 4\n",
		"moved and scaled":  "v 100 100 7\nv 300 100 7\nv 300 300 7\nv 100 300 7\nf 1 2 3 4\n",
		"faces come first ": "f 1 2 3 4\n" + corners,
	} {
		if got, err := parse(text); err != nil || !reflect.DeepEqual(positions(got), positions(want)) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAConcavePolygonKeepsItsArea(t *testing.T) {
	for _, face := range []string{"1 2 3 4 5 6", "3 4 5 6 1 2", "2 3 4 5 6 1", "6 5 4 3 2 1"} {
		model, err := parse("v 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nf " + face)
		if err != nil {
			t.Fatal(err)
		}
		area, p := 0.0, positions(model)
		for i := 0; i < len(p); i += 3 {
			n := p[i+1].minus(p[i]).cross(p[i+2].minus(p[i]))
			area += math.Abs(float64(n[0]+n[1]+n[2])) / 2
		}
		if want := 1.5 * modelRadius * modelRadius; math.Abs(area-want) > 1e-5 {
			t.Errorf("f %s covers %v, want %v", face, area, want)
		}
	}
}

func TestABrokenModelGivesItsNameLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		corners + "f 1 2 9":   "m.obj:5: vertex 9 does not exist",
		corners + "f 0 1 2":   "m.obj:5: vertex 0 does not exist",
		corners + "f 1 2":     "m.obj:5: a face needs at least 3",
		corners + "f 1 2 -7":  "m.obj:5: vertex -7 counts back",
		"v 0 0 0\r\nv 1 x 0":  `m.obj:2: "x" is not a number`,
		"v 0 nan 0":           "m.obj:1: a vertex has the coordinate NaN",
		corners:               "without a face",
		"\x89PNG\x00\x00\x01": "binary file",
		corners + "f " + strings.Repeat("1 ", 5000): "more than 4096 corners",
	} {
		if _, err := parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLoadingStopsWhenCancelledAndRefusesHugeFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.obj")
	if err := WriteFile(path, []byte(corners+"f 1 2 3")); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := LoadModel(ctx, path, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if err := os.Truncate(path, maxModelBytes+1); err != nil {
		t.Fatal(err)
	}
	if _, err := LoadModel(t.Context(), path, nil); err == nil || !strings.Contains(err.Error(), "256 MB") {
		t.Errorf("got %v", err)
	}
}

func TestSharedModels(t *testing.T) {
	const folder = "../../shared/models"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the sample models are not beside this checkout")
	}
	for name, zUp := range map[string]bool{"cornell_box": false, "cube-vertexcol": false, "monkey_smooth": false, "viking_room": true} {
		if model, err := LoadModel(t.Context(), filepath.Join(folder, name+".obj"), nil); err != nil || model.ZUp != zUp {
			t.Errorf("%s: %v, or the wrong way up", name, err)
		}
	}
}

func FuzzModel(f *testing.F) {
	f.Add(corners + "vt 0 0\nvn 0 0 1\no a\nf 1/1/1 2//1 -2/1 \\\n4\n")
	f.Add("v 0 0 0 1 0 0\nv 2 0 0\nv 1 1e-3 0\nv 2 2 0\nv 0 2 1\nf 1 2 3 4 5\n")
	f.Fuzz(func(t *testing.T, text string) {
		model, err := parse(text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "m.obj:") {
				t.Errorf("no place in %q", err)
			}
			return
		}
		for _, p := range positions(model) {
			if reach := math.Abs(float64(p[0])) + math.Abs(float64(p[1])) + math.Abs(float64(p[2])); !(reach <= 2*modelRadius) {
				t.Fatalf("%v is not scaled to fit", p)
			}
		}
	})
}

func TestGLTFIsNamed(t *testing.T) {
	for _, data := range []string{"glTF\x02\x00\x00\x00", "\ufeff{\n \"asset\": {\"version\": \"2.0\"}}"} {
		if _, err := parseModel("model.obj", []byte(data), nil); err == nil || !strings.Contains(err.Error(), "this is glTF: export it as OBJ") {
			t.Errorf("got %v", err)
		}
	}
}

func TestTheInsideOfAPipeIsNoFloorAndMinusYCanBeUp(t *testing.T) {
	const pipe = "v -1 0 -1\nv 1 0 -1\nv 1 0 1\nv -1 0 1\nv -1 -3 -1\nv 1 -3 -1\nv 1 -3 1\nv -1 -3 1\nf 5 6 2 1\nf 4 3 7 8\n"
	model, err := parseModel("pipe.obj", []byte(pipe), func(float32) error { return nil })
	if err != nil || model.ZUp {
		t.Fatalf("%v, or it stands on its wall", err)
	}
	heightOfFirst := func(axis state.UpAxis) float32 { return model.uprightFor(axis).Vertices[0].Position[2] } // which has the least Y
	if heightOfFirst(state.UpY) >= 0 || heightOfFirst(state.UpMinusY) != -heightOfFirst(state.UpY) {
		t.Errorf("it is at %v, and at %v with -Y up", heightOfFirst(state.UpY), heightOfFirst(state.UpMinusY))
	}
}
