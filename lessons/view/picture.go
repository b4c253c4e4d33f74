package view

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"

	"depthtutor/internal/render"
	"depthtutor/vkcore/state"
)

// Picture is what the GPU drew, or a colouring of what it measured.
type Picture struct {
	*image.RGBA
	Legend Legend
}

// Legend reads a picture's colours.
type Legend struct {
	Keys []Key
	// Gradient means that colours run smoothly from the first key to the second.
	Gradient bool
	Summary  string
}

// Key is one colour's meaning.
type Key struct {
	Color color.RGBA
	Label string
}

var (
	marked       = color.RGBA{255, 64, 200, 255}
	overdrawKeys = []Key{
		{color.RGBA{0, 0, 0, 255}, "0"}, {color.RGBA{40, 70, 150, 255}, "1"}, {color.RGBA{30, 165, 160, 255}, "2"},
		{color.RGBA{235, 200, 60, 255}, "3"}, {color.RGBA{255, 245, 235, 255}, "4 or more"},
	}
)

// Draw renders the content at a size.
func (c Content) Draw(gpu GPU, size image.Point) (Picture, error) {
	picture, err := c.Borrow(gpu, size)
	if err == nil && c.View != Color && c.View != Grid {
		picture.Pix = slices.Clone(picture.Pix)
	}
	if err == nil && c.View == Outside {
		c.writeLabels(gpu, picture.RGBA)
	}
	return picture, err
}

// BorrowPart is Borrow, but the picture's bounds may leave out a margin in which every pixel equals the picture's first.
func (c Content) BorrowPart(gpu GPU, size image.Point) (Picture, error) {
	c.omitsMargin = true
	return c.Borrow(gpu, size)
}

// Borrow is Draw, but its pixels are good only until the GPU's next call.
func (c Content) Borrow(gpu GPU, size image.Point) (Picture, error) {
	switch c.View {
	case RawDepth, LinearDepth:
		return c.drawDepth(gpu, size)
	case Rejected:
		return c.drawRejected(gpu, size)
	case Overdraw:
		return c.drawOverdraw(gpu, size)
	case Grid:
		return c.drawGrid(gpu, size)
	case ShadowMap:
		return c.drawShadowMap(gpu, size)
	case Outside:
		return c.drawOutside(gpu, size)
	case WrongPixels:
		c.against = c.Settings.Ideal()
		return c.drawDifference(gpu, size, "differs from the most precise render", "wrong")
	case changedPixels:
		return c.drawDifference(gpu, size, "A and B differ", "different")
	}
	picture, err := gpu.Color(c.Settings, size)
	return Picture{RGBA: picture}, err
}

// Undefined reports whether a DONT_CARE leaves what the content shows to the driver.
func (c Content) Undefined() bool {
	if c.View == RawDepth || c.View == LinearDepth {
		return c.Settings.UndefinedDepth()
	}
	return c.Settings.UndefinedColor()
}

func grey(level float64) color.RGBA {
	value := uint8(255*min(max(level, 0), 1) + 0.5)
	return color.RGBA{value, value, value, 255}
}

// mark highlights a texel, or fades it to a dark grey that keeps the scene's shape.
func mark(texel uint32, isMarked bool) uint32 {
	if isMarked {
		return texelOf(marked)
	}
	return (texel&0xff+2*(texel>>8&0xff)+texel>>16&0xff)/12*0x010101 | 0xff<<24
}

func (c Content) drawDepth(gpu GPU, size image.Point) (Picture, error) {
	lent, err := c.borrow(gpu, size, state.Request{Settings: c.Settings, Reading: state.DepthReading})
	if err != nil {
		return Picture{}, err
	}
	var picture Picture
	picture.Legend = Legend{Gradient: true, Keys: []Key{{grey(0), "depth 0"}, {grey(1), "1"}}}
	level := func(depth float64) float64 { return depth }
	if distanceOf, ok := c.Settings.Linearizer(); ok && c.View == LinearDepth {
		const darkest, lightest = 0.08, 0.8
		from, to := sceneDistances(gpu, c.Settings)
		level = func(depth float64) float64 { return darkest + (lightest-darkest)*(distanceOf(depth)-from)/(to-from) }
		picture.Legend.Keys = []Key{{grey(darkest), fmt.Sprintf("distance %.2f", from)}, {grey(lightest), fmt.Sprintf("%.2f", to)}}
	}
	least, most := float32(1), float32(0)
	picture.RGBA = lent.recolor(func(bits, _ uint32, _ int) uint32 {
		depth := math.Float32frombits(bits)
		least, most = min(least, depth), max(most, depth)
		return texelOf(grey(level(float64(depth))))
	})
	format := c.Settings.DepthFormat
	if format == state.Auto {
		format, _ = gpu.Device().Search(c.Settings)
	}
	digits := Digits(float64(least), float64(most))
	picture.Legend.Summary = fmt.Sprintf("%s holds %.*f to %.*f", format, digits, least, digits, most) + c.sampleRemark()
	if _, ok := c.Settings.Linearizer(); !ok && c.View == LinearDepth {
		picture.Legend.Summary += ": no distances, since " + whyNoDistances(c.Settings)
	}
	return picture, nil
}

