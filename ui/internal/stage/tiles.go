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
	// isDraft marks a cheaper picture, drawn while the camera moves. Nothing is read from a draft.
	isDraft bool
	// wholeTriangles have had all their fragments arrive, and are what a draft of a stopped grid shows.
	wholeTriangles float32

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
	// part is what a lens shows, and all that is drawn. It is empty for the whole picture.
	part   image.Rectangle
	assets int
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
	t, key := s.tiles[index], s.keyOf(r, pane)
	isDueInFull := t.isDraft && !s.drafts.areNeeded()
	if t.key == key && !t.retry && !isDueInFull {
		return t
	}
	retried, moves := t.key == key, t.key.movesTo(key)
	next := tile{key: key, wholeTriangles: t.wholeTriangles, undefined: pane.WhyUndefined(r.GPU, pane.Resolution())}
	next.isDraft = moves && s.drafts.areNeeded() && s.canDraft(r, pane)
	t.key.content.Playhead = key.content.Playhead
	if t.key == key {
		next.replay = t.replay
	}
	*t = next

	began := time.Now()
	t.err = t.draw(r, vkcore.TextureID(index+1), s.drafts.divisor())
	s.drafts.hasMoved = s.drafts.hasMoved || moves
	if moves && (pane.View != view.Grid || !t.isDraft) {
		s.drafts.spent += time.Since(began)
	}
	if _, refused := errors.AsType[*state.Refusal](t.err); t.err != nil && !refused {
		r.Succeeded(fmt.Errorf("%w. The last settings that worked are kept", t.err))
		s.Failed, t.retry = true, !retried
	}
	return t
}

func (s *Stage) keyOf(r *room.Room, pane view.Pane) tileKey {
	key := tileKey{content: pane.Content, size: pane.Bounds.Size(), assets: r.Stage.Assets}
	switch {
	case pane.View == view.Grid:
		key.size = pane.Resolution()
	case pane.View == view.ShadowMap && pane.Settings.DrawLimit == state.AllTriangles: // the sun does not follow the camera
		key.content.Settings = pane.Settings.WithCameraOf(state.Defaults())
	case pane.View == view.Color && s.isMagnified(r):
		key.part = s.lens.mapping(pane).pixelsIn(pane.Bounds)
	}
	return key
}

// movesTo reports whether two pictures differ by the camera and its planes alone.
func (k tileKey) movesTo(next tileKey) bool {
	hasMoved := k != next
	k.content = k.content.WithCameraOf(next.content)
	k.content.Settings.Near, k.content.Settings.Far = next.content.Settings.Near, next.content.Settings.Far
	return hasMoved && k == next
}

// canDraft is false where the pixels themselves are the subject.
func (s *Stage) canDraft(r *room.Room, pane view.Pane) bool {
	if pane.View == view.Grid {
		return pane.Playhead.Stopped
	}
	return !s.isMagnified(r) && pane.Resolution() != view.GridSize
}

func (t *tile) draw(r *room.Room, id vkcore.TextureID, divisor int) error {
	content, size := t.key.content, t.key.size
	if content.View == view.Grid {
		return t.readBoard(r)
	}
	if t.isDraft {
		size = image.Pt(max(size.X/divisor, 1), max(size.Y/divisor, 1))
	}
	if content.View == view.Color {
		return r.GPU.ShowPart(id, content.Settings, size, t.key.part)
	}
	picture, err := content.Borrow(r.GPU, size)
	if err != nil {
		return err
	}
	t.legend = picture.Legend
	if t.isDraft {
		t.legend.Summary = ""
	}
	return r.GPU.Upload(id, picture.Pix, size, true)
}

func (t *tile) readBoard(r *room.Room) (err error) {
	settings, playhead := t.key.content.Settings, t.key.content.Playhead
	if t.isDraft {
		settings.DrawLimit = t.wholeTriangles
	}
	if t.isDraft || !playhead.Stopped {
		t.board, err = view.ReadBoard(r.GPU, settings)
		return err
	}
	err = t.needReplay(r)
	if err != nil {
		return err
	}
	t.board, t.wholeTriangles = t.replay.After(playhead.Arrived), settings.DrawLimit
	if playhead.Arrived < len(t.replay.Arrivals) {
		t.wholeTriangles = float32(t.replay.Arrivals[playhead.Arrived].Fragment().Order)
	}
	return nil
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

func (s *Stage) hasDraft() bool {
	return slices.ContainsFunc(s.tiles, func(t *tile) bool { return t.isDraft })
}
