package handout

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"regexp"

	"depthtutor/assets"
	"depthtutor/lessons"
	"depthtutor/lessons/view"
)

var (
	frameSize = image.Pt(800, 600)
	frameName = regexp.MustCompile(`^frame-[0-9a-f]{16}\.png$`)
)

// frame is a picture's address within the site, and what was measured in it. A refused
// program has only the caption.
type frame struct{ Source, Caption string }

// frames stores each distinct picture once, under a hash of its pixels.
type frames struct {
	Exporter
	shelf  lessons.Shelf
	folder string
	// used maps the files that the page needs to whether this export made them.
	used map[string]bool
	// messages keeps what the validation layer said about each invalid program.
	messages map[string]string
}

func openFrames(e Exporter, site string) (*frames, error) {
	f := &frames{Exporter: e, messages: map[string]string{}, folder: filepath.Join(site, "frames"), used: map[string]bool{}}
	if err := os.MkdirAll(f.folder, 0o755); err != nil {
		return nil, fmt.Errorf("cannot make the folder %s (%w): choose a writable place", site, errors.Unwrap(err))
	}
	return f, assets.CheckWritable(filepath.Join(site, "index.html"))
}

// finish removes an earlier export's frames after success, and this one's after failure.
func (f *frames) finish(succeeded bool) {
	entries, _ := os.ReadDir(f.folder) // leftovers are harmless, so errors here are not worth reporting
	for _, entry := range entries {
		made, needed := f.used[entry.Name()]
		if succeeded && !needed && frameName.MatchString(entry.Name()) || !succeeded && made {
			_ = os.Remove(filepath.Join(f.folder, entry.Name()))
		}
	}
	_ = os.Remove(f.folder) // only if it is empty
}

func (f *frames) render(shot view.Shot) (frame, error) {
	if _, refusal := view.Compile(f.GPU, shot.Settings, frameSize); refusal != nil && shot.Gallery == nil && shot.Compare == view.Alone {
		return frame{Caption: f.refusalCaption(shot, refusal)}, nil
	}
	size := frameSize
	if shot.Gallery == nil && (shot.Compare == view.SideBySide) != shot.View.IsPair() {
		size.Y = 420 // two pictures abreast
	}
	picture, err := shot.RenderSheet(f.GPU, size)
	if err != nil {
		return frame{}, err
	}
	hash := sha256.Sum256(picture.Pix)
	name := fmt.Sprintf("frame-%x.png", hash[:8])
	if _, known := f.used[name]; !known {
		path := filepath.Join(f.folder, name)
		_, missing := os.Stat(path)
		if f.used[name] = missing != nil; missing != nil {
			if err := assets.WritePNG(path, picture.RGBA); err != nil {
				return frame{}, err
			}
		}
	}
	caption, err := f.caption(shot, picture.Legend)
	return frame{"frames/" + name, caption}, err
}
