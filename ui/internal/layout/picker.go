package layout

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// picker is a popup in which a few typed letters narrow a list, and Enter takes a row.
type picker struct {
	query  string
	chosen int
}

// pickerWords are a picker's name, its field's hint, and what it says of an empty list.
type pickerWords struct{ id, hint, nothing string }

func (p *picker) open(words pickerWords, chosen int) {
	*p = picker{chosen: chosen}
	imgui.OpenPopupStr(words.id)
}

// draw returns the index of the row that was taken, or -1.
func (p *picker) draw(ui *panel.Context, words pickerWords, size image.Point, find func(query string) []widget.Row) (taken int) {
	screen := widget.At(size)
	imgui.SetNextWindowPosV(screen.Div(2), imgui.CondAlways, widget.V(0.5, 0.5))
	imgui.SetNextWindowSize(widget.V(min(ui.U(560), screen.X), screen.Y*0.85))
	if !imgui.BeginPopupV(words.id, imgui.WindowFlagsNoScrollbar|imgui.WindowFlagsNoNavInputs) {
		return -1
	}
	defer imgui.EndPopup()
	before := *p
	if !imgui.IsAnyItemActive() && !imgui.IsMouseDown(imgui.MouseButtonLeft) {
		imgui.SetKeyboardFocusHere()
	}
	ui.Search(words.id+" to", words.hint, &p.query)
	if p.query != before.query {
		p.chosen = 0
	}
	rows := find(p.query)
	for key, by := range map[imgui.Key]int{imgui.KeyUpArrow: -1, imgui.KeyDownArrow: +1} {
		if imgui.IsKeyPressedBool(key) {
			p.chosen = max(min(p.chosen+by, len(rows)-1), 0)
		}
	}
	isTaken, follows := imgui.IsKeyPressedBool(imgui.KeyEnter) || imgui.IsKeyPressedBool(imgui.KeyKeypadEnter), *p != before || imgui.IsWindowAppearing()
	list := image.Rectangle{Min: widget.Pixel(imgui.CursorScreenPos()), Max: widget.Pixel(imgui.CursorScreenPos().Add(imgui.ContentRegionAvail()))}
	ui.Panel("destinations", list, widget.V(0, 2), func() { isTaken = p.drawList(ui, words, rows, follows) || isTaken })
	isTaken = isTaken && p.chosen < len(rows)
	if isTaken || imgui.IsKeyPressedBool(imgui.KeyEscape) {
		imgui.CloseCurrentPopup()
	}
	if isTaken {
		return p.chosen
	}
	return -1
}

func (p *picker) drawList(ui *panel.Context, words pickerWords, rows []widget.Row, follows bool) (isTaken bool) {
	if len(rows) == 0 {
		ui.Write(widget.Small, ui.Muted, words.nothing)
	}
	ui.Tight(func() {
		for i, row := range rows {
			row.ID, row.Face, row.Selected = fmt.Sprint(words.id, " ", i+1), widget.Small, i == p.chosen
			if ui.Row(row) {
				p.chosen, isTaken = i, true
			}
			if row.Selected && follows {
				imgui.SetScrollHereYV(0.5)
			}
		}
	})
	return isTaken
}

func hasEveryWord(text, query string) bool {
	return !slices.ContainsFunc(strings.Fields(query), func(word string) bool { return !strings.Contains(text, word) })
}
