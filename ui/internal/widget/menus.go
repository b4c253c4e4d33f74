package widget

import (
	"cmp"

	"github.com/AllenDang/cimgui-go/imgui"
)

// Item is one choice of a select. A reason greys it out and is shown beneath it. A heading starts a group.
type Item struct {
	Label, Reason string
	Heading, Key  string
	// Name, if set, stands for the label in the item's id.
	Name string
	Icon Icon
}

// Popup is a list that opens at the last widget.
func (k *Toolkit) Popup(id string, width float32, open bool, list func()) {
	if open {
		imgui.OpenPopupStr(id)
	}
	if !imgui.IsPopupOpenStr(id) {
		return
	}
	screen, from, to := imgui.CurrentIO().DisplaySize(), imgui.ItemRectMin(), imgui.ItemRectMax()
	width = min(max(width, to.X-from.X), screen.X)
	corner, pivot, room := V(min(from.X, screen.X-width), to.Y+k.U(4)), V(0, 0), screen.Y-to.Y
	if room < from.Y/2 {
		corner.Y, pivot.Y, room = from.Y-k.U(4), 1, from.Y
	}
	imgui.SetNextWindowPosV(corner, imgui.CondAlways, pivot)
	imgui.SetNextWindowSizeConstraints(V(width, 0), V(width, max(room-k.U(10), 1)))
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, V(k.U(6), k.U(6)))
	shown := imgui.BeginPopup(id)
	imgui.PopStyleVar()
	if !shown {
		return
	}
	outerInset, outerID, outerScrolls := k.inset, k.panelID, k.scrolls
	k.inset, k.panelID, k.scrolls = 0, id, true
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, k.U(1))
	list()
	imgui.PopStyleVar()
	k.inset, k.panelID, k.scrolls = outerInset, outerID, outerScrolls
	imgui.EndPopup()
}

// MenuHeading starts a group of a popup's rows.
func (k *Toolkit) MenuHeading(text string) {
	k.Gap(6)
	k.indented(k.U(8), func() { k.Write(Label, k.Muted, text) })
	k.Gap(1)
}

// Select is a button with a list of items. It returns the index that was picked, or -1.
func (k *Toolkit) Select(b Button, items []Item, current int) (picked int) {
	b.After = Down
	return k.Choose(b.ID, b.face(), k.Button(b), items, current)
}

// Action is an item of a menu, and what picking it does.
type Action struct {
	Item
	Do func()
}

// Menu is a button with a list of things to do.
func (k *Toolkit) Menu(b Button, actions []Action) {
	items := make([]Item, len(actions))
	for i, action := range actions {
		items[i] = action.Item
	}
	if picked := k.Choose(b.ID, Small, k.Button(b), items, -1); picked >= 0 {
		actions[picked].Do()
	}
}

// Actions draws rows within a popup, and closes it when one is picked.
func (k *Toolkit) Actions(id string, actions []Action) {
	for _, action := range actions {
		if k.item(id, Small, action.Item, false) {
			action.Do()
			imgui.CloseCurrentPopup()
		}
	}
}

// Choose is Select's list, for any widget that has just been drawn.
func (k *Toolkit) Choose(id string, face Face, open bool, items []Item, current int) (picked int) {
	if face == Heading {
		face = Small
	}
	var width float32
	for _, item := range items {
		width = max(width, k.Measure(face, item.Label+item.Key)+k.U(80), min(k.Measure(Small, item.Reason), k.U(340)))
	}
	picked = -1
	k.Popup(id, width, open, func() {
		for i, item := range items {
			if k.item(id, face, item, i == current) {
				picked = i
				imgui.CloseCurrentPopup()
			}
		}
	})
	return picked
}

func (k *Toolkit) item(id string, face Face, item Item, isCurrent bool) (isPicked bool) {
	if item.Heading != "" {
		k.MenuHeading(item.Heading)
	}
	row := Row{ID: id + "=" + cmp.Or(item.Name, item.Label), Face: face, Spans: Plain(item.Label), Dimmed: item.Reason != "", Icon: item.Icon, Aside: item.Key}
	if isCurrent {
		row.Icon, row.IconColor = Tick, k.Accent
	}
	isPicked = k.Row(row) && !row.Dimmed
	if isCurrent {
		imgui.SetItemDefaultFocus()
	}
	if row.Dimmed {
		k.indented(k.U(34), func() { k.Write(Fine, k.Muted, item.Reason) })
	}
	return isPicked
}
