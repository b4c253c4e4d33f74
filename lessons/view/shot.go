// Package view arranges pictures: which settings are shown, how, and beside which others.
// The window, tutor render and handouts all draw through it.
package view

import (
	"image"
	"math"

	"depthtutor/assets"
	"depthtutor/internal/outside"
	"depthtutor/vkcore/state"
)

// GPU is the renderer. Settings without a picture give a *state.Refusal.
type GPU interface {
	Device() *state.Device
	SetAssets(assets.Set) error
	Mesh(state.Settings) *assets.Mesh
	Color(s state.Settings, size image.Point) (*image.RGBA, error)
	Depth(s state.Settings, size image.Point) (state.DepthMap, error)
	Counts(s state.Settings, size image.Point) (state.Counts, error)
	History(s state.Settings, size, pixel image.Point) (state.History, error)
}

// Shot is everything on the viewer. It is comparable, so undo is a list of shots.
type Shot struct {
	// Settings is side B of a comparison, and Pinned is side A.
	Settings, Pinned state.Settings
	Compare          Compare
	Wipe             float32
	// Gallery, when set, shows every value of that setting.
	Gallery    *state.Field
	View       View
	Instrument Instrument
	Pick       Pick
	Playhead   Playhead
	Stance     outside.Stance
	Files
}

// Files names a model and a texture. Empty means the built-in one.
type Files struct {
	Model, Texture string
	// Objects is a lesson's own scene, as assets.ParseScene reads it.
	Objects string
}

// Default is the chapter's finished picture, alone.
func Default() Shot { return Shot{Settings: state.Defaults(), Wipe: 0.5} }

// A returns the pinned side, which shares the other's camera and clock.
func (s Shot) A() state.Settings { return s.Pinned.WithCameraOf(s.Settings) }

// SetCompare changes the mode, and pins the current settings if nothing was being compared.
func (s *Shot) SetCompare(mode Compare) {
	if mode == Alone {
		s.Pinned = state.Settings{}
	} else if s.Compare == Alone {
		s.Pinned = s.Settings
	}
	s.Compare = mode
}

// Swap exchanges A and B.
func (s *Shot) Swap() {
	if s.Compare != Alone {
		s.Settings, s.Pinned = s.A(), s.Settings
	}
}

// Validate checks both sides.
func (s Shot) Validate() error {
	if err := s.Settings.Validate(); err != nil || s.Compare == Alone {
		return err
	}
	return s.Pinned.Validate()
}

// View is what a picture shows.
type View uint8

// The views.
const (
	Color View = iota
	RawDepth
	LinearDepth
	ColorAndDepth
	Rejected
	Overdraw
	WrongPixels
	Grid
	ColorAndShadow
	// ShadowMap is the second picture of ColorAndShadow.
	ShadowMap
	ColorAndOutside
	// Outside is the second picture of ColorAndOutside.
	Outside
	changedPixels
)

// Views lists those that a shot can have, in the order of their names.
func Views() []View {
	return []View{Color, RawDepth, LinearDepth, ColorAndDepth, Rejected, Overdraw, WrongPixels, Grid, ColorAndShadow, ColorAndOutside}
}

// IsPair reports whether the view is two pictures.
func (v View) IsPair() bool { return v == ColorAndDepth || v == ColorAndShadow || v == ColorAndOutside }

// Compare is how A and B share the viewer.
type Compare uint8

// The ways to compare.
const (
	Alone Compare = iota
	SideBySide
	Wipe
	Difference
)

// Instrument is what the column beside the picture holds.
type Instrument uint8

// The instruments.
const (
	NoInstrument Instrument = iota
	PixelHistory
	Scrubber
	SideView
	Code
	FormatTable
	PassDiagram
	ResizeLog
	AllControls
	ShadingCounts
	PointNumbers
)

// FollowsPick reports whether the instrument is about the picked pixel.
func (i Instrument) FollowsPick() bool {
	return i == PixelHistory || i == SideView || i == PointNumbers
}

// Pick is a point of an 800×600 picture. At other sizes it stays on the same spot of the scene,
// whose scale follows the picture's height.
type Pick struct {
	X, Y float32
	Set  bool
}

// At is the pixel that holds the pick in a picture of a size.
func (p Pick) At(size image.Point) image.Point {
	scale := float64(size.Y) / 600
	x, y := (float64(p.X)+0.5-400)*scale+float64(size.X)/2, (float64(p.Y)+0.5)*scale
	return image.Pt(min(max(int(x), 0), size.X-1), min(max(int(y), 0), size.Y-1))
}

// PickAt is the inverse of At.
func PickAt(pixel, size image.Point) Pick {
	scale := 600 / float64(size.Y)
	short := func(value float64) float32 { return float32(math.Round(value*100)/100) + 0 }
	return Pick{
		X:   short((float64(pixel.X)+0.5-float64(size.X)/2)*scale + 399.5),
		Y:   short((float64(pixel.Y)+0.5)*scale - 0.5),
		Set: true,
	}
}
