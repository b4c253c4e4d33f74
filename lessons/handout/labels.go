package handout

import (
	"fmt"
	"html/template"
	"image"
	"image/color"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/image/draw"

	"depthtutor/internal/outside"
	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/view"
)

// label is text over a picture. It is no part of the pixels, so that it stays readable at any size.
type label struct {
	Text string
	// Style places its middle, in shares of the picture, and may give it a colour.
	Style template.CSS
}

// labelSize is the room that a label takes in a picture of frameSize, when that is as small as on a phone.
func labelSize(text string) image.Point {
	return image.Pt(14*utf8.RuneCountInString(text)+20, 38)
}

// labelsOf are those that the window draws over a pane.
func (f *frames) labelsOf(pane view.Pane) (labels []label) {
	mesh := f.GPU.Mesh(pane.Settings)
	var named []outside.Label
	switch pane.View {
	case view.ShadowMap:
	case view.Outside:
		named = pane.OutsideRequest(frameSize).Sight(mesh).Labels()
		if f.isForTest && f.step.Question.Change == nil { // the box's labels give depths, which such a question may ask for
			named = slices.DeleteFunc(named, func(l outside.Label) bool { return strings.Contains(l.Text, "z ÷ w = ") })
		}
	default:
		width, height := float64(frameSize.X), float64(frameSize.Y)
		for _, spot := range stepview.Place(f.step.Shows().Labels, mesh, pane.Settings, width/height) {
			named = append(named, outside.Label{Spot: outside.Spot{X: spot.X * width, Y: spot.Y * height}, Text: spot.Text})
		}
	}
	for _, placed := range outside.Arrange(named, image.Rectangle{Max: frameSize}, labelSize) {
		style := placeAt(placed.Box.Min.Add(placed.Box.Max).Div(2))
		if placed.Ink.A > 0 {
			style += ";color:" + cssColor(placed.Ink)
		}
		labels = append(labels, label{placed.Text, style})
	}
	return labels
}

// placeAt positions an element at a pixel of a picture of frameSize.
func placeAt(at image.Point) template.CSS {
	return template.CSS(fmt.Sprintf("--x:%.1f%%;--y:%.1f%%", 100*float64(at.X)/float64(frameSize.X), 100*float64(at.Y)/float64(frameSize.Y)))
}

func cssColor(c color.RGBA) template.CSS {
	return template.CSS(fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B))
}

// closeUp is what the window's lens opens on: the pixels around the picked one, or around the middle.
func (f *frames) closeUp(pane view.Pane, shot view.Shot) (picture, error) {
	whole, err := pane.Draw(f.GPU, frameSize)
	if err != nil {
		return picture{}, err
	}
	centre := frameSize.Div(2)
	if shot.Pick.Set {
		centre, err = f.pickedPixel(shot)
	}
	if err != nil {
		return picture{}, err
	}
	power := int(f.step.Shows().Magnify + 0.999)
	size := frameSize.Div(power)
	corner := centre.Sub(size.Div(2))
	corner.X = min(max(corner.X, 0), frameSize.X-size.X)
	corner.Y = min(max(corner.Y, 0), frameSize.Y-size.Y)
	enlarged := image.NewRGBA(image.Rectangle{Max: size.Mul(power)})
	draw.NearestNeighbor.Scale(enlarged, enlarged.Rect, whole.RGBA, image.Rectangle{corner, corner.Add(size)}, draw.Src, nil)

	drawn := picture{Label: strings.TrimPrefix(fmt.Sprintf("%s: enlarged %d times", pane.Caption, power), ": "), Size: enlarged.Rect.Size()}
	if shot.Pick.Set && !pane.IsPinned {
		drawn.Marker = placeAt(centre.Sub(corner).Mul(power).Add(image.Pt(power/2, power/2)))
	}
	drawn.Source, err = f.store(enlarged)
	return drawn, err
}
