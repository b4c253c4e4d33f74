package view

import (
	"cmp"
	"fmt"
	"image"
	"strings"

	"eliasnaur.com/font/roboto/robotoregular"
	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"depthtutor/internal/outside"
	"depthtutor/internal/render"
	"depthtutor/vkcore/state"
)

// OutsideRequest is the content's picture from outside, at a size.
func (c Content) OutsideRequest(size image.Point) outside.Request {
	return outside.Request{Settings: c.Settings, Size: size, Stance: c.stance, Picked: c.pick.At(size), HasRay: c.pick.Set}
}

func (c Content) drawOutside(gpu GPU, size image.Point) (Picture, error) {
	renderer, err := render.Of(gpu)
	if err != nil {
		return Picture{}, err
	}
	summary, err := c.pickedDepth(gpu, size) // first, since the texels are only lent
	if err != nil {
		return Picture{}, err
	}
	picture, err := c.borrowOutside(renderer, size)
	if err != nil {
		return Picture{}, err
	}
	legend := Legend{Summary: summary, Keys: []Key{{outside.GhostInk, "clipped or culled"}}}
	remark := outside.Remark(c.Settings)
	if remark != "" {
		legend.Summary = remark
	}
	if remark != "" && c.stance.Warp > 0 {
		legend.Summary += "; the warp may carry what is clipped out of this picture"
	}
	if !c.Settings.ZeroToOne && remark == "" {
		legend.Keys = append(legend.Keys, Key{outside.LostInk, "below depth 0"})
	}
	if outside.ShowsRings(c.Settings) {
		legend.Keys = append(legend.Keys, Key{outside.RingInk, ringsInWords(c.Settings, gpu.Device())})
	}
	if c.pick.Set {
		legend.Keys = append(legend.Keys, Key{outside.RayInk, "the picked pixel's line of sight"})
	}
	return Picture{picture, legend}, nil
}

func (c Content) borrowOutside(renderer *render.Renderer, size image.Point) (_ *image.RGBA, err error) {
	var texels []uint32
	area := image.Rectangle{Max: size}
	if c.omitsMargin {
		area, texels, err = renderer.LendOutsideReach(c.OutsideRequest(size))
	} else {
		texels, err = renderer.LendOutside(c.OutsideRequest(size))
	}
	if err != nil {
		return nil, err
	}
	for i := range texels {
		texels[i] |= 0xff << 24 // blending has lowered the alpha
	}
	return imageOf(texels, area), nil
}

// ringsInWords says which depths the outlines stand at. Either way, the format has as many values between any two.
func ringsInWords(s state.Settings, device *state.Device) string {
	format := s.DepthFormat
	if format == state.Auto {
		format, _ = device.Search(s)
	}
	if format.IsFloat() {
		return "green outlines at the depths 0.5, 0.25, 0.125 and so on"
	}
	return "green outlines at the depths 0.125, 0.25, 0.375 and so on"
}

func (c Content) pickedDepth(gpu GPU, size image.Point) (string, error) {
	if !c.pick.Set {
		return "", nil
	}
	history, err := gpu.History(c.Settings, size, c.pick.At(size))
	shown, isColored := history.Survivor()
	if err != nil || !isColored {
		return "no surface at the picked pixel", err
	}
	return fmt.Sprintf("depth %.4f at the picked pixel", shown.Depth.Value) + c.sampleRemark(), nil
}

// writeLabels is for files. The window draws its own, which can be dragged.
func (c Content) writeLabels(gpu GPU, picture *image.RGBA) {
	size := picture.Rect.Size()
	height := max(min(size.X, size.Y)/32, 11)
	face := newFace(robotoregular.TTF, height)
	measure := func(text string) image.Point { return image.Pt(font.MeasureString(face, text).Ceil()+4, height*4/3) }
	for _, label := range outside.Arrange(c.OutsideRequest(size).Sight(gpu.Mesh(c.Settings)).Labels(), picture.Rect, measure) {
		pen := font.Drawer{Dst: picture, Src: image.NewUniform(label.Ink), Face: face, Dot: fixed.P(label.Box.Min.X+2, label.Box.Min.Y+height)}
		pen.DrawString(label.Text)
	}
}

func orbitText(s Shot) string {
	return decimal(s.Stance.Yaw) + "," + decimal(s.Stance.Pitch) + "," + decimal(s.Stance.Zoom)
}

func setOrbit(s *Shot, text string) error {
	parts := strings.Split(text, ",")
	if len(parts) != 3 {
		return fmt.Errorf("orbit cannot be %.40q: write YAW,PITCH,ZOOM such as -24,10,0", text)
	}
	yaw, errYaw := state.Range{Min: -360, Max: 360}.Parse("orbit's yaw", strings.TrimSpace(parts[0]))
	pitch, errPitch := state.Range{Min: -outside.MostPitch, Max: outside.MostPitch}.Parse("orbit's pitch", strings.TrimSpace(parts[1]))
	zoom, errZoom := state.Range{Min: outside.LeastZoom, Max: outside.MostZoom}.Parse("orbit's zoom", strings.TrimSpace(parts[2]))
	if err := cmp.Or(errYaw, errPitch, errZoom); err != nil {
		return err
	}
	s.Stance.Yaw, s.Stance.Pitch, s.Stance.Zoom = yaw, pitch, zoom
	return nil
}
