package state

import "math"

// Distances here run along the eye's axis, as clip-space w does.

// depthCurve gives projected depth as offset + scale/distance.
func (s Settings) depthCurve() (offset, scale float64) {
	m := s.Projection(1)
	return -m[2][2], m[3][2]
}

// DepthAt is the depth that the rasterizer gives a point at a distance.
func (s Settings) DepthAt(distance float64) float64 {
	offset, scale := s.depthCurve()
	return float64(s.MinDepth) + (offset+scale/distance)*float64(s.MaxDepth-s.MinDepth)
}

// TestedDepthAt is DepthAt after the fragment shader, which may replace it.
func (s Settings) TestedDepthAt(distance float64) float64 { return s.shaded(s.DepthAt(distance)) }

// shaded is its own inverse.
func (s Settings) shaded(depth float64) float64 {
	if s.FragDepth == FragDepthInverted {
		return 1 - depth
	}
	return depth
}

// NearerIsGreater says which way depth runs once the projection, the viewport and the shader have acted.
func (s Settings) NearerIsGreater() bool {
	return s.ReversedZ != (s.MinDepth > s.MaxDepth) != (s.FragDepth == FragDepthInverted)
}

// Linearizer returns the inverse of TestedDepthAt, and false when the viewport flattens every depth.
func (s Settings) Linearizer() (func(depth float64) float64, bool) {
	offset, scale := s.depthCurve()
	low, span := float64(s.MinDepth), float64(s.MaxDepth-s.MinDepth)
	return func(depth float64) float64 { return scale / ((s.shaded(depth)-low)/span - offset) }, span != 0
}

// VisibleRange is the span of distances that survives clipping. With OpenGL's range it is shorter
// than near to far, because Vulkan clips what projects below 0.
func (s Settings) VisibleRange() (from, to float64) {
	near, far := float64(s.Near), float64(s.Far)
	zero := 2 * near * far / (near + far)
	switch {
	case s.ZeroToOne:
		return near, far
	case s.ReversedZ:
		return near, zero
	}
	return zero, far
}

// SmallestGap is how far apart two surfaces at a distance must be for their depths to differ by one
// step of the format. Rounding in the vertex shader and rasterizer comes on top.
func (s Settings) SmallestGap(format Format, distance float64) float64 {
	_, scale := s.depthCurve()
	slope := math.Abs(scale*float64(s.MaxDepth-s.MinDepth)) / (distance * distance)
	return max(format.Step(s.DepthAt(distance)), format.Step(s.TestedDepthAt(distance))) / slope
}
