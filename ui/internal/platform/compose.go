package platform

import "os"

const composeVariable = "XCOMPOSEFILE"

// skipComposeTable keeps Xlib from parsing its thousands of accent sequences as GLFW starts, which
// only text entry would use: the tutor takes numbers. Restore it, so that child processes keep theirs.
func skipComposeTable() (restore func()) {
	own, wasSet := os.LookupEnv(composeVariable)
	_ = os.Setenv(composeVariable, os.DevNull) // a failure only costs time
	if wasSet {
		return func() { _ = os.Setenv(composeVariable, own) }
	}
	return func() { _ = os.Unsetenv(composeVariable) }
}
