// Package vkcore is the only code that calls Vulkan. Each file holds one Vulkan idea, and a good
// order to read them in is instance, device, depthresources, renderpass, framebuffer, pipeline, draw.
//
// Every method waits for the work that it submits, so objects can be replaced between calls.
// A GPU belongs to one goroutine at a time.
package vkcore

/*
#cgo linux freebsd darwin LDFLAGS: -lvulkan
#cgo windows LDFLAGS: -lvulkan-1
#include <vulkan/vulkan.h>
*/
import "C"

import (
	"unsafe"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

// Options says which device to open, and how.
type Options struct {
	// GPU is a device's number or a part of its name. Empty picks the fastest kind.
	GPU string
	// Without lists formats to treat as unsupported.
	Without []state.Format
	// OnMessage, when set, turns on core and synchronization validation and receives its messages.
	OnMessage func(state.Message)
	// Window is nil for drawing without a display.
	Window Window
	// Intercept, when set, runs before each call that can fail. An error stands in for the call.
	Intercept func(call string) error
}

// Window is what presenting needs from a window system. GLFW's windows have these methods.
type Window interface {
	GetRequiredInstanceExtensions() []string
	// CreateWindowSurface returns the address of the VkSurfaceKHR.
	CreateWindowSurface(instance any, allocator unsafe.Pointer) (uintptr, error)
}

// GPU is an open device and everything made on it.
type GPU struct {
	ledger ledger
	// core lives as long as the GPU.
	core objects

	instance C.VkInstance
	surface  C.VkSurfaceKHR
	physical physicalDevice
	device   C.VkDevice
	graphics C.VkQueue
	present  C.VkQueue
	commands commands
	layouts  layouts
	shaders  shaderModules

	passes     cache[state.RenderPass, *renderPass]
	pipelines  cache[pipelineKey, *pipeline]
	geometries cache[geometryKey, *geometry]

	assets         assets.Set
	white, pattern *texture

	// reading serves readbacks; warming is tiny and serves Warm.
	reading, warming target
	transfer         buffer
	frame            frame

	shown     map[TextureID]*shown
	swapchain swapchain
	panels    panelBuffers
}

// Open creates the instance, the device and what every picture needs.
func Open(options Options) (*GPU, error) {
	g := &GPU{ledger: ledger{intercept: options.Intercept}, shown: map[TextureID]*shown{}}
	g.core = g.own("device")
	g.passes.limit, g.pipelines.limit, g.geometries.limit = 32, 40, 10
	for _, step := range []func() error{
		func() error { return g.createInstance(options) },
		func() error { return g.createSurface(options.Window) },
		func() error { return g.pickPhysicalDevice(options) },
		g.createLogicalDevice,
		g.createCommands,
		g.createLayouts,
		g.createShaderModules,
		func() error { return g.SetAssets(assets.Set{}) },
	} {
		if err := step(); err != nil {
			g.Close()
			return nil, err
		}
	}
	return g, nil
}

// Close destroys everything, in the reverse order of creation.
func (g *GPU) Close() {
	if g.device != nil {
		C.vkDeviceWaitIdle(g.device)
	}
	for id := range g.shown {
		g.Forget(id)
	}
	g.panels.release()
	g.swapchain.release()
	g.reading.release()
	g.warming.release()
	g.transfer.release()
	g.geometries.clear()
	g.pipelines.clear()
	g.passes.clear()
	g.pattern.release()
	g.white.release()
	g.core.release()
	g.device = nil
}

// Device is what the open device reports about itself.
func (g *GPU) Device() *state.Device { return &g.physical.report }
