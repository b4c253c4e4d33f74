package platform

import (
	"image"
	"time"
	"unsafe"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/glfw/v3.3/glfw"

	"depthtutor/vkcore"
)

// firstAtlasID keeps ImGui's textures apart from the caller's, which count from 1.
const firstAtlasID = 1 << 32

// Painter is an ImGui context and its triangles. It needs no window.
type Painter struct {
	context *imgui.Context
	panels  vkcore.Panels
}

// NewPainter makes its context the current one.
func NewPainter() *Painter {
	p := &Painter{context: imgui.CreateContext()}
	config := imgui.CurrentIO()
	config.SetIniFilename("")
	config.SetConfigFlags(imgui.ConfigFlagsNavEnableKeyboard)
	config.SetBackendFlags(imgui.BackendFlagsRendererHasTextures | imgui.BackendFlagsRendererHasVtxOffset)
	config.SetConfigInputTextCursorBlink(false) // a still window draws nothing
	return p
}

// Close destroys the context.
func (painter *Painter) Close() { imgui.DestroyContextV(painter.context) }

// Trim lets go of the glyphs and the room for triangles that earlier frames needed. Call it between frames.
func (w *Window) Trim() {
	w.painter.panels = vkcore.Panels{}
	imgui.CurrentIO().Fonts().CompactCache()
	imgui.CurrentContext().SetGcCompactAll(true)
}

// Begin starts a frame, some seconds after the last.
func (painter *Painter) Begin(size image.Point, elapsed float32) {
	painter.panels.Size = size
	input := imgui.CurrentIO()
	input.SetDisplaySize(imgui.Vec2{X: float32(size.X), Y: float32(size.Y)})
	input.SetDeltaTime(elapsed)
	imgui.NewFrame()
}

// BeginFrame starts a frame, and returns the seconds since the last, at most a tenth.
func (w *Window) BeginFrame(size image.Point) float32 {
	now := time.Now()
	elapsed := float32(min(max(now.Sub(w.lastFrame).Seconds(), 1e-4), 0.1))
	w.lastFrame, w.Owed = now, max(w.Owed-1, 0)
	w.painter.Begin(size, elapsed)
	return elapsed
}

// EndFrame is the painter's End.
func (w *Window) EndFrame(gpu *vkcore.GPU) (*vkcore.Panels, error) {
	if w.navigating = w.tabbed || isModal(); !w.navigating {
		imgui.SetNavCursorVisible(false)
	}
	w.showCursor(imgui.CurrentMouseCursor() == imgui.MouseCursorResizeEW)
	return w.painter.End(gpu)
}

func (w *Window) showCursor(resizing bool) {
	if resizing == (w.cursor != nil) {
		return
	}
	if resizing {
		w.cursor = glfw.CreateStandardCursor(glfw.HResizeCursor)
		w.SetCursor(w.cursor)
	} else {
		w.cursor.Destroy()
		w.cursor = nil
	}
}

// End uploads new glyphs and returns the frame's triangles, which are valid until the next call.
func (painter *Painter) End(gpu *vkcore.GPU) (*vkcore.Panels, error) {
	const vertexBytes = 20
	imgui.Render()
	if err := serveTextures(gpu); err != nil {
		return nil, err
	}
	p := &painter.panels
	p.Vertices, p.Indices, p.Batches = p.Vertices[:0], p.Indices[:0], p.Batches[:0]
	for _, list := range imgui.CurrentDrawData().CommandLists() {
		for _, command := range list.Commands() {
			if command.ElemCount() == 0 {
				continue
			}
			clip := command.ClipRect()
			p.Batches = append(p.Batches, vkcore.Batch{
				Texture:     vkcore.TextureID(command.TexID()),
				Clip:        image.Rectangle{Min: image.Pt(int(clip.X), int(clip.Y)), Max: image.Pt(int(clip.Z), int(clip.W))},
				FirstIndex:  len(p.Indices) + int(command.IdxOffset()),
				Count:       int(command.ElemCount()),
				FirstVertex: len(p.Vertices)/vertexBytes + int(command.VtxOffset()),
			})
		}
		vertices, vertexSize := list.GetVertexBuffer()
		indices, indexSize := list.GetIndexBuffer()
		p.Vertices = append(p.Vertices, unsafe.Slice((*byte)(vertices), vertexSize)...)
		p.Indices = append(p.Indices, unsafe.Slice((*uint16)(indices), indexSize/2)...)
	}
	return p, nil
}

func serveTextures(gpu *vkcore.GPU) error {
	list := imgui.CurrentPlatformIO().Textures()
	// The vector holds pointers, which its Slice method does not know.
	for _, pointer := range unsafe.Slice((*unsafe.Pointer)(unsafe.Pointer(list.Data.CData)), list.Size) {
		atlas := imgui.NewTextureDataFromC(pointer)
		id := vkcore.TextureID(firstAtlasID + int64(atlas.UniqueID()))
		switch atlas.Status() {
		case imgui.TextureStatusWantCreate, imgui.TextureStatusWantUpdates:
			pixels := CBytes(atlas.Pixels(), int(atlas.SizeInBytes()))
			// ImGui only ever adds letters to an atlas. To move or drop any, it makes a new atlas with a new id.
			err := gpu.UploadAdditions(id, pixels, image.Pt(int(atlas.Width()), int(atlas.Height())))
			if err != nil {
				return err
			}
			atlas.SetTexID(imgui.TextureID(id))
			atlas.SetStatus(imgui.TextureStatusOK)
		case imgui.TextureStatusWantDestroy:
			if atlas.UnusedFrames() > 0 {
				gpu.Forget(id)
				atlas.SetTexID(0)
				atlas.SetStatus(imgui.TextureStatusDestroyed)
			}
		}
	}
	return nil
}

// CBytes is memory that ImGui owns, which the binding hands over as a number.
func CBytes(address uintptr, size int) []byte {
	return unsafe.Slice(*(**byte)(unsafe.Pointer(&address)), size)
}
