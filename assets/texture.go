package assets

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"sync"

	"depthtutor/vkcore/frame"

	// The formats that LoadTexture reads.
	_ "image/gif"
	_ "image/jpeg"
	_ "image/png"

	_ "golang.org/x/image/bmp"
	_ "golang.org/x/image/tiff"
	_ "golang.org/x/image/webp"
)

const (
	maxTextureSide  = 8192
	maxTextureBytes = 128 << 20
	// No PNG, JPEG, GIF or BMP compresses better, so a file past this is refused before it takes memory.
	mostPixelsPerByte = 9000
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

// LoadTexture reads a PNG, JPEG, GIF, BMP, TIFF or WebP file.
func LoadTexture(path string) (*image.NRGBA, error) {
	data, err := ReadFile(path, maxTextureBytes)
	if err != nil {
		return nil, err
	}
	config, kind, err := image.DecodeConfig(bytes.NewReader(data))
	if errors.Is(err, image.ErrFormat) {
		return nil, fmt.Errorf("%s is not an image that the tutor reads: save it as PNG, JPEG, GIF, BMP, TIFF or WebP", path)
	}
	if err == nil && (max(config.Width, config.Height) > maxTextureSide || min(config.Width, config.Height) < 1) {
		return nil, fmt.Errorf("%s is %dx%d pixels: resize it so that each side is from 1 to %d", path, config.Width, config.Height, maxTextureSide)
	}
	if err == nil && kind != "webp" && kind != "tiff" && config.Width*config.Height > mostPixelsPerByte*len(data) {
		err = fmt.Errorf("it claims %dx%d pixels in only %d bytes", config.Width, config.Height, len(data))
	}
	var decoded image.Image
	if err == nil {
		decoded, _, err = image.Decode(bytes.NewReader(data))
	}
	if err != nil {
		return nil, fmt.Errorf("%s is damaged or of an unusual kind (%w): save it again as a PNG", path, err)
	}
	if ready, ok := decoded.(*image.NRGBA); ok && ready.Stride == 4*ready.Rect.Dx() && ready.Rect.Min == (image.Point{}) {
		return ready, nil
	}
	texture := image.NewNRGBA(image.Rectangle{Max: decoded.Bounds().Size()})
	draw.Draw(texture, texture.Rect, decoded, decoded.Bounds().Min, draw.Src)
	return texture, nil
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
