package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"image"

	"depthtutor/vkcore/state"
)

// frame is a picture with every object that it needs looked up, so that recording cannot fail.
type frame struct {
	settings state.Settings
	plan     state.Plan
	size     image.Point
	target   *target
	// clearingPass starts the past of attachments that the frame does not clear.
	pass, clearingPass C.VkRenderPass
	pipelines          [state.Roles]C.VkPipeline
	geometry, disc     *geometry
	order              drawOrder
}

func (f *frame) whole() image.Rectangle { return image.Rectangle{Max: f.size} }

// describe is the gate that keeps invalid usage from the driver.
func (g *GPU) describe(s state.Settings, size image.Point) (state.Plan, error) {
	plan, refusal := state.Describe(s, g.Device())
	if refusal != nil {
		return plan, refusal
	}
	return plan, g.Device().CheckSize(size)
}

func (g *GPU) prepareSettings(t *target, s state.Settings, size image.Point) (*frame, error) {
	plan, err := g.describe(s, size)
	if err != nil {
		return nil, err
	}
	return g.prepare(t, s, plan, size)
}

// prepare returns the GPU's one frame, which is valid until the next call.
func (g *GPU) prepare(t *target, s state.Settings, plan state.Plan, size image.Point) (_ *frame, err error) {
	f := &g.frame
	f.settings, f.plan, f.size, f.target = s, plan, size, t
	if err := g.fit(t, &f.plan, size); err != nil {
		return nil, err
	}
	for role, used := range plan.Uses {
		if !used {
			continue
		}
		if f.pipelines[role], err = g.pipeline(plan.Pipelines[role], plan.Pass); err != nil {
			return nil, err
		}
	}
	if f.pass, err = g.renderPass(plan.Pass); err != nil {
		return nil, err
	}
	if f.clearingPass, err = g.renderPass(firstFramePass(plan.Pass)); err != nil {
		return nil, err
	}
	if plan.Uses[state.MaskRole] {
		if f.disc, err = g.geometries.get(stencilDiscKey, g.createGeometry); err != nil {
			return nil, err
		}
	}
	f.geometry, err = g.geometries.get(geometryKeyOf(&f.settings), g.createGeometry)
	return f, err
}

// Warm draws a few pixels with the settings, so that the driver compiles their pipelines now.
func (g *GPU) Warm(s state.Settings) error {
	s.DrawLimit = 64
	f, err := g.prepareSettings(&g.warming, s, image.Pt(16, 16))
	if err != nil {
		return err
	}
	return g.run(func() { g.recordPicture(f) })
}
