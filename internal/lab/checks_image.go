package lab

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
)

// This file has the checks that go by the depth image: how it is made, used, replaced and destroyed.

func sizeWords(size image.Point) string { return fmt.Sprintf("%d×%d", size.X, size.Y) }

// chosenFormat is that of the depth image, or else the one that a starter has printed.
func (r *run) chosenFormat() (format frame.Format, isKnown bool) {
	if depth := r.depthImage(); depth != nil && depth.Format != frame.NoFormat {
		return depth.Format, true
	}
	return r.format, r.hasFormat
}

// partners are the pairs of formats of which every device has at least one.
var partners = map[frame.Format]frame.Format{frame.D32: frame.X8D24, frame.X8D24: frame.D32, frame.D24S8: frame.D32S8, frame.D32S8: frame.D24S8}

// formatsDisagree are the mistakes of a program that searches for a format in one place, and writes it down in another.
var formatsDisagree = []mistake.ID{mistake.ViewOfOtherFormat, mistake.ViewOfOtherDescription, mistake.PipelineOfOtherFormat}

func checkFormat(e *evidence, stage *Stage) verdict {
	first, _ := e.early().chosenFormat()
	objection, isObjected := e.objection(stage, e.early())
	switch {
	case e.early().thrown != "":
		return failed("findDepthFormat found no format, though this device has several. It threw “%s”.", e.early().thrown)
	case first == frame.NoFormat && e.isStarter && e.early().hasDrawn():
		return failed("No depth format has been chosen yet.")
	case first == frame.NoFormat && e.isStarter:
		return stopped(e.early())
	case first == frame.NoFormat:
		return failed("The program makes no depth image.")
	case !first.HasDepth():
		return failed("The format that is chosen has no depth. A depth format's name begins with VK_FORMAT_D, as VK_FORMAT_D32_SFLOAT does.")
	case isObjected:
		return objection
	case first == frame.D16:
		return passed
	}
	other := e.onOtherDevice(first, false)
	if _, isKnown := other.chosenFormat(); !isKnown && e.isStarter {
		other = e.onOtherDevice(first, true)
	}
	second, _ := other.chosenFormat()
	told := fmt.Sprintf("The tutor told your program that the device lacks %s, as some devices do.", first)
	isUnfair := second == frame.NoFormat && slices.Contains(other.History.AskedFormats, partners[first]) // it would work on any real device
	switch {
	case isUnfair:
		return passed
	case second == first:
		v := failed("%s It chose that format all the same.", told)
		v.at = other.placeOf(mistake.UnsupportedFormat)
		return v
	case !second.HasDepth():
		return failed("%s It found no other.", told)
	}
	for _, f := range other.report.Findings {
		if slices.Contains(formatsDisagree, f.Mistake) && e.main.find(f.Mistake) == nil {
			return verdict{standing: Failed, said: fmt.Sprintf("%s It chose %s, but not in every place. %s", told, second, f.Cause), finding: &f}
		}
	}
	return passed
}

func (r *run) find(id mistake.ID) *finding.Finding {
	at := slices.IndexFunc(r.report.Findings, func(f finding.Finding) bool { return f.Mistake == id })
	if at < 0 {
		return nil
	}
	return &r.report.Findings[at]
}

func (r *run) placeOf(id mistake.ID) *finding.Place {
	if f := r.find(id); f != nil {
		return f.At
	}
	return nil
}

func checkImage(e *evidence, stage *Stage) verdict {
	depth := e.early().depthImage()
	for _, r := range []*run{e.main, e.early()} {
		objection, exists := e.objection(stage, r)
		isOfResize := r.History.Misfit != nil && r.History.Misfit.Phase != recorded.Recording && exists && objection.finding != nil && objection.finding.Mistake == mistake.ViewTooSmall
		if exists && !isOfResize {
			objection.isSure = objection.isSure && depth != nil && depth.Format.HasDepth()
			return objection
		}
	}
	size := e.early().pictureSize()
	switch {
	case depth == nil && !e.early().hasDrawn():
		return stopped(e.early())
	case depth == nil:
		return failed("The program makes no depth image yet.")
	case !depth.Format.HasDepth():
		v := failed("The image is not made with a depth format.")
		v.member = "VkImageCreateInfo::format"
		return v
	case depth.Usage&frame.DepthUsage == 0:
		return failedAs(mistake.NoAttachmentUsage, "The depth image's usage does not let it be a depth attachment.")
	case size != image.Point{} && (depth.Size.X < size.X || depth.Size.Y < size.Y):
		return failedAs(mistake.ViewTooSmall, "The depth image is %s, and the picture is %s.", sizeWords(depth.Size), sizeWords(size))
	case depth.Unbound:
		return failedAs(mistake.UnboundImage, "The depth image has no memory bound to it.")
	case depth.ViewAspect&frame.DepthAspect == 0:
		v := failed("The depth image has no view of its depth aspect.")
		v.member = "VkImageViewCreateInfo"
		v.line = "vkCreateImageView"
		return v
	}
	if other := e.onOtherDevice(commonestFormat, false).depthImage(); other != nil && other.IgnoresMemoryTypes {
		v := failed("The depth image's memory type is not one that the image allows. It works on this device by luck, and failed when the tutor offered other types.")
		v.member = "VkMemoryAllocateInfo::memoryTypeIndex"
		v.fix = "Choose the type from the memoryTypeBits that vkGetImageMemoryRequirements gives for this image."
		v.isSure = true
		v.line = "memoryTypeIndex"
		return v
	}
	return passed
}

