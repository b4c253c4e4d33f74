package main

// #include "layer.h"
import "C"

import (
	"image"
	"runtime"
	"sync/atomic"
	"unsafe"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
)

type trackedImage struct {
	frame.Image
	device *device
	handle C.VkImage
	// asked is the format before any override.
	asked frame.Format
	// swapchain is what a presented image was made after.
	swapchain   *trackedImage
	isCopyable  bool
	wasAttached atomic.Bool
	// needsAddedType says that the program has been told to use one of the memory types that the layer adds.
	needsAddedType atomic.Bool
	copy           hostCopy
	// life is nil unless it is a depth image, and surface unless it is a swapchain's model.
	life    *depthLife
	surface C.VkSurfaceKHR
}

type view struct {
	image        *trackedImage
	format       frame.Format
	aspects      frame.Aspects
	level, layer int
	stack        recorded.StackID
}

func (v *view) size() image.Point {
	return image.Pt(max(v.image.Size.X>>v.level, 1), max(v.image.Size.Y>>v.level, 1))
}

var (
	images registry[C.VkImage, trackedImage]
	views  registry[C.VkImageView, view]
	// deadViews are the depth views that have been destroyed.
	deadViews  registry[C.VkImageView, view]
	swapchains registry[C.VkSwapchainKHR, trackedImage]
)

// makeCopyable lets the layer copy from an attachment that is kept in memory.
func makeCopyable(usage *C.VkImageUsageFlags) {
	if frame.Usage(*usage)&(frame.ColorUsage|frame.DepthUsage) != 0 && *usage&C.VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT == 0 {
		*usage |= C.VK_IMAGE_USAGE_TRANSFER_SRC_BIT
	}
}

func (d *device) overruleImage(pins *runtime.Pinner, info *C.VkImageCreateInfo) {
	asked := info.format
	makeCopyable(&info.usage)
	d.overruleFormat(&info.format)
	if info.format == asked {
		return
	}
	list := copiedFrom[C.VkImageFormatListCreateInfo](pins, &info.pNext, C.VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO)
	if list != nil {
		d.overruleFormatList(copied(pins, &list.pViewFormats, list.viewFormatCount))
	}
}

//export hookGetDeviceImageMemoryRequirements
func hookGetDeviceImageMemoryRequirements(handle C.VkDevice, given *C.VkDeviceImageMemoryRequirements, out *C.VkMemoryRequirements2) {
	var pins runtime.Pinner
	defer pins.Unpin()
	info := *given
	deviceOf(unsafe.Pointer(handle)).overruleImage(&pins, &copied(&pins, &info.pCreateInfo, 1)[0])
	C.nextGetDeviceImageMemoryRequirements(handle, &info, out)
}

//export hookCreateImage
func hookCreateImage(handle C.VkDevice, given *C.VkImageCreateInfo, allocator *C.VkAllocationCallbacks, out *C.VkImage) C.VkResult {
	var pins runtime.Pinner
	defer pins.Unpin()
	d, info := deviceOf(unsafe.Pointer(handle)), *given
	d.overruleImage(&pins, &info)
	// The validation layer would object to the copy's barrier on such an image, and the program would get the blame.
	isUnfitDepth := frame.Format(info.format).HasDepth() && info.usage&C.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT == 0
	made := &trackedImage{
		device: d, asked: frame.Format(given.format),
		isCopyable: info.usage&C.VK_IMAGE_USAGE_TRANSFER_SRC_BIT != 0 && info.samples == 1 && info.imageType == C.VK_IMAGE_TYPE_2D && !isUnfitDepth,
		Image: frame.Image{
			Format: frame.Format(info.format), Size: image.Pt(int(info.extent.width), int(info.extent.height)), Samples: int(info.samples),
			Linear: info.tiling == C.VK_IMAGE_TILING_LINEAR, Usage: frame.Usage(given.usage),
		},
	}
	if made.Format.HasDepth() || made.Usage&frame.DepthUsage != 0 || config.Trial.IsScripted && made.Format == frame.NoFormat {
		made.life = newDepthLife(made)
	}
	mendImage(made, &info)
	result := C.nextCreateImage(handle, &info, allocator, out)
	if result == C.VK_SUCCESS {
		made.handle = *out
		images.put(*out, made)
	}
	return result
}

func (d *device) overruleFormatList(formats []C.VkFormat) {
	for i := range formats {
		d.overruleFormat(&formats[i])
	}
}

