package instruments

import (
	"image"
	"slices"
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/excerpt"
	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// code is the project's main.cpp: the lines that the step is about and those that have changed, with the rest folded.
type code struct {
	key  pictureKey
	rows []excerpt.Row
	// showsAll unfolds everything, and isBrief leaves out even the neighbours of the step's lines.
	showsAll, isBrief bool
	// settling counts the frames in which the line that matters is still brought into view.
	settling int

	laidOut layoutKey
	lines   []codeLine
}

type layoutKey struct {
	pictureKey
	width, scale float32
	theme        widget.Theme
	showsAll     bool
}

// codeLine is a row, or a fold of so many rows from that one on.
type codeLine struct {
	excerpt.Row
	text        widget.Paragraph
	folded      int
	top, height float32
}

func (*code) pans() {}

func (c *code) measure(ui *panel.Context) {
	now := ui.Shot().Settings
	if now.Spin { // the program spins by itself
		now.Angle = 0
	}
	key := pictureKey{now, ui.Pictures.Size(), ui.Pictures.Assets}
	isBrief := ui.Shows.Lines != nil && (ui.Presenting || ui.Shows.Subject == stepview.Picture) // neither a room nor a narrow column has space for more
	if key == c.key && isBrief == c.isBrief {
		return
	}
	c.rows = excerpt.Of(ui.Session.Step, ui.Session.Start(), now, func(s state.Settings) cpp.Listing { return lessons.Listing(ui.GPU, s, key.size) })
	if isBrief {
		excerpt.WithoutNeighbours(c.rows)
	}
	c.isBrief = isBrief
	c.laidOut = layoutKey{}
	if c.key.settings.WithCameraOf(now) != now {
		c.settling = 3
	}
	c.key = key
}

func (c *code) drawHead(ui *panel.Context) {
	fold := widget.Button{ID: "whole program", Label: "Whole program", Before: widget.Unfold, Flat: true}
	if c.showsAll {
		fold.Label, fold.Before = "This step's lines", widget.Fold
	}
	if ui.Width() < ui.U(230) {
		fold.Label, fold.Tip = "", fold.Label
	}
	if ui.Button(fold) {
		c.showsAll = !c.showsAll
		c.settling = 3
	}
	if !c.showsAll && !ui.Session.Step.AllControls {
		return
	}
	copyAll := widget.Button{ID: "Copy", Before: widget.Copy, Flat: true, Tip: "Copy the whole program."}
	save := widget.Button{ID: "Save project", Before: widget.Save, Flat: true, Tip: "Save this program as a CMake project that you can build."}
	if ui.Width() > ui.U(420) {
		copyAll.Label, save.Label = copyAll.ID, save.ID
	}
	ui.AlignRight(copyAll, save)
	if ui.Button(copyAll) {
		ui.SetClipboard(lessons.Listing(ui.GPU, c.key.settings, c.key.size).Standalone())
		ui.Say("The code is on the clipboard.")
	}
	imgui.SameLine()
	if ui.Button(save) {
		ui.SaveProject()
	}
}

// gutter has the marks of a change, and line numbers if that leaves 80 columns.
func gutter(ui *panel.Context) (width float32, hasNumbers bool) {
	column := ui.Measure(widget.SmallCode, "0000000000") / 10
	if ui.Width() >= 87*column {
		return 6 * column, true
	}
	return 2 * column, false
}

func (c *code) layOut(ui *panel.Context, width float32) {
	key := layoutKey{c.key, width, ui.Scale(), ui.Theme, c.showsAll}
	if key == c.laidOut {
		return
	}
	c.laidOut, c.lines = key, c.lines[:0]
	var top float32
	for rest := c.rows; len(rest) > 0; {
		run := 1
		for run < len(rest) && rest[run].IsShown == rest[0].IsShown {
			run++
		}
		lines := []codeLine{{Row: rest[0], folded: run, height: ui.LineHeight(widget.SmallCode) + ui.U(6)}}
		if rest[0].IsShown || c.showsAll {
			lines = wrapRows(ui, rest[:run], width)
		}
		for _, line := range lines {
			line.top = top
			top += line.height
			c.lines = append(c.lines, line)
		}
		rest = rest[run:]
	}
}

func wrapRows(ui *panel.Context, rows []excerpt.Row, width float32) (lines []codeLine) {
	inks := [...]widget.Color{cpp.Plain: ui.Ink, cpp.Comment: ui.Muted, cpp.Literal: ui.Warm, cpp.Keyword: ui.Keyword, cpp.VulkanName: ui.Code}
	space := ui.Measure(widget.SmallCode, " ")
	for _, row := range rows {
		trimmed := cpp.Line{Text: strings.TrimLeft(row.Text, " ")}
		indent := space * float32(len(row.Text)-len(trimmed.Text)) / 2
		var spans []widget.Span
		for _, token := range trimmed.Tokens() {
			spans = append(spans, widget.Span{Span: course.Span{Text: token.Text}, Ink: inks[token.Kind]})
		}
		text := ui.WrapCode(widget.SmallCode, spans, width, indent, 4*space)
		lines = append(lines, codeLine{Row: row, text: text, height: max(text.Size.Y, ui.LineHeight(widget.SmallCode))})
	}
	return lines
}

func (c *code) draw(ui *panel.Context) {
	corner, width := imgui.CursorScreenPos(), ui.Width()
	indent, hasNumbers := gutter(ui)
	c.layOut(ui, width-indent)
	ui.MarkArea("code", image.Rectangle{Min: widget.Pixel(corner.Add(widget.V(indent, 0))), Max: widget.Pixel(corner.Add(widget.V(width, 1)))})
	for _, line := range c.lines {
		width = max(width, indent+line.text.Size.X)
	}
	from, to := widget.Canvas().ClipRectMin().Y, widget.Canvas().ClipRectMax().Y
	for _, line := range c.lines {
		at := corner.Add(widget.V(0, line.top))
		switch {
		case (at.Y+line.height < from || at.Y > to) && ui.Audit == nil:
		case line.folded > 0:
			drawFold(ui, line, at, indent)
		default:
			drawGutter(ui, line, at, widget.V(width, line.height), indent, hasNumbers)
			ui.Draw(line.text, ui.Ink, at.Add(widget.V(indent, 0)))
		}
	}
	last := c.lines[len(c.lines)-1]
	imgui.SetCursorScreenPos(corner)
	imgui.Dummy(widget.V(width, last.top+last.height))
	c.revealFocus(ui, to-from)
}

func drawFold(ui *panel.Context, line codeLine, at imgui.Vec2, indent float32) {
	words, middle := "… "+view.Count(line.folded, "line"), at.Add(widget.V(indent, line.height/2))
	ui.PutBeside(widget.Fine, ui.Muted, middle, 0, words)
	ui.Rule(widget.Pixel(middle.Add(widget.V(ui.U(8)+ui.Measure(widget.Fine, words), 0))), widget.Pixel(widget.V(at.X+ui.Width()-1, middle.Y)))
}

// drawGutter tints a line, and gives a change its sign as well.
func drawGutter(ui *panel.Context, line codeLine, at, size imgui.Vec2, indent float32, hasNumbers bool) {
	var ink widget.Color
	sign, number := "", strconv.Itoa(line.Number)
	switch {
	case line.Change == excerpt.Added:
		ink, sign = ui.Good, "+"
	case line.Change == excerpt.Removed:
		ink, sign, number = ui.Bad, "−", ""
	case line.IsSubject:
		ink = ui.Accent
	}
	if ink != 0 {
		widget.Canvas().AddRectFilled(at, at.Add(size), uint32(ui.Wash(ink)))
	}
	middle, column := at.Y+ui.LineHeight(widget.SmallCode)/2, ui.Measure(widget.SmallCode, "0")
	ui.PutBeside(widget.SmallCode, ink, widget.V(at.X+indent-1.6*column, middle), 0, sign)
	if hasNumbers {
		ui.PutBeside(widget.SmallCode, ui.Muted, widget.V(at.X+indent-2.4*column, middle), 1, number)
	}
}

// revealFocus scrolls to the step's own lines, best of all where they have changed.
func (c *code) revealFocus(ui *panel.Context, height float32) {
	if c.settling == 0 {
		return
	}
	c.settling--
	ui.Redraw()
	for _, matters := range []func(codeLine) bool{
		func(line codeLine) bool { return line.IsSubject && line.Change != excerpt.Kept },
		func(line codeLine) bool { return line.Change != excerpt.Kept && line.folded == 0 },
		func(line codeLine) bool { return line.IsSubject },
		func(line codeLine) bool { return line.IsShown },
	} {
		if at := slices.IndexFunc(c.lines, matters); at >= 0 {
			imgui.SetScrollYFloat(max(c.lines[at].top-height/4, 0))
			return
		}
	}
}
