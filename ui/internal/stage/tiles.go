package stage

import (
	"errors"
	"fmt"
	"image"
	"slices"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// tile is what has been rendered for a pane.
type tile struct {
	key    tileKey
	legend view.Legend
	err    error
	// undefined says why Vulkan does not define the picture.
	undefined string
	// retry gives a failed picture one more chance.
	retry bool
	// drawnAt is smaller than the key's size for a draft of a moving picture. Nothing is read from a draft.
	drawnAt image.Point
	pace    pace

	// board is the grid, and replay its fragments once the playhead has needed them.
	board  view.Board
	replay *view.Replay
	// pixels and depths are read only for a picture that is magnified.
	pixels *image.RGBA
	depths []float32
}

type tileKey struct {
	content view.Content
	size    image.Point
	assets  int
}

// Legend is that of a pane's colours.
func (s *Stage) Legend(index int) view.Legend { return s.tiles[index].legend }

// keepTiles frees the textures of panes that are gone. Tile i has texture i+1.
func (s *Stage) keepTiles(r *room.Room, count int) {
	for ; len(s.tiles) > count; s.tiles = s.tiles[:len(s.tiles)-1] {
		r.GPU.Forget(vkcore.TextureID(len(s.tiles)))
	}
	for len(s.tiles) < count {
		s.tiles = append(s.tiles, &tile{})
	}
	for len(s.refs) < count {
		s.refs = append(s.refs, *imgui.NewTextureRefTextureID(imgui.TextureID(len(s.refs) + 1)))
	}
}

func (s *Stage) render(r *room.Room, index int, pane view.Pane) *tile {
	t, key := s.tiles[index], tileKey{pane.Content, pane.Resolution(), r.Stage.Assets}
	if pane.View != view.Grid {
		key.size = pane.Bounds.Size()
	}
	if t.key == key && !t.retry && !t.isDueInFull(r) {
		return t
	}
	retried, replay, pace, size := t.key == key, t.replay, pace{}, key.size
	if t.key.movesTo(key) && s.lens.level == 0 {
		pace = t.pace
		pace.rested, size = 0, pace.sizeWhileMoving(size)
	}
	t.key.content.Playhead = key.content.Playhead
	if t.key != key {
		replay = nil
	}
	*t = tile{key: key, drawnAt: size, pace: pace, replay: replay, undefined: pane.WhyUndefined(r.GPU, pane.Resolution())}
	began := time.Now()
	t.err = t.draw(r, vkcore.TextureID(index+1))
	if size == key.size {
		t.pace.note(time.Since(began))
	} else {
		t.pace.noteDraft(time.Since(began), key.size.X/size.X)
		r.Animating = true
	}
	if _, refused := errors.AsType[*state.Refusal](t.err); t.err != nil && !refused {
		r.Succeeded(fmt.Errorf("%w. The last settings that worked are kept", t.err))
		s.Failed, t.retry = true, !retried
	}
	return t
}

// movesTo reports whether two pictures of the colour attachment differ by the camera alone.
func (k tileKey) movesTo(next tileKey) bool {
	hasMoved := k != next
	k.content.Settings = k.content.Settings.WithCameraOf(next.content.Settings)
	return hasMoved && k == next && next.content.View == view.Color
}

// isDueInFull asks for frames until a draft has rested.
func (t *tile) isDueInFull(r *room.Room) bool {
	if t.drawnAt == t.key.size {
		return false
	}
	t.pace.rested += r.Elapsed
	r.Animating = true
	return t.pace.rested >= room.RestTime
}

func (t *tile) draw(r *room.Room, id vkcore.TextureID) (err error) {
	content := t.key.content
	switch {
	case content.View == view.Color:
		return r.GPU.Show(id, content.Settings, t.drawnAt)
	case content.View == view.Grid && !content.Playhead.Stopped:
		t.board, err = view.ReadBoard(r.GPU, content.Settings)
		return err
	case content.View == view.Grid:
		if err = t.needReplay(r); err == nil {
			t.board = t.replay.After(content.Playhead.Arrived)
		}
		return err
	}
	picture, err := content.Borrow(r.GPU, t.key.size)
	if err != nil {
		return err
	}
	t.legend = picture.Legend
	return r.GPU.Upload(id, picture.Pix, t.key.size, true)
}

func (t *tile) needReplay(r *room.Room) error {
	if t.replay != nil {
		return nil
	}
	replay, err := view.ReadReplay(r.GPU, t.key.content.Settings)
	if err == nil {
		t.replay = replay
	}
	return err
}

// hasDraft reports whether a picture on screen was drawn smaller than its pane.
func (s *Stage) hasDraft() bool {
	return slices.ContainsFunc(s.tiles, func(t *tile) bool { return t.drawnAt != t.key.size })
}
