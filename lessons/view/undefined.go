package view

import (
	"cmp"
	"image"
	"sync"

	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Undefined says why Vulkan leaves each attachment's contents to the driver. Empty means that it does not.
type Undefined struct{ Color, Depth string }

const (
	dontCare    = "with DONT_CARE the contents are undefined"
	discarded   = "after a transition from UNDEFINED the contents are undefined"
	outOfRange  = "a depth outside the viewport's range is undefined"
	notCompared = "what a sampler2DShadow gets from a sampler without compareEnable is undefined"
)

// Compile describes the frame of a picture, or of the broken program in its place.
func Compile(gpu GPU, s state.Settings, size image.Point) (*compile.Picture, *state.Refusal) {
	return compile.New(s, gpu.Mesh(s), gpu.Device(), size)
}

// sparePictures keeps a moving camera from making garbage of every frame's draws.
var sparePictures = sync.Pool{New: func() any { return new(compile.Picture) }}

// UndefinedIn finds what is undefined in a picture.
func UndefinedIn(gpu GPU, s state.Settings, size image.Point) (undefined Undefined) {
	p := sparePictures.Get().(*compile.Picture)
	defer sparePictures.Put(p)
	refusal := p.Compile(s, gpu.Mesh(s), gpu.Device(), size)
	if refusal != nil {
		return undefined
	}
	for _, pass := range p.Passes {
		for i := range pass.Draws {
			draw := &pass.Draws[i]
			compares, writes := draw.Pipeline.ComparesDepth(), draw.Pipeline.WritesDepth() && draw.Pipeline.CompareOp != frame.Never
			strays := draw.Pipeline.DepthTest && p.LeavesDepthRange(draw, pass.Area)
			if colours := draw.Pipeline.Blend != frame.NoColor; colours && (compares && strays || undefined.Depth != "" && (compares || draw.Pipeline.BoundsTest)) {
				undefined.Color = outOfRange
			}
			if strays && writes {
				undefined.Depth = outOfRange
			}
		}
	}
	if s.Fog.IsOn && undefined.Depth != "" {
		undefined.Color = outOfRange
	}
	spoilt, cause := p.UndefinedAtEnd(), dontCare
	if depth := p.FirstPass().Depth; depth.Load == frame.Load && depth.Initial == frame.Undefined {
		cause = discarded
	}
	if s.Shadows && !s.ShadowCompare && s.FragColor == state.SurfaceColor {
		undefined.Color = notCompared
	}
	if spoilt.Color {
		undefined.Color = cause
	}
	if spoilt.Depth {
		undefined.Depth = cause
	}
	return undefined
}

// WhyUndefined is empty when Vulkan defines what the content shows.
func (c Content) WhyUndefined(gpu GPU, size image.Point) string {
	undefined := UndefinedIn(gpu, c.Settings, size)
	switch c.View {
	case RawDepth, LinearDepth:
		return undefined.Depth
	case ColorAndDepth, Grid:
		return cmp.Or(undefined.Color, undefined.Depth)
	case ShadowMap, Outside:
		return ""
	case changedPixels:
		return cmp.Or(Content{Settings: c.Settings, View: c.compared}.WhyUndefined(gpu, size), Content{Settings: c.against, View: c.compared}.WhyUndefined(gpu, size))
	}
	return undefined.Color
}
