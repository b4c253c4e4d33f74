package inspect

import (
	"fmt"
	"image"

	"depthtutor/internal/recorded"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// depthPicture stretches the depths that were drawn over the greys, since they usually crowd together.
func depthPicture(depths state.DepthMap, scene *recorded.Scene, isReplayed bool) (*image.RGBA, string) {
	if depths.Values == nil {
		return nil, ""
	}
	least, most := float32(1), float32(0)
	for _, depth := range depths.Values {
		if depth > 0 && depth < 1 {
			least, most = min(least, depth), max(most, depth)
		}
	}
	digits := view.Digits(float64(least), float64(most))
	legend := fmt.Sprintf("Greys run from depth %.*f to %.*f. Pure black is exactly 0, and pure white exactly 1.", digits, least, digits, most)
	if least > most {
		legend = "Every depth is 0 or 1. Black is 0 and white is 1."
	}
	legend += nearerWords(scene)
	if isReplayed {
		legend += " These are the replay's depths, with one sample: the program's own image cannot be copied."
	}
	picture := image.NewRGBA(image.Rectangle{Max: depths.Size})
	for i, depth := range depths.Values {
		grey := uint8(0)
		if depth >= 1 {
			grey = 255
		} else if depth > 0 {
			grey = uint8(40 + 170*(depth-least)/max(most-least, 1e-30))
		}
		*(*[4]uint8)(picture.Pix[4*i:]) = [4]uint8{grey, grey, grey, 255}
	}
	return picture, legend
}

func nearerWords(scene *recorded.Scene) string {
	switch {
	case scene == nil || scene.Fit.Near == 0 || scene.Main.MinDepth == scene.Main.MaxDepth:
		return " Darker is nearer, unless Z is reversed."
	case scene.Fit.IsReversed != (scene.Main.MinDepth > scene.Main.MaxDepth):
		return " Lighter is nearer."
	}
	return " Darker is nearer."
}
