package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"depthtutor/assets"
	"depthtutor/internal/render"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// geometry is a mesh, and once it has been drawn its buffer for each kind of position: vertices, then indices.
type geometry struct {
	mesh    *assets.Mesh
	buffers [state.Vec3 + 1]buffer
}

func (geo *geometry) release() {
	for i := range geo.buffers {
		geo.buffers[i].release()
	}
}

// geometryOf returns the cached geometry of a scene's mesh. Any other mesh takes the place of the last one in a spare geometry.
func (g *GPU) geometryOf(mesh *assets.Mesh, spare *geometry) *geometry {
	for _, entry := range g.geometries.entries {
		if entry.value.mesh == mesh {
			return entry.value
		}
	}
	if mesh != nil && mesh != spare.mesh {
		spare.release()
		spare.mesh = mesh
	}
	return spare
}

func positionOf(shader frame.Shader) state.VertexPosition {
	if shader.Position2D {
		return state.Vec2
	}
	return state.Vec3
}

// upload packs the vertices as the attributes describe them: a vec2 position has no Z.
func (g *GPU) upload(geo *geometry, position state.VertexPosition) error {
	b, mesh := &geo.buffers[position], geo.mesh
	if b.exists() {
		return nil
	}
	attributes, stride := position.Attributes()
	if err := g.reserve(b, "vertex buffer", stride*len(mesh.Vertices)+4*len(mesh.Indices), geometryUsage); err != nil {
		return err
	}
	floats := render.Reinterpret[float32](b.bytes)[:0]
	for i := range mesh.Vertices {
		v := &mesh.Vertices[i]
		floats = append(floats, v.Position[:attributes[0].Components]...)
		texCoord, normal := v.TexCoord, v.Normal
		if mesh.Given != nil {
			texCoord[0], normal = mesh.Given[i][3], assets.Vec3(mesh.Given[i][:3])
		}
		floats = append(floats, v.Color[0], v.Color[1], v.Color[2], texCoord[0], texCoord[1], normal[0], normal[1], normal[2])
	}
	copy(render.Reinterpret[uint32](b.bytes[4*len(floats):]), mesh.Indices)
	return nil
}

func (g *GPU) bindMesh(geo *geometry, position state.VertexPosition) {
	_, stride := position.Attributes()
	g.bindGeometry(&geo.buffers[position], stride*len(geo.mesh.Vertices), C.VK_INDEX_TYPE_UINT32)
}

func (g *GPU) bindGeometry(b *buffer, indexOffset int, indexType C.VkIndexType) {
	c := g.commands
	c.vertices = b.handle
	C.vkCmdBindVertexBuffers(c.buffer, 0, 1, &c.vertices, &c.offset)
	C.vkCmdBindIndexBuffer(c.buffer, b.handle, C.VkDeviceSize(indexOffset), indexType)
}
