package view

import (
	"image"
	"image/draw"

	"depthtutor/internal/render"
	"depthtutor/vkcore/state"
)

// Shading counts the fragment shader's runs in a whole picture.
func Shading(gpu GPU, s state.Settings, size image.Point) (state.Shading, error) {
	renderer, err := render.Of(gpu)
	if err != nil {
		return state.Shading{}, err
	}
	return renderer.Shading(s, size)
}

// drawShadowMap keeps the map square, and takes the nearest texel for each pixel.
func (c Content) drawShadowMap(gpu GPU, size image.Point) (Picture, error) {
	renderer, err := render.Of(gpu)
	if err != nil {
		return Picture{}, err
	}
	depths, err := renderer.ShadowMap(c.Settings)
	if err != nil {
		return Picture{}, err
	}
	picture := Picture{image.NewRGBA(image.Rectangle{Max: size}), Legend{
		Gradient: true, Keys: []Key{{grey(0), "depth from the sun 0"}, {grey(1), "1"}}, Summary: Number(depths.Size.X) + " texels a side",
	}}
	draw.Draw(picture.RGBA, picture.Rect, sheetPaper, image.Point{}, draw.Src)
	side := min(size.X, size.Y)
	corner := size.Sub(image.Pt(side, side)).Div(2)
	for y := range side {
		row := depths.Values[y*depths.Size.Y/side*depths.Size.X:]
		for x := range side {
			picture.SetRGBA(corner.X+x, corner.Y+y, grey(float64(row[x*depths.Size.X/side])))
		}
	}
	return picture, nil
}
