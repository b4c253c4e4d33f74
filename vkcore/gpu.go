// Package vkcore is the only code that calls Vulkan. Each file holds one Vulkan idea, and a good
// order to read them in is instance, device, attachments, renderpass, framebuffer, rendering, pipeline,
// execute, draw. It executes the descriptions of package frame; pictures.go compiles them from settings.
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
	"errors"
	"fmt"
	"image"
	"unsafe"

	"depthtutor/assets"
	"depthtutor/internal/render"
	"depthtutor/vkcore/frame"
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
	// host lives as long as the instance, and core as long as the device.
	host, core objects

	instance C.VkInstance
	surface  C.VkSurfaceKHR
	physical physicalDevice
	device   C.VkDevice
	graphics C.VkQueue
	present  C.VkQueue
	commands commands
	layouts  layouts
	shaders  map[string]C.VkShaderModule

	apiVersion      C.uint32_t
	enablesFeatures bool
	rendering       renderingCommands

	passes     cache[frame.Target, *owned[C.VkRenderPass]]
	pipelines  cache[pipelineKey, *owned[C.VkPipeline]]
	geometries cache[assets.MeshKey, *geometry]
	textures   cache[*image.NRGBA, *texture]

	assets assets.Set
	// surfaces is indexed by frame.Texture.
	surfaces []C.VkDescriptorSet
	// pieces and guides are those of the view from outside.
	mask, pieces, guides geometry

	// reading serves readbacks; warming is tiny and serves Warm.
	reading, warming target
	transfer         buffer
	storage          storage
	renderer         *render.Renderer
	execution        execution

	// hasShownMultisampled lasts until Trim.
	hasShownMultisampled bool

	shownDepth shownDepth
	shown      map[TextureID]*shown
	swapchain  swapchain
	panels     panelBuffers
}

// Open creates the instance, the device and what every picture needs.
func Open(options Options) (*GPU, error) { return open(options, true) }

func open(options Options, enablesFeatures bool) (*GPU, error) {
	g := &GPU{enablesFeatures: enablesFeatures, mask: geometry{mesh: assets.Disc()}, ledger: ledger{intercept: options.Intercept}, shown: map[TextureID]*shown{}}
	g.renderer = render.New(runner{g})
	g.host, g.core = g.own("instance"), g.own("device")
	g.passes.limit, g.pipelines.limit, g.geometries.limit = 32, 40, 10
	if options.Window != nil { // it stays open beside an editor and a browser, and on lavapipe a pipeline takes over a megabyte
		g.pipelines.limit = 14
	}
	err := inOrder(
		func() error { return g.createInstance(options) },
		func() error { return g.createSurface(options.Window) },
		func() error { return g.openFirstWorkingDevice(options) },
	)
	if err != nil {
		g.Close()
		return nil, err
	}
	return g, nil
}

func inOrder(steps ...func() error) error {
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// openFirstWorkingDevice goes as far as a swapchain: on a laptop with two GPUs, one may claim the
// surface and then fail to make one.
func (g *GPU) openFirstWorkingDevice(options Options) error {
	devices, failures := g.usableDevices(options)
	for _, g.physical = range devices {
		g.shaders = map[string]C.VkShaderModule{}
		err := inOrder(g.createLogicalDevice, g.createCommands, g.createLayouts,
			func() error { return g.SetAssets(assets.Set{}) },
			func() error { return g.createFirstSwapchain(options.Window) })
		if err == nil {
			return nil
		}
		failures = errors.Join(failures, fmt.Errorf("%s: %w", g.Device().Name, err))
		g.closeDevice()
	}
	return failures
}

// Close destroys everything, in the reverse order of creation.
func (g *GPU) Close() {
	g.closeDevice()
	g.host.release()
}

func (g *GPU) closeDevice() {
	if g.core.exists() {
		C.vkDeviceWaitIdle(g.device)
	}
	for id := range g.shown {
		g.Forget(id)
	}
	g.panels.release()
	g.swapchain.release()
	g.reading.release()
	g.warming.release()
	g.storage.release()
	g.transfer.release()
	g.geometries.clear()
	g.pipelines.clear()
	g.passes.clear()
	g.mask.release()
	g.releaseOutside()
	g.textures.clear()
	g.core.release()
}

// Trim frees what only earlier pictures and readbacks needed, but for the latest meshes and pipelines. Call it when the subject changes.
func (g *GPU) Trim() {
	g.reading.release()
	g.transfer.release()
	g.releaseOutside()
	g.panels.geometry.release()
	g.geometries.trimTo(2)
	g.pipelines.trimTo(mostWarm / 4)
	g.hasShownMultisampled = false
}

func (g *GPU) releaseOutside() {
	g.renderer.Trim()
	g.pieces.release()
	g.guides.release()
	g.pieces.mesh, g.guides.mesh = nil, nil
}

// Device is what the open device reports about itself.
func (g *GPU) Device() *state.Device { return &g.physical.report }
