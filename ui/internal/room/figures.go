package room

import (
	"context"
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/assets"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore"
)

// firstFigure keeps figures' textures apart from those of the stage, the wall and My bug.
const firstFigure = 1 << 24

// figure is an image in a lesson's text. The panels' sampler does not filter, so it is scaled beforehand.
type figure struct {
	id     vkcore.TextureID
	source *image.NRGBA
	// size is that of the texture.
	size   image.Point
	isBusy bool
	err    error
}

// DrawFigure shows an image as wide as the panel or its own size allows, once it has been read.
func (r *Room) DrawFigure(path string) {
	f := r.figures[path]
	if f == nil {
		if r.figures == nil {
			r.figures = map[string]*figure{}
		}
		f = &figure{id: vkcore.TextureID(firstFigure + len(r.figures))}
		r.figures[path] = f
	}
	if f.err != nil {
		r.Write(kit.Small, r.Bad, f.err.Error())
		return
	}
	const mostEnlarged = 8
	room, largest := image.Pt(int(r.Width()), int(imgui.WindowHeight()*0.7)), r.Scale()
	if r.FigureHeight > 0 {
		room.Y, largest = r.FigureHeight, mostEnlarged
	}
	if !f.isBusy && (f.source == nil || fitted(f.source, room, largest) != f.size) {
		r.prepareFigure(f, path, room, largest)
	}
	if f.size.X > 0 {
		if r.FigureHeight > 0 {
			imgui.SetCursorPosX(imgui.CursorPosX() + float32(max(room.X-f.size.X, 0)/2))
		}
		ref := imgui.NewTextureRefTextureID(imgui.TextureID(f.id))
		defer ref.Destroy()
		imgui.Image(*ref, kit.At(f.size))
		r.Mark("figure")
	}
}

func fitted(source *image.NRGBA, room image.Point, largest float32) image.Point {
	size := kit.At(source.Rect.Size())
	return kit.Pixel(size.Mul(min(float32(room.X)/size.X, float32(room.Y)/size.Y, largest)).Add(kit.V(0.99, 0.99)))
}

func (r *Room) prepareFigure(f *figure, path string, room image.Point, largest float32) {
	source := f.source
	f.isBusy = true
	r.Background(func(context.Context) func() {
		var err error
		if source == nil {
			if source, err = assets.LoadTexture(path); err != nil {
				return func() { f.err = err }
			}
		}
		scaled := view.Figure(source, fitted(source, room, largest))
		return func() {
			if f.isBusy = false; r.figures[path] == f {
				f.source, f.size, f.err = source, scaled.Rect.Size(), r.GPU.Upload(f.id, scaled.Pix, scaled.Rect.Size(), true)
			}
		}
	})
}

// ForgetFigures frees them. Call it before any is drawn in the frame, or after the frame.
func (r *Room) ForgetFigures() {
	for _, f := range r.figures {
		r.GPU.Forget(f.id)
	}
	r.figures = nil
}

// ServeIcons gives the GPU the icons at the present scale. Call it before a frame is begun.
func (r *Room) ServeIcons() error {
	return r.Kit.ServeIcons(func(sheet *image.NRGBA) error {
		return r.GPU.Upload(kit.IconTexture, sheet.Pix, sheet.Rect.Size(), false)
	})
}
