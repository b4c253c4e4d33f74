package ui

import (
	"image"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

type codePanel struct {
	key     codeKey
	listing cpp.Listing
	// scroll asks to bring the changed lines, or else the step's section, into view.
	scroll bool
}

type codeKey struct {
	before, now state.Settings
	files       int
	size        image.Point
}

func (a *app) refreshCode() {
	c, now := &a.code, a.shot().Settings
	if now.Spin {
		now.Angle = 0
	}
	before := now
	if line := &a.review.line; line.Changed {
		before = line.Before.WithCameraOf(now)
	}
	key := codeKey{before, now, a.files.generation, a.stage.pictureSize()}
	if key == c.key {
		return
	}
	picture, _ := view.Compile(a.gpu, now, key.size)
	earlier, _ := view.Compile(a.gpu, before, key.size)
	c.listing = cpp.Write(picture)
	c.listing.MarkChanges(cpp.Write(earlier))
	c.key.size = key.size
	c.key, c.scroll = key, c.scroll || key != c.key
}

func (a *app) drawCode(area image.Rectangle) {
	c := &a.code
	a.Strip("code tabs", cutTop(&area, a.Px(36)), kit.V(8, 2), func() {
		for form, label := range []string{cpp.RenderPass: "Render pass", cpp.DynamicRendering: "Dynamic rendering (1.3)"} {
			if a.Button(kit.Button{Label: label, Selected: a.shot().Settings.API == state.API(form)}) {
				a.shot().Settings.API = state.API(form)
			}
			imgui.SameLine()
		}
		a.refreshCode()
		if a.Button(kit.Button{Label: "Save project"}) {
			a.saveProject()
		}
		if a.Beside(kit.Button{Label: "Copy"}) {
			a.window.SetClipboardString(c.listing.Standalone())
			a.say("The code is on the clipboard.")
		}
	})
	a.WidePanel("code", area, kit.V(8, 4), a.drawListing)
}

func (a *app) drawListing() {
	c, corner, line, gutter := &a.code, imgui.CursorScreenPos(), a.U(19), a.U(16)
	top, bottom, width := kit.Canvas().ClipRectMin().Y-line, kit.Canvas().ClipRectMax().Y, a.Width()
	for i, l := range c.listing {
		width = max(width, gutter+a.Measure(kit.SmallCode, l.Text))
		at := corner.Add(kit.V(gutter, line*(float32(i)+0.5)))
		if at.Y < top || at.Y > bottom+line {
			continue
		}
		if l.Changed {
			kit.Canvas().AddRectFilled(kit.V(corner.X, at.Y-line/2), kit.V(kit.Canvas().ClipRectMax().X, at.Y+line/2), uint32(a.Accent.Faded(0.2)))
			a.Icon(kit.Right, a.Accent, kit.V(corner.X+gutter/2, at.Y))
		}
		code, comment, hasComment := strings.Cut(l.Text, "//")
		a.PutFitted(kit.SmallCode, a.Ink, at, 1e9, code)
		if hasComment {
			a.PutFitted(kit.SmallCode, a.Muted, at.Add(kit.V(a.Measure(kit.SmallCode, code), 0)), 1e9, "//"+comment)
		}
	}
	imgui.Dummy(kit.V(width, line*float32(len(c.listing))))
	a.scrollBy(&a.requests.drawerScroll)
	if c.scroll {
		imgui.SetScrollYFloat(line * float32(a.lineToShow()))
		c.scroll = false
	}
}

func (a *app) lineToShow() int {
	listing, section := a.code.listing, a.session.Step.Section
	isChanged := func(l cpp.Line) bool { return l.Changed }
	for _, wanted := range []func(cpp.Line) bool{func(l cpp.Line) bool { return l.Changed && l.Section == section }, isChanged} {
		if at := slices.IndexFunc(listing, wanted); at >= 0 {
			return max(at-2, 0)
		}
	}
	if section == "" {
		section = "pipeline"
	}
	return max(slices.IndexFunc(listing, func(l cpp.Line) bool { return l.Section == section }), 0)
}
