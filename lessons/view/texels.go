package view

import (
	"image"
	"image/color"

	"depthtutor/internal/render"
	"depthtutor/vkcore/state"
)

// readings is what was read of one picture, or of two of the same size.
type readings struct {
	size image.Point
	// area is what the texels cover. Each pixel outside it equals the first texel.
	area   image.Rectangle
	texels [][]uint32
}

func noReadings(size image.Point) readings {
	return readings{size: size, area: image.Rectangle{Max: size}}
}

// borrow returns texels that may be changed, and are good until the GPU's next call.
func (c Content) borrow(gpu GPU, size image.Point, requests ...state.Request) (lent readings, err error) {
	lent = noReadings(size)
	renderer, canLend := render.Lender(gpu)
	if canLend && c.omitsMargin {
		lent.area, lent.texels, err = renderer.LendReach(size, requests...)
	} else {
		lent.texels, err = render.LendFrom(gpu, size, requests...)
	}
	return lent, err
}

func texelsOf(picture *image.RGBA) []uint32 { return render.Reinterpret[uint32](picture.Pix) }

func imageOf(texels []uint32, area image.Rectangle) *image.RGBA {
	return &image.RGBA{Pix: render.Reinterpret[byte](texels), Stride: 4 * area.Dx(), Rect: area}
}

func texelOf(c color.RGBA) uint32 {
	return uint32(c.R) | uint32(c.G)<<8 | uint32(c.B)<<16 | uint32(c.A)<<24
}

const stride = 128

// isFlat reports whether the next stride of texels equal the first.
func isFlat(texels []uint32) bool {
	return len(texels) > stride && *(*[stride]uint32)(texels) == *(*[stride]uint32)(texels[1:])
}

// recolor turns the first reading into a picture of what shade makes of its texels and the last reading's. Most of a picture is runs of
// equal texels, and shade sees each run once, with its length. The pixels outside the area count towards the first run.
func (r readings) recolor(shade func(a, b uint32, length int) uint32) *image.RGBA {
	a := r.texels[0]
	b := r.texels[len(r.texels)-1][:len(a)]
	unread := r.size.X*r.size.Y - len(a)
	for start, end := 0, 0; start < len(a); start = end {
		x, y := a[start], b[start]
		for end++; end < len(a) && a[end] == x && b[end] == y; end++ {
			for (end-start)%stride == 8 && isFlat(a[end:]) && isFlat(b[end:]) {
				end += stride
			}
		}
		run := a[start:end]
		run[0] = shade(x, y, len(run)+unread)
		unread = 0
		for filled := 1; filled < len(run) && run[0] != x; {
			filled += copy(run[filled:], run[:min(filled, 2048)])
		}
	}
	return imageOf(a, r.area)
}
