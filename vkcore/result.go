package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"

	"depthtutor/internal/render"
)

// ErrLost means that the device or the window's surface is gone for good.
var ErrLost = errors.New("the graphics device or the window's surface was lost")

// check turns a failed VkResult into an error that names the call and what to try.
func check(call string, result C.VkResult) error {
	const freeMemory = "close other programs, or use a smaller window, model or texture"
	switch result {
	case C.VK_ERROR_DEVICE_LOST:
		return fmt.Errorf("%w (%s returned VK_ERROR_DEVICE_LOST)", ErrLost, call)
	case C.VK_ERROR_SURFACE_LOST_KHR:
		return fmt.Errorf("%w (%s returned VK_ERROR_SURFACE_LOST_KHR)", ErrLost, call)
	case C.VK_ERROR_OUT_OF_HOST_MEMORY:
		return fmt.Errorf("%s returned VK_ERROR_OUT_OF_HOST_MEMORY: %s", call, freeMemory)
	case C.VK_ERROR_OUT_OF_DEVICE_MEMORY:
		return fmt.Errorf("%s returned VK_ERROR_OUT_OF_DEVICE_MEMORY: %s", call, freeMemory)
	case C.VK_ERROR_INCOMPATIBLE_DRIVER:
		return errNoDriver()
	}
	if result < 0 {
		return fmt.Errorf("%s returned VkResult %d: update the graphics driver, or pick another device with --gpu (tutor doctor lists them)", call, int(result))
	}
	return nil
}

const browserAdvice = "Without a driver, you can do the lessons in a web browser: ask your instructor for the browser version, which they can make with tutor export"

func errNoDriver() error {
	advice := map[string]string{
		"linux":  "install the driver of your graphics card, or else Mesa's driver, which needs no card (mesa-vulkan-drivers on Debian, Ubuntu and Fedora; vulkan-swrast on Arch)",
		"darwin": "install MoltenVK, which comes with the Vulkan SDK",
	}[runtime.GOOS]
	advice = cmp.Or(advice, "install the current driver from your graphics card's maker")
	return fmt.Errorf("%w: %s. %s", render.ErrNoDriver, advice, browserAdvice)
}
