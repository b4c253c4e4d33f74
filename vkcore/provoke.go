package vkcore

import (
	"image"

	"depthtutor/internal/render"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/state"
)

// Provoke makes the calls of a broken program for two frames in flight, so that the validation
// layer reports them. That can crash the driver: call it only in a process of its own, and end the
// process from Options.OnMessage, before the faulty call goes on to the driver.
func Provoke(options Options, s state.Settings) error {
	if options.OnMessage == nil {
		return state.ErrNoValidation
	}
	g, err := open(options, s.EnablesFeatures())
	if err != nil {
		return err
	}
	defer g.Close()
	if s.Scene == state.Objects { // they stay with the process that read the lesson
		s.Scene = state.Quads
	}
	p, refusal := compile.New(s, g.Mesh(s), g.Device(), image.Pt(800, 600))
	if refusal != nil && !refusal.Invalid() {
		return refusal
	}
	// The chapter reaches the pipeline last, so the frame goes first without any.
	empty, _ := compile.New(s, p.Mesh, g.Device(), p.Size)
	empty.DropDraws()
	e, err := g.prepare(&g.warming, render.Job{Frame: &empty.Frame, Scene: p.Mesh})
	if err == nil {
		err = g.run(func() { g.recordAll(e) })
	}
	if err == nil {
		e, err = g.prepare(&g.reading, render.Job{Frame: &p.Frame, Scene: p.Mesh})
	}
	if err == nil {
		err = g.run(func() { g.recordSetup(e) })
	}
	for frames := 0; frames < 2 && err == nil; frames++ {
		if err = g.allocateCommandBuffer(); err == nil {
			err = g.submit(func() { g.recordPasses(e) }, nil, nil, nil)
		}
	}
	return err
}