// failedAs takes its hints from the catalogue.
func failedAs(id mistake.ID, format string, arguments ...any) verdict {
	v := failed(format, arguments...)
	v.member = id.Entry().Member
	v.fix = id.Entry().Fix
	return v
}

// mainPass is nil unless some pass has a depth attachment.
func (r *run) mainPass() *frame.Pass {
	if at := r.Recording.MainPass(); at >= 0 && r.Recording.Frame.Passes[at].Depth.Format.HasDepth() {
		return &r.Recording.Frame.Passes[at]
	}
	return nil
}

// objectionOrNoPass is the start of every check that needs a frame with a depth attachment.
func (e *evidence) objectionOrNoPass(stage *Stage) (v verdict, exists bool) {
	if objection, exists := e.objection(stage, e.main); exists {
		return objection, true
	}
	switch {
	case !e.main.hasDrawn():
		return stopped(e.main), true
	case e.main.mainPass() == nil:
		v = failed("No pass draws with the depth image yet.")
		v.at = e.main.placeOf(mistake.Unattached)
		return v, true
	}
	return v, false
}

func checkAttachment(e *evidence, stage *Stage) verdict {
	if v, exists := e.objectionOrNoPass(stage); exists {
		if format, _ := e.early().chosenFormat(); !format.HasDepth() {
			v.isSure = false
		}
		if e.isStarter && v.finding == nil && e.main.hasDrawn() && e.main.mainPass() == nil {
			v.at = nil // the TODO and the stage's own line say more
		}
		return v
	}
	return passed
}

// farDepth is the depth of the far plane. Without positions, it goes by the compare op.
func (r *run) farDepth(pass *frame.Pass) float32 {
	isReversed := slices.ContainsFunc(pass.Draws, func(d frame.Draw) bool { return d.Pipeline.CompareOp&^frame.Equal == frame.Greater })
	if scene := r.report.Scene; scene != nil && scene.Fit.HasLine {
		isReversed = scene.Fit.IsReversed != (scene.Main.MinDepth > scene.Main.MaxDepth)
	}
	if isReversed {
		return 0
	}
	return 1
}

func checkClear(e *evidence, stage *Stage) verdict {
	v, exists := e.objectionOrNoPass(stage)
	pass := e.main.mainPass()
	if pass == nil || !e.main.hasDrawn() {
		return v
	}
	recording, far := e.main.Recording, e.main.farDepth(pass)
	first := slices.IndexFunc(recording.Frame.Passes, func(p frame.Pass) bool { return p.Depth.Image == pass.Depth.Image && len(p.Draws) > 0 })
	isCleared, value := false, float32(0)
	for i, p := range recording.Frame.Passes[:max(first, 0)+1] {
		switch note := recording.Notes[i]; {
		case p.Depth.Image != pass.Depth.Image:
		case p.Depth.Load == frame.Clear:
			isCleared, value = true, p.Depth.Clear.Floats[0]
		case note.Cleared && p.Depth.Load == frame.Load:
			isCleared, value = true, note.ClearValue
		}
	}
	blamesTheValue := exists && v.finding != nil && (v.finding.Mistake == mistake.ClearedToNearest || v.finding.Mistake == mistake.ClearedToOne)
	switch {
	case exists && (!blamesTheValue || value != far): // a value that suits the projection leaves the blame with the compare op
		return v
	case !isCleared:
		return failed("Nothing clears the depth image when a frame begins.")
	case value != far:
		return failed("Each frame starts from depth %g, and the far plane has depth %g.", value, far)
	}
	return passed
}

func checkSynchronization(e *evidence, stage *Stage) verdict {
	if v, exists := e.objectionOrNoPass(stage); exists {
		if v.finding != nil && e.isStarter && e.main.hasNoDepthBarrier() {
			return failed("No barrier names the depth image. So it is not in its attachment layout when drawing begins, and nothing makes this frame wait for the last.")
		}
		return v
	}
	if !e.isStarter && e.main.Recording.Notes[e.main.Recording.MainPass()].IsFirstUse {
		return unseen("the recorded frame is the first to use its depth image.")
	}
	return passed
}

// hasNoDepthBarrier reports whether a program with dynamic rendering has never moved its depth image out of UNDEFINED.
func (r *run) hasNoDepthBarrier() bool {
	pass := r.mainPass()
	isUnmoved := r.find(mistake.PromisedLayout) != nil || r.find(mistake.UnmovedImage) != nil
	return pass != nil && r.History.UsesDynamicRendering && isUnmoved && len(pass.Barriers) == 0
}

