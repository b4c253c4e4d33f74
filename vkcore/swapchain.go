package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"errors"
	"image"
	"math"
	"runtime"

	"depthtutor/vkcore/internal/damage"
)

type swapchain struct {
	objects
	handle C.VkSwapchainKHR
	format C.VkFormat
	// requested is the window's size when the surface chose extent.
	requested, extent image.Point
	stale             bool
	// One acquire semaphore is enough, since each frame ends before the next begins.
	acquired C.VkSemaphore
	images   []swapchainImage
}

type swapchainImage struct {
	framebuffer C.VkFramebuffer
	// Presentation holds this semaphore until the same image is acquired again.
	drawn C.VkSemaphore
	// shows is what was last painted into it.
	shows damage.Tiles
}

func (g *GPU) createFirstSwapchain(window Window) error {
	sized, ok := window.(interface{ GetFramebufferSize() (int, int) })
	if !ok {
		return nil
	}
	if err := g.recreateSwapchain(image.Pt(sized.GetFramebufferSize())); err != nil {
		return errCannotPresent(err)
	}
	return nil
}

// recreateSwapchain leaves no swapchain while the surface has no pixels.
func (g *GPU) recreateSwapchain(size image.Point) (err error) {
	if err := check("vkDeviceWaitIdle", C.vkDeviceWaitIdle(g.device)); err != nil {
		return err
	}
	chain := &g.swapchain
	chain.release()
	*chain = swapchain{objects: g.own("swapchain"), requested: size}
	defer chain.releaseOn(&err)

	var limits C.VkSurfaceCapabilitiesKHR
	if err := check("vkGetPhysicalDeviceSurfaceCapabilitiesKHR", C.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(g.physical.handle, g.surface, &limits)); err != nil {
		return err
	}
	extent := chooseExtent(&limits, size)
	if extent.width == 0 || extent.height == 0 {
		return nil
	}
	format, err := g.chooseSurfaceFormat()
	if err != nil {
		return err
	}
	chain.format, chain.extent = format.format, image.Pt(int(extent.width), int(extent.height))

	var pins runtime.Pinner
	defer pins.Unpin()
	info := C.VkSwapchainCreateInfoKHR{
		sType:            C.VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
		surface:          g.surface,
		minImageCount:    limits.minImageCount, // only one image is held at a time
		imageFormat:      format.format,
		imageColorSpace:  format.colorSpace,
		imageExtent:      extent,
		imageArrayLayers: 1,
		imageUsage:       C.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
		preTransform:     limits.currentTransform,
		compositeAlpha:   C.VkCompositeAlphaFlagBitsKHR(limits.supportedCompositeAlpha & -limits.supportedCompositeAlpha), // OPAQUE is the lowest bit
		presentMode:      C.VK_PRESENT_MODE_FIFO_KHR,
		clipped:          vkBool(!g.paintsOnlyChanges()), // or what another window hides would not be kept
	}
	if families := g.physical.queueFamilies(); len(families) > 1 {
		info.imageSharingMode = C.VK_SHARING_MODE_CONCURRENT
		info.queueFamilyIndexCount, info.pQueueFamilyIndices = 2, pinned(&pins, families...)
	}
	chain.handle, err = create(&chain.objects, "vkCreateSwapchainKHR",
		func(handle *C.VkSwapchainKHR) C.VkResult { return C.vkCreateSwapchainKHR(g.device, &info, nil, handle) },
		func(handle C.VkSwapchainKHR) { C.vkDestroySwapchainKHR(g.device, handle, nil) })
	if err != nil {
		return err
	}
	return g.createSwapchainImages()
}

func chooseExtent(limits *C.VkSurfaceCapabilitiesKHR, size image.Point) C.VkExtent2D {
	if limits.currentExtent.width != math.MaxUint32 {
		return limits.currentExtent
	}
	return C.VkExtent2D{
		width:  min(max(C.uint32_t(size.X), limits.minImageExtent.width), limits.maxImageExtent.width),
		height: min(max(C.uint32_t(size.Y), limits.minImageExtent.height), limits.maxImageExtent.height),
	}
}

// chooseSurfaceFormat prefers UNORM, because panel colours are already encoded as sRGB.
func (g *GPU) chooseSurfaceFormat() (C.VkSurfaceFormatKHR, error) {
	formats, err := enumerate("vkGetPhysicalDeviceSurfaceFormatsKHR", func(count *C.uint32_t, items *C.VkSurfaceFormatKHR) C.VkResult {
		return C.vkGetPhysicalDeviceSurfaceFormatsKHR(g.physical.handle, g.surface, count, items)
	})
	if err != nil || len(formats) == 0 {
		return C.VkSurfaceFormatKHR{}, errors.Join(err, errors.New("the display offers no image format: pick another device with --gpu"))
	}
	for _, wanted := range []C.VkFormat{C.VK_FORMAT_B8G8R8A8_UNORM, unormFormat, C.VK_FORMAT_B8G8R8A8_SRGB, srgbFormat} {
		for _, format := range formats {
			if format.format == wanted && format.colorSpace == C.VK_COLOR_SPACE_SRGB_NONLINEAR_KHR {
				return format, nil
			}
		}
	}
	return formats[0], nil
}

func (g *GPU) createSwapchainImages() error {
	chain := &g.swapchain
	handles, err := enumerate("vkGetSwapchainImagesKHR", func(count *C.uint32_t, items *C.VkImage) C.VkResult {
		return C.vkGetSwapchainImagesKHR(g.device, chain.handle, count, items)
	})
	if err != nil {
		return err
	}
	if err := g.fitPanelPipelines(&g.panels.window, chain.format, C.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR); err != nil {
		return err
	}
	chain.images = make([]swapchainImage, len(handles))
	for i, handle := range handles {
		view, err := g.createImageView(&chain.objects, handle, chain.format, colorAspect)
		if err != nil {
			return err
		}
		if chain.images[i].framebuffer, err = g.createFramebuffer(&chain.objects, g.panels.window.pass, chain.extent, view); err != nil {
			return err
		}
		if chain.images[i].drawn, err = g.createSemaphore(&chain.objects); err != nil {
			return err
		}
	}
	chain.acquired, err = g.createSemaphore(&chain.objects)
	return err
}

func (g *GPU) createSemaphore(owner *objects) (C.VkSemaphore, error) {
	info := C.VkSemaphoreCreateInfo{sType: C.VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO}
	return create(owner, "vkCreateSemaphore",
		func(semaphore *C.VkSemaphore) C.VkResult { return C.vkCreateSemaphore(g.device, &info, nil, semaphore) },
		func(semaphore C.VkSemaphore) { C.vkDestroySemaphore(g.device, semaphore, nil) })
}