//export hookDestroyImage
func hookDestroyImage(handle C.VkDevice, destroyed C.VkImage, allocator *C.VkAllocationCallbacks) {
	if known := images.get(destroyed); known != nil {
		known.release()
		known.life.destroyed()
	}
	C.nextDestroyImage(handle, destroyed, allocator)
}

//export hookCreateImageView
func hookCreateImageView(handle C.VkDevice, given *C.VkImageViewCreateInfo, allocator *C.VkAllocationCallbacks, out *C.VkImageView) C.VkResult {
	var pins runtime.Pinner
	defer pins.Unpin()
	if isMissingImage(given.image) {
		*out = nil
		return C.VK_SUCCESS
	}
	info, of := *given, images.get(given.image)
	part := &info.subresourceRange
	deviceOf(unsafe.Pointer(handle)).overruleFormat(&info.format)
	of.overruleAspects(&part.aspectMask, of != nil && of.Usage&frame.SampledUsage == 0)
	if own := copiedFrom[C.VkImageViewUsageCreateInfo](&pins, &info.pNext, C.VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO); own != nil {
		makeCopyable(&own.usage) // an imageless framebuffer names it too
	}
	aspects := frame.Aspects(part.aspectMask)
	if of != nil && of.hidesStencilLayout(aspects) {
		part.aspectMask |= C.VK_IMAGE_ASPECT_STENCIL_BIT
	}
	made := &view{image: of, format: frame.Format(info.format), aspects: aspects, level: int(part.baseMipLevel), layer: int(part.baseArrayLayer)}
	if of != nil && of.life != nil {
		made.stack = currentStack()
		of.life.viewed(made)
	}
	mendView(&info)
	result := C.nextCreateImageView(handle, &info, allocator, out)
	if result == C.VK_SUCCESS && of != nil {
		views.put(*out, made)
	}
	return result
}

//export hookDestroyImageView
func hookDestroyImageView(handle C.VkDevice, destroyed C.VkImageView, allocator *C.VkAllocationCallbacks) {
	known := views.get(destroyed)
	if views.remove(destroyed) && known.image.life != nil {
		deadViews.put(destroyed, known)
		known.image.life.viewDestroyed()
	}
	C.nextDestroyImageView(handle, destroyed, allocator)
}

//export hookCreateSwapchainKHR
func hookCreateSwapchainKHR(handle C.VkDevice, given *C.VkSwapchainCreateInfoKHR, allocator *C.VkAllocationCallbacks, out *C.VkSwapchainKHR) C.VkResult {
	d, info := deviceOf(unsafe.Pointer(handle)), *given
	var surface C.VkSurfaceCapabilitiesKHR
	if C.nextGetPhysicalDeviceSurfaceCapabilitiesKHR(d.physical, info.surface, &surface) == C.VK_SUCCESS && surface.supportedUsageFlags&C.VK_IMAGE_USAGE_TRANSFER_SRC_BIT != 0 {
		info.imageUsage |= C.VK_IMAGE_USAGE_TRANSFER_SRC_BIT
	}
	result := C.nextCreateSwapchainKHR(handle, &info, allocator, out)
	if result == C.VK_SUCCESS {
		recorder.presents.Store(true)
		history.change(func() { history.HasWindow = true })
		swapchains.put(*out, &trackedImage{
			surface:    info.surface,
			isCopyable: info.imageUsage&C.VK_IMAGE_USAGE_TRANSFER_SRC_BIT != 0,
			Image: frame.Image{
				Format: frame.Format(info.imageFormat), Size: image.Pt(int(info.imageExtent.width), int(info.imageExtent.height)), Samples: 1, Usage: frame.Usage(given.imageUsage),
			},
		})
	}
	return result
}

//export hookGetSwapchainImagesKHR
func hookGetSwapchainImagesKHR(handle C.VkDevice, swapchain C.VkSwapchainKHR, count *C.uint32_t, out *C.VkImage) C.VkResult {
	result := C.nextGetSwapchainImagesKHR(handle, swapchain, count, out)
	model := swapchains.get(swapchain)
	for _, presented := range items(out, *count) {
		old := images.get(presented)
		if result < 0 || model == nil || old != nil && old.swapchain == model {
			continue
		}
		if old != nil { // the handle of an image that went with an earlier swapchain
			old.release()
		}
		images.put(presented, &trackedImage{
			Image: model.Image, device: deviceOf(unsafe.Pointer(handle)), handle: presented, asked: model.Format, swapchain: model, isCopyable: model.isCopyable,
		})
	}
	return result
}
