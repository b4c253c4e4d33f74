package state

import "math"

// Distances here run along the eye's axis, as clip-space w does. All is of the program as it was meant, without mistakes in its matrices.

// depthCurve gives projected depth as offset + scale/distance, or as offset + scale×distance when it is orthographic.
func (s Settings) depthCurve() (offset, scale float64) {
	m := s.AsMeant().Projection(1)
	if s.Lens == Orthographic {
		return m[3][2], -m[2][2]
	}
	return -m[2][2], m[3][2]
}

// bent is what depth is linear in. It is its own inverse.
func (s Settings) bent(distance float64) float64 {
	if s.Lens == Orthographic {
		return distance
	}
	return 1 / distance
}

// DepthAt is the depth that the rasterizer gives a point at a distance.
func (s Settings) DepthAt(distance float64) float64 {
	offset, scale := s.depthCurve()
	projected := offset + scale*s.bent(distance)
	if s.DepthClamp {
		projected = min(max(projected, 0), 1)
	}
	return float64(s.MinDepth) + projected*float64(s.MaxDepth-s.MinDepth)
}

// TestedDepthAt is DepthAt after the fragment shader, which may replace it.
func (s Settings) TestedDepthAt(distance float64) float64 { return s.shaded(s.DepthAt(distance)) }

// shaded is its own inverse.
func (s Settings) shaded(depth float64) float64 {
	if s.invertsDepth() {
		return 1 - depth
	}
	return depth
}

// NearerIsGreater says which way depth runs once the projection, the viewport and the shader have acted.
func (s Settings) NearerIsGreater() bool {
	return s.ReversedZ != (s.MinDepth > s.MaxDepth) != s.invertsDepth()
}

// invertsDepth is false with early tests, which come before the shader's depth.
func (s Settings) invertsDepth() bool { return s.FragDepth == FragDepthInverted && !s.EarlyTests }

// Linearizer returns the inverse of TestedDepthAt, and false when the viewport flattens every depth, or the matrices are wrong.
func (s Settings) Linearizer() (func(depth float64) float64, bool) {
	offset, scale := s.depthCurve()
	low, span := float64(s.MinDepth), float64(s.MaxDepth-s.MinDepth)
	isLinear, inverts := s.Lens == Orthographic, s.invertsDepth()
	return func(depth float64) float64 {
		if inverts {
			depth = 1 - depth
		}
		bent := ((depth-low)/span - offset) / scale
		if isLinear {
			return bent
		}
		return 1 / math.Abs(bent) // the sign of a 0 must not put infinity behind the eye
	}, span != 0 && !s.MatrixMistakes().Any() && s.Source().HasNearPlane
}

// VisibleRange is the span of distances between the clipping planes, which may be infinite. With OpenGL's range it is shorter
// than near to far, because Vulkan clips what projects below 0.
func (s Settings) VisibleRange() (from, to float64) {
	near, far := float64(s.Near), float64(s.Far)
	if s.Lens == Infinite {
		far = math.Inf(1)
	}
	zero := s.bent((s.bent(near) + s.bent(far)) / 2)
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
	slope := math.Abs(scale * float64(s.MaxDepth-s.MinDepth))
	if s.Lens != Orthographic {
		slope /= distance * distance
	}
	return max(format.Step(s.DepthAt(distance)), format.Step(s.TestedDepthAt(distance))) / slope
}
