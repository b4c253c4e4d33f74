//go:build linux

package inspect

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/funnel"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/mistake"
)

// learner runs testdata/learner.cpp with some of its mistakes.
func learner(mistakes string) launch.Request {
	return launch.Request{Command: append([]string{filepath.Join(built, "learner")}, strings.Fields(mistakes)...), Folder: built}
}

func idsOf(findings []finding.Finding) (ids []mistake.ID) {
	for _, f := range findings {
		ids = append(ids, f.Mistake)
	}
	return ids
}

// requireOnly returns the one finding that a report must have.
func requireOnly(t *testing.T, report *Report, id mistake.ID) finding.Finding {
	t.Helper()
	if !slices.Equal(idsOf(report.Findings), []mistake.ID{id}) {
		t.Fatalf("want %s alone, got %+v. %s %s", id, report.Findings, report.Ending, report.Summary)
	}
	return report.Findings[0]
}

// lineAt is the text of the line that a finding points at.
func lineAt(t *testing.T, at *finding.Place) string {
	t.Helper()
	if at == nil {
		t.Fatal("the finding has no line")
	}
	text, err := os.ReadFile(at.File)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(string(text), "\n")[at.Line-1]
}

func TestALearnersCorrectProgramGetsNoFinding(t *testing.T) {
	for _, ways := range []string{"", "dynamic", "ortho", "unculled", "backfirst", "chained", "reflection", "product"} {
		report := inspected(t, learner(ways))
		if !report.IsEmpty() || report.Summary != nothingWrong || len(report.Draws) != 2 {
			t.Errorf("%q: %+v, %d draws. %s", ways, report.Explanation, len(report.Draws), report.Summary)
		}
	}
}

func TestTheFunnelCountsWhatIsLeftOfADraw(t *testing.T) {
	report := inspected(t, learner(""))
	front, back := report.Draws[0].Counts, report.Draws[1].Counts
	if front[funnel.Submitted] != 12 || front[funnel.InFrustum] != 12 || front[funnel.Facing] != 6 { // three faces of a box show
		t.Errorf("%v", front)
	}
	if front[funnel.Passed] != front[funnel.OnScreen] || back[funnel.Passed] == 0 || back[funnel.Passed] >= back[funnel.OnScreen] {
		t.Errorf("only the back box is partly hidden, but the counts are %v and %v", front, back)
	}
	colored := 0
	for pixel := range slices.Chunk(report.Color.Pix, 4) {
		if pixel[0] > 0 || pixel[1] > 0 || pixel[2] > 0 {
			colored++
		}
	}
	if changed := front[funnel.Changed] + back[funnel.Changed]; changed != colored {
		t.Errorf("the draws changed %d pixels, and the picture has %d that are not black", changed, colored)
	}
}

func TestEachMistakeIsNamedAloneWithItsStageAndItsLine(t *testing.T) {
	for _, c := range []struct {
		ways   string
		id     mistake.ID
		lostAt funnel.Stage
		// line is a part of the line that is pointed at. It is empty where the mistake is in a shader's variant.
		line string
	}{
		{"noinstances", mistake.EmptyDraw, funnel.Submitted, "noinstances"},
		{"points", mistake.WrongTopology, funnel.Assembled, "points"},
		{"cullall", mistake.CullsBothFaces, funnel.Facing, "cullall"},
		{"scissor", mistake.ScissorCuts, funnel.OnScreen, "scissor.extent"},
		{"discard", mistake.DiscardsAll, funnel.OnScreen, "discard"},
		{"clearzero", mistake.ClearedToNearest, funnel.Passed, "clearzero"},
		{"clearindex", mistake.ClearedAtWrongIndex, funnel.Passed, "clearindex"},
		{"greater", mistake.OnlyTestReversed, funnel.Passed, "greater"},
		{"masked", mistake.ColorMasked, funnel.Changed, "masked"},
		{"noalpha", mistake.BlendedAway, funnel.Changed, "noalpha"},

		{"stride", mistake.WrongStride, "", "binding.stride"},
		{"offset", mistake.AttributesOverlap, funnel.Assembled, "offsetof(Vertex, color)"},
		{"shortindices", mistake.WrongIndexType, "", "shortindices"},
		{"uncopied", mistake.VerticesEmpty, funnel.Assembled, "vkCmdBindVertexBuffers"},
		{"shortbuffer", mistake.VertexBufferTooSmall, funnel.Assembled, "sizeof"},
		{"shortcopy", mistake.VerticesPartlyCopied, funnel.Assembled, "vertices.size());"},
		{"shortcopy dirty", mistake.VerticesPartlyCopied, "", "vertices.size());"},
		{"twofloats", mistake.FlatPositions, "", "twofloats"},

		{"padded", mistake.MisalignedUniform, "", "mat4"},
		{"reordered", mistake.UniformsOutOfOrder, funnel.InFrustum, "mat4"},
		{"unwritten", mistake.ZeroMatrix, funnel.Assembled, "vkCmdDrawIndexed"},
		{"misplaced", mistake.UniformsOutOfOrder, funnel.InFrustum, "mat4 view"},
		{"leftovers", mistake.UnwrittenUniform, funnel.InFrustum, "vkCmdDrawIndexed"},
		{"degrees", mistake.FieldOfViewInDegrees, "", "glm::perspective"},
		{"product degrees", mistake.FieldOfViewInDegrees, "", "glm::perspective"},
		{"wholeaspect", mistake.WrongAspectRatio, "", "glm::perspective"},
		{"product wholeaspect", mistake.WrongAspectRatio, "", "glm::perspective"},
		{"exchanged", mistake.TransposedMatrix, funnel.InFrustum, "proj[2][3]"},
		{"lostsign", mistake.ProjectionEntry, funnel.InFrustum, "lostsign"},
		{"cornerone", mistake.ProjectionEntry, "", "cornerone"},
		{"identity", mistake.Unprojected, funnel.InFrustum, ""},
		{"ortho shortbox", mistake.BoxClips, "", "glm::ortho"},
		{"wzero", mistake.InputWOfZero, funnel.InFrustum, ""},
		{"constantdepth", mistake.ConstantDepth, "", ""},

		{"glass", mistake.GlassWritesDepth, "", "depthWriteEnable"},
		{"coplanar", mistake.Coplanar, "", "vkCmdDrawIndexed"},
		{"nowrite", mistake.WritesOff, "", "nowrite"},
		{"unattached", mistake.Unattached, "", "pDepthStencilAttachment"},
	} {
		t.Run(c.ways, func(t *testing.T) {
			report := inspected(t, learner(c.ways))
			f := requireOnly(t, report, c.id)
			isUpToTheDriver := c.id == mistake.VertexBufferTooSmall // what lies beyond a buffer is undefined, so those triangles may be lost anywhere
			if !f.ExplainsPicture || report.Draws[0].LostAt != c.lostAt && (!isUpToTheDriver || report.Draws[0].LostAt == "") {
				t.Errorf("draw 1 is lost at %q, and the finding is %+v", report.Draws[0].LostAt, f)
			}
			if line := lineAt(t, f.At); !strings.Contains(line, c.line) {
				t.Errorf("it points at %s", line)
			}
		})
	}
}

