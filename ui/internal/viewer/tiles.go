package viewer

import (
	"errors"
	"fmt"
	"image"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/render"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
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
	// isRough marks a view from outside whose lines are jagged, because it is moving on a software driver.
	isRough bool
	// drawn is how many pixels were drawn, which in a draft or under a magnifier is fewer than the pane has.
	drawn image.Point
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
	// part is what a magnifier shows, and all that is drawn. It is empty for the whole picture.
	part   image.Rectangle
	assets int
}

// Legend is that of a pane's colours.
func (v *Viewer) Legend(index int) view.Legend { return v.tiles[index].legend }

// Drawn is the size at which a pane's picture was last drawn.
func (v *Viewer) Drawn(index int) image.Point { return v.tiles[index].drawn }

// keepTiles frees the textures of panes that are gone. Tile i has texture i+1.
func (v *Viewer) keepTiles(ui *panel.Context, count int) {
	for ; len(v.tiles) > count; v.tiles = v.tiles[:len(v.tiles)-1] {
		ui.GPU.Forget(vkcore.TextureID(len(v.tiles)))
	}
	for len(v.tiles) < count {
		v.tiles = append(v.tiles, &tile{})
	}
	for len(v.refs) < count {
		v.refs = append(v.refs, *imgui.NewTextureRefTextureID(imgui.TextureID(len(v.refs) + 1)))
	}
}

func (v *Viewer) render(ui *panel.Context, index int, pane view.Pane) *tile {
	t, key := v.tiles[index], v.keyOf(ui, pane)
	isDueInFull := t.isDraft && !v.drafts.areNeeded() || t.isRough && !v.drafts.isMoving
	if t.key == key && !t.retry && !isDueInFull {
		ui.Animating = ui.Animating || t.isRough
		return t
	}
	retried, moves := t.key == key, t.key.movesTo(key)
	next := tile{key: key, wholeTriangles: t.wholeTriangles, undefined: pane.WhyUndefined(ui.GPU, pane.Resolution())}
	next.isDraft = moves && v.drafts.areNeeded() && v.canDraft(ui, pane)
	next.isRough = moves && v.drafts.isMoving && pane.View == view.Outside && ui.GPU.Device().Kind == render.SoftwareKind
	t.key.content.Playhead = key.content.Playhead
	if t.key == key {
		next.replay = t.replay
	}
	*t = next

	began := time.Now()
	draw := func() { t.err = t.draw(ui, vkcore.TextureID(index+1), &v.drafts) }
	if t.isRough {
		ui.GPU.Renderer().Roughly(draw)
		ui.Animating = true // until it has rested, and is drawn smooth
	} else {
		draw()
	}
	v.drafts.hasMoved = v.drafts.hasMoved || moves
	if moves && (pane.View != view.Grid || !t.isDraft) {
		v.drafts.spent += time.Since(began)
	}
	if _, refused := errors.AsType[*state.Refusal](t.err); t.err != nil && !refused {
		ui.Succeeded(fmt.Errorf("%w. The last settings that worked are kept", t.err))
		v.Failed, t.retry = true, !retried
	}
	return t
}

func (v *Viewer) keyOf(ui *panel.Context, pane view.Pane) tileKey {
	key := tileKey{content: pane.Content, size: pane.Bounds.Size(), assets: ui.Pictures.Assets}
	switch {
	case pane.View == view.Grid:
		key.size = pane.Resolution()
	case pane.View == view.ShadowMap && pane.Settings.DrawLimit == state.AllTriangles: // the sun does not follow the camera
		key.content.Settings = pane.Settings.WithCameraOf(state.Defaults())
	case pane.View == view.Color && v.isMagnified(ui):
		key.part = v.magnifier.mapping(pane).pixelsIn(pane.Bounds)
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
func (v *Viewer) canDraft(ui *panel.Context, pane view.Pane) bool {
	if pane.View == view.Grid {
		return pane.Playhead.Stopped
	}
	return !v.isMagnified(ui) && pane.Resolution() != view.GridSize
}

func (t *tile) draw(ui *panel.Context, id vkcore.TextureID, sizes *drafts) error {
	content, size := t.key.content, t.key.size
	if content.View == view.Grid {
		t.drawn = size
		return t.readBoard(ui)
	}
	if t.isDraft {
		size = sizes.sizeFor(size)
	}
	t.drawn = size
	if !t.key.part.Empty() {
		t.drawn = t.key.part.Size()
	}
	if content.View == view.Color {
		return ui.GPU.ShowPart(id, content.Settings, size, t.key.part)
	}
	picture, err := content.BorrowPart(ui.GPU, size)
	if err != nil {
		return err
	}
	t.legend = picture.Legend
	if t.isDraft {
		t.legend.Summary = ""
	}
	return ui.GPU.UploadPart(id, picture.RGBA, size)
}

func (t *tile) readBoard(ui *panel.Context) (err error) {
	settings, playhead := t.key.content.Settings, t.key.content.Playhead
	if t.isDraft {
		settings.DrawLimit = t.wholeTriangles
	}
	if t.isDraft || !playhead.Stopped {
		t.board, err = view.ReadBoard(ui.GPU, settings)
		return err
	}
	err = t.needReplay(ui)
	if err != nil {
		return err
	}
	t.board, t.wholeTriangles = t.replay.After(playhead.Arrived), settings.DrawLimit
	if playhead.Arrived < len(t.replay.Arrivals) {
		t.wholeTriangles = float32(t.replay.Arrivals[playhead.Arrived].Fragment().Order)
	}
	return nil
}

func (t *tile) needReplay(ui *panel.Context) error {
	if t.replay != nil {
		return nil
	}
	replay, err := view.ReadReplay(ui.GPU, t.key.content.Settings)
	if err == nil {
		t.replay = replay
	}
	return err
}
