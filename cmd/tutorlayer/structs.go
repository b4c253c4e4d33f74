package main

// #include "layer.h"
import "C"

import (
	"image"
	"runtime"
	"slices"
	"unsafe"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
)

// The program's structures are constant, so an override changes a copy.

func items[T any](first *T, count C.uint32_t) []T {
	if first == nil {
		return nil
	}
	return unsafe.Slice(first, count)
}

// copied points a member at a pinned copy of its items, and returns those.
func copied[T any](pins *runtime.Pinner, member **T, count C.uint32_t) []T {
	list := slices.Clone(items(*member, count))
	if len(list) > 0 {
		pins.Pin(&list[0])
		*member = &list[0]
	}
	return list
}

// appended is copied with one more item.
func appended[T any](pins *runtime.Pinner, member **T, count C.uint32_t, item T) []T {
	list := slices.Concat(items(*member, count), []T{item})
	pins.Pin(&list[0])
	*member = &list[0]
	return list
}

// readable copies as many bytes as are there, and leaves the rest as they were.
func readable(to []byte, from unsafe.Pointer) {
	const page = 4096
	for len(to) > 0 && from != nil {
		length := min(len(to), page-int(uintptr(from)%page))
		if !readPiece(to[:length], from) {
			return
		}
		to, from = to[length:], unsafe.Add(from, length)
	}
}

// peek reads through a pointer that Vulkan ignores, and so may lead nowhere.
func peek[T any](pointer *T) T {
	var value T
	words := make([]uint64, (unsafe.Sizeof(value)+7)/8) // not a T, whose wild pointers the garbage collector would follow
	readable(unsafe.Slice((*byte)(unsafe.Pointer(&words[0])), unsafe.Sizeof(value)), unsafe.Pointer(pointer))
	return *(*T)(unsafe.Pointer(&words[0]))
}

func find[T any](chain unsafe.Pointer, sType C.VkStructureType) *T {
	for node := (*C.VkBaseInStructure)(chain); node != nil; node = node.pNext {
		if node.sType == sType {
			return (*T)(unsafe.Pointer(node))
		}
	}
	return nil
}

// copiedFrom points a chain at copies as far as one structure, and returns that one's. It is nil if the structure is absent.
func copiedFrom[T any](pins *runtime.Pinner, chain *unsafe.Pointer, sType C.VkStructureType) *T {
	const mostWords = 128 // a structure does not say how long it is, and none that is given to Vulkan comes near this
	if find[T](*chain, sType) == nil {
		return nil
	}
	for (*C.VkBaseInStructure)(*chain).sType != sType {
		words := new([mostWords]uint64)
		readable(unsafe.Slice((*byte)(unsafe.Pointer(words)), 8*mostWords), *chain)
		pins.Pin(words)
		*chain = unsafe.Pointer(words)
		chain = (*unsafe.Pointer)(unsafe.Pointer(&words[1]))
	}
	return &copied(pins, (**T)(unsafe.Pointer(chain)), 1)[0]
}

func rectangleOf(r C.VkRect2D) image.Rectangle {
	corner := image.Pt(int(r.offset.x), int(r.offset.y))
	return image.Rectangle{corner, corner.Add(image.Pt(int(r.extent.width), int(r.extent.height)))}
}

func viewportOf(v C.VkViewport) recorded.Viewport {
	return recorded.Viewport{X: float32(v.x), Y: float32(v.y), Width: float32(v.width), Height: float32(v.height)}
}

func vkBool(value bool) C.VkBool32 {
	if value {
		return C.VK_TRUE
	}
	return C.VK_FALSE
}

// layoutOf names the layouts of later versions by their Vulkan 1.0 equivalents, as far as depth goes.
func layoutOf(layout C.VkImageLayout, format frame.Format) frame.Layout {
	switch layout {
	case C.VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL:
		return format.AttachmentLayout()
	case C.VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL, C.VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL:
		return frame.DepthLayout
	case C.VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL, C.VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL, C.VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL:
		return frame.ReadOnlyLayout
	}
	return frame.Layout(layout)
}

func isDepthOnly(layout C.VkImageLayout) bool {
	return layout == C.VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL || layout == C.VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL
}

const (
	tests       = frame.EarlyTests | frame.LateTests
	depthAccess = frame.DepthRead | frame.DepthWrite
)

// The graphics stages, parted by whether a wait at them holds back the early fragment tests.
const (
	allStages      = C.VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT | C.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT
	upToEarlyTests = allStages | C.VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT | C.VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT | C.VK_PIPELINE_STAGE_VERTEX_INPUT_BIT |
		C.VK_PIPELINE_STAGE_VERTEX_SHADER_BIT | C.VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | laterVertexStages
	afterEarlyTests = C.VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT | C.VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT | C.VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT
	// laterVertexStages are synchronization2's INDEX_INPUT, VERTEX_ATTRIBUTE_INPUT and PRE_RASTERIZATION_SHADERS.
	laterVertexStages = 1<<36 | 1<<37 | 1<<38
)

var fullGuard = frame.Dependency{SrcStages: tests, DstStages: tests, SrcAccess: depthAccess, DstAccess: depthAccess}

// dependencyOf keeps what a dependency says about depth, with Vulkan's catch-all bits spelt out.
// The far end of the pipeline stands for every stage, but for no access: it orders work, and flushes nothing.
func dependencyOf(srcStages, dstStages, srcAccess, dstAccess uint64) (d frame.Dependency) {
	side := func(stages, access, farEnd uint64) (frame.Stages, frame.Accesses) {
		named, accessed := frame.Stages(stages)&tests, frame.Accesses(access)&depthAccess
		if stages&allStages != 0 {
			named = tests
		}
		if access&C.VK_ACCESS_MEMORY_READ_BIT != 0 {
			accessed |= frame.DepthRead
		}
		if access&C.VK_ACCESS_MEMORY_WRITE_BIT != 0 {
			accessed |= frame.DepthWrite
		}
		if named == 0 {
			accessed = 0
		}
		if stages&farEnd != 0 {
			named = tests
		}
		return named, accessed
	}
	d.SrcStages, d.SrcAccess = side(srcStages, srcAccess, C.VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT)
	d.DstStages, d.DstAccess = side(dstStages, dstAccess, C.VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT)
	return d
}
