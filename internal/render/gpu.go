package render

import (
	"errors"
	"image"

	"depthtutor/vkcore/state"
)

// GPU has the methods of view.GPU that this package calls.
type GPU interface {
	Color(state.Settings, image.Point) (*image.RGBA, error)
	Depth(state.Settings, image.Point) (state.DepthMap, error)
	Counts(state.Settings, image.Point) (state.Counts, error)
}

// Of returns the renderer behind a view.GPU. That interface is released and can gain no method, so this file is the
// one place that asks a GPU for more. It fails for another program's implementation of the interface.
func Of(gpu GPU) (*Renderer, error) {
	if own, isOurs := gpu.(interface{ Renderer() *Renderer }); isOurs && own.Renderer() != nil {
		return own.Renderer(), nil
	}
	return nil, errors.New("this renderer can draw only colours, depths, counts and a pixel's history")
}

// Lender returns the renderer behind a GPU, if that renderer's pictures are the GPU's own.
func Lender(gpu GPU) (_ *Renderer, canLend bool) {
	renderer, err := Of(gpu)
	_, crops := gpu.(interface{ Crops() })
	return renderer, err == nil && !crops
}

// LendFrom is Renderer.Lend for any GPU. It copies the texels where a GPU cannot lend its own.
func LendFrom(gpu GPU, size image.Point, requests ...state.Request) (lent [][]uint32, err error) {
	if renderer, canLend := Lender(gpu); canLend {
		return renderer.Lend(size, requests...)
	}
	for _, request := range requests {
		texels, err := copyTexels(gpu, size, request)
		if err != nil {
			return nil, err
		}
		lent = append(lent, texels)
	}
	return lent, nil
}

func copyTexels(gpu GPU, size image.Point, request state.Request) (texels []uint32, err error) {
	switch request.Reading {
	case state.DepthReading:
		depths, err := gpu.Depth(request.Settings, size)
		return Reinterpret[uint32](depths.Values), err
	case state.CountReading:
		counts, err := gpu.Counts(request.Settings, size)
		for i, reached := range counts.Reached {
			texels = append(texels, uint32(counts.Passed[i])|uint32(reached)<<8)
		}
		return texels, err
	}
	picture, err := gpu.Color(request.Settings, size)
	if err != nil {
		return nil, err
	}
	return Reinterpret[uint32](picture.Pix), nil
}
