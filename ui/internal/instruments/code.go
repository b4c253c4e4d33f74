package instruments

import (
	"image"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/cpp"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// code is the project's main.cpp, with the last change marked.
type code struct {
	key     codeKey
	listing cpp.Listing
	// focus is the line to bring into view, for the few frames that the panel takes to find its height.
	focus, settling int

	laidOut layoutKey
	lines   []codeLine
}

type codeKey struct {
	before, now state.Settings
	size        image.Point
	assets      int
}

type layoutKey struct {
	codeKey
	width, scale float32
	theme        kit.Theme
}

type codeLine struct {
	kit.Paragraph
	indent, top float32
}

func (c *code) measure(r *room.Room) {
	now := r.Shot().Settings
	if now.Spin { // the program spins by itself
		now.Angle = 0
	}
	key := codeKey{now, now, r.Stage.Size(), r.Stage.Assets}
	if r.Line.Changed {
		key.before = r.Line.Before.WithCameraOf(now)
	}
	if key == c.key {
		return
	}
	c.listing = lessons.Listing(r.GPU, now, key.size)
	c.listing.MarkChanges(lessons.Listing(r.GPU, key.before, key.size))
	if c.key.now.WithCameraOf(now) != now || c.key.before.WithCameraOf(now) != key.before {
		c.focus, c.settling = r.Session.Focus(r.GPU, key.size, key.before), 3
	}
	c.key = key
}

func (c *code) drawHead(r *room.Room) {
	if r.Button(kit.Button{Label: "Save project", Tip: "Write this program as a CMake project that you can build."}) {
		r.SaveProject()
	}
	if r.Beside(kit.Button{Label: "Copy"}) {
		r.SetClipboard(c.listing.Standalone())
		r.Say("The code is on the clipboard.")
	}
}

// layOut wraps each line, with what runs on hung further in.
func (c *code) layOut(r *room.Room, width float32) {
	key := layoutKey{c.key, width, r.Scale(), r.Theme}
	if key == c.laidOut {
		return
	}
	inks := [...]kit.Color{cpp.Plain: r.Ink, cpp.Comment: r.Muted, cpp.Literal: r.Warm, cpp.Keyword: r.Keyword, cpp.VulkanName: r.Code}
	c.laidOut, c.lines = key, c.lines[:0]
	var top float32
	for _, line := range c.listing {
		text := strings.TrimLeft(line.Text, " ")
		indent := r.U(3) * float32(min(len(line.Text)-len(text), 8))
		line.Text = text
		var spans []kit.Span
		for _, token := range line.Tokens() {
			spans = append(spans, kit.Span{Span: course.Span{Text: token.Text}, Ink: inks[token.Kind]})
		}
		wrapped := r.WrapHanging(kit.SmallCode, spans, width-indent, r.U(20))
		wrapped.Size.Y = max(wrapped.Size.Y, r.U(10))
		c.lines, top = append(c.lines, codeLine{wrapped, indent, top}), top+wrapped.Size.Y
	}
}

func (c *code) draw(r *room.Room) {
	corner, gutter, canvas := imgui.CursorScreenPos(), r.U(10), kit.Canvas()
	c.layOut(r, r.Width()-gutter)
	from, to := canvas.ClipRectMin().Y, canvas.ClipRectMax().Y
	for i, line := range c.lines {
		at := corner.Add(kit.V(0, line.top))
		if (at.Y+line.Size.Y < from || at.Y > to) && r.Audit == nil {
			continue
		}
		if c.listing[i].Changed {
			canvas.AddRectFilled(at, at.Add(kit.V(r.Width(), line.Size.Y)), uint32(r.Accent.Faded(0.2)))
			canvas.AddRectFilled(at, at.Add(kit.V(r.U(3), line.Size.Y)), uint32(r.Accent))
		}
		r.Draw(line.Paragraph, r.Ink, at.Add(kit.V(gutter+line.indent, 0)))
	}
	last := c.lines[len(c.lines)-1]
	imgui.Dummy(kit.V(r.Width(), last.top+last.Size.Y))
	if c.settling > 0 {
		c.settling--
		imgui.SetScrollYFloat(max(c.lines[min(c.focus, len(c.lines)-1)].top-min(r.U(56), (to-from)/5), 0))
		r.Redraw()
	}
}
