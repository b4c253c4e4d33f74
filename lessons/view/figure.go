package view

import (
	"image"

	"golang.org/x/image/draw"
)

// Figure scales a lesson's image, onto white so that black lines on nothing show in any theme.
func Figure(source *image.NRGBA, size image.Point) *image.RGBA {
	scaled := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(scaled, scaled.Rect, image.White, image.Point{}, draw.Src)
	draw.CatmullRom.Scale(scaled, scaled.Rect, source, source.Rect, draw.Over, nil)
	return scaled
}
