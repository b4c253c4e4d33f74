package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"image"

	"depthtutor/vkcore/state"
)

// Provoke makes the calls of a broken program for two frames in flight, so that the validation
// layer reports them. That can crash the driver: call it only in a process of its own, and end the
// process from Options.OnMessage, before the faulty call goes on to the driver.
func Provoke(options Options, s state.Settings) error {
	if options.OnMessage == nil {
		return state.ErrNoValidation
	}
	g, err := Open(options)
	if err != nil {
		return err
	}
	defer g.Close()
	plan, refusal := state.Describe(s, g.Device())
	if refusal != nil && !refusal.Invalid() {
		return refusal
	}
	size, early := image.Pt(800, 600), plan
	early.Uses = [state.Roles]bool{} // the chapter reaches the pipeline last, so its mistakes are met last
	f, err := g.prepare(&g.reading, s, early, size)
	if err == nil && plan.ClearCount < 2 {
		err = g.run(func() {
			g.beginScenePass(f, f.pass, f.whole())
			C.vkCmdEndRenderPass(g.commands.buffer)
		})
	}
	if err == nil {
		f, err = g.prepare(&g.reading, s, plan, size)
	}
	for frames := 0; frames < 2 && err == nil; frames++ {
		if err = g.allocateCommandBuffer(); err == nil {
			err = g.submit(func() { g.recordPicture(f) }, nil, nil, nil)
		}
	}
	return err
}
