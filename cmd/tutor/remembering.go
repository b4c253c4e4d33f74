package main

import (
	"image"
	"slices"

	"depthtutor/assets"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// rememberingGPU reads each picture of a step once. Checking and exporting ask for the same ones many times.
type rememberingGPU struct {
	*vkcore.GPU
	colors readings[*image.RGBA]
	depths readings[state.DepthMap]
	counts readings[state.Counts]
}

type picture struct {
	settings state.Settings
	size     image.Point
}

// readings hold what succeeded. Callers get copies, which they may change.
type readings[T any] map[picture]T

// mostReadings of each kind come to about 200 MB at the size of a handout's frames.
const mostReadings = 40

func (r *readings[T]) get(key picture, read func(state.Settings, image.Point) (T, error)) (T, error) {
	if known, isKnown := (*r)[key]; isKnown {
		return known, nil
	}
	if *r == nil || len(*r) == mostReadings {
		*r = readings[T]{}
	}
	reading, err := read(key.settings, key.size)
	if err == nil {
		(*r)[key] = reading
	}
	return reading, err
}

// SetAssets begins each step, and may change what any settings draw.
func (g *rememberingGPU) SetAssets(set assets.Set) error {
	*g = rememberingGPU{GPU: g.GPU}
	return g.GPU.SetAssets(set)
}

func (g *rememberingGPU) Color(s state.Settings, size image.Point) (*image.RGBA, error) {
	known, err := g.colors.get(picture{s, size}, g.GPU.Color)
	if err != nil {
		return nil, err
	}
	return &image.RGBA{Pix: slices.Clone(known.Pix), Stride: known.Stride, Rect: known.Rect}, nil
}

func (g *rememberingGPU) Depth(s state.Settings, size image.Point) (state.DepthMap, error) {
	depths, err := g.depths.get(picture{s, size}, g.GPU.Depth)
	depths.Values = slices.Clone(depths.Values)
	return depths, err
}

func (g *rememberingGPU) Counts(s state.Settings, size image.Point) (state.Counts, error) {
	counts, err := g.counts.get(picture{s, size}, g.GPU.Counts)
	counts.Reached, counts.Passed = slices.Clone(counts.Reached), slices.Clone(counts.Passed)
	return counts, err
}
