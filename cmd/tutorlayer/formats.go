package main

// #include "layer.h"
import "C"

import (
	"slices"

	"depthtutor/vkcore/frame"
)

// This file hides depth formats from the program. The driver and the validation layer still have them, so
// a program that uses one without asking runs on, and the history says that it did.

func isHidden(format C.VkFormat) bool { return slices.Contains(config.Hidden, frame.Format(format)) }

func noteAsked(asked C.VkFormat) {
	if format := frame.Format(asked); format.HasDepth() {
		history.change(func() {
			if !slices.Contains(history.AskedFormats, format) {
				history.AskedFormats = append(history.AskedFormats, format)
			}
		})
	}
}

//export hookGetPhysicalDeviceFormatProperties
func hookGetPhysicalDeviceFormatProperties(physical C.VkPhysicalDevice, format C.VkFormat, out *C.VkFormatProperties) {
	C.nextGetPhysicalDeviceFormatProperties(physical, format, out)
	noteAsked(format)
	if isHidden(format) {
		*out = C.VkFormatProperties{optimalTilingFeatures: featuresLeft(format)}
	}
}

// featuresLeft are those that a hidden format keeps. Every device must be able to sample D32_SFLOAT, even one that cannot draw
// into it, so a program that asks only whether the format has any feature at all is wrong.
func featuresLeft(format C.VkFormat) C.VkFormatFeatureFlags {
	if format == C.VK_FORMAT_D32_SFLOAT {
		return C.VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT | C.VK_FORMAT_FEATURE_BLIT_SRC_BIT
	}
	return 0
}

//export hookGetPhysicalDeviceFormatProperties2
func hookGetPhysicalDeviceFormatProperties2(physical C.VkPhysicalDevice, format C.VkFormat, out *C.VkFormatProperties2) {
	C.nextGetPhysicalDeviceFormatProperties2(physical, format, out)
	noteAsked(format)
	if !isHidden(format) {
		return
	}
	out.formatProperties = C.VkFormatProperties{optimalTilingFeatures: featuresLeft(format)}
	if wide := find[C.VkFormatProperties3](out.pNext, C.VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3); wide != nil {
		wide.linearTilingFeatures = 0
		wide.optimalTilingFeatures = C.VkFormatFeatureFlags2(featuresLeft(format))
		wide.bufferFeatures = 0
	}
}

//export hookGetPhysicalDeviceImageFormatProperties
func hookGetPhysicalDeviceImageFormatProperties(physical C.VkPhysicalDevice, format C.VkFormat, kind C.VkImageType, tiling C.VkImageTiling,
	usage C.VkImageUsageFlags, flags C.VkImageCreateFlags, out *C.VkImageFormatProperties) C.VkResult {
	if isHidden(format) {
		*out = C.VkImageFormatProperties{}
		return C.VK_ERROR_FORMAT_NOT_SUPPORTED
	}
	return C.nextGetPhysicalDeviceImageFormatProperties(physical, format, kind, tiling, usage, flags, out)
}

//export hookGetPhysicalDeviceImageFormatProperties2
func hookGetPhysicalDeviceImageFormatProperties2(physical C.VkPhysicalDevice, info *C.VkPhysicalDeviceImageFormatInfo2, out *C.VkImageFormatProperties2) C.VkResult {
	if isHidden(info.format) {
		out.imageFormatProperties = C.VkImageFormatProperties{}
		return C.VK_ERROR_FORMAT_NOT_SUPPORTED
	}
	return C.nextGetPhysicalDeviceImageFormatProperties2(physical, info, out)
}
