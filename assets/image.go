package assets

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"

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
	// No PNG, JPEG, GIF, BMP or TGA compresses better, so a file past this is refused before it takes memory.
	mostPixelsPerByte = 9000
)

// LoadTexture reads a PNG, JPEG, GIF, BMP, TGA, TIFF or WebP file, upright as a viewer shows it.
func LoadTexture(path string) (*image.NRGBA, error) {
	data, kind, err := openImage(path)
	if err != nil {
		return nil, err
	}
	var decoded image.Image
	if kind == "tga" {
		decoded, err = decodeTGA(data)
	} else {
		decoded, _, err = image.Decode(bytes.NewReader(data))
	}
	if err != nil {
		return nil, damagedImage(path, err)
	}
	return turnUpright(packed(decoded, kind), data), nil
}

// CheckImage reports what LoadTexture can tell from a file's header.
func CheckImage(path string) error {
	_, _, err := openImage(path)
	return err
}

func openImage(path string) (data []byte, kind string, err error) {
	if data, err = ReadFile(path, maxTextureBytes); err != nil {
		return nil, "", err
	}
	config, kind, err := image.DecodeConfig(bytes.NewReader(data))
	if header, isTGA := readTGAHeader(data); errors.Is(err, image.ErrFormat) && isTGA { // last, since it has no signature
		config, kind, err = image.Config{Width: int(header.Width), Height: int(header.Height)}, "tga", nil
	}
	switch {
	case errors.Is(err, image.ErrFormat):
		return nil, "", fmt.Errorf("%s is not an image that the tutor reads: save it as PNG, JPEG, GIF, BMP, TGA, TIFF or WebP", path)
	case err != nil:
		return nil, "", damagedImage(path, err)
	case max(config.Width, config.Height) > maxTextureSide || min(config.Width, config.Height) < 1:
		return nil, "", fmt.Errorf("%s is %dx%d pixels: resize it so that each side is from 1 to %d", path, config.Width, config.Height, maxTextureSide)
	case kind != "webp" && kind != "tiff" && config.Width*config.Height > mostPixelsPerByte*len(data):
		return nil, "", damagedImage(path, fmt.Errorf("it claims %dx%d pixels in only %d bytes", config.Width, config.Height, len(data)))
	}
	return data, kind, nil
}

func damagedImage(path string, cause error) error {
	return fmt.Errorf("%s is damaged or of an unusual kind (%w): save it again as a PNG", path, cause)
}

func packed(decoded image.Image, kind string) *image.NRGBA {
	switch decoded := decoded.(type) {
	case *image.NRGBA:
		if decoded.Stride == 4*decoded.Rect.Dx() && decoded.Rect.Min == (image.Point{}) {
			return decoded
		}
	case *image.YCbCr:
		if kind == "webp" {
			return fromVideoRange(decoded, func(int, int) uint8 { return 255 })
		}
	case *image.NYCbCrA:
		return fromVideoRange(&decoded.YCbCr, func(x, y int) uint8 { return decoded.A[decoded.AOffset(x, y)] })
	}
	texture := image.NewNRGBA(image.Rectangle{Max: decoded.Bounds().Size()})
	draw.Draw(texture, texture.Rect, decoded, decoded.Bounds().Min, draw.Src)
	return texture
}

// fromVideoRange converts lossy WebP, whose black is 16 and whose white is 235. Go's own conversion is JPEG's.
func fromVideoRange(source *image.YCbCr, alpha func(x, y int) uint8) *image.NRGBA {
	level := func(value float32) uint8 { return uint8(min(max(value+0.5, 0), 255)) }
	texture := image.NewNRGBA(image.Rectangle{Max: source.Rect.Size()})
	for y := range texture.Rect.Dy() {
		for x := range texture.Rect.Dx() {
			c := source.YCbCrAt(x, y)
			luma, blue, red := (float32(c.Y)-16)*255/219, float32(c.Cb)-128, float32(c.Cr)-128
			texture.SetNRGBA(x, y, color.NRGBA{level(luma + 1.596*red), level(luma - 0.392*blue - 0.813*red), level(luma + 2.017*blue), alpha(x, y)})
		}
	}
	return texture
}
