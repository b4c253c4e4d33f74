//go:build linux

package cpp_test

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"depthtutor/vkcore/state"
)

// imitateMoltenVK makes the validation layer hold every device of this test to the portability subset's rules.
func imitateMoltenVK(t *testing.T) {
	layers := t.TempDir()
	execute(t, ".", "cp", "testdata/subset.json", layers)
	execute(t, ".", "gcc", "-shared", "-fPIC", "testdata/subset_layer.c", "-o", filepath.Join(layers, "subset.so"))
	t.Setenv("VK_LAYER_PATH", cmp.Or(os.Getenv("VK_LAYER_PATH"), "/usr/share/vulkan/explicit_layer.d")+":"+layers)
	t.Setenv("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation:VK_LAYER_TEST_subset") // validation must take it for the driver
	listed := execute(t, layers, "env", "-u", "DISPLAY", "vulkaninfo")
	if !strings.Contains(listed, "VK_KHR_portability_subset") {
		t.Fatal("the device does not list the subset")
	}
}

func TestShadowsAreValidUnderThePortabilitySubset(t *testing.T) {
	imitateMoltenVK(t)
	gpu := openGPU(t) // which fails the test on any message about the tutor's own frame
	for _, form := range []state.API{state.RenderPassAPI, state.DynamicRenderingAPI} {
		e := export(t, gpu, "sandbox shadows=true", form)
		e.checkRun(t, e.build(t), "./depth")
	}
}
