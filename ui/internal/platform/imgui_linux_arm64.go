package platform

// The binding has no archive of Dear ImGui for Linux on ARM. make build has scripts/build-imgui.sh compile one from the binding's own sources.

// #cgo LDFLAGS: ${SRCDIR}/../../../build/imgui-linux-arm64/libcimgui.a -lm
import "C"
