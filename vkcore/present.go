package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"errors"
	"image"
	"math"
	"runtime"

	"depthtutor/vkcore/frame"
)

// Resize fits the swapchain to a window's size in pixels, if it does not fit already.
func (g *GPU) Resize(size image.Point) error {
	if chain := &g.swapchain; chain.exists() && !chain.stale && chain.requested == size {
		return nil
	}
	return g.recreateSwapchain(size)
}

// Present draws the panels into the window. It reports false when the window needs another frame,
// because its surface has changed.
func (g *GPU) Present(panels *Panels) (current bool, err error) {
	chain := &g.swapchain
	if err := g.Resize(panels.Size); err != nil || !chain.exists() {
		return true, err
	}
	var index C.uint32_t
	result := C.vkAcquireNextImageKHR(g.device, chain.handle, math.MaxUint64, chain.acquired, nil, &index)
	if chain.stale = result != C.VK_SUCCESS; result == C.VK_ERROR_OUT_OF_DATE_KHR {
		return false, nil
	}
	// After VK_SUBOPTIMAL_KHR the semaphore is signalled, so the frame must still be drawn.
	if err := check("vkAcquireNextImageKHR", result); err != nil {
		return false, err
	}
	img := &chain.images[index]
	if err := g.paint(img, panels); err != nil {
		return false, errors.Join(err, g.abandonImage(img))
	}

	var pins runtime.Pinner
	defer pins.Unpin()
	info := C.VkPresentInfoKHR{
		sType:              C.VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
		waitSemaphoreCount: 1,
		pWaitSemaphores:    pinned(&pins, img.drawn),
		swapchainCount:     1,
		pSwapchains:        pinned(&pins, chain.handle),
		pImageIndices:      pinned(&pins, index),
	}
	result = C.vkQueuePresentKHR(g.present, &info)
	chain.stale = chain.stale || result != C.VK_SUCCESS
	if err := g.waitForFence(); err != nil || result == C.VK_ERROR_OUT_OF_DATE_KHR {
		return false, err
	}
	return true, check("vkQueuePresentKHR", result)
}

// paint submits the work that makes an acquired image show the panels.
func (g *GPU) paint(img *swapchainImage, panels *Panels) error {
	chain := &g.swapchain
	work := wholePainting(panels, chain.extent)
	if g.paintsOnlyChanges() {
		work = g.planPainting(panels, chain.extent, &img.shows)
		img.shows.CopyFrom(&work.tiles) // if painting fails, the swapchain is made anew
	}
	if pipelines := &g.panels.window; pipelines.copying == nil && len(work.patches) > 0 && work.patches[0].area.Size() != chain.extent {
		copying, err := g.createPanelPipeline(pipelines, frame.Replace)
		if err != nil {
			return err
		}
		pipelines.copying = copying
	}
	if err := g.uploadPanels(panels, work); err != nil {
		return err
	}
	return g.submit(func() {
		for _, part := range work.patches {
			g.recordPanels(&g.panels.window, img.framebuffer, chain.extent, panels, work, part)
		}
	}, chain.acquired, img.drawn, g.commands.fence)
}

// abandonImage gives up a frame after acquiring it. Something must still wait on the acquire
// semaphore, and only recreating the swapchain returns the image.
func (g *GPU) abandonImage(img *swapchainImage) error {
	g.swapchain.stale = true
	if err := g.submit(func() {}, g.swapchain.acquired, img.drawn, g.commands.fence); err != nil {
		return err
	}
	return g.waitForFence()
}