// outgrown says why a starter's depth image did not fit after the first resize. The three causes look alike to the validation layer.
func (r *run) outgrown(objection verdict) verdict {
	told := fmt.Sprintf("The tutor changed the window from %s to %s.", sizeWords(firstSize), sizeWords(laterSizes[0]))
	images := r.History.DepthImages
	switch {
	case len(images) < 2:
		return failed("%s Your program made no new depth image, so it still draws with the old one.", told)
	case images[1].Size == laterSizes[0]:
		return failed("%s Your program made a depth image of the new size, but only after the old one's view had been attached.", told)
	case objection.finding.At != nil && strings.Contains(objection.finding.At.Text(), "swapChainExtent"):
		return failed("%s Your program made a new depth image, but of %s: swapChainExtent did not have the new size yet.", told, sizeWords(images[1].Size))
	}
	objection.said = fmt.Sprintf("%s Your program made a new depth image, but of %s.", told, sizeWords(images[1].Size))
	return objection
}

// newError is a validation error that only the resizes have brought.
func (e *evidence) newError() (v verdict, exists bool) {
	isNew := func(id string) bool {
		isOld := func(m recorded.Message) bool {
			return m.ID == id && (e.isStarter || m.Phase == recorded.Recording || m.Phase == recorded.Closing)
		}
		return !slices.ContainsFunc(e.main.History.Messages, isOld)
	}
	for _, f := range e.resized.report.Findings {
		if f.MessageID != nil && isNew(*f.MessageID) && f.Mistake != mistake.LeakedOnResize && f.Mistake != mistake.LeakedAtExit && f.Mistake != "" {
			return verdict{standing: Failed, said: "After a resize: " + f.Cause, finding: &f}, true
		}
	}
	for _, other := range e.resized.report.Others {
		if e.isStarter && isNew(other.MessageID) && other.Call != "vkDestroyDevice" {
			v = failed("After a resize, the validation layer reports an error: %s", other.Text)
			v.at = other.At
			return v, true
		}
	}
	return v, false
}

func checkResize(e *evidence, stage *Stage) verdict {
	r, sizes := e.resized, laterSizes
	if objection, exists := e.objection(stage, r); exists {
		switch {
		case !e.isStarter:
		case objection.finding != nil && objection.finding.Mistake == mistake.ViewTooSmall:
			objection = r.outgrown(objection)
		default:
			objection.said = "The tutor changed the window's size. " + objection.said
		}
		objection.isSure = e.main.hasDrawn()
		return objection
	}
	if v, exists := e.newError(); exists {
		return v
	}
	if !e.isStarter {
		sizes = nil
		for _, resize := range r.History.Resizes {
			if resize.Drawn == resize.Window {
				sizes = append(sizes, resize.Window)
			}
		}
	}
	if !e.isStarter && len(sizes) < 2 && e.main.mainPass() != nil {
		return unseen("the tutor could not have it draw at a larger size and at a smaller one.")
	}
	if e.main.mainPass() == nil {
		return failed("No pass draws with a depth image yet.")
	}
	own := shot{e.lab.ownScene(), firstSize}
	wasRight := e.isStarter && e.compareShot(own, e.main, difference.isRight).standing == Passed
	for _, size := range sizes {
		if e.isStarter && r.pictures[shot{own.Scene, size}] == nil {
			return failed("The program %s when its window was made %s.", cmp.Or(r.Trouble, "stopped"), sizeWords(size))
		}
		if !slices.ContainsFunc(r.History.DepthImages, func(i *recorded.DepthImage) bool { return i.Size == size && i.FirstAttached != 0 }) {
			return failed("When the window was made %s, the program drew with no depth image of that size.", sizeWords(size))
		}
		if v := e.compareShot(shot{own.Scene, size}, r, difference.isRight); wasRight && v.standing != Passed {
			v.said = fmt.Sprintf("The window was made %s. %s", sizeWords(size), v.said)
			return v
		}
	}
	return passed
}

func checkCleanup(e *evidence, stage *Stage) verdict {
	for _, r := range []*run{e.resized, e.main} {
		if objection, exists := e.objection(stage, r); exists {
			if f := objection.finding; f != nil && e.isStarter && f.Mistake != mistake.FailsAtExit && f.Mistake != "" {
				inStarter := *f
				inStarter.At = nil // inspect points at where the image was made, and the stage knows where it should be destroyed
				objection.finding = &inStarter
			}
			return objection
		}
	}
	h := e.resized.History
	switch {
	case len(h.DepthImages) == 0:
		return failed("The program makes no depth image yet.")
	case e.isStarter && e.resized.Trouble != "":
		return failed("The program %s before it had cleaned up.", e.resized.Trouble)
	case e.isStarter && !h.DestroyedDevice:
		return failed("The program did not come to the end of its clean-up.")
	case !h.DestroyedDevice:
		return unseen("it did not destroy its device when it was asked to close.")
	}
	return passed
}
