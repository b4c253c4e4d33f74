package view

import (
	"fmt"
	"image"
	"image/color"
	"math"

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
	switch c.View {
	case RawDepth, LinearDepth:
		return c.drawDepth(gpu, size)
	case Rejected, Overdraw:
		return c.drawCounts(gpu, size)
	case Grid:
		return c.drawGrid(gpu, size)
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
	value := uint8(math.Round(255 * min(max(level, 0), 1)))
	return color.RGBA{value, value, value, 255}
}

func paint(picture *image.RGBA, index int, c color.RGBA) {
	pixel := picture.Pix[4*index : 4*index+4]
	pixel[0], pixel[1], pixel[2], pixel[3] = c.R, c.G, c.B, c.A
}

// mark highlights a pixel, or fades it to a dark grey that keeps the scene's shape.
func mark(picture *image.RGBA, index int, isMarked bool) {
	pixel := picture.Pix[4*index : 4*index+4]
	faded := uint8((int(pixel[0]) + 2*int(pixel[1]) + int(pixel[2])) / 12)
	if paint(picture, index, color.RGBA{faded, faded, faded, 255}); isMarked {
		paint(picture, index, marked)
	}
}

func (c Content) drawDepth(gpu GPU, size image.Point) (Picture, error) {
	depths, err := gpu.Depth(c.Settings, size)
	if err != nil {
		return Picture{}, err
	}
	picture := Picture{RGBA: image.NewRGBA(image.Rectangle{Max: size})}
	picture.Legend = Legend{Gradient: true, Keys: []Key{{grey(0), "depth 0"}, {grey(1), "1"}}}
	level := func(depth float64) float64 { return depth }
	if distanceOf, ok := c.Settings.Linearizer(); ok && c.View == LinearDepth {
		const darkest, lightest = 0.08, 0.8
		from, to := sceneDistances(gpu, c.Settings)
		level = func(depth float64) float64 { return darkest + (lightest-darkest)*(distanceOf(depth)-from)/(to-from) }
		picture.Legend.Keys = []Key{{grey(darkest), fmt.Sprintf("distance %.2f", from)}, {grey(lightest), fmt.Sprintf("%.2f", to)}}
	}
	least, most, previous, shade := float32(1), float32(0), float32(-1), color.RGBA{}
	for i, depth := range depths.Values {
		if depth != previous {
			least, most, previous, shade = min(least, depth), max(most, depth), depth, grey(level(float64(depth)))
		}
		paint(picture.RGBA, i, shade)
	}
	digits := Digits(float64(least), float64(most))
	picture.Legend.Summary = fmt.Sprintf("%s holds %.*f to %.*f", depths.Format, digits, least, digits, most)
	if _, ok := c.Settings.Linearizer(); !ok && c.View == LinearDepth {
		picture.Legend.Summary += ": no distances, since minDepth equals maxDepth"
	}
	return picture, nil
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
	return from, max(min(to, float64(s.Far)), from+0.01)
}

func (c Content) drawCounts(gpu GPU, size image.Point) (Picture, error) {
	counts, err := gpu.Counts(c.Settings, size)
	if err != nil {
		return Picture{}, err
	}
	reached, passed := counts.Totals()
	if c.View == Overdraw {
		picture := image.NewRGBA(image.Rectangle{Max: size})
		for i, count := range counts.Passed {
			paint(picture, i, overdrawKeys[min(int(count), len(overdrawKeys)-1)].Color)
		}
		return Picture{picture, Legend{Keys: overdrawKeys, Summary: Count(passed, "colour write")}}, nil
	}
	picture, err := gpu.Color(c.Settings, size)
	if err != nil {
		return Picture{}, err
	}
	for i := range counts.Reached {
		mark(picture, i, counts.Reached[i] > counts.Passed[i])
	}
	return Picture{picture, Legend{Keys: []Key{{marked, "rejected here"}}, Summary: Number(reached-passed) + " of " + Count(reached, "fragment")}}, nil
}

func (c Content) drawDifference(gpu GPU, size image.Point, meaning, adjective string) (Picture, error) {
	other, err := Content{Settings: c.against, View: c.compared, Playhead: c.Playhead}.Draw(gpu, size)
	if err != nil {
		return Picture{}, err
	}
	picture, err := Content{Settings: c.Settings, View: c.compared, Playhead: c.Playhead}.Draw(gpu, size)
	if err != nil {
		return Picture{}, err
	}
	picture.Legend = Legend{Keys: []Key{{marked, meaning}}, Summary: Count(Differing(picture.RGBA, other.RGBA), adjective+" pixel")}
	for i := range size.X * size.Y {
		mark(picture.RGBA, i, differs(picture.Pix, other.Pix, 4*i))
	}
	return picture, nil
}
