package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"depthtutor/internal/render"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

type physicalDevice struct {
	handle     C.VkPhysicalDevice
	report     state.Device
	memory     C.VkPhysicalDeviceMemoryProperties
	extensions []string
	// rank is lower for faster kinds of device.
	rank int
	// Before VK_KHR_maintenance1 every format can be copied, and no feature bit says so.
	reportsCopying bool
	// countsSamples is occlusionQueryPrecise.
	countsSamples bool

	graphicsFamily, presentFamily C.uint32_t
}

// Survey lists the devices, and the validation layer's version if it is installed.
func Survey() (devices []state.Device, validation string, err error) {
	if !hasLoader() {
		return nil, "", errNoDriver()
	}
	if version, installed := validationVersion(); installed {
		validation = versionText(version)
	}
	g := &GPU{}
	g.host = g.own("survey")
	defer g.host.release()
	if err := g.createInstance(Options{}); err != nil {
		return nil, validation, err
	}
	found, err := g.physicalDevices()
	for _, device := range found {
		devices = append(devices, device.report)
	}
	return devices, validation, err
}

func (g *GPU) physicalDevices() ([]physicalDevice, error) {
	handles, err := enumerate("vkEnumeratePhysicalDevices", func(count *C.uint32_t, items *C.VkPhysicalDevice) C.VkResult {
		return C.vkEnumeratePhysicalDevices(g.instance, count, items)
	})
	if err != nil || len(handles) == 0 { // with drivers but no device, loaders fail in several ways
		return nil, errNoDriver()
	}
	devices := make([]physicalDevice, len(handles))
	for i, handle := range handles {
		devices[i].handle = handle
		if err := devices[i].readProperties(g.apiVersion); err != nil {
			return nil, err
		}
	}
	return devices, nil
}

// crashesWithSamples is true of an older lavapipe on ARM. Mesa 22.3 offers 4 samples there, and then crashes in the code that it generates
// for any multisampled draw. Mesa 25.0, the first with Vulkan 1.4, does not. The versions between them have not been tried.
func crashesWithSamples(name string, version C.uint32_t) bool {
	return runtime.GOARCH == "arm64" && strings.HasPrefix(name, "llvmpipe") && version < vulkan14
}

func (p *physicalDevice) readProperties(instanceVersion C.uint32_t) (err error) {
	var properties C.VkPhysicalDeviceProperties
	var features C.VkPhysicalDeviceFeatures
	C.vkGetPhysicalDeviceProperties(p.handle, &properties)
	C.vkGetPhysicalDeviceFeatures(p.handle, &features)
	C.vkGetPhysicalDeviceMemoryProperties(p.handle, &p.memory)

	kind, limits := min(int(properties.deviceType), C.VK_PHYSICAL_DEVICE_TYPE_CPU), &properties.limits
	p.rank = [...]int{4, 1, 0, 2, 3}[kind]
	p.countsSamples = features.occlusionQueryPrecise == C.VK_TRUE
	p.report = state.Device{
		Name:               C.GoString(&properties.deviceName[0]),
		Kind:               [...]string{"other", "integrated GPU", "discrete GPU", "virtual GPU", render.SoftwareKind}[kind],
		APIVersion:         versionText(properties.apiVersion),
		DepthBounds:        features.depthBounds == C.VK_TRUE,
		DepthClamp:         features.depthClamp == C.VK_TRUE,
		SampleShading:      features.sampleRateShading == C.VK_TRUE,
		FragmentStores:     features.fragmentStoresAndAtomics == C.VK_TRUE,
		PipelineStatistics: features.pipelineStatisticsQuery == C.VK_TRUE,
		SampleCounts: int(limits.framebufferColorSampleCounts & limits.framebufferDepthSampleCounts & limits.framebufferStencilSampleCounts &
			limits.sampledImageColorSampleCounts & limits.sampledImageDepthSampleCounts & limits.sampledImageStencilSampleCounts),
		DynamicRendering: min(properties.apiVersion, instanceVersion) >= vulkan13, // which must have it
		SubPixelBits:     int(limits.subPixelPrecisionBits),
		MaxImageSide: int(min(limits.maxImageDimension2D, limits.maxFramebufferWidth, limits.maxFramebufferHeight,
			limits.maxViewportDimensions[0], limits.maxViewportDimensions[1])),
	}
	if crashesWithSamples(p.report.Name, properties.apiVersion) {
		p.report.SampleCounts = 1
	}
	for _, format := range state.Formats() {
		var support C.VkFormatProperties
		C.vkGetPhysicalDeviceFormatProperties(p.handle, C.VkFormat(format.Code()), &support)
		p.report.Formats[format] = state.FormatSupport{
			Linear:  state.Features(support.linearTilingFeatures),
			Optimal: state.Features(support.optimalTilingFeatures),
			Buffer:  state.Features(support.bufferFeatures),
		}
	}
	p.reportsCopying = p.report.Formats[state.D16].Optimal&state.CopyFeature != 0
	p.extensions, err = extensionNames(func(count *C.uint32_t, items *C.VkExtensionProperties) C.VkResult {
		return C.vkEnumerateDeviceExtensionProperties(p.handle, nil, count, items)
	})
	return err
}

