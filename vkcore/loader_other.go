//go:build !windows

package vkcore

// hasLoader is true, since the system would not have started the tutor without it.
func hasLoader() bool { return true }
