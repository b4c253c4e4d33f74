package render

import (
	"image"
	"slices"

	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// ObjectsShown names each object that is the last to colour some pixel. It draws each in a flat colour that is its number.
// The picture must have one sample, and fewer than 256 objects.
func (r *Renderer) ObjectsShown(s state.Settings, size image.Point) (shown []string, err error) {
	p, err := r.Compile(s, size)
	if err != nil {
		return nil, err
	}
	p.CountFragments()
	names := []string{""} // 0 is the clear colour
	for i := range p.Passes {
		pass := &p.Passes[i]
		isTwin := func(draw frame.Draw) bool { return draw.Pipeline.Blend == frame.CountFragments && draw.Color[0] == 0 }
		pass.Draws = slices.DeleteFunc(pass.Draws, isTwin)
		for j := range pass.Draws {
			draw := &pass.Draws[j]
			if draw.Pipeline.Blend != frame.CountFragments {
				continue
			}
			if !slices.Contains(names, draw.Object) {
				names = append(names, draw.Object)
			}
			draw.Pipeline.Blend = frame.FlatColor
			draw.Color = [4]float32{float32(slices.Index(names, draw.Object)) / 255}
		}
	}
	texels, err := r.readImage(Job{Frame: &p.Frame, Scene: p.Mesh, Bytes: 4 * size.X * size.Y}, p.Color)
	var isShown [256]bool
	for _, texel := range texels {
		isShown[uint8(texel)] = true
	}
	for number, name := range names[:min(len(names), len(isShown))] {
		if number > 0 && isShown[number] {
			shown = append(shown, name)
		}
	}
	return shown, err
}
