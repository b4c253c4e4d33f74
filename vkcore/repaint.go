package vkcore

import (
	"image"
	"slices"

	"depthtutor/internal/render"
	"depthtutor/vkcore/internal/damage"
)

// This file chooses which of the panels' triangles to draw. A software driver pays for every pixel, so on one the tutor paints only
// what a swapchain image does not show already. Vulkan promises that presenting keeps an image's contents.
// A GPU paints everything, which costs it next to nothing, and does not rely on that promise, which Metal cannot keep.

// patch is an area to clear, and the triangles that reach into it.
type patch struct {
	area    image.Rectangle
	batches []Batch
}

// painting is one frame's patches, whose batches count along indices. Its slices are used again in each frame.
type painting struct {
	patches []patch
	indices []uint16

	tiles damage.Tiles
	areas []image.Rectangle
	// bounds has each triangle's, in the order of the panels' batches.
	bounds  []image.Rectangle
	batches []Batch
}

func (g *GPU) paintsOnlyChanges() bool { return g.Device().Kind == render.SoftwareKind }

// wholePainting has one patch, with every triangle.
func wholePainting(panels *Panels, size image.Point) *painting {
	return &painting{patches: []patch{{image.Rectangle{Max: size}, panels.Batches}}, indices: panels.Indices}
}

// planPainting finds what differs between the panels and what an image shows.
func (g *GPU) planPainting(panels *Panels, size image.Point, shows *damage.Tiles) *painting {
	p, vertices := &g.panels.painting, damage.VerticesIn(panels.Vertices)
	p.tiles.Clear(size, panels.Background)
	p.bounds = p.bounds[:0]
	for _, batch := range panels.Batches {
		p.bounds = p.tiles.Draw(g.lookOf(batch), vertices[batch.FirstVertex:], panels.Indices[batch.FirstIndex:][:batch.Count], p.bounds)
	}
	p.areas = p.tiles.Since(shows, p.areas[:0])
	p.patches = p.patches[:0]
	p.indices = p.indices[:0]
	p.batches = p.batches[:0]
	for _, area := range p.areas {
		p.addPatch(panels, area)
	}
	return p
}

// lookOf tells a picture's margin from its reach, so that the margin is painted again only when its colour changes.
func (g *GPU) lookOf(batch Batch) damage.Look {
	slot := g.shown[batch.Texture]
	switch {
	case slot == nil || slot.descriptors == nil:
		return damage.Look{Clip: batch.Clip}
	case !slot.margin.exists():
		return damage.Look{Clip: batch.Clip, Texture: slot.version}
	}
	m := slot.margin
	return damage.Look{Clip: batch.Clip, Texture: damage.Hash(m.color), Detail: damage.Detail{Version: slot.version, Area: m.reach, Of: m.size}}
}

func (p *painting) addPatch(panels *Panels, area image.Rectangle) {
	bounds, first := p.bounds, len(p.batches)
	for _, batch := range panels.Batches {
		indices := panels.Indices[batch.FirstIndex:][:batch.Count]
		batch.FirstIndex = len(p.indices)
		for i, box := range bounds[:len(indices)/3] {
			if box.Overlaps(area) {
				p.indices = append(p.indices, indices[3*i:3*i+3]...)
			}
		}
		bounds = bounds[len(indices)/3:]
		batch.Count = len(p.indices) - batch.FirstIndex
		if batch.Count > 0 {
			p.batches = append(p.batches, batch)
		}
	}
	p.patches = append(p.patches, patch{area, p.batches[first:]})
}

// isUntinted reports whether a batch's vertices are all opaque white, so that it shows its texture as it is.
func isUntinted(panels *Panels, batch Batch, indices []uint16) bool {
	const white = 0xffffffff
	vertices := damage.VerticesIn(panels.Vertices)[batch.FirstVertex:]
	return !slices.ContainsFunc(indices[batch.FirstIndex:][:batch.Count], func(i uint16) bool { return vertices[i].Color != white })
}
