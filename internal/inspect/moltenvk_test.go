//go:build linux

package inspect

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"depthtutor/internal/mistake"
)

// standInForMoltenVK puts a layer with MoltenVK's limits between the tutor's layer and the driver.
func standInForMoltenVK(t *testing.T) {
	const testdata = "../../lessons/cpp/testdata/"
	layers := t.TempDir()
	execute(t, "cp", testdata+"subset.json", layers)
	execute(t, "gcc", "-shared", "-fPIC", testdata+"subset_layer.c", "-o", filepath.Join(layers, "subset.so"))
	t.Setenv("VK_LAYER_PATH", cmp.Or(os.Getenv("VK_LAYER_PATH"), "/usr/share/vulkan/explicit_layer.d")+":"+layers)
	t.Setenv("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation:VK_LAYER_TEST_subset")
}

func TestTrianglesAreCapturedWithinMoltenVKsLimits(t *testing.T) {
	all := []string{"subset"}
	if pictureAlone(t, "indirect drawid") != nil { // the driver has shaderDrawParameters
		all = append(all, "subset basevertex")
	}
	standInForMoltenVK(t)
	for _, ways := range all {
		if report := inspected(t, learner(ways)); !report.IsEmpty() || !says(report.Seen, "Captured 24 triangles") {
			t.Errorf("%s: %+v, %q, %q. %s", ways, report.Explanation, report.Seen, report.Unseen, report.Ending)
		}
	}
}

func TestAPipelineThatFailsWhenRewrittenIsMadeAsTheProgramWroteIt(t *testing.T) {
	standInForMoltenVK(t)
	t.Setenv("STAND_IN_REFUSES_ADDRESSES", "1")
	report := inspected(t, learner("subset"))
	if !report.IsEmpty() || !strings.HasPrefix(report.Ending, "The program exited") || !strings.Contains(report.Summary, "triangles were not captured") {
		t.Errorf("%+v, %q. %s %s", report.Explanation, report.Unseen, report.Ending, report.Summary)
	}
	requireOnly(t, inspected(t, learner("subset clearzero")), mistake.ClearedToNearest)
}
