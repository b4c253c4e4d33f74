package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"depthtutor/internal/fog"
	"depthtutor/internal/glsl"
	"depthtutor/vkcore/frame"
)

// describeForFog makes a second view of the depth image, since the attachment's may have stencil too, and its descriptor.
func (g *GPU) describeForFog(a *attachment) error {
	image := &a.description
	view, err := g.createImageView(&a.objects, a.image.handle, C.VkFormat(image.Format), C.VkImageAspectFlags(image.SampledAspect))
	if err != nil {
		return err
	}
	a.forFog, err = g.createDescriptorSet(&a.objects, view, g.layouts.exact, image.SampledLayout)
	return err
}

// fogShading has no vertex input.
func fogShading(shader fog.Shader) shading {
	stages := glsl.Fog{Shader: shader}.Shaders()
	return shading{vertex: shaderCode{stages[0].Key(), stages[0].SPIRV}, fragment: shaderCode{stages[1].Key(), stages[1].SPIRV}}
}

func (g *GPU) recordFog(e *execution, pass *frame.Pass, pipeline C.VkPipeline) {
	C.vkCmdBindPipeline(g.commands.buffer, C.VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline)
	g.setViewport(pass.Size, 0, 1)
	g.bindSet(surfaceSet, e.target.image(e.Depth).forFog)
	g.pushDraw(&pass.Draws[0])
	C.vkCmdDraw(g.commands.buffer, 3, 1, 0, 0)
}
