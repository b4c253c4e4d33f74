package panel

import (
	"context"
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/assets"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore"
)

// firstFigure keeps figures' textures apart from those of the viewer, the wall and My bug.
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
func (ui *Context) DrawFigure(path string) {
	f := ui.figures[path]
	if f == nil {
		if ui.figures == nil {
			ui.figures = map[string]*figure{}
		}
		f = &figure{id: vkcore.TextureID(firstFigure + len(ui.figures))}
		ui.figures[path] = f
	}
	if f.err != nil {
		ui.Write(widget.Small, ui.Bad, f.err.Error())
		return
	}
	const mostEnlarged = 8
	room, largest := image.Pt(int(ui.Width()), int(imgui.WindowHeight()*0.7)), ui.Scale()
	if ui.FigureHeight > 0 {
		room.Y, largest = ui.FigureHeight, mostEnlarged
	}
	if !f.isBusy && (f.source == nil || fitted(f.source, room, largest) != f.size) {
		ui.prepareFigure(f, path, room, largest)
	}
	if f.size.X > 0 {
		if ui.FigureHeight > 0 {
			imgui.SetCursorPosX(imgui.CursorPosX() + float32(max(room.X-f.size.X, 0)/2))
		}
		ref := imgui.NewTextureRefTextureID(imgui.TextureID(f.id))
		defer ref.Destroy()
		imgui.Image(*ref, widget.At(f.size))
		ui.Mark("figure")
	}
}

func fitted(source *image.NRGBA, room image.Point, largest float32) image.Point {
	size := widget.At(source.Rect.Size())
	return widget.Pixel(size.Mul(min(float32(room.X)/size.X, float32(room.Y)/size.Y, largest)).Add(widget.V(0.99, 0.99)))
}

func (ui *Context) prepareFigure(f *figure, path string, room image.Point, largest float32) {
	source := f.source
	f.isBusy = true
	ui.Background(func(context.Context) func() {
		var err error
		if source == nil {
			source, err = assets.LoadTexture(path)
			if err != nil {
				return func() { f.err = err }
			}
		}
		scaled := view.Figure(source, fitted(source, room, largest))
		return func() {
			f.isBusy = false
			if ui.figures[path] == f {
				f.source, f.size, f.err = source, scaled.Rect.Size(), ui.GPU.Upload(f.id, scaled.Pix, scaled.Rect.Size(), true)
			}
		}
	})
}

// ForgetFigures frees them. Call it before any is drawn in the frame, or after the frame.
func (ui *Context) ForgetFigures() {
	for _, f := range ui.figures {
		ui.GPU.Forget(f.id)
	}
	ui.figures = nil
}

// ServeIcons gives the GPU the icons at the present scale. Call it before a frame is begun.
func (ui *Context) ServeIcons() error {
	return ui.Toolkit.ServeIcons(func(sheet *image.NRGBA) error {
		return ui.GPU.Upload(widget.IconTexture, sheet.Pix, sheet.Rect.Size(), false)
	})
}
