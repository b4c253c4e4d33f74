package view

import (
	"image"

	"depthtutor/internal/render"
	"depthtutor/vkcore/state"
)

// Cropped draws pictures whose axis lies left of their middle: each is the right-hand part of a wider
// one. hidden is the width that is cut off, as a share of the height. It has no pixel history.
//
// Deprecated: no layout hides a part of a picture.
func Cropped(gpu GPU, hidden float64) GPU {
	if hidden == 0 {
		return gpu
	}
	return cropped{gpu, hidden}
}

type cropped struct {
	GPU
	hidden float64
}

// Renderer passes on what has no picture to crop.
func (c cropped) Renderer() *render.Renderer {
	renderer, _ := render.Of(c.GPU)
	return renderer
}

// Crops keeps package render from lending the renderer's uncropped pictures.
func (cropped) Crops() {}

func (c cropped) whole(size image.Point) image.Point {
	return size.Add(image.Pt(int(c.hidden*float64(size.Y)+0.5), 0))
}

// cropRows keeps the end of each row, in place.
func cropRows[T any](items []T, rows, kept int) []T {
	if len(items) == 0 {
		return items
	}
	for row, width := 0, len(items)/rows; row < rows; row++ {
		copy(items[row*kept:], items[(row+1)*width-kept:(row+1)*width])
	}
	return items[:rows*kept]
}

func (c cropped) Color(s state.Settings, size image.Point) (*image.RGBA, error) {
	picture, err := c.GPU.Color(s, c.whole(size))
	if err != nil {
		return nil, err
	}
	return &image.RGBA{Pix: cropRows(picture.Pix, size.Y, 4*size.X), Stride: 4 * size.X, Rect: image.Rectangle{Max: size}}, nil
}

func (c cropped) Depth(s state.Settings, size image.Point) (state.DepthMap, error) {
	depths, err := c.GPU.Depth(s, c.whole(size))
	depths.Size, depths.Values = size, cropRows(depths.Values, size.Y, size.X)
	return depths, err
}

func (c cropped) Counts(s state.Settings, size image.Point) (state.Counts, error) {
	counts, err := c.GPU.Counts(s, c.whole(size))
	return state.Counts{Size: size, Reached: cropRows(counts.Reached, size.Y, size.X), Passed: cropRows(counts.Passed, size.Y, size.X)}, err
}

// Differing counts the pixels in which two pictures of one size differ.
//
// Deprecated: the tutor no longer calls it.
func Differing(a, b *image.RGBA) int { return render.Differing(a, b) }
