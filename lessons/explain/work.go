package explain

import (
	"fmt"
	"image"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// whyAtWork keeps to what the counts bear out, since such a frame has several tests, passes or samples.
func (e *experiment) whyAtWork(changed int) string {
	s, was, now := e.after, e.Tally(e.before), e.Tally(e.after)
	testsReach := 1000 * max(was.Rejected()-now.Rejected(), now.Rejected()-was.Rejected()) // generous, since gains and losses may cancel
	switch {
	case e.only("samples") && s.Samples() > 1 && changed > 0:
		return fmt.Sprintf("each pixel is now resolved from %d samples", s.Samples())
	case e.only("samples"):
		return ""
	case was == now && changed > 0 && e.only("sun", "shadows", "shadowCompareEnable", "shadowBiasConstant", "shadowBiasSlope", "fragColor"):
		return "the same fragments pass, and the fragment shader gives them other colours"
	case was == now && changed > 0 && e.only("fog") && s.Fog.IsOn:
		return "a later pass samples each pixel's depth, and blends in fog by the distance"
	case was == now && changed > 0 && e.only("fogFormula", "fogDistance"):
		return "the depths are the same, and the shader works out another amount of fog from them"
	case was == now && changed > 0 && e.only("fogSamples"):
		return "where a pixel's samples differ in depth, they now get other fog"
	case s.Fog.IsOn && changed == 0 && e.only("fogFormula"):
		return "both formulas give the same fog here"
	case s.Fog.IsOn && s.Samples() == 1 && e.only("fogSamples"):
		return "each pixel has only one sample"
	case was == now && changed == 0:
		return e.counted("", "%s of %s pass, as before", view.Number(now.Passed), view.Count(now.Reached, "fragment"))
	case s.Fog.IsOn && changed > testsReach && e.Differing(with(e.before, "fog=false"), with(s, "fog=false")) < changed/10:
		return "without the fog the picture hardly changes, but the fog's formula now meets other depths or another projection"
	case was.Rejected() == now.Rejected(), changed > testsReach: // so the tests do not explain it
		return ""
	}
	return e.counted("", "the tests reject %s of %s now, against %s of %s before",
		view.Number(now.Rejected()), view.Count(now.Reached, "fragment"), view.Number(was.Rejected()), view.Number(was.Reached))
}

// ShadingCount is one count of fragments or shader runs, and who answers for it.
type ShadingCount struct {
	Label string
	// Value is negative where the device cannot measure it.
	Value  int
	Remark string
}

// Shading measures how much of a picture's shading the depth test saves.
func Shading(gpu view.GPU, s state.Settings, size image.Point) ([]ShadingCount, error) {
	runs, err := view.Shading(gpu, s, size)
	if err != nil {
		return nil, err
	}
	promise := "Vulkan's promise: a shader with a side effect runs before the tests, for every fragment."
	if s.EarlyTests {
		promise = "Vulkan's promise: with early_fragment_tests, a fragment that fails is not shaded."
	}
	counts := []ShadingCount{
		{"Fragments rasterized", runs.Rasterized, "Counted with the tests off."},
		{"Runs of a shader that counts itself", runs.Counted, promise},
		{"Runs of the real shader", runs.Statistic, "The driver's choice, from its own statistics. It may skip hidden fragments or not, and may count extra runs along edges."},
	}
	if !gpu.Device().FragmentStores {
		for i := range counts[:2] {
			counts[i].Value, counts[i].Remark = -1, "This device lacks fragmentStoresAndAtomics."
		}
	}
	if !gpu.Device().PipelineStatistics {
		counts[2].Value, counts[2].Remark = -1, "The driver's choice. This device lacks pipelineStatisticsQuery, so it cannot say."
		return counts, nil
	}
	isBlind, err := statisticIgnoresTheTest(gpu, s, size)
	if isBlind {
		counts[2].Value, counts[2].Remark = -1, "Left out: this driver's statistic also counts fragments that fail an early test, which are never shaded."
	}
	return counts, err
}

// statisticIgnoresTheTest draws with early tests that reject everything, when no shader may run.
func statisticIgnoresTheTest(gpu view.GPU, s state.Settings, size image.Point) (bool, error) {
	s = with(stepview.WithDepthBuffer(s), "earlyFragmentTests=true", "depthCompareOp=NEVER", "skyCompareOp=NEVER")
	runs, err := view.Shading(gpu, s, size)
	return runs.Statistic > 0 && runs.Counted == 0, err
}

// Figure is the value in words.
func (c ShadingCount) Figure() string {
	if c.Value < 0 {
		return "not measured"
	}
	return view.Number(c.Value)
}
