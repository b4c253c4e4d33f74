package state

// UndefinedColor reports whether a DONT_CARE leaves the picture's contents to the driver.
func (s Settings) UndefinedColor() bool {
	readsDepth := s.BoundsTest || s.DepthTest && s.CompareOp != Always && s.CompareOp != Never
	return s.ColorLoadOp == LoadDontCare || s.ColorStoreOp == StoreDontCare || readsDepth && s.UndefinedDepthAtStart()
}

// UndefinedDepth reports whether a DONT_CARE leaves the finished depth image's contents to the driver.
func (s Settings) UndefinedDepth() bool {
	return s.UndefinedDepthAtStart() || s.DepthAttachment && s.DepthStoreOp == StoreDontCare
}

// UndefinedDepthAtStart reports whether a pixel's first fragment meets a depth that Vulkan does not define.
func (s Settings) UndefinedDepthAtStart() bool {
	return s.DepthAttachment && (s.DepthLoadOp == LoadDontCare || s.DepthLoadOp == Load && s.DepthStoreOp == StoreDontCare)
}