// canRead is by a copy, or for a multisampled image by a shader.
func (p *physicalDevice) canRead(image *frame.Image) bool {
	format, tiling := state.FormatOf(image.Format), state.Optimal
	if image.Linear {
		tiling = state.Linear
	}
	if image.Samples > 1 && format != state.Auto {
		return p.report.Features(format, tiling)&state.SampledFeature != 0
	}
	return format == state.Auto || !p.reportsCopying || p.report.Features(format, tiling)&state.CopyFeature != 0
}

// usableDevices lists those that claim to be able to draw and present, the fastest kind first.
func (g *GPU) usableDevices(options Options) (usable []physicalDevice, err error) {
	devices, err := g.physicalDevices()
	if err != nil {
		return nil, err
	}
	if devices, err = namedDevices(devices, options.GPU); err != nil {
		return nil, err
	}
	slices.SortStableFunc(devices, func(a, b physicalDevice) int { return a.rank - b.rank })
	for _, device := range devices {
		if device.findQueueFamilies(g.surface) {
			for _, format := range options.Without {
				device.report.Formats[format] = state.FormatSupport{Withheld: true}
			}
			usable = append(usable, device)
		}
	}
	if len(usable) == 0 {
		return nil, fmt.Errorf("%s cannot draw to this display: pick another device with --gpu (tutor doctor lists them), or use tutor render", devices[0].report.Name)
	}
	return usable, nil
}

func namedDevices(devices []physicalDevice, wanted string) ([]physicalDevice, error) {
	var named []physicalDevice
	var listing []string
	number, err := strconv.Atoi(wanted)
	isNumber := err == nil && number < 100 // 4090 is part of a name
	for i, device := range devices {
		listing = append(listing, fmt.Sprintf("%d (%s)", i, device.report.Name))
		if isNumber && number == i || !isNumber && strings.Contains(strings.ToLower(device.report.Name), strings.ToLower(wanted)) {
			named = append(named, device)
		}
	}
	if len(named) == 0 {
		return nil, fmt.Errorf("no device matches --gpu %q: use the number or a part of the name of %s", wanted, strings.Join(listing, ", "))
	}
	return named, nil
}

// findQueueFamilies prefers one family that can both draw and present.
func (p *physicalDevice) findQueueFamilies(surface C.VkSurfaceKHR) bool {
	families, _ := enumerate("", func(count *C.uint32_t, items *C.VkQueueFamilyProperties) C.VkResult {
		C.vkGetPhysicalDeviceQueueFamilyProperties(p.handle, count, items)
		return C.VK_SUCCESS
	})
	if surface != nil && !slices.Contains(p.extensions, swapchainExtension) {
		return false
	}
	var hasGraphics, hasPresent bool
	for i, family := range families {
		index, presents := C.uint32_t(i), vkBool(surface == nil)
		if surface != nil {
			C.vkGetPhysicalDeviceSurfaceSupportKHR(p.handle, index, surface, &presents)
		}
		const needed = C.VK_QUEUE_GRAPHICS_BIT | C.VK_QUEUE_COMPUTE_BIT // a device that draws has such a family
		draws := family.queueFlags&needed == needed
		if draws {
			p.graphicsFamily, hasGraphics = index, true
		}
		if presents == C.VK_TRUE {
			p.presentFamily, hasPresent = index, true
		}
		if draws && presents == C.VK_TRUE {
			break
		}
	}
	return hasGraphics && hasPresent
}

func (p *physicalDevice) queueFamilies() []C.uint32_t {
	return slices.Compact([]C.uint32_t{p.graphicsFamily, p.presentFamily})
}
