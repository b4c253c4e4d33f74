package instruments

import (
	"fmt"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/explain"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// mostTicks is how far apart two depths can be for the ticks between them to be worth drawing.
const mostTicks = 200

// drawSnap is a number line with the values that the format can store. Each surface stands above it
// at its exact depth, with a line to the tick that the GPU gave it.
func drawSnap(ui *panel.Context, snap explain.Snap, format state.Format) {
	ui.Gap(4)
	ui.Write(widget.Label, ui.Muted, "What "+format.String()+" can store here")
	low := math.Floor(max(min(snap.Exact[0], snap.Exact[1], 0), -mostTicks)) - 1
	high := math.Ceil(min(max(snap.Exact[0], snap.Exact[1], float64(snap.Apart())), 2*mostTicks)) + 1
	corner, width, canvas := imgui.CursorScreenPos(), ui.Width(), widget.Canvas()
	at := func(ticks float64, y float32) imgui.Vec2 {
		return corner.Add(widget.V(ui.U(8)+(width-ui.U(16))*float32((min(max(ticks, low), high)-low)/(high-low)), ui.U(y)))
	}
	canvas.AddLineV(at(low, 54), at(high, 54), uint32(ui.Muted), ui.U(1))
	for tick := low; tick <= high; tick++ {
		canvas.AddLineV(at(tick, 47), at(tick, 61), uint32(ui.Muted), ui.U(1))
	}
	inks, icons := [2]widget.Color{ui.Ink, ui.Muted}, [2]widget.Icon{widget.Dot, widget.Box}
	for i, ink := range inks {
		from := at(snap.Exact[i], 8+12*float32(i))
		canvas.AddLineV(from, at(snap.Stored[i], 52), uint32(ink), ui.U(2))
		canvas.AddLineV(at(snap.Stored[i], 45), at(snap.Stored[i], 63), uint32(ui.Ink), ui.U(3))
		ui.Icon(icons[i], ink, from)
	}
	imgui.Dummy(widget.V(width, ui.U(64)))
	ui.Tight(func() {
		for i, ink := range inks {
			ui.WriteWithIcon(icons[i], widget.Small, ink, snap.Objects[i])
		}
	})
	ui.Write(widget.Small, ui.Ink, snap.String())
	key := fmt.Sprintf("The ticks are %s apart. The two markers show the exact depths. The lines show which ticks the GPU rounded them to.", plainDecimal(snap.Step))
	if math.Abs(snap.Exact[0]-snap.Stored[0]) > 1 || math.Abs(snap.Exact[1]-snap.Stored[1]) > 1 {
		key += " The GPU makes tiny errors as it calculates, so a line may end a few ticks from its marker."
	}
	ui.Write(widget.Small, ui.Muted, key)
}

// plainDecimal writes a small number with two significant digits, and with no exponent unless the zeros would be too many to count.
func plainDecimal(value float64) string {
	const least = 1e-9
	if value < least {
		return fmt.Sprintf("%.2g", value)
	}
	return fmt.Sprintf("%.*f", 1-int(math.Floor(math.Log10(min(value, 1)))), value)
}
