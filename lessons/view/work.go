package view

import (
	"errors"
	"image"
	"image/draw"

	"depthtutor/vkcore/state"
)

// workGPU is a GPU that can also measure what is built on a depth buffer.
type workGPU interface {
	ShadowMap(state.Settings) (state.DepthMap, error)
	Shading(s state.Settings, size image.Point) (state.Shading, error)
}

func asWorkGPU(gpu GPU) (workGPU, error) {
	if able, ok := uncropped(gpu).(workGPU); ok {
		return able, nil
	}
	return nil, errors.New("this renderer can read neither shadow maps nor shader counts")
}

// Shading counts the fragment shader's runs in a whole picture.
func Shading(gpu GPU, s state.Settings, size image.Point) (state.Shading, error) {
	able, err := asWorkGPU(gpu)
	if err != nil {
		return state.Shading{}, err
	}
	return able.Shading(s, size)
}

// drawShadowMap keeps the map square, and takes the nearest texel for each pixel.
func (c Content) drawShadowMap(gpu GPU, size image.Point) (Picture, error) {
	able, err := asWorkGPU(gpu)
	if err != nil {
		return Picture{}, err
	}
	depths, err := able.ShadowMap(c.Settings)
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
