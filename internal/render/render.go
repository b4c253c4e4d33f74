// Package render draws pictures and measures them, in plain Go. Every measurement is a frame of its own: the
// Renderer compiles settings to a frame, transforms that, and hands it to a Device, whose one job is to run frames.
package render

import (
	"fmt"
	"image"
	"math"
	"slices"
	"unsafe"

	"depthtutor/assets"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Device runs frames. Package vkcore has the real one.
type Device interface {
	// Device is what the device reports about itself.
	Device() *state.Device
	// Mesh returns the triangles that settings draw.
	Mesh(state.Settings) *assets.Mesh
	// CanRead reports whether a frame may read an image back.
	CanRead(*frame.Image) bool
	// Run runs a frame and waits for it.
	Run(Job) (Output, error)
}

// Job is a frame, with what its draws and reads refer to.
type Job struct {
	*frame.Frame
	// Scene and Guides are the meshes of frame.SceneGeometry and frame.GuideGeometry.
	Scene, Guides *assets.Mesh
	// Bytes is the size of the buffer that the frame's reads copy into. Jobs of one size keep each other's reads.
	Bytes int
	// DepthOf is set if the frame is that of these settings, and its one read is of its depth image. The device may have those depths already.
	DepthOf *state.Settings
	// CountsInvocations makes the queried draws count fragment shader invocations, and not samples that pass.
	CountsInvocations bool
}

// Output is what a frame left for the CPU. It is good until the device's next call.
type Output struct {
	// Bytes is the job's buffer. Shaders that count their runs do so in its first four.
	Bytes []byte
	// Queries has a count for each queried draw. Of samples, only zero against non-zero means anything unless AreQueriesExact.
	Queries         []uint32
	AreQueriesExact bool
	// Depth is the memory that the driver gave the frame's first depth image.
	Depth state.Allocation
}

// Renderer draws and measures pictures on a device. Settings that have no picture give a *state.Refusal.
type Renderer struct {
	// isRough is true during Roughly.
	isRough bool
	device  Device
	// picture is compiled again for each job, so that a moving camera makes no garbage.
	picture compile.Picture
	outside outsideScene
}

// New returns the renderer of a device.
func New(device Device) *Renderer { return &Renderer{device: device} }

// Compile returns the frame of a picture, which is good until the next call. It is the gate that keeps invalid usage from the driver.
func (r *Renderer) Compile(s state.Settings, size image.Point) (*compile.Picture, error) {
	err := r.device.Device().CheckSize(size)
	if err != nil {
		return nil, err
	}
	if refusal := r.picture.Compile(s, r.device.Mesh(s), r.device.Device(), size); refusal != nil {
		return nil, refusal
	}
	r.picture.AddPast()
	return &r.picture, nil
}

// Lend draws pictures, and returns a reading of each where the device has left it. The caller may change
// the texels, which are good until the next call. The window shows the first reading without a copy.
func (r *Renderer) Lend(size image.Point, requests ...state.Request) ([][]uint32, error) {
	return r.lendArea(size, image.Rectangle{Max: size}, requests)
}

// lendArea draws and reads one area of each picture.
func (r *Renderer) lendArea(size image.Point, area image.Rectangle, requests []state.Request) ([][]uint32, error) {
	bytes, lent := 4*size.X*size.Y, make([][]uint32, len(requests)) // each has room for all, so that the buffer does not grow with the area
	for i, request := range requests {
		p, err := r.Compile(request.Settings, size)
		if err != nil {
			return nil, err
		}
		id, job := p.Color, Job{Frame: &p.Frame, Scene: p.Mesh, Bytes: len(requests) * bytes}
		switch request.Reading {
		case state.CountReading:
			p.CountFragments()
			id = p.LastPass().Color.Image
		case state.DepthReading:
			id, err = p.Depth, r.checkDepthReadable(&p.Frame)
			job.DepthOf = &p.Settings
		}
		if err == nil {
			Confine(&p.Frame, area)
			lent[i], err = r.readArea(job, id, area, i*bytes)
		}
		if err != nil {
			return nil, err
		}
	}
	return lent, nil
}

// Confine narrows the render area of the passes that draw the picture. Outside that area, its images are undefined.
func Confine(f *frame.Frame, area image.Rectangle) {
	for i := range f.Passes {
		pass := &f.Passes[i]
		if !pass.IsDepthOnly() && pass.Area.Overlaps(area) {
			pass.Area = pass.Area.Intersect(area)
		}
	}
}

// readImage runs a job, and reads the whole of one of its images.
func (r *Renderer) readImage(job Job, id frame.ImageID) ([]uint32, error) {
	return r.readArea(job, id, image.Rectangle{Max: job.Image(id).Size}, 0)
}

// readArea runs a job, and reads an area of one of its images to an offset in its buffer. Depths come as the bits of floats.
func (r *Renderer) readArea(job Job, id frame.ImageID, area image.Rectangle, offset int) ([]uint32, error) {
	pass := job.LastPass()
	pass.Reads = append(pass.Reads, frame.Read{Image: id, Area: area, Offset: offset})
	output, err := r.device.Run(job)
	if err != nil {
		return nil, err
	}
	read := job.Image(id)
	texels := Reinterpret[uint32](output.Bytes[offset:])[:area.Dx()*area.Dy()]
	if read.Format.HasDepth() && read.Samples == 1 {
		widenDepths(texels, state.FormatOf(read.Format))
	}
	return texels, nil
}

func (r *Renderer) checkDepthReadable(f *frame.Frame) error {
	switch {
	case f.Depth == frame.NoImage:
		return &state.Refusal{Rule: "The pass has no depth attachment, so there is no depth to show", Fix: "Set depthAttachment=true"}
	case !r.device.CanRead(f.Image(f.Depth)):
		return &state.Refusal{
			Rule: fmt.Sprintf("This device cannot read from such a %s image, so the tutor cannot show its depths", state.FormatOf(f.Image(f.Depth).Format)),
			Fix:  "Pick another depthFormat",
		}
	}
	return nil
}

// Color draws a picture and returns its colour attachment, made opaque.
func (r *Renderer) Color(s state.Settings, size image.Point) (*image.RGBA, error) {
	lent, err := r.Lend(size, state.Request{Settings: s})
	if err != nil {
		return nil, err
	}
	return Opaque(lent[0], size), nil
}

// Opaque copies texels to a picture, with an alpha of 255.
func Opaque(texels []uint32, size image.Point) *image.RGBA {
	picture := image.NewRGBA(image.Rectangle{Max: size})
	pixels := Reinterpret[uint32](picture.Pix)
	for i := range pixels {
		pixels[i] = texels[i] | 0xff<<24
	}
	return picture
}

// Depth draws a picture and returns its depth attachment.
func (r *Renderer) Depth(s state.Settings, size image.Point) (state.DepthMap, error) {
	lent, err := r.Lend(size, state.Request{Settings: s, Reading: state.DepthReading})
	if err != nil {
		return state.DepthMap{}, err
	}
	return state.DepthMap{Size: size, Format: r.picture.Format, Values: slices.Clone(Reinterpret[float32](lent[0]))}, nil
}

// Counts draws a picture with additive blending, with its tests and without them.
func (r *Renderer) Counts(s state.Settings, size image.Point) (state.Counts, error) {
	lent, err := r.Lend(size, state.Request{Settings: s, Reading: state.CountReading})
	if err != nil {
		return state.Counts{}, err
	}
	counts := state.Counts{Size: size, Reached: make([]uint8, len(lent[0])), Passed: make([]uint8, len(lent[0]))}
	for i, texel := range lent[0] {
		counts.Passed[i], counts.Reached[i] = uint8(texel), uint8(texel>>8)
	}
	return counts, nil
}

// ShadowMap draws a picture's shadow pass and returns its depth attachment.
func (r *Renderer) ShadowMap(s state.Settings) (state.DepthMap, error) {
	if !s.Shadows {
		return state.DepthMap{}, &state.Refusal{Rule: "The frame has no shadow pass, so there is no shadow map to show", Fix: "Set shadows=true"}
	}
	p, err := r.Compile(s, image.Pt(16, 16))
	if err != nil {
		return state.DepthMap{}, err
	}
	size := p.Image(p.ShadowMap).Size
	texels, err := r.readImage(Job{Frame: &p.Frame, Scene: p.Mesh, Bytes: 4 * size.X * size.Y}, p.ShadowMap)
	return state.DepthMap{Size: size, Format: state.D16, Values: slices.Clone(Reinterpret[float32](texels))}, err
}

// DepthAllocation reports the memory that the driver gives the depth image of a picture.
func (r *Renderer) DepthAllocation(s state.Settings, size image.Point) (state.Allocation, error) {
	p, err := r.Compile(s, size)
	if err != nil {
		return state.Allocation{}, err
	}
	p.Passes, p.Fills = p.Passes[:0], nil // making the images is enough
	output, err := r.device.Run(Job{Frame: &p.Frame, Scene: p.Mesh})
	return output.Depth, err
}

// Reinterpret returns the same memory as items of another type.
func Reinterpret[To, From uint8 | uint16 | uint32 | float32](items []From) []To {
	count := uintptr(len(items)) * unsafe.Sizeof(From(0)) / unsafe.Sizeof(To(0))
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(items))), count)
}

// widenDepths turns copied depths into floats, in place. It goes backwards, since 16-bit ones lie packed at the start.
func widenDepths(texels []uint32, format state.Format) {
	if format.IsFloat() {
		return
	}
	narrow, isNarrow := Reinterpret[uint16](texels), format.Bits() == 16
	var last, widened uint32
	for i := len(texels) - 1; i >= 0; i-- {
		texel := texels[i]
		if isNarrow {
			texel = uint32(narrow[i])
		}
		if texel != last {
			last, widened = texel, math.Float32bits(float32(format.Decode(texel).Value))
		}
		texels[i] = widened
	}
}
