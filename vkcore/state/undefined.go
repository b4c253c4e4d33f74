package state

import (
	"image"

	"depthtutor/vkcore/frame"
)

// UndefinedColor reports whether a load or store op leaves the picture's contents to the driver.
func (s Settings) UndefinedColor() bool { return s.sketch().UndefinedAtEnd().Color }

// UndefinedDepth reports whether a load or store op leaves the finished depth image's contents to the driver.
func (s Settings) UndefinedDepth() bool { return s.sketch().UndefinedAtEnd().Depth }

// sketch is the frame without a scene, on no device in particular.
func (s Settings) sketch() *frame.Frame {
	o := s.Outline(new(frame.Frame), new(Device), image.Pt(1, 1), [3]float32{})
	o.addBarePasses()
	return o.Frame
}
