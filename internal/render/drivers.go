package render

import "errors"

// ErrNoDriver means that this computer has no Vulkan device at all.
var ErrNoDriver = errors.New("no Vulkan driver was found")

// SoftwareKind is the Kind of a device that draws on the CPU.
const SoftwareKind = "software"