func TestNonsensePositionsComeWithWhatTheShaderRead(t *testing.T) {
	for ways, wanted := range map[string][]string{
		"stride":       {"R32G32B32_SFLOAT at offset 0 with a stride of 12", "vertex 0: (0.5, -0.5, -0.5)", "vertex 1: (1, 0.55, 0.55)"},
		"shortindices": {"read as UINT16: 0 0 1 0 2 0"},
		"reordered":    {"view, at offset 0", "-2.41", "proj, at offset 64"},
	} {
		evidence := inspected(t, learner(ways)).Findings[0].Evidence
		for _, words := range wanted {
			if !says(evidence, words) {
				t.Errorf("%s: %q lacks %q", ways, evidence, words)
			}
		}
	}
}

func TestALuckyOrderOrAngleHidesNothing(t *testing.T) {
	for ways, id := range map[string]mistake.ID{"backfirst notest": mistake.TestOff, "zerodepth": mistake.DroppedZ, "backfirst nearzero": mistake.NearOfZero, "backfirst unattached": mistake.Unattached} {
		requireOnly(t, inspected(t, learner(ways)), id)
	}
	for _, angle := range []string{"0", "90", "135", "270"} {
		t.Setenv("ANGLE", angle)
		requireOnly(t, inspected(t, learner("insideout")), mistake.WrongWinding)
	}
}

func TestOnlyAWaitForTheLastFramesDepthPreventsARace(t *testing.T) {
	for _, ways := range []string{"nodependency", "unrelated", "bottom"} {
		if f := requireOnly(t, inspected(t, learner(ways)), mistake.FramesRace); f.ExplainsPicture {
			t.Errorf("%s: the race is blamed for a picture that is right", ways)
		}
	}
}

func TestWhatIsMerelyTrueComesAfterTheCause(t *testing.T) {
	report := inspected(t, learner("nodependency masked"))
	if !slices.Equal(idsOf(report.Findings), []mistake.ID{mistake.ColorMasked, mistake.FramesRace}) || !strings.Contains(report.HeadingBefore(1), "not the cause") {
		t.Errorf("%+v", report.Findings)
	}
}

func TestAnErrorThatStopsTheProgramIsNamedOrShown(t *testing.T) {
	requireOnly(t, inspected(t, learner("viewlate")), mistake.FramebufferBeforeView)
	requireOnly(t, inspected(t, learner("viewleftout")), mistake.ViewMissing)
	if first := inspected(t, learner("unbound")).Findings[0]; !strings.Contains(first.Cause, "descriptor set that is not bound") || !strings.Contains(lineAt(t, first.At), "vkCmdDrawIndexed") {
		t.Errorf("%+v", first)
	}
}

func TestAFindingNamesTheMembersOfTheProgramsOwnForm(t *testing.T) {
	for ways, member := range map[string]string{"nocleared": "VkAttachmentDescription::loadOp", "dynamic uncleared": "VkRenderingAttachmentInfo::loadOp"} {
		f := requireOnly(t, inspected(t, learner(ways)), mistake.StartsUndefined)
		if f.Member != member || !strings.Contains(lineAt(t, f.At), "cleared") {
			t.Errorf("%s: %+v", ways, f)
		}
	}
}

func TestTheReportClaimsNothingThatItHasNotMeasured(t *testing.T) {
	if seen := inspected(t, learner("masked")).Seen; says(seen, "fit no projection") {
		t.Errorf("a colour mask has changed what is said of the positions: %q", seen)
	}
	uncleared := inspected(t, learner("nocleared")).Draws[0]
	if _, isCounted := uncleared.Counts[funnel.Passed]; isCounted && uncleared.LostAt == funnel.Changed {
		t.Errorf("a draw that shows nowhere is said to pass a test against undefined depths: %+v", uncleared)
	}
	if cause := inspected(t, learner("padded")).Findings[0].Cause; !strings.Contains(cause, "from byte 16 on. They do from byte 8 on") {
		t.Error(cause)
	}
}

func TestWhatFollowsFromAMissingCommandIsNoFindingOfItsOwn(t *testing.T) {
	for _, ways := range []string{"unbound", "noscissor"} {
		if f := requireOnly(t, inspected(t, learner(ways)), ""); f.MessageID == nil {
			t.Errorf("%s: %+v", ways, f)
		}
	}
}
