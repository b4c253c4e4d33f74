package judge

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/lessons/explain"
	"depthtutor/vkcore/frame"
)

// This file judges the history of a run: the lives of its depth images, through a resize and to its end.

func (run *Run) fromHistory() (all []finding.Candidate) {
	rules := []func() *finding.Candidate{
		run.nullView, run.deadView, run.unbound, run.misfit, run.hiddenFormat, run.failure,
		run.stall, run.unawaitedFence, run.staleViewport, run.leakOnResize, run.leakAtExit,
	}
	for _, rule := range rules {
		if c := rule(); c != nil {
			all = append(all, *c)
		}
	}
	return all
}

func sizeWords(size image.Point) string { return fmt.Sprintf("%d×%d", size.X, size.Y) }

func (run *Run) nullView() *finding.Candidate {
	if run.History.NullView == 0 {
		return nil
	}
	c := measured(mistake.FramebufferBeforeView, "A framebuffer is given a null view for its depth attachment.")
	c.Certain = true
	c.Effect = allOfIt
	c.Stack = run.History.NullView
	return c
}

func (run *Run) deadView() *finding.Candidate {
	h := run.History
	if h.DeadView == 0 {
		return nil
	}
	c := measured(mistake.DestroyedView, "The program attaches a depth view that it has destroyed%s.", launch.PhaseWords(h.DeadViewPhase))
	c.Certain = true
	c.Harm = harmOfMisfit
	c.Stack = h.DeadView
	return c
}

// unbound settles which image the validation layer's message is about.
func (run *Run) unbound() *finding.Candidate {
	hasMessage := run.Said != nil && slices.ContainsFunc(run.Said.Findings, func(f finding.Finding) bool { return f.Mistake == mistake.UnboundImage })
	if hasMessage && slices.ContainsFunc(run.History.DepthImages, func(i *recorded.DepthImage) bool { return i.Unbound && i.ViewStack != 0 }) {
		return found(mistake.UnboundImage, true)
	}
	return nil
}

func (run *Run) misfit() *finding.Candidate {
	misfit := run.History.Misfit
	if misfit == nil || misfit.Image >= len(run.History.DepthImages) {
		return nil
	}
	depth := run.History.DepthImages[misfit.Image]
	c := found(mistake.ViewTooSmall, true)
	c.Stack = depth.Stack
	c.Cause = fmt.Sprintf("The program draws %s%s, with a depth image of %s. Every attachment must be at least as large as the area that is rendered.",
		sizeWords(misfit.Needed), launch.PhaseWords(misfit.Phase), sizeWords(depth.Size))
	if misfit.Phase == depth.Phase {
		c.Fix = "Create the depth image with the swapchain's extent, after the swapchain has been given its new size."
	} else {
		c.Stack = cmp.Or(misfit.Stack, depth.Stack)
		c.Member = "vkCreateImage"
		c.Cause += " The depth image was not made again."
	}
	if misfit.Phase != recorded.Recording {
		c.Harm = harmOfMisfit
	}
	return c
}

func (run *Run) hiddenFormat() *finding.Candidate {
	at := slices.IndexFunc(run.History.DepthImages, func(i *recorded.DepthImage) bool { return i.IsHidden })
	if at < 0 {
		return nil
	}
	depth := run.History.DepthImages[at]
	c := found(mistake.UnsupportedFormat, true)
	c.Cause = fmt.Sprintf("The program was told that the device lacks %s, and made an image of that format all the same. On a device that truly lacks it, it would fail.", explain.ShortName(depth.Format))
	c.Settings = []string{"depthFormat=" + explain.ShortName(depth.Format)}
	c.Harm = harmElsewhere
	c.Stack = depth.Stack
	return c
}

// failure is only likely: the crash is a fact, but its cause has not been tested. It spares a misfit's crash, and a program that ends in good order by itself.
func (run *Run) failure() *finding.Candidate {
	h := run.History
	how := run.Failure
	if how == "" && run.HasEnded && h.Phase != recorded.Closing && !h.DestroyedDevice { // a script may hide the status
		how = "ended"
	}
	if how == "" || h.Phase == recorded.Recording || h.Misfit != nil {
		return nil
	}
	id := mistake.FailsOnResize
	if h.Phase == recorded.Closing {
		id = mistake.FailsAtExit
	}
	c := measured(id, "The program %s%s.", how, launch.PhaseWords(h.Phase))
	c.Harm = harmElsewhere
	if run.Said != nil && slices.ContainsFunc(run.Said.Findings, run.cameBeforeTrials) {
		c.Cause = fmt.Sprintf("The program %s%s. It had already broken a rule of Vulkan, and after that a driver may do anything.", how, launch.PhaseWords(h.Phase))
		c.Fix = "Fix the mistakes above first, and inspect again."
	}
	if at := slices.IndexFunc(h.Messages, func(m recorded.Message) bool { return m.Phase == h.Phase }); at >= 0 {
		c.Stack = h.Messages[at].Stack
		c.Cause += " Just before, the validation layer said: " + plainText(h.Messages[at].Text)
	}
	return c
}

// cameBeforeTrials is true of a rule that was certainly broken before the window was touched. A race or a wrong layout seldom crashes a driver.
func (run *Run) cameBeforeTrials(f finding.Finding) bool {
	return f.Certain && !isOrderOfWork(finding.Candidate{Finding: f}) && run.heard(f.MessageID).Phase == recorded.Recording
}

