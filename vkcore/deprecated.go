package vkcore

import (
	"image"

	"depthtutor/internal/outside"
	"depthtutor/vkcore/state"
)

// Lend draws pictures and lends their texels where the GPU has left them. They may be changed, and are good until the next call.
//
// Deprecated: use Renderer.
func (g *GPU) Lend(size image.Point, requests ...state.Request) ([][]uint32, error) {
	return g.renderer.Lend(size, requests...)
}

// LendOutside is Lend for the picture of a camera and its scene from outside.
//
// Deprecated: use Renderer.
func (g *GPU) LendOutside(request outside.Request) ([]uint32, error) {
	return g.renderer.LendOutside(request)
}

// ShadowMap draws a picture's shadow pass and returns its depth attachment.
//
// Deprecated: use Renderer.
func (g *GPU) ShadowMap(s state.Settings) (state.DepthMap, error) { return g.renderer.ShadowMap(s) }

// Shading counts a picture's fragment shader invocations in the ways that the device allows.
//
// Deprecated: use Renderer.
func (g *GPU) Shading(s state.Settings, size image.Point) (state.Shading, error) {
	return g.renderer.Shading(s, size)
}
