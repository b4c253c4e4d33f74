package view

import (
	"image"
	"image/color"

	"depthtutor/internal/render"
	"depthtutor/vkcore/state"
)

// borrow returns texels that may be changed, and are good until the GPU's next call. It copies them where a GPU cannot lend its own.
func borrow(gpu GPU, size image.Point, requests ...state.Request) (lent [][]uint32, err error) {
	renderer, err := render.Of(gpu)
	if _, isCropped := gpu.(cropped); err == nil && !isCropped {
		return renderer.Lend(size, requests...)
	}
	for _, request := range requests {
		texels, err := copyTexels(gpu, size, request)
		if err != nil {
			return nil, err
		}
		lent = append(lent, texels)
	}
	return lent, nil
}

func copyTexels(gpu GPU, size image.Point, request state.Request) (texels []uint32, err error) {
	switch request.Reading {
	case state.DepthReading:
		depths, err := gpu.Depth(request.Settings, size)
		return render.Reinterpret[uint32](depths.Values), err
	case state.CountReading:
		counts, err := gpu.Counts(request.Settings, size)
		for i, reached := range counts.Reached {
			texels = append(texels, uint32(counts.Passed[i])|uint32(reached)<<8)
		}
		return texels, err
	}
	picture, err := gpu.Color(request.Settings, size)
	if err != nil {
		return nil, err
	}
	return texelsOf(picture), nil
}

func texelsOf(picture *image.RGBA) []uint32 { return render.Reinterpret[uint32](picture.Pix) }

func imageOf(texels []uint32, size image.Point) *image.RGBA {
	return &image.RGBA{Pix: render.Reinterpret[byte](texels), Stride: 4 * size.X, Rect: image.Rectangle{Max: size}}
}

func texelOf(c color.RGBA) uint32 {
	return uint32(c.R) | uint32(c.G)<<8 | uint32(c.B)<<16 | uint32(c.A)<<24
}

const stride = 128

// isFlat reports whether the next stride of texels equal the first.
func isFlat(texels []uint32) bool {
	return len(texels) > stride && *(*[stride]uint32)(texels) == *(*[stride]uint32)(texels[1:])
}

// recolor replaces the texels of a by what shade makes of them and b's. Most of a picture is runs of
// equal texels, and shade sees each run once, with its length.
func recolor(a, b []uint32, shade func(a, b uint32, length int) uint32) {
	b = b[:len(a)]
	for start, end := 0, 0; start < len(a); start = end {
		x, y := a[start], b[start]
		for end++; end < len(a) && a[end] == x && b[end] == y; end++ {
			for (end-start)%stride == 8 && isFlat(a[end:]) && isFlat(b[end:]) {
				end += stride
			}
		}
		run := a[start:end]
		run[0] = shade(x, y, len(run))
		for filled := 1; filled < len(run) && run[0] != x; {
			filled += copy(run[filled:], run[:min(filled, 2048)])
		}
	}
}
