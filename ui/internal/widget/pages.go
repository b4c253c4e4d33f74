package widget

import (
	"math"

	"github.com/AllenDang/cimgui-go/imgui"
)

// Pages lets a clicker through panels that overflow. They all turn together, each as far as it goes.
type Pages struct {
	// Current counts from 0, and Last is as the latest frame found it.
	Current, Last int
	// settling counts the frames in which the panels are still put at the page. After them the wheel is free.
	settling int
}

// Turn goes to a page.
func (p *Pages) Turn(page int) { p.Current, p.Last, p.settling = page, max(p.Last, page), 4 }

// Open starts new contents at a page.
func (p *Pages) Open(page int) {
	p.Last = 0
	p.Turn(page)
}

func (p *Pages) beginFrame() { p.Last, p.settling = 0, max(p.settling-1, 0) }

// EndPaged ends the contents of a panel that turns with the pages, and marks one that has more.
func (k *Toolkit) EndPaged() {
	if k.Smallest == 0 {
		return
	}
	line, height := k.LineHeight(Body), imgui.WindowHeight()
	hidden := imgui.ItemRectMax().Y + imgui.ScrollY() - imgui.WindowPos().Y - height
	stride := max(height-2*line, line) // a line that one page cuts is whole on the next
	last := int(math.Ceil(float64(max(hidden, 0) / stride)))
	if k.Pages.Last = max(k.Pages.Last, last); k.Pages.settling > 0 {
		k.Animating = true
		imgui.SetScrollYFloat(float32(min(k.Pages.Current, last)) * stride)
	}
	if hidden > imgui.ScrollY() {
		corner := imgui.WindowPos().Add(V(imgui.WindowWidth()-k.U(24), height-k.U(12)))
		Canvas().AddCircleFilled(corner, k.U(10), uint32(k.Accent))
		k.Icon(Down, k.OnAccent, corner)
	}
}
