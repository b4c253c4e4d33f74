package recorded

// Trial is how the layer changes a run for the lab, so that one stage can be seen though another is broken.
type Trial struct {
	// IsScripted says that the program draws a fixed list of frames and ends. It is left to do so, unless
	// its depth image is too small or has been destroyed.
	IsScripted bool
	// SuppliesState gives a pipeline that lacks its depth-stencil state one that does nothing. Drivers crash without.
	SuppliesState bool
	// WithoutDepth takes the depth attachment out of every pass. The program's depth images are still made.
	WithoutDepth bool
	// HasOtherMemory makes the device seem to keep depth images in memory types of their own, as many GPUs do.
	HasOtherMemory bool
}