// stall is only likely, since another thread might yet have submitted the work.
func (run *Run) stall() *finding.Candidate {
	h := run.History
	if h.Stall == nil || run.HasEnded {
		return nil
	}
	c := measured(mistake.EndlessWait, "The program is stuck in vkWaitForFences. It has never submitted any work with that fence.")
	if h.Stall.WasReset {
		c = measured(mistake.EndlessWait, "The program is stuck in vkWaitForFences%s. It has reset that fence, and has submitted no work with it since.", launch.PhaseWords(h.Phase))
		c.Fix = "Reset the fence only when you are sure to submit work with it: after vkAcquireNextImageKHR has succeeded."
		c.Member = "vkResetFences"
	}
	c.Stack = h.Stall.Stack
	c.Harm = harmOfMisfit
	if !run.Recording.IsWhole {
		c.Effect = allOfIt
	}
	return c
}

// unawaitedFence is only likely, since a program can learn that work is done in ways that the layer does not follow, such as a query.
func (run *Run) unawaitedFence() *finding.Candidate {
	if run.History.UnawaitedReset == 0 {
		return nil
	}
	c := measured(mistake.UnawaitedFence, "The program resets a fence without having waited for the work that it submitted with that fence.")
	c.Stack = run.History.UnawaitedReset
	c.Harm = harmElsewhere
	return c
}

// staleViewport is for a program whose viewport filled its picture, and whose depth image has followed the window both times.
func (run *Run) staleViewport() *finding.Candidate {
	h := run.History
	isStale := func(resize recorded.Resize) bool {
		hasFollowed := slices.ContainsFunc(h.DepthImages, func(i *recorded.DepthImage) bool { return i.Area == resize.Window })
		return resize.Drawn == resize.Window && hasFollowed && !resize.HasViewport
	}
	if len(h.Resizes) < 2 || !isStale(h.Resizes[0]) || !isStale(h.Resizes[1]) || run.Scene == nil {
		return nil
	}
	if slices.ContainsFunc(run.Scene.Draws, func(d *recorded.Draw) bool { return d.Viewport.Pixels().Size() != run.Scene.Size }) {
		return nil
	}
	c := measured(mistake.StaleViewport, "The window was made %s and then %s, and no viewport had either size.", sizeWords(h.Resizes[0].Window), sizeWords(h.Resizes[1].Window))
	c.Harm = harmElsewhere
	return c
}

// successorOf returns the image that took another's place when the size changed, or nil.
func successorOf(h *recorded.History, old *recorded.DepthImage) *recorded.DepthImage {
	for _, later := range h.DepthImages {
		isAlike := later.Format == old.Format && later.Usage == old.Usage && later.Samples == old.Samples && later.Size != old.Size
		if isAlike && later.Created > old.FirstAttached && later.FirstAttached > old.LastAttached {
			return later
		}
	}
	return nil
}

// leftOf lists the parts of a depth image that were still there at a moment.
func leftOf(depth *recorded.DepthImage, at recorded.Moment, withSharedMemory bool) (parts []string) {
	isLeft := func(gone recorded.Moment) bool { return gone == 0 || gone > at }
	if depth.ViewStack != 0 && isLeft(depth.ViewsDestroyed) {
		parts = append(parts, "view")
	}
	if isLeft(depth.Destroyed) {
		parts = append(parts, "image")
	}
	if !depth.Unbound && isLeft(depth.MemoryFreed) && (withSharedMemory || !depth.SharesMemory) {
		parts = append(parts, "memory")
	}
	return parts
}

func leak(id mistake.ID, depth *recorded.DepthImage, parts []string, when string) *finding.Candidate {
	c := measured(id, "The %s depth image is not cleaned up: its %s still there %s.", sizeWords(depth.Size), listed(parts), when)
	c.Certain = true
	c.Harm = harmOfLeak
	c.Stack = depth.Stack
	c.Member = map[string]string{"view": "vkDestroyImageView", "image": "vkDestroyImage", "memory": "vkFreeMemory"}[parts[0]]
	if len(parts) > 1 {
		c.Member = "vkDestroyImage"
	} else if parts[0] == "view" {
		c.Stack = depth.ViewStack
	}
	return c
}

// listed joins the parts of an image, with the verb that they take.
func listed(parts []string) string {
	if len(parts) == 1 {
		return parts[0] + " is"
	}
	return strings.Join(parts[:len(parts)-1], ", ") + " and " + parts[len(parts)-1] + " are"
}

// leakOnResize gives a program until the resize after next, since it may wait for its frames in flight.
func (run *Run) leakOnResize() *finding.Candidate {
	for _, depth := range run.History.DepthImages {
		second := successorOf(run.History, depth)
		if second == nil || depth.FirstAttached == 0 {
			continue
		}
		third := successorOf(run.History, second)
		if third == nil {
			continue
		}
		if parts := leftOf(depth, third.LastAttached, false); parts != nil {
			return leak(mistake.LeakedOnResize, depth, parts, "after two resizes")
		}
	}
	return nil
}

func (run *Run) leakAtExit() *finding.Candidate {
	for _, depth := range slices.Backward(run.History.DepthImages) {
		if parts := leftOf(depth, math.MaxInt, true); parts != nil && run.History.DestroyedDevice && depth.Usage&frame.DepthUsage != 0 {
			return leak(mistake.LeakedAtExit, depth, parts, "when the device is destroyed")
		}
	}
	return nil
}
