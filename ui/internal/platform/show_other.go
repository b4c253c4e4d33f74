//go:build !linux

package platform

// askToShow shows the window, which on these systems waits for no other program.
func (w *Window) askToShow() { w.Show() }
