package widget

import (
	"image"
	"slices"
)

// CutTop removes a strip from an area and returns it.
func CutTop(area *image.Rectangle, height int) image.Rectangle {
	strip := *area
	area.Min.Y = min(area.Min.Y+height, area.Max.Y)
	strip.Max.Y = area.Min.Y
	return strip
}

// CutBottom is like CutTop.
func CutBottom(area *image.Rectangle, height int) image.Rectangle {
	strip := *area
	area.Max.Y = max(area.Max.Y-height, area.Min.Y)
	strip.Min.Y = area.Max.Y
	return strip
}

// CutLeft is like CutTop.
func CutLeft(area *image.Rectangle, width int) image.Rectangle {
	strip := *area
	area.Min.X = min(area.Min.X+width, area.Max.X)
	strip.Max.X = area.Min.X
	return strip
}

// CutRight is like CutTop.
func CutRight(area *image.Rectangle, width int) image.Rectangle {
	strip := *area
	area.Max.X = max(area.Max.X-width, area.Min.X)
	strip.Min.X = area.Max.X
	return strip
}

// RuleAbove draws a hairline along an area's top.
func (k *Toolkit) RuleAbove(area image.Rectangle) {
	k.Rule(area.Min, image.Pt(area.Max.X-1, area.Min.Y))
}

// RuleLeft draws one down its left side.
func (k *Toolkit) RuleLeft(area image.Rectangle) {
	k.Rule(area.Min, image.Pt(area.Min.X, area.Max.Y-1))
}

// Centred is an area of at most a size, in the middle of another.
func Centred(area image.Rectangle, size image.Point) image.Rectangle {
	size = image.Pt(min(size.X, area.Dx()), min(size.Y, area.Dy()))
	corner := area.Min.Add(area.Size().Sub(size).Div(2))
	return image.Rectangle{Min: corner, Max: corner.Add(size)}
}

// Without is what a hole leaves of some areas.
func Without(areas []image.Rectangle, hole image.Rectangle) (left []image.Rectangle) {
	for _, area := range areas {
		covered := area.Intersect(hole)
		if covered.Empty() {
			left = append(left, area)
			continue
		}
		left = append(left, CutTop(&area, covered.Min.Y-area.Min.Y), CutBottom(&area, area.Max.Y-covered.Max.Y),
			CutLeft(&area, covered.Min.X-area.Min.X), CutRight(&area, area.Max.X-covered.Max.X))
	}
	return slices.DeleteFunc(left, image.Rectangle.Empty)
}
