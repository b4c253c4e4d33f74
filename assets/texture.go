package assets

import (
	"cmp"
	"image"
	"image/color"
	"sync"

	"depthtutor/vkcore/frame"
)

// DefaultTexture is a pale chequered card with a frame, and a dot that shows which way it faces.
func DefaultTexture() *image.NRGBA {
	const side, cell, frame = 256, 32, 5
	card := image.NewNRGBA(image.Rect(0, 0, side, side))
	for y := range side {
		for x := range side {
			grey := uint8(225 - 50*((x/cell+y/cell)%2))
			dx, dy := x-2*cell, y-2*cell
			if min(x, y, side-1-x, side-1-y) < frame {
				grey = 255
			} else if dx*dx+dy*dy < 22*22 {
				grey = 80
			}
			card.SetNRGBA(x, y, color.NRGBA{grey, grey, grey, 255})
		}
	}
	return card
}

var (
	whitePixel  = &image.NRGBA{Pix: []byte{255, 255, 255, 255}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}
	defaultCard = sync.OnceValue(DefaultTexture)
)

// Images is indexed by frame.Texture.
func (set Set) Images() []*image.NRGBA {
	images := []*image.NRGBA{frame.White: whitePixel, frame.Card: cmp.Or(set.Texture, defaultCard()), frame.Own: cmp.Or(set.Texture, whitePixel), frame.Chequers: chequers()}
	if set.Scene != nil {
		images = append(images, set.Scene.Textures...)
	}
	return images
}
