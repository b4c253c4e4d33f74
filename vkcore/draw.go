package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"image"
	"unsafe"

	"depthtutor/vkcore/state"
)

// recordPicture leaves both attachments finished, in their attachment layouts.
func (g *GPU) recordPicture(f *frame) {
	g.recordEarlierFrames(f, f.whole())
	g.recordFrame(f, f.pass, f.whole())
}

func (g *GPU) recordEarlierFrames(f *frame, area image.Rectangle) {
	if !f.plan.KeepsEarlierFrames() {
		return
	}
	angle, limit, pass := f.settings.Angle, f.settings.DrawLimit, f.clearingPass
	f.settings.DrawLimit = state.AllTriangles
	for ago := state.EarlierFrames; ago > 0; ago-- {
		f.settings.Angle = angle - float32(ago*state.EarlierFrameDegrees)
		g.recordFrame(f, pass, area)
		pass = f.pass
	}
	f.settings.Angle, f.settings.DrawLimit = angle, limit
}

func (g *GPU) recordFrame(f *frame, pass C.VkRenderPass, area image.Rectangle) {
	g.beginScenePass(f, pass, area)
	g.recordStencilMask(f)
	g.bindScene(f)
	for _, call := range f.order.arrange(&f.settings, &f.plan, f.geometry.mesh) {
		g.recordDraw(f, call, f.pipelines[call.role])
	}
	C.vkCmdEndRenderPass(g.commands.buffer)
}

func (g *GPU) beginScenePass(f *frame, pass C.VkRenderPass, area image.Rectangle) {
	values := f.plan.ClearValues[:]
	if !f.plan.KeepsEarlierFrames() || pass == f.pass {
		values = values[:f.plan.ClearCount]
	}
	g.beginRenderPass(pass, f.target.framebuffer.handle, area, values)
	g.setViewport(f.size, f.settings.MinDepth, f.settings.MaxDepth)
	g.setScissor(area)
}

func (g *GPU) beginRenderPass(pass C.VkRenderPass, framebuffer C.VkFramebuffer, area image.Rectangle, clearValues []state.ClearValue) {
	c := g.commands
	for i, value := range clearValues {
		c.clearValues[i] = floats(value.Floats)
	}
	c.pass = C.VkRenderPassBeginInfo{
		sType:           C.VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
		renderPass:      pass,
		framebuffer:     framebuffer,
		renderArea:      vkRect(area),
		clearValueCount: C.uint32_t(len(clearValues)),
		pClearValues:    (*C.VkClearValue)(unsafe.Pointer(&c.clearValues)),
	}
	C.vkCmdBeginRenderPass(c.buffer, &c.pass, C.VK_SUBPASS_CONTENTS_INLINE)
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

// recordStencilMask draws a disc in the middle of the picture, into the stencil component alone.
func (g *GPU) recordStencilMask(f *frame) {
	if !f.plan.Uses[state.MaskRole] {
		return
	}
	const radius = 0.45
	g.bindGeometry(&f.disc.buffer, f.disc.indexOffset, C.VK_INDEX_TYPE_UINT32)
	g.setMatrix(state.Matrix{{radius / aspectOf(f.size)}, {0, radius}, {}, {0, 0, 0.5, 1}})
	disc := &f.disc.mesh.Objects[0]
	g.recordDraw(f, drawCall{disc, state.MaskRole, 0, disc.Count}, f.pipelines[state.MaskRole])
}

func (g *GPU) bindScene(f *frame) {
	g.bindGeometry(&f.geometry.buffer, f.geometry.indexOffset, C.VK_INDEX_TYPE_UINT32)
	toEye := f.settings.ModelView()
	g.setMatrix(f.settings.Projection(aspectOf(f.size)).Times(toEye))

	// The light shines from above the eye's left shoulder.
	const ambient = 0.16
	light := &g.commands.constants.light
	for axis := range 3 {
		light[axis] = C.float(-0.3*toEye[axis][0] + 0.45*toEye[axis][1] + 0.84*toEye[axis][2])
	}
	light[3] = ambient
}

func (g *GPU) setMatrix(m state.Matrix) {
	for column := range m {
		for row, value := range m[column] {
			g.commands.constants.matrix[column][row] = C.float(value)
		}
	}
}

func (g *GPU) recordDraw(f *frame, call drawCall, pipeline C.VkPipeline) {
	c, s := g.commands, &f.settings
	C.vkCmdBindPipeline(c.buffer, C.VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline)
	if f.plan.Pipelines[call.role].Bias {
		C.vkCmdSetDepthBias(c.buffer, C.float(s.BiasConstant), 0, C.float(s.BiasSlope))
	}
	if f.plan.Pipelines[call.role].BoundsTest {
		C.vkCmdSetDepthBounds(c.buffer, C.float(s.MinBounds), C.float(s.MaxBounds))
	}

	surface := g.white
	if call.object.Textured || s.Scene == state.Mesh && g.assets.Texture != nil {
		surface = g.pattern
	}
	g.bindTexture(surface.descriptors)
	c.constants.color = floats(call.object.Color)
	if call.object.OptionalTint && !s.Tint {
		c.constants.color = [4]C.float{1, 1, 1, 1}
	}
	g.pushConstants()
	C.vkCmdDrawIndexed(c.buffer, C.uint32_t(3*call.count), 1, C.uint32_t(3*call.first), 0, 0)
}

func (g *GPU) pushConstants() {
	c := g.commands
	C.vkCmdPushConstants(c.buffer, g.layouts.pipeline, pushStages, 0, pushBytes, unsafe.Pointer(&c.constants))
}

func floats(values [4]float32) [4]C.float {
	return [4]C.float{C.float(values[0]), C.float(values[1]), C.float(values[2]), C.float(values[3])}
}

func aspectOf(size image.Point) float64 { return float64(size.X) / float64(size.Y) }
