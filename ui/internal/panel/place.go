package panel

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/inspect/finding"
	"depthtutor/ui/internal/widget"
)

// DrawPlace shows a line of the student's source among its neighbours, under a button that copies where it is.
func (ui *Context) DrawPlace(id string, at *finding.Place) {
	if at == nil {
		return
	}
	label := fmt.Sprintf("%s:%d", finding.Printable(filepath.Base(at.File)), at.Line)
	if ui.Button(widget.Button{ID: id, Label: label, After: widget.Copy, Code: true, Tip: "Click to copy " + at.String()}) {
		ui.SetClipboard(at.String())
	}
	if at.IsCall {
		ui.Write(widget.Fine, ui.Muted, "Vulkan met the mistake in this call. Its cause may be an earlier line, or a line that is missing.")
	}
	ui.Tight(func() {
		for _, line := range joinComment(at.Excerpt) {
			ui.drawSourceLine(line, line.Number == at.Line)
		}
	})
	ui.Gap(1)
}

// joinComment makes one line of a comment whose later lines are indented, as a lab's TODOs are. It would otherwise be wrapped twice over.
func joinComment(lines []finding.Line) (joined []finding.Line) {
	for _, line := range lines {
		rest, goesOn := strings.CutPrefix(strings.TrimSpace(line.Text), "//   ")
		if last := len(joined) - 1; goesOn && last >= 0 && strings.Contains(joined[last].Text, "// TODO") {
			joined[last].Text += " " + rest
		} else {
			joined = append(joined, line)
		}
	}
	return joined
}

func (ui *Context) drawSourceLine(line finding.Line, isMarked bool) {
	corner, gutter := imgui.CursorScreenPos(), ui.Measure(widget.SmallCode, "0000 ")
	text := ui.WrapHanging(widget.SmallCode, widget.Plain(strings.TrimSpace(line.Text)), ui.Width()-gutter, ui.U(12))
	size := widget.V(ui.Width(), max(text.Size.Y, ui.LineHeight(widget.SmallCode)))
	ink := ui.Muted
	if isMarked {
		ink = ui.Ink
		widget.Canvas().AddRectFilledV(corner, corner.Add(size), uint32(ui.Wash(ui.Warm)), ui.U(3), 0)
	}
	ui.Draw(ui.WrapPlain(widget.SmallCode, fmt.Sprint(line.Number), gutter), ui.Muted, corner)
	ui.Draw(text, ink, corner.Add(widget.V(gutter, 0)))
	imgui.Dummy(size)
}
