package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"image"
	"unsafe"

	"depthtutor/vkcore/frame"
)

func (g *GPU) recordDraws(e *execution, pass *frame.Pass, pipelines []C.VkPipeline) {
	c := g.commands
	g.setScissor(pass.Area)
	if pass.IsFog() {
		g.recordFog(e, pass, pipelines[0])
		return
	}
	if len(pass.Draws) > 0 && pass.Draws[0].Space == frame.FromLight {
		*e.target.image(e.ShadowMap).sunMatrix = narrowed(&pass.Draws[0].Transform)
	}
	for i := range pass.Draws {
		draw, last := &pass.Draws[i], &pass.Draws[max(i-1, 0)]
		if i == 0 || pipelines[i] != pipelines[i-1] {
			C.vkCmdBindPipeline(c.buffer, C.VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines[i])
		}
		if i == 0 || draw.Geometry != last.Geometry {
			g.bindMesh(e.geometries[draw.Geometry], positionOf(draw.Pipeline.Shader))
		}
		if i == 0 || draw.MinDepth != last.MinDepth || draw.MaxDepth != last.MaxDepth {
			g.setViewport(pass.Size, draw.MinDepth, draw.MaxDepth)
		}
		if draw.Scissor != (image.Rectangle{}) {
			g.setScissor(pass.Area.Intersect(draw.Scissor))
		} else if last.Scissor != draw.Scissor {
			g.setScissor(pass.Area)
		}
		if draw.Pipeline.Bias {
			C.vkCmdSetDepthBias(c.buffer, C.float(draw.BiasConstant), 0, C.float(draw.BiasSlope))
		}
		if draw.Pipeline.BoundsTest {
			C.vkCmdSetDepthBounds(c.buffer, C.float(draw.MinBounds), C.float(draw.MaxBounds))
		}
		if draw.Pipeline.DynamicDepth && !draw.Pipeline.DepthUnset {
			g.setDepthState(&draw.Pipeline)
		}
		g.bindSet(surfaceSet, g.surfaces[draw.Texture])
		if draw.Pipeline.Shader.Shadowed {
			g.bindSet(shadowSet, e.target.image(e.ShadowMap).descriptors)
		}
		if draw.Pipeline.Shader.CountsRuns {
			g.bindSet(storageSet, g.storage.descriptors)
		}
		g.pushDraw(draw)
		if draw.Queried {
			g.beginQuery(e.queries)
		}
		C.vkCmdDrawIndexed(c.buffer, C.uint32_t(3*draw.Count), 1, C.uint32_t(3*draw.First), 0, 0)
		if draw.Queried {
			g.endQuery(e.queries)
		}
	}
}

func (g *GPU) setViewport(size image.Point, minDepth, maxDepth float32) {
	c := g.commands
	c.viewport = C.VkViewport{width: C.float(size.X), height: C.float(size.Y), minDepth: C.float(minDepth), maxDepth: C.float(maxDepth)}
	C.vkCmdSetViewport(c.buffer, 0, 1, &c.viewport)
}

func (g *GPU) setScissor(area image.Rectangle) {
	c := g.commands
	c.scissor = vkRect(area)
	C.vkCmdSetScissor(c.buffer, 0, 1, &c.scissor)
}

// narrowed is a matrix in the floats that a shader reads.
func narrowed(m *[4][4]float64) (narrow [4][4]C.float) {
	for column := range m {
		for row, value := range m[column] {
			narrow[column][row] = C.float(value)
		}
	}
	return narrow
}

func (g *GPU) pushDraw(draw *frame.Draw) {
	g.commands.constants.matrix = narrowed(&draw.Transform)
	g.commands.constants.color, g.commands.constants.light = floats(draw.Color), floats(draw.Light)
	g.pushConstants()
}

func (g *GPU) pushConstants() {
	c := g.commands
	C.vkCmdPushConstants(c.buffer, g.layouts.pipeline, pushStages, 0, pushBytes, unsafe.Pointer(&c.constants))
}

func floats(values [4]float32) [4]C.float {
	return [4]C.float{C.float(values[0]), C.float(values[1]), C.float(values[2]), C.float(values[3])}
}
