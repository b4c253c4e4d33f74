package explain

import (
	"errors"
	"image"

	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// lab renders each variation once. After a GPU failure it keeps the error and measures nothing.
type lab struct {
	gpu      view.GPU
	size     image.Point
	err      error
	pictures map[state.Settings]*image.RGBA
	tallies  map[state.Settings]tally
}

// tally sums a picture's fragments. layers is the most that any one pixel received.
type tally struct{ reached, passed, layers int }

func (t tally) rejected() int { return t.reached - t.passed }

func newLab(gpu view.GPU, size image.Point) *lab {
	return &lab{gpu: gpu, size: size, pictures: map[state.Settings]*image.RGBA{}, tallies: map[state.Settings]tally{}}
}

func (l *lab) keep(err error) {
	if _, refused := errors.AsType[*state.Refusal](err); l.err == nil && !refused {
		l.err = err
	}
}

func (l *lab) tryColor(s state.Settings) (*image.RGBA, error) {
	if picture, ok := l.pictures[s]; ok {
		return picture, nil
	}
	picture, err := l.gpu.Color(s, l.size)
	if l.keep(err); err != nil {
		return new(image.RGBA), err
	}
	l.pictures[s] = picture
	return picture, nil
}

func (l *lab) color(s state.Settings) *image.RGBA {
	picture, _ := l.tryColor(s)
	return picture
}

// differing is -1 when either has no picture.
func (l *lab) differing(a, b state.Settings) int {
	first, errA := l.tryColor(a)
	second, errB := l.tryColor(b)
	if errA != nil || errB != nil {
		return -1
	}
	return view.Differing(first, second)
}

func (l *lab) wrong(s state.Settings) int { return l.differing(s, s.Ideal()) }

func (l *lab) tally(s state.Settings) tally {
	total, ok := l.tallies[s]
	if !ok {
		counts, err := l.gpu.Counts(s, l.size)
		if l.keep(err); err != nil {
			return total
		}
		total.reached, total.passed = counts.Totals()
		for _, count := range counts.Reached {
			total.layers = max(total.layers, int(count))
		}
		l.tallies[s] = total
	}
	return total
}

// depths is nil when there are none to read, or Vulkan does not define them.
func (l *lab) depths(s state.Settings) []float32 {
	if l.undefined(s).Depth != "" {
		return nil
	}
	depths, err := l.gpu.Depth(s, l.size)
	l.keep(err)
	return depths.Values
}

// uniformDepth returns the depth attachment's value, if it holds the same one everywhere.
func (l *lab) uniformDepth(s state.Settings) (float32, bool) {
	depths := l.depths(s)
	for _, depth := range depths {
		if depth != depths[0] {
			return 0, false
		}
	}
	if len(depths) == 0 {
		return 0, false
	}
	return depths[0], true
}

func (l *lab) undefined(s state.Settings) view.Undefined { return view.UndefinedIn(l.gpu, s, l.size) }
