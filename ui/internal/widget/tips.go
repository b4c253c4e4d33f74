package widget

import "github.com/AllenDang/cimgui-go/imgui"

// tips keeps a widget's help away once the widget has been used, when the picture matters more.
type tips struct {
	// hushed is the corner of that widget, until the pointer or the focus leaves it.
	hushed         imgui.Vec2
	isHushed       bool
	isStillThere   bool
	wantsToBeQuiet bool
}

func (t *tips) endFrame() {
	t.isHushed = t.isHushed && t.isStillThere
	t.isStillThere, t.wantsToBeQuiet = false, false
}

// HushTip counts the widget under the pointer as used. Call it for a key that changes something.
func (k *Toolkit) HushTip() { k.tips.wantsToBeQuiet = true }

// isQuiet is asked only of a widget that has the pointer or the focus.
func (t *tips) isQuiet() bool {
	if t.wantsToBeQuiet || imgui.IsItemActive() || imgui.IsItemDeactivated() {
		t.hushed, t.isHushed = imgui.ItemRectMin(), true
	}
	isThis := t.isHushed && t.hushed == imgui.ItemRectMin()
	t.isStillThere = t.isStillThere || isThis
	return isThis
}

// Tip shows help for the last widget, on hover or on keyboard focus. Either text may be empty.
func (k *Toolkit) Tip(code, help string) {
	if code == "" && help == "" {
		return
	}
	hasAttention := imgui.IsItemHoveredV(imgui.HoveredFlagsAllowWhenBlockedByPopup) || imgui.IsItemFocused() && imgui.CurrentIO().NavVisible()
	if !hasAttention || k.tips.isQuiet() || imgui.IsAnyItemActive() {
		return
	}
	if !imgui.IsItemHoveredV(imgui.HoveredFlagsForTooltip) {
		k.Animating = k.Animating || imgui.IsItemHovered() || imgui.IsItemFocused() && imgui.CurrentIO().NavVisible()
		return
	}
	width := min(k.U(300), imgui.CurrentIO().DisplaySize().X/2)
	k.placeTip(width + k.U(32))
	if !imgui.BeginTooltip() {
		return
	}
	k.Animating = k.Animating || imgui.IsWindowAppearing() // its first frame only measures it
	k.WriteWithin(SmallCode, k.Accent, code, width)
	k.WriteWithin(Small, k.Ink, help, width)
	k.Mark("tip")
	imgui.EndTooltip()
}

// placeTip puts help beside the widget's panel, or failing that above the widget, so that it covers no later control.
func (k *Toolkit) placeTip(width float32) {
	left, screen := imgui.WindowPos().X, imgui.CurrentIO().DisplaySize()
	right, from, to := left+imgui.WindowSize().X, imgui.ItemRectMin(), imgui.ItemRectMax()
	lowness := from.Y / screen.Y
	switch {
	case !k.scrolls && lowness < 0.75:
		imgui.SetNextWindowPosV(V(min(from.X, screen.X-width), to.Y+k.U(6)), imgui.CondAlways, V(0, 0))
	case k.scrolls && right+width <= screen.X:
		imgui.SetNextWindowPosV(V(right, from.Y), imgui.CondAlways, V(0, lowness))
	case k.scrolls && left >= width:
		imgui.SetNextWindowPosV(V(left, from.Y), imgui.CondAlways, V(1, lowness))
	default:
		imgui.SetNextWindowPosV(V(min(from.X, screen.X-width), from.Y-k.U(6)), imgui.CondAlways, V(0, 1))
	}
}
