package assets

// This file reads Truevision TGA images, which the tutorial's own loader takes.

import (
	"encoding/binary"
	"errors"
	"image"
	"image/color"
	"slices"
)

const tgaHeaderBytes = 18

// The low bits of the image type. With runLength added, the pixels come in packets.
const (
	mapped    = 1
	trueColor = 2
	grey      = 3
	runLength = 8
)

type tgaHeader struct {
	IDBytes, HasMap, Type uint8
	MapFirst, MapLength   uint16
	MapBits               uint8
	X, Y, Width, Height   uint16
	Bits, Descriptor      uint8
}

var errShortTGA = errors.New("it ends before its last pixel")

// readTGAHeader reports false for data whose header cannot be a TGA's.
func readTGAHeader(data []byte) (h tgaHeader, isPlausible bool) {
	if _, err := binary.Decode(data, binary.LittleEndian, &h); err != nil || h.HasMap > 1 || h.Width == 0 || h.Height == 0 {
		return h, false
	}
	colorBits := []uint8{15, 16, 24, 32}
	switch h.Type &^ runLength {
	case mapped:
		return h, h.HasMap == 1 && (h.Bits == 8 || h.Bits == 16) && slices.Contains(colorBits, h.MapBits)
	case trueColor:
		return h, slices.Contains(colorBits, h.Bits)
	case grey:
		return h, h.Bits == 8 || h.Bits == 16
	}
	return h, false
}

func bytesOf(bits uint8) int { return (int(bits) + 7) / 8 }

// decodeTGA reads data that readTGAHeader has accepted.
func decodeTGA(data []byte) (*image.NRGBA, error) {
	h, _ := readTGAHeader(data)
	mapStart := tgaHeaderBytes + int(h.IDBytes)
	mapEnd := mapStart + int(h.HasMap)*int(h.MapLength)*bytesOf(h.MapBits)
	if mapEnd > len(data) {
		return nil, errShortTGA
	}
	width, height, step := int(h.Width), int(h.Height), bytesOf(h.Bits)
	pixels, err := h.unpack(data[mapEnd:], width*height*step)
	if err != nil {
		return nil, err
	}
	picture, anyAlpha := image.NewNRGBA(image.Rect(0, 0, width, height)), false
	for i := range width * height {
		c, err := h.colorOf(pixels[i*step:(i+1)*step], data[mapStart:mapEnd])
		if err != nil {
			return nil, err
		}
		x, y := i%width, height-1-i/width
		if isRightToLeft := h.Descriptor&0x10 != 0; isRightToLeft {
			x = width - 1 - x
		}
		if isTopDown := h.Descriptor&0x20 != 0; isTopDown {
			y = i / width
		}
		picture.SetNRGBA(x, y, c)
		anyAlpha = anyAlpha || c.A > 0
	}
	for at := 3; !anyAlpha && at < len(picture.Pix); at += 4 { // a fourth byte that is always 0 is padding
		picture.Pix[at] = 255
	}
	return picture, nil
}

func (h tgaHeader) unpack(data []byte, wanted int) (pixels []byte, err error) {
	if h.Type&runLength == 0 {
		pixels, data = data, nil
	}
	for step := bytesOf(h.Bits); len(pixels) < wanted; {
		if len(data) == 0 {
			return nil, errShortTGA
		}
		stored, repeats := (int(data[0]&0x7f)+1)*step, 1
		if isRun := data[0]&0x80 != 0; isRun {
			stored, repeats = step, stored/step
		}
		if 1+stored > len(data) {
			return nil, errShortTGA
		}
		for range repeats {
			pixels = append(pixels, data[1:1+stored]...)
		}
		data = data[1+stored:]
	}
	return pixels, nil
}

func (h tgaHeader) colorOf(pixel, colorMap []byte) (color.NRGBA, error) {
	switch h.Type &^ runLength {
	case grey:
		c := color.NRGBA{pixel[0], pixel[0], pixel[0], 255}
		if len(pixel) == 2 {
			c.A = pixel[1]
		}
		return c, nil
	case mapped:
		index, step := int(pixel[0])-int(h.MapFirst), bytesOf(h.MapBits)
		if len(pixel) == 2 {
			index += int(pixel[1]) << 8
		}
		if index < 0 || index >= int(h.MapLength) {
			return color.NRGBA{}, errors.New("a pixel lies outside its colour map")
		}
		pixel = colorMap[index*step : (index+1)*step]
	}
	switch len(pixel) {
	case 2:
		channel := func(shift int) uint8 { return uint8(binary.LittleEndian.Uint16(pixel) >> shift & 31 * 255 / 31) }
		return color.NRGBA{channel(10), channel(5), channel(0), 255}, nil
	case 3:
		return color.NRGBA{pixel[2], pixel[1], pixel[0], 255}, nil
	}
	return color.NRGBA{pixel[2], pixel[1], pixel[0], pixel[3]}, nil
}
