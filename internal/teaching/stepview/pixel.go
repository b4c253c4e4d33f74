package stepview

import (
	"errors"
	"image"
	"slices"
	"sync"

	"depthtutor/internal/render"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// PixelKind is something that only some pixels show, and not the same ones at every size.
type PixelKind uint8

// The kinds. A Tie has two surfaces with one stored depth. The samples of a Mixed pixel show different objects.
const (
	AnyPixel PixelKind = iota
	Tie
	Mixed
)

// PixelKindNames spells them for lesson files.
func PixelKindNames() []string { return []string{"any", "tie", "mixed"} }

// Reach is how far from its pick a pixel of a kind is looked for.
const Reach = 8

var nearestFirst = sync.OnceValue(func() (offsets []image.Point) {
	for y := -Reach; y <= Reach; y++ {
		for x := -Reach; x <= Reach; x++ {
			offsets = append(offsets, image.Pt(x, y))
		}
	}
	slices.SortStableFunc(offsets, func(a, b image.Point) int { return a.X*a.X + a.Y*a.Y - b.X*b.X - b.Y*b.Y })
	return offsets
})

// Find asks the GPU for the pixel of this kind that is nearest to a shot's pick. Without one, it returns the pick's own.
func (k PixelKind) Find(gpu view.GPU, shot view.Shot, size image.Point) (pixel image.Point, found bool, err error) {
	picked, s := shot.Pick.At(size), shot.Settings
	if k == AnyPixel {
		return picked, true, nil
	}
	if k == Mixed && s.Samples() == 1 { // the step is about to add them
		_ = s.Assign("samples=4") // the assignment is valid
	}
	isWorthAsking := k.sieve(gpu, s, size)
	for _, offset := range nearestFirst() {
		pixel = picked.Add(offset)
		if !pixel.In(image.Rectangle{Max: size}) || !isWorthAsking(pixel) {
			continue
		}
		history, err := gpu.History(s, size, pixel)
		if _, refused := errors.AsType[*state.Refusal](err); refused {
			break
		}
		if err != nil {
			return picked, false, err
		}
		if k == Tie && hasTie(history) || k == Mixed && isMixed(history) {
			return pixel, true, nil
		}
	}
	return picked, false, nil
}

// sieve spares the slow histories of pixels whose samples all have one colour. Find's own calls report any failure.
func (k PixelKind) sieve(gpu view.GPU, s state.Settings, size image.Point) func(image.Point) bool {
	single := s
	if k == Mixed && single.Assign("samples=1") == nil {
		resolved, errResolved := gpu.Color(s, size)
		plain, errPlain := gpu.Color(single, size)
		if errResolved == nil && errPlain == nil {
			return func(at image.Point) bool {
				index := at.Y*size.X + at.X
				return render.TexelsDiffer(render.Reinterpret[uint32](resolved.Pix)[index], render.Reinterpret[uint32](plain.Pix)[index])
			}
		}
	}
	return func(image.Point) bool { return true }
}

func hasTie(h state.History) bool {
	return slices.ContainsFunc(h.Fragments[min(1, len(h.Fragments)):], func(f state.Fragment) bool {
		return f.Tested && f.Depth.Bits == f.Stored.Bits
	})
}

func isMixed(h state.History) bool {
	winners := map[string]bool{}
	for _, sample := range h.Samples {
		survivor, _ := sample.Survivor()
		winners[survivor.Object] = true
	}
	return len(winners) > 1
}
