package render

import (
	"cmp"
	"errors"
	"image"
	"iter"

	"depthtutor/vkcore/state"
)

// rounding is how far a channel may move, out of 255, when clipping interpolates a triangle again.
const rounding = 2

// TexelsDiffer reports whether two colours differ by more than rounding. It ignores alpha.
func TexelsDiffer(a, b uint32) bool {
	for shift := 0; shift < 24; shift += 8 {
		if x, y := uint8(a>>shift), uint8(b>>shift); max(x, y)-min(x, y) > rounding {
			return true
		}
	}
	return false
}

// Differing counts the pixels in which two pictures of one size differ.
func Differing(a, b *image.RGBA) (count int) {
	others := Reinterpret[uint32](b.Pix)
	for i, texel := range Reinterpret[uint32](a.Pix) {
		if texel != others[i] && TexelsDiffer(texel, others[i]) {
			count++
		}
	}
	return count
}

// Comparison draws variations of a picture at one size, each once, and compares them. Tasks, the line
// under the picture and tutor inspect all test their hypotheses with one.
//
// Settings that are refused have no picture, which differs from any other in every pixel. That is no error.
type Comparison struct {
	Size image.Point
	// Err is the first failure of the device. The counts after it mean nothing.
	Err error
	// Refusal is why the first settings that had no picture had none.
	Refusal error
	// Missing counts the times that a picture was asked for, and there was none.
	Missing int

	gpu      GPU
	pictures map[state.Settings]*drawn
	tallies  map[state.Settings]Tally
}

// drawn is kept as runs, since a comparison may hold half a dozen pictures of the window's size.
type drawn struct {
	runs runs
	err  error
	// picture is nil until it is asked for.
	picture *image.RGBA
}

// Tally sums a picture's fragments. Layers is the most that any one pixel received.
type Tally struct{ Reached, Passed, Layers int }

// Rejected counts the fragments that failed a test.
func (t Tally) Rejected() int { return t.Reached - t.Passed }

// Compare starts a comparison.
func Compare(gpu GPU, size image.Point) *Comparison {
	return &Comparison{Size: size, gpu: gpu, pictures: map[state.Settings]*drawn{}, tallies: map[state.Settings]Tally{}}
}

// Succeeded reports whether a measurement gave a result. If not, it keeps the reason in Err or in Refusal.
func (c *Comparison) Succeeded(err error) bool {
	if _, isRefusal := errors.AsType[*state.Refusal](err); isRefusal {
		c.Refusal = cmp.Or(c.Refusal, err)
	} else {
		c.Err = cmp.Or(c.Err, err)
	}
	return err == nil
}

// Draw returns why some settings have no picture, or nil.
func (c *Comparison) Draw(s state.Settings) error {
	result := c.pictures[s]
	if result == nil {
		lent, err := LendFrom(c.gpu, c.Size, state.Request{Settings: s})
		result = &drawn{err: err}
		if c.Succeeded(err) {
			result.runs = runsOf(lent[0])
		}
		c.pictures[s] = result
	}
	if result.err != nil {
		c.Missing++
	}
	return result.err
}

// HasPicture reports whether settings can be drawn.
func (c *Comparison) HasPicture(s state.Settings) bool { return c.Draw(s) == nil }

// Picture returns the colours of some settings, which the caller must not change, or why they have none.
func (c *Comparison) Picture(s state.Settings) (*image.RGBA, error) {
	err := c.Draw(s)
	result := c.pictures[s]
	if err == nil && result.picture == nil {
		result.picture = result.runs.picture(c.Size)
	}
	return result.picture, err
}

// Colors is Picture for a caller that does not ask where a colour is. It returns one row, in which each of the picture's colours occurs.
func (c *Comparison) Colors(s state.Settings) (*image.RGBA, error) {
	err := c.Draw(s)
	if err != nil {
		return nil, err
	}
	colors := c.pictures[s].runs
	return Opaque(colors, image.Pt(len(colors), 1)), nil
}

// Differing counts the pixels in which the pictures of two settings differ.
func (c *Comparison) Differing(a, b state.Settings) (count int) {
	for _, length := range c.Differences(a, b) {
		count += length
	}
	return count
}

// Differences yields the stretches of those pixels: the index of each one's first pixel, counted row by row, and its length.
func (c *Comparison) Differences(a, b state.Settings) iter.Seq2[int, int] {
	if !c.HasPicture(a) || !c.HasPicture(b) {
		return func(yield func(first, length int) bool) { yield(0, c.Size.X*c.Size.Y) }
	}
	return c.pictures[a].runs.differences(c.pictures[b].runs)
}

// Wrong counts the pixels in which a picture differs from a scene's ideal one. That scene is most often the picture's own.
func (c *Comparison) Wrong(s, scene state.Settings) int { return c.Differing(s, scene.Ideal()) }

// Tally counts a picture's fragments. It is zero for settings that have no picture.
func (c *Comparison) Tally(s state.Settings) Tally {
	total, isCounted := c.tallies[s]
	if isCounted {
		return total
	}
	total, err := tally(c.gpu, s, c.Size)
	c.Succeeded(err)
	c.tallies[s] = total
	return total
}

// tally sums the counts where the device has left them, if it can. A copy of them would raise the window's peak of memory.
func tally(gpu GPU, s state.Settings, size image.Point) (total Tally, err error) {
	lent, err := LendFrom(gpu, size, state.Request{Settings: s, Reading: state.CountReading})
	if err != nil {
		return total, err
	}
	for _, texel := range lent[0] {
		passed, reached := int(uint8(texel)), int(uint8(texel>>8))
		total.Passed += passed
		total.Reached += reached
		total.Layers = max(total.Layers, reached)
	}
	return total, nil
}
