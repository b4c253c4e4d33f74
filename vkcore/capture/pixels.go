package capture

import (
	"encoding/binary"
	"image"
	"math"

	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// texelFormat reads a colour texel as a display would show it.
type texelFormat struct {
	bytes int
	rgb   func(texel []byte) [3]uint8
}

var (
	rgba8 = texelFormat{4, func(t []byte) [3]uint8 { return [3]uint8(t) }}
	bgra8 = texelFormat{4, func(t []byte) [3]uint8 { return [3]uint8{t[2], t[1], t[0]} }}

	// colorFormats is keyed by VkFormat.
	colorFormats = map[frame.Format]texelFormat{
		37: rgba8, 43: rgba8, 51: rgba8, 57: rgba8, 44: bgra8, 50: bgra8,
		58: packed10(20, 0), 64: packed10(0, 20),
		91: {8, func(t []byte) [3]uint8 { return [3]uint8{t[1], t[3], t[5]} }},
		97: linear(8, func(t []byte, i int) float64 { return small(uint32(binary.LittleEndian.Uint16(t[2*i:])), 10) }),
		109: linear(16, func(t []byte, i int) float64 {
			return float64(math.Float32frombits(binary.LittleEndian.Uint32(t[4*i:])))
		}),
		122: linear(4, func(t []byte, i int) float64 { return small(binary.LittleEndian.Uint32(t)>>(11*i)&0x7ff, 6-i/2) }),
	}
)

func packed10(red, blue int) texelFormat {
	return texelFormat{4, func(t []byte) [3]uint8 {
		bits := binary.LittleEndian.Uint32(t)
		return [3]uint8{uint8(bits >> (red + 2)), uint8(bits >> 12), uint8(bits >> (blue + 2))}
	}}
}

func linear(bytes int, channel func(texel []byte, i int) float64) texelFormat {
	return texelFormat{bytes, func(t []byte) (rgb [3]uint8) {
		for i := range rgb {
			if value := channel(t, i); value > 0 {
				rgb[i] = uint8(255*math.Pow(min(value, 1), 1/2.2) + 0.5)
			}
		}
		return rgb
	}}
}

// small reads a float with five bits of exponent. A negative one is 0.
func small(bits uint32, mantissa int) float64 {
	exponent := int(bits >> mantissa)
	if exponent == 0 || exponent >= 32 {
		return 0
	}
	return math.Ldexp(1+float64(bits&(1<<mantissa-1))/float64(int(1)<<mantissa), exponent-15)
}

// TexelBytes is the size of a texel as it is copied out, and 0 for a format that cannot be shown.
func TexelBytes(format frame.Format) int {
	switch {
	case format == frame.D16 || format == frame.D16S8:
		return 2
	case format.HasDepth():
		return 4
	}
	return colorFormats[format].bytes
}

func (p *Pixels) isSound() bool {
	return p != nil && len(p.Bytes) > 0 && min(p.Size.X, p.Size.Y) > 0 && len(p.Bytes) == TexelBytes(p.Format)*p.Size.X*p.Size.Y
}

// Picture is nil unless they are colours.
func (p *Pixels) Picture() *image.RGBA {
	if !p.isSound() || p.Format.HasDepth() {
		return nil
	}
	picture, format := image.NewRGBA(image.Rectangle{Max: p.Size}), colorFormats[p.Format]
	for i := range p.Size.X * p.Size.Y {
		rgb := format.rgb(p.Bytes[i*format.bytes:])
		*(*[4]uint8)(picture.Pix[4*i:]) = [4]uint8{rgb[0], rgb[1], rgb[2], 255}
	}
	return picture
}

// Depths has no values unless they are depths.
func (p *Pixels) Depths() state.DepthMap {
	if !p.isSound() || !p.Format.HasDepth() {
		return state.DepthMap{}
	}
	depths, size := state.DepthMap{Size: p.Size, Format: state.FormatOf(p.Format), Values: make([]float32, p.Size.X*p.Size.Y)}, TexelBytes(p.Format)
	for i := range depths.Values {
		var texel [4]byte
		copy(texel[:size], p.Bytes[i*size:])
		depths.Values[i] = float32(depths.Format.Decode(binary.LittleEndian.Uint32(texel[:])).Value)
	}
	return depths
}
