package platform

// GLFW's binding links OpenGL and X extensions that the tutor never calls, and loading them would slow every start.

// #cgo LDFLAGS: -Wl,--as-needed
import "C"
