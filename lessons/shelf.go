package lessons

import (
	"context"

	"depthtutor/assets"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
)

// Shelf keeps the last model and texture that were read, since steps tend to share them.
type Shelf struct {
	Set assets.Set
	// stamps identify the files behind Set, as they were on disk.
	stamps view.Files
}

func stampsOf(files view.Files) view.Files {
	stamps := view.Files{Model: files.Model + course.Stamp(files.Model), Texture: files.Texture + course.Stamp(files.Texture)}
	if files.Objects != "" {
		scene, _ := assets.ParseScene(files.Objects) // Load reports its error
		stamps.Objects = files.Objects + course.Stamp(scene.Files()...)
	}
	return stamps
}

// Holds reports whether the shelf has these files as they are on disk now.
func (s Shelf) Holds(files view.Files) bool { return s.stamps == stampsOf(files) }

// Load returns a shelf with the files, reading only what this one lacks. It may run in the background.
func (s Shelf) Load(ctx context.Context, files view.Files, progress func(done float32)) (_ Shelf, err error) {
	stamps := stampsOf(files)
	if stamps.Model != s.stamps.Model {
		if s.Set.Model = nil; files.Model != "" {
			s.Set.Model, err = assets.LoadModel(ctx, files.Model, progress)
		}
	}
	if stamps.Texture != s.stamps.Texture && err == nil {
		if s.Set.Texture = nil; files.Texture != "" {
			s.Set.Texture, err = assets.LoadTexture(files.Texture)
		}
	}
	if stamps.Objects != s.stamps.Objects && err == nil {
		if s.Set.Scene, err = assets.ParseScene(files.Objects); err == nil {
			err = s.Set.Scene.Load(ctx, progress)
		}
	}
	s.stamps = stamps
	return s, err
}

// Use loads the files and hands them to the GPU.
func (s *Shelf) Use(gpu view.GPU, files view.Files) error {
	loaded, err := s.Load(context.Background(), files, nil)
	if err != nil {
		return err
	}
	*s = loaded
	return gpu.SetAssets(s.Set)
}