func whyNoDistances(s state.Settings) string {
	if !s.Source().HasNearPlane && s.MinDepth != s.MaxDepth {
		return "its positions show no near plane"
	}
	if s.MatrixMistakes().Any() {
		return "gl_Position is not the camera's"
	}
	return "minDepth equals maxDepth"
}

// sampleRemark says which depth or count a multisampled pixel shows.
func (c Content) sampleRemark() string {
	if c.Settings.Samples() > 1 {
		return " in sample 0"
	}
	return ""
}

// sceneDistances spans the scene's bounding box, so that shades hold still while triangles are added.
func sceneDistances(gpu GPU, s state.Settings) (from, to float64) {
	mesh, toEye := gpu.Mesh(s), s.ModelView()
	from, to = math.Inf(1), math.Inf(-1)
	for corner := range 8 {
		point := mesh.Min
		for axis := range point {
			if corner>>axis&1 == 1 {
				point[axis] = mesh.Max[axis]
			}
		}
		distance := -toEye.Apply(s.Position(point))[2]
		from, to = min(from, distance), max(to, distance)
	}
	from = max(from, float64(s.Near))
	if s.Lens != state.Infinite {
		to = min(to, float64(s.Far))
	}
	return from, max(to, from+0.01)
}

func (c Content) drawOverdraw(gpu GPU, size image.Point) (Picture, error) {
	lent, err := c.borrow(gpu, size, state.Request{Settings: c.Settings, Reading: state.CountReading})
	if err != nil {
		return Picture{}, err
	}
	writes := 0
	picture := lent.recolor(func(counts, _ uint32, length int) uint32 {
		passed := int(uint8(counts))
		writes += passed * length
		return texelOf(overdrawKeys[min(passed, len(overdrawKeys)-1)].Color)
	})
	return Picture{picture, Legend{Keys: overdrawKeys, Summary: Count(writes, "colour write") + c.sampleRemark()}}, nil
}

func (c Content) drawRejected(gpu GPU, size image.Point) (Picture, error) {
	lent, err := c.borrow(gpu, size, state.Request{Settings: c.Settings}, state.Request{Settings: c.Settings, Reading: state.CountReading})
	if err != nil {
		return Picture{}, err
	}
	rejected, total := 0, 0
	picture := lent.recolor(func(texel, counts uint32, length int) uint32 {
		passed, reached := int(uint8(counts)), int(uint8(counts>>8))
		rejected, total = rejected+(reached-passed)*length, total+reached*length
		return mark(texel, reached > passed)
	})
	return Picture{picture, Legend{Keys: []Key{{marked, "rejected here"}}, Summary: Number(rejected) + " of " + Count(total, "fragment") + c.sampleRemark()}}, nil
}

func (c Content) drawDifference(gpu GPU, size image.Point, meaning, adjective string) (Picture, error) {
	sides, err := c.borrowSides(gpu, size)
	if err != nil {
		return Picture{}, err
	}
	count := 0
	picture := sides.recolor(func(ours, theirs uint32, length int) uint32 {
		isMarked := ours != theirs && render.TexelsDiffer(ours, theirs)
		if isMarked {
			count += length
		}
		return mark(ours, isMarked)
	})
	return Picture{picture, Legend{Keys: []Key{{marked, meaning}}, Summary: Count(count, adjective+" pixel")}}, nil
}

func (c Content) borrowSides(gpu GPU, size image.Point) (readings, error) {
	if c.compared == Color {
		return c.borrow(gpu, size, state.Request{Settings: c.Settings}, state.Request{Settings: c.against})
	}
	sides := noReadings(size)
	for _, s := range []state.Settings{c.Settings, c.against} {
		picture, err := Content{Settings: s, View: c.compared, Playhead: c.Playhead, stance: c.stance, pick: c.pick}.Draw(gpu, size)
		if err != nil {
			return sides, err
		}
		sides.texels = append(sides.texels, texelsOf(picture.RGBA))
	}
	return sides, nil
}
