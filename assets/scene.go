package assets

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
)

// The limits of one scene.
const (
	MaxSceneObjects   = 256
	maxSceneTriangles = 4_000_000
	maxSceneTextures  = 16
)

// Scene is objects in the order of drawing, and the colour behind them.
type Scene struct {
	Objects []*SceneObject
	// Textures holds the objects' image files once they are loaded, from frame.FirstFile on.
	Textures []*image.NRGBA

	background   Vec3
	clearColor   []string
	models       map[string]*Model
	texturePaths []string
}

// SetClearColor reads a colour as ParseColor does.
func (s *Scene) SetClearColor(values []string) error {
	color, err := ParseColor("clearColor", values)
	s.background, s.clearColor = Vec3(color[:3]), values
	return err
}

// String is the TOML that ParseScene reads.
func (s *Scene) String() string { return s.text(func(path string) string { return path }) }

// Portable is String with each file named as if it lay beside the lesson.
func (s *Scene) Portable() string { return s.text(filepath.Base) }

func (s *Scene) text(fileName func(string) string) string {
	var text strings.Builder
	if s.clearColor != nil {
		text.WriteString(entry{"clearColor", s.clearColor}.toml())
	}
	for _, object := range s.Objects {
		text.WriteString("\n[[object]]\n")
		for _, e := range slices.SortedFunc(slices.Values(object.given), func(a, b entry) int { return cmp.Compare(a.key, b.key) }) {
			if e.key == "model" || e.key == "texture" {
				e.values = []string{fileName(e.values[0])}
			}
			text.WriteString(e.toml())
		}
	}
	return text.String()
}

// tomlValue is a value or a list of them, as text.
type tomlValue any

func wordsOf(value tomlValue) (words []string) {
	list, isList := value.([]any)
	if !isList {
		list = []any{value}
	}
	for _, item := range list {
		words = append(words, fmt.Sprint(item))
	}
	return words
}

// ParseScene reads a built-in scene, or what String wrote. Lessons have their own reader, which knows lines.
func ParseScene(source string) (*Scene, error) {
	var file struct {
		ClearColor tomlValue              `toml:"clearColor"`
		Objects    []map[string]tomlValue `toml:"object"`
	}
	scene := &Scene{}
	err := toml.Unmarshal([]byte(source), &file)
	if file.ClearColor != nil {
		err = cmp.Or(err, scene.SetClearColor(wordsOf(file.ClearColor)))
	}
	for _, table := range file.Objects {
		object := NewSceneObject()
		for _, key := range slices.Sorted(maps.Keys(table)) {
			err = cmp.Or(err, object.Set(key, wordsOf(table[key])))
		}
		scene.Objects, err = append(scene.Objects, object), cmp.Or(err, object.Check())
	}
	return scene, err
}

// Files lists the models and textures that the objects name.
func (s *Scene) Files() (paths []string) {
	for _, object := range s.Objects {
		for _, path := range []string{object.model, object.texture} {
			if path != "" && !IsBuiltinTexture(path) && !slices.Contains(paths, path) {
				paths = append(paths, path)
			}
		}
	}
	return paths
}

// Load reads those files.
func (s *Scene) Load(ctx context.Context, progress func(done float32)) (err error) {
	s.models = map[string]*Model{}
	triangles := 0
	for _, object := range s.Objects {
		if err := s.loadTexture(object.texture); err != nil {
			return err
		}
		if object.model == "" {
			continue
		}
		if s.models[object.model] == nil {
			if s.models[object.model], err = LoadModel(ctx, object.model, progress); err != nil {
				return err
			}
		}
		if triangles += s.models[object.model].mesh.Triangles(); triangles > maxSceneTriangles {
			return fmt.Errorf("with %s the objects have more than %d triangles, which is the limit: use fewer or smaller models", object.model, maxSceneTriangles)
		}
	}
	return nil
}

func (s *Scene) loadTexture(path string) error {
	if path == "" || IsBuiltinTexture(path) || slices.Contains(s.texturePaths, path) {
		return nil
	}
	if len(s.Textures) == maxSceneTextures {
		return fmt.Errorf("with %s the objects have more than %d textures, which is the limit: let them share some", path, maxSceneTextures)
	}
	texture, err := LoadTexture(path)
	s.Textures, s.texturePaths = append(s.Textures, texture), append(s.texturePaths, path)
	return err
}
