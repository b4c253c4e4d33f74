// Package funnel follows each draw of a recorded frame to its pixels, and counts what is left after each stage. No cgo.
//
// Triangles are counted from the positions that the program's own vertex shaders gave. Fragments are counted by
// queries in a replay on the tutor's device, and pixels in the program's own picture.
package funnel

import (
	"fmt"
	"image"
	"slices"

	"depthtutor/internal/inspect/replay"
	"depthtutor/internal/recorded"
	"depthtutor/internal/render"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Stage is one of the pipeline's, by its name in JSON.
type Stage string

// The stages.
const (
	Submitted Stage = "submitted"
	Assembled Stage = "assembled"
	InFrustum Stage = "frustum"
	Facing    Stage = "facing"
	OnScreen  Stage = "viewport"
	Passed    Stage = "depth"
	Changed   Stage = "colour"
)

// Stages lists them in order.
var Stages = []Stage{Submitted, Assembled, InFrustum, Facing, OnScreen, Passed, Changed}

// Words name what has come through a stage.
func (s Stage) Words() string {
	return map[Stage]string{
		Submitted: "submitted", Assembled: "assembled", InFrustum: "in the frustum", Facing: "facing the eye",
		OnScreen: "in the viewport and scissor", Passed: "passed depth", Changed: "changed the colour",
	}[s]
}

// Label is the stage's words, after what it counts.
func (s Stage) Label() string {
	switch s {
	case OnScreen:
		return "fragments " + s.Words()
	case Assembled:
		return "triangles assembled, with an area"
	case Passed:
		return "fragments that " + s.Words()
	case Changed:
		return "pixels that " + s.Words()
	}
	return "triangles " + s.Words()
}

// Draw is one call's way through the stages.
type Draw struct {
	Name string `json:"name"`
	// Counts lacks a stage that could not be measured.
	Counts map[Stage]int `json:"counts"`
	// LostAt is the first stage that nothing comes through, if there is one. Member is what stops it there, if one does.
	LostAt Stage  `json:"lostAt"`
	Member string `json:"member"`
	// Why says the same in a sentence.
	Why string `json:"why"`

	Call  *recorded.Call          `json:"-"`
	Facts *recorded.PipelineFacts `json:"-"`
	// Captured is nil for a call that made no triangles.
	Captured *recorded.Draw `json:"-"`
	// Shown counts the pixels in which it is the last to be drawn.
	Shown int `json:"-"`
}

// Reaches reports whether anything was seen to come through a stage.
func (d *Draw) Reaches(stage Stage) bool { return d.Counts[stage] > 0 }

// CountWords is a stage's count, or a question mark.
func (d *Draw) CountWords(stage Stage) string {
	count, isKnown := d.Counts[stage]
	if !isKnown {
		return "?"
	}
	return view.Number(count)
}

// Follow returns the draws of the main picture. The scene may be nil, and the GPU is then not used.
func Follow(r *capture.Recording, scene *recorded.Scene, gpu render.GPU) ([]*Draw, error) {
	var all, captured []*Draw
	byCall := map[*recorded.Call]*Draw{}
	for number, call := range replay.CallsOf(r) {
		d := &Draw{Name: fmt.Sprint("draw ", number), Call: call, Facts: r.Log.FactsOf(call), Counts: map[Stage]int{Submitted: call.Vertices() / 3}}
		if call.Topology == recorded.Strip || call.Topology == recorded.Fan {
			d.Counts[Submitted] = call.MostTriangles()
		}
		all = append(all, d)
		byCall[call] = d
	}
	if scene != nil {
		for _, draw := range scene.Draws {
			d := byCall[draw.Call]
			d.Captured = draw
			if draw.Call.Restarts {
				d.Counts[Submitted] = draw.Count
			}
			d.countTriangles(scene.Triangles)
			captured = append(captured, d)
		}
		err := countFragments(captured, scene, r.Color.Picture(), gpu)
		if err != nil {
			return nil, err
		}
	}
	for _, d := range all {
		d.findLoss(r)
	}
	return all, nil
}

func countFragments(draws []*Draw, scene *recorded.Scene, picture *image.RGBA, gpu render.GPU) error {
	renderer, err := render.Of(gpu)
	if err != nil {
		return err
	}
	survivors, err := renderer.Survivors(state.OfRecorded(scene), scene.Size)
	if err != nil {
		return err
	}
	changed, isComparable := changedPixels(survivors, picture, scene.Size)
	for _, owner := range survivors.Owners {
		if owner > 0 {
			draws[owner-1].Shown++
		}
	}
	for i, d := range draws {
		for stage, count := range map[Stage]uint32{OnScreen: survivors.Reached[i], Passed: survivors.Passed[i]} {
			if count == 0 || survivors.AreExact {
				d.Counts[stage] = int(count)
			}
		}
		if isComparable || d.Captured.Pipeline.Blend == frame.NoColor {
			d.Counts[Changed] = changed[uint32(i+1)]
		}
	}
	return nil
}

// changedPixels counts, for each draw, the pixels that it shows in and that differ from the background in the program's picture.
// The background is the commonest colour of the pixels that no draw shows in.
func changedPixels(survivors render.Survivors, picture *image.RGBA, size image.Point) (changed map[uint32]int, isComparable bool) {
	changed = map[uint32]int{}
	if IsOneColor(picture) {
		return changed, true
	}
	if picture == nil || picture.Rect.Size() != size {
		return changed, false
	}
	texels := render.Reinterpret[uint32](picture.Pix)
	frequency := map[uint32]int{}
	var background uint32
	for i := 0; i < len(texels); i += 7 { // a sample is enough
		if survivors.Owners[i] != 0 {
			continue
		}
		frequency[texels[i]]++
		if frequency[texels[i]] > frequency[background] {
			background = texels[i]
		}
	}
	for i, owner := range survivors.Owners {
		if owner != 0 && texels[i] != background {
			changed[owner]++
		}
	}
	return changed, true
}

// IsOneColor is false of a picture that is missing.
func IsOneColor(picture *image.RGBA) bool {
	if picture == nil {
		return false
	}
	texels := render.Reinterpret[uint32](picture.Pix)
	return !slices.ContainsFunc(texels, func(texel uint32) bool { return texel != texels[0] })
}
