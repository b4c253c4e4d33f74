package state

import (
	"fmt"
	"image"
)

// Device is what a physical device reports about itself.
type Device struct {
	Name, Kind, APIVersion string
	Formats                [D32S8 + 1]FormatSupport
	DepthBounds            bool
	// DynamicRendering comes with Vulkan 1.3.
	DynamicRendering bool
	MaxImageSide     int
	// SubPixelBits is how finely the rasterizer places a vertex: 4 bits are a sixteenth of a pixel.
	SubPixelBits int
	// SampleCounts has a bit for each number of samples that the tutor can draw with and read.
	SampleCounts                                                  int
	DepthClamp, FragmentStores, PipelineStatistics, SampleShading bool
}

// FormatSupport is one format's VkFormatProperties.
type FormatSupport struct {
	Linear, Optimal, Buffer Features
	// Withheld marks a format that the device has but the user asked to do without.
	Withheld bool
}

// Features returns what images of a format can do with a tiling.
func (d *Device) Features(format Format, tiling Tiling) Features {
	if tiling == Linear {
		return d.Formats[format].Linear
	}
	return d.Formats[format].Optimal
}

// Supports reports whether a format can be a depth attachment with a tiling.
func (d *Device) Supports(format Format, tiling Tiling) bool {
	return d.Features(format, tiling)&AttachmentFeature != 0
}

// SupportsSamples reports whether attachments can have so many.
func (d *Device) SupportsSamples(count int) bool { return (d.SampleCounts|1)&count != 0 }

// WhyUnsupported words the reason that Supports is false.
func (d *Device) WhyUnsupported(format Format, tiling Tiling) string {
	if d.Formats[format].Withheld {
		return fmt.Sprintf("%s is treated as unsupported, because of --without-format", format)
	}
	member := [...]string{"optimalTilingFeatures", "linearTilingFeatures"}[tiling]
	return fmt.Sprintf("%s is not supported here: this device's %s for it lack VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT", format, member)
}

// MissingFormat returns a depth format that the device really lacks, if there is one.
func (d *Device) MissingFormat() (Format, bool) {
	for _, format := range Formats() {
		if !d.Supports(format, Optimal) && !d.Formats[format].Withheld {
			return format, true
		}
	}
	return Auto, false
}

// Search is the chapter's findSupportedFormat: the first candidate with the wanted features.
func (d *Device) Search(s Settings) (Format, bool) {
	wanted := s.neededFeatures()
	for _, format := range s.Candidates.List() {
		if d.Features(format, s.Tiling)&wanted == wanted {
			return format, true
		}
	}
	return Auto, false
}

const (
	// maxPixels keeps a picture and its copies within about a gigabyte. 8K video fits.
	maxPixels = 40_000_000
	maxSide   = 32767
)

// CheckSize refuses a picture that the tutor draws on no device.
func CheckSize(size image.Point) error {
	switch {
	case size.X < 1 || size.Y < 1:
		return fmt.Errorf("size %dx%d has no pixels: each side must be at least 1", size.X, size.Y)
	case size.X > maxSide || size.Y > maxSide || size.X*size.Y > maxPixels:
		return fmt.Errorf("size %dx%d is past the limit of %d megapixels and %d pixels a side: choose a smaller size", size.X, size.Y, maxPixels/1_000_000, maxSide)
	}
	return nil
}

// CheckSize also refuses a picture that this device cannot draw.
func (d *Device) CheckSize(size image.Point) error {
	if size.X > d.MaxImageSide || size.Y > d.MaxImageSide {
		return fmt.Errorf("size %dx%d is past this device's limit: keep each side within %d", size.X, size.Y, d.MaxImageSide)
	}
	return CheckSize(size)
}
