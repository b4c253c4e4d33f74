package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"sync"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

// geometry is a mesh in one buffer: its vertices, then its indices.
type geometry struct {
	buffer
	indexOffset int
	mesh        *assets.Mesh
}

type geometryKey struct {
	scene           state.Scene
	firstZ, secondZ float32
	up              state.UpAxis
	position        state.VertexPosition
	isStencilDisc   bool
}

var (
	stencilDiscKey = geometryKey{isStencilDisc: true, position: state.Vec3}
	knot           = sync.OnceValue(assets.Knot)
)

func geometryKeyOf(s *state.Settings) geometryKey {
	key := geometryKey{scene: s.Scene, position: s.VertexPosition}
	switch s.Scene {
	case state.Quad, state.Quads:
		key.firstZ, key.secondZ = s.FirstZ, s.SecondZ
	case state.Mesh:
		key.up = s.ModelUp
	}
	return key
}

// Mesh returns the triangles that the settings draw.
func (g *GPU) Mesh(s state.Settings) *assets.Mesh { return g.meshOf(geometryKeyOf(&s)) }

func (g *GPU) meshOf(key geometryKey) *assets.Mesh {
	model := g.assets.Model
	switch {
	case key.isStencilDisc:
		return assets.Disc()
	case key.scene == state.Quad:
		return assets.OneSquare(key.firstZ)
	case key.scene == state.Quads:
		return assets.TwoSquares(key.firstZ, key.secondZ)
	case key.scene == state.Cycle:
		return assets.Cycle()
	case key.scene == state.Planes:
		return assets.Planes()
	case key.scene == state.Glass:
		return assets.Panes()
	case model == nil:
		return knot()
	}
	return model.Upright(key.up == state.UpZ || key.up == state.UpAuto && model.ZUp)
}

// createGeometry packs the vertices as the attributes describe them: a vec2 position has no Z.
func (g *GPU) createGeometry(key geometryKey) (*geometry, error) {
	mesh := g.meshOf(key)
	attributes, stride := key.position.Attributes()
	result := &geometry{mesh: mesh, indexOffset: stride * len(mesh.Vertices)}
	if err := g.reserve(&result.buffer, "vertex buffer", result.indexOffset+4*len(mesh.Indices), geometryUsage); err != nil {
		return nil, err
	}
	floats := viewAs[float32](result.bytes)[:0]
	for i := range mesh.Vertices {
		v := &mesh.Vertices[i]
		floats = append(floats, v.Position[:attributes[0].Components]...)
		floats = append(floats, v.Color[0], v.Color[1], v.Color[2], v.TexCoord[0], v.TexCoord[1], v.Normal[0], v.Normal[1], v.Normal[2])
	}
	copy(viewAs[uint32](result.bytes[result.indexOffset:]), mesh.Indices)
	return result, nil
}

func (g *GPU) bindGeometry(b *buffer, indexOffset int, indexType C.VkIndexType) {
	c := g.commands
	c.vertices = b.handle
	C.vkCmdBindVertexBuffers(c.buffer, 0, 1, &c.vertices, &c.offset)
	C.vkCmdBindIndexBuffer(c.buffer, b.handle, C.VkDeviceSize(indexOffset), indexType)
}
