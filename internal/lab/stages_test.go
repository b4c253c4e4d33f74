//go:build linux

package lab

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/inspect/launch"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// scratch has the layer, and a workshop for each form.
var scratch string

func TestMain(m *testing.M) {
	scratch = must(os.MkdirTemp("", "lab"))
	layer, status := filepath.Join(scratch, "layer.so"), 1
	if output, err := exec.Command("go", "build", "-buildmode=c-shared", "-o", layer, "depthtutor/cmd/tutorlayer").CombinedOutput(); err != nil {
		fmt.Printf("%v: %s", err, output)
	} else if os.Setenv(launch.LayerVariable, layer) == nil {
		status = m.Run()
	}
	_ = os.RemoveAll(scratch)
	os.Exit(status)
}

func openGPU(t *testing.T) GPU {
	gpu := must(vkcore.Open(vkcore.Options{}))
	t.Cleanup(gpu.Close)
	return func() (view.GPU, error) { return gpu, nil }
}

// inBothForms gives its test a function that checks the first lab's solution with some edits.
func inBothForms(t *testing.T, test func(t *testing.T, form state.API, check func(...Edit) (*Result, Sources))) {
	for _, form := range forms {
		t.Run(form.String(), func(t *testing.T) {
			t.Parallel()
			l, gpu, workshop := All()[0], openGPU(t), &Workshop{Folder: filepath.Join(scratch, form.String())}
			test(t, form, func(edits ...Edit) (*Result, Sources) {
				sources := must(must(l.Solved(form, len(l.Stages))).Edited(form, edits...))
				return must(workshop.Check(t.Context(), l, sources, gpu)), sources
			})
		})
	}
}

func failedIDs(r *Result) string {
	var ids []string
	for _, stage := range r.Stages {
		if stage.Standing == Failed {
			ids = append(ids, stage.ID)
		}
	}
	return strings.Join(ids, " ")
}

const (
	renderPass = "renderPass"
	dynamic    = "dynamicRendering"
	candidates = "    for (VkFormat candidate"
	drawCall   = "        vkCmdDrawIndexed"
)

func replace(old, with string) Edit { return Edit{Old: old, New: with} }

// withoutAttachment undoes stage 4.
var withoutAttachment = []Edit{
	{Form: renderPass, Old: ", depthAttachment}", New: "}"}, {Form: renderPass, Old: ", depthImageView}", New: "}"}, {Form: renderPass, Old: "= &depthAttachmentRef", New: "= nullptr"},
	{Form: dynamic, Old: "= &depthAttachment;", New: "= nullptr;"}, {Form: dynamic, Old: "depthAttachmentFormat = depthFormat", New: "depthAttachmentFormat = VK_FORMAT_UNDEFINED"},
}

// learnersMistakes are each made in the solution. Every stage before the first that fails must still pass.
var learnersMistakes = []struct {
	name, form string
	// fails is the stages that must fail, and line a part of the line that the first of them points at.
	fails, line string
	edits       []Edit
}{
	{"shader drops z", "", "z", "gl_Position", []Edit{replace("vec4(inPosition, 1.0)", "vec4(inPosition.xy, 0.0, 1.0)")}},
	{"two floats", "", "z", "R32G32_SFLOAT", []Edit{replace("[0].format = VK_FORMAT_R32G32B32_SFLOAT", "[0].format = VK_FORMAT_R32G32_SFLOAT")}},
	{"one format", "", "format", "", []Edit{{Before: candidates, New: "    return VK_FORMAT_D24_UNORM_S8_UINT;\n"}}},
	{"any feature will do", "", "format", "", []Edit{replace("optimalTilingFeatures & VK", "optimalTilingFeatures && VK")}},
	{"throws", "", "format", "findDepthFormat", []Edit{replace("properties.optimalTilingFeatures", "properties.bufferFeatures")}},
	{"colour format", "", "format", "", []Edit{{Before: candidates, New: "    return VK_FORMAT_R32_SFLOAT;\n"}}},
	{"format written down twice", renderPass, "format", "depthAttachment.format", []Edit{replace("depthAttachment.format = depthFormat", "depthAttachment.format = VK_FORMAT_D32_SFLOAT")}},
	{"usage", "", "image", "imageInfo.usage", []Edit{replace("VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT", "VK_IMAGE_USAGE_SAMPLED_BIT")}},
	{"no binding", "", "image", "", []Edit{replace("check(vkBindImageMemory(device, depthImage, depthImageMemory, 0));", "")}},
	{"memory type 0", "", "image", "memoryTypeIndex", []Edit{replace("findMemoryType(requirements.memoryTypeBits, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT)", "0")}},
	{"aspect", "", "image", "viewInfo.subresourceRange", []Edit{replace("viewInfo.subresourceRange = {VK_IMAGE_ASPECT_DEPTH_BIT", "viewInfo.subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT")}},
	{"no mip level", "", "image", "", []Edit{replace("imageInfo.mipLevels = 1;", "")}},
	{"no image", dynamic, "image", "", []Edit{replace("check(vkCreateImage(device, &imageInfo, nullptr, &depthImage));", "")}},
	{"no format", renderPass, "image", "", []Edit{replace("imageInfo.format = depthFormat;", "")}},
	{"unattached", "", "attachment", "", withoutAttachment},
	{"no reference", renderPass, "attachment", "", withoutAttachment[2:3]},
	{"reference to colour", renderPass, "attachment", "depthAttachmentRef.attachment", []Edit{replace("depthAttachmentRef.attachment = 1", "depthAttachmentRef.attachment = 0")}},
	{"not described", renderPass, "attachment", "", withoutAttachment[:1]},
	{"no view", renderPass, "attachment", "attachmentCount", withoutAttachment[1:2]},
	{"framebuffers first", renderPass, "attachment", "", []Edit{replace("Pipeline();\n    createDepthResources();\n    createFramebuffers();", "Pipeline();\n    createFramebuffers();\n    createDepthResources();")}},
	{"pipeline without the format", dynamic, "attachment", "", withoutAttachment[4:]},
	{"don't care", "", "clear", "depthAttachment.loadOp", []Edit{replace("depthAttachment.loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR", "depthAttachment.loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE")}},
	{"cleared to 0", "", "clear", "depthStencil = {0.0f", []Edit{replace("depthStencil = {1.0f", "depthStencil = {0.0f")}},
	{"one clear value", renderPass, "clear", "clearValueCount", []Edit{replace("uint32_t(clearValues.size())", "1")}},
	{"greater from 0", "", "clear state", "", []Edit{replace("depthStencil = {1.0f", "depthStencil = {0.0f"), replace("OP_LESS", "OP_GREATER")}},
	{"no state", "", "state", "pDepthStencilState", []Edit{replace("= &depthStencil;", "= nullptr;")}},
	{"no test", "", "state", "depthTestEnable", []Edit{replace("depthTestEnable = VK_TRUE", "depthTestEnable = VK_FALSE")}},
	{"no write", "", "state", "depthWriteEnable", []Edit{replace("depthWriteEnable = VK_TRUE", "depthWriteEnable = VK_FALSE")}},
	{"no op", "", "state", "", []Edit{replace("depthStencil.depthCompareOp = VK_COMPARE_OP_LESS;", "")}},
	{"always", "", "state", "OP_ALWAYS", []Edit{replace("OP_LESS", "OP_ALWAYS")}},
	{"no dependency", "", "synchronization", "", []Edit{
		{Form: renderPass, Old: " | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT", New: ""}, {Form: dynamic, Old: "commandBuffer, testStages,", New: "commandBuffer, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT,"},
		replace("srcAccessMask = VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT", "srcAccessMask = 0"),
	}},
	{"no barrier", dynamic, "synchronization", "depthBarrier", []Edit{replace("vkCmdPipelineBarrier(commandBuffer, testStages,", "if (false) vkCmdPipelineBarrier(commandBuffer, testStages,")}},
	{"waits only to read", renderPass, "synchronization", "dstAccessMask", []Edit{replace("BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT", "BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT")}},
	{"no define", "", "zeroToOne", "", []Edit{replace("#define GLM_FORCE_DEPTH_ZERO_TO_ONE\n", "")}},
	{"fixed size", "", "resize", "imageInfo.extent", []Edit{replace("{swapChainExtent.width, swapChainExtent.height, 1}", "{800, 600, 1}")}},
	{"destroyed and not remade", "", "resize", "", []Edit{replace("createSwapChain();\n    createDepthResources();", "createSwapChain();")}},
	{"remade too soon", "", "resize", "recreateSwapChain", []Edit{replace("createSwapChain();\n    createDepthResources();", "createDepthResources();\n    createSwapChain();")}},
	{"crash at a resize", "", "resize", "", []Edit{{Before: "    createSwapChain();", New: "    *(volatile int *)nullptr = 0;\n"}}},
	{"leaked memory", "", "cleanup", "cleanupSwapChain", []Edit{replace("vkFreeMemory(device, depthImageMemory, nullptr);", "")}},
	{"destroyed twice", "", "cleanup", "", []Edit{{Before: "    vkDestroyPipeline(", New: "    vkDestroyImage(device, depthImage, nullptr);\n"}}},
}

func TestEachMistakeFailsItsOwnStageAndTheEarlierOnesStayEarned(t *testing.T) {
	inBothForms(t, func(t *testing.T, form state.API, check func(...Edit) (*Result, Sources)) {
		for _, m := range learnersMistakes {
			if m.form != "" && m.form != form.String() {
				continue
			}
			result, sources := check(m.edits...)
			next := result.Next()
			if failedIDs(result) != m.fails || slices.ContainsFunc(result.Stages[:next.Number-1], func(s *StageResult) bool { return s.Standing != Passed }) {
				t.Errorf("%s: %q fail and %q pass. %s", m.name, failedIDs(result), result.PassedIDs(), result.why())
				continue
			}
			if next.At == nil || !strings.Contains(strings.Split(sources[next.At.File], "\n")[next.At.Line-1], m.line) {
				t.Errorf("%s is found at %v", m.name, next.At)
			}
		}
	})
}

func TestACrashOfTheStudentsOwnFailsNoStageAndComesWithItsLine(t *testing.T) {
	crashes := map[string]string{"past the end": "std::array<int, 1>{}[quadCount + 1] = 0;", "“no luck”": `throw std::runtime_error("no luck");`, "crashed": "*(volatile int *)nullptr = 0;"}
	inBothForms(t, func(t *testing.T, _ state.API, check func(...Edit) (*Result, Sources)) {
		for said, code := range crashes {
			result, _ := check(Edit{Before: drawCall, New: code + "\n"})
			if stop := result.Stop; stop == nil || stop.At == nil || stop.At.Text() != code || !strings.Contains(stop.Message, said) || failedIDs(result) != "" {
				t.Errorf("%s: %+v, and %q fail. %s", code, stop, failedIDs(result), result.why())
			}
		}
	})
}

func TestNoCheatPassesTheState(t *testing.T) {
	otherOrder := replace("6 * quad,", "6 * (quadCount - 1 - quad),")
	cheats := map[string][]Edit{
		"the other order, with no depth buffer": append([]Edit{otherOrder}, withoutAttachment...),
		"nothing":                               {replace("quad < quadCount", "false")},
		"a depth for each viewport":             {{Before: drawCall, New: "viewport.minDepth = viewport.maxDepth = 0.1f + 0.2f * quad;\nvkCmdSetViewport(commandBuffer, 0, 1, &viewport);\n"}},
		"a depth for each matrix": {{Before: drawCall, New: `glm::mat4 flat = matrix;
			for (int column = 0; column < 4; column++) flat[column][2] = (0.1f + 0.2f * quad) * flat[column][3];
			vkCmdPushConstants(commandBuffer, pipelineLayout, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof flat, &flat);` + "\n"}},
	}
	inBothForms(t, func(t *testing.T, _ state.API, check func(...Edit) (*Result, Sources)) {
		for name, edits := range cheats {
			if result, _ := check(edits...); result.BuildError != nil || slices.Contains(result.PassedIDs(), "state") {
				t.Errorf("%s: %q pass. %s", name, result.PassedIDs(), result.why())
			}
		}
	})
}

func TestOtherCorrectSolutionsGetFullMarks(t *testing.T) {
	solutions := map[string][]Edit{
		"reversed Z": {replace("aspect, nearPlane, farPlane", "aspect, farPlane, nearPlane"), replace("depthStencil = {1.0f", "depthStencil = {0.0f"), replace("OP_LESS", "OP_GREATER_OR_EQUAL")},
		"16 bits, one draw in the other order, a white background and no define": {
			{Before: candidates, New: "    return VK_FORMAT_D16_UNORM;\n"}, replace("{0.08f, 0.1f, 0.14f", "{1.0f, 1.0f, 1.0f"),
			replace("#define GLM_FORCE_DEPTH_ZERO_TO_ONE\n", ""), replace("glm::perspective(", "glm::perspectiveRH_ZO("),
			replace("quad < quadCount", "quad < 1"), replace("6, 1, 6 * quad", "6 * quadCount, 1, 0"),
			replace("indexBuffer = createBuffer(scene.indices.data(),", "indexBuffer = createBuffer(std::vector(scene.indices.rbegin(), scene.indices.rend()).data(),"),
		},
		"a format with stencil, a clear command, and memory from a pool that lasts": {
			replace("{VK_FORMAT_D32_SFLOAT, VK_FORMAT_D32_SFLOAT_S8_UINT, VK_FORMAT_D24_UNORM_S8_UINT}", "{VK_FORMAT_D24_UNORM_S8_UINT, VK_FORMAT_D32_SFLOAT_S8_UINT}"),
			replace("depthAttachment.loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR", "depthAttachment.loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE"),
			{Before: "    vkCmdBindPipeline", New: `VkClearAttachment farthest{VK_IMAGE_ASPECT_DEPTH_BIT, 0, {.depthStencil = {1, 0}}};
				VkClearRect whole{{{0, 0}, swapChainExtent}, 0, 1};
				vkCmdClearAttachments(commandBuffer, 1, &farthest, 1, &whole);` + "\n"},
			replace("= requirements.size", "= 32 << 20"), replace("check(vkAllocateMemory", "if (!depthImageMemory) check(vkAllocateMemory"),
			replace("    vkFreeMemory(device, depthImageMemory, nullptr);\n", ""), {Before: "    vkDestroyPipeline(", New: "    vkFreeMemory(device, depthImageMemory, nullptr);\n"},
		},
	}
	inBothForms(t, func(t *testing.T, _ state.API, check func(...Edit) (*Result, Sources)) {
		for name, edits := range solutions {
			if result, _ := check(edits...); result.Score != 100 || result.OutOf != 100 {
				t.Errorf("%s: %q pass. %s", name, result.PassedIDs(), result.why())
			}
		}
	})
}

func TestAnErrorOfEitherCompilerComesWithItsLine(t *testing.T) {
	inBothForms(t, func(t *testing.T, _ state.API, check func(...Edit) (*Result, Sources)) {
		for file, edit := range map[string]Edit{MainFile: replace("= depthImage;\n    viewInfo", "= misspelt;\n    viewInfo"), ShaderFile: replace("= inColor", "= misspelt")} {
			result, sources := check(edit)
			e := result.BuildError
			if e == nil || e.At == nil || e.At.File != file || !strings.Contains(strings.Split(sources[file], "\n")[e.At.Line-1], "misspelt") || !strings.Contains(e.Message, "misspelt") {
				t.Errorf("%s: %+v", file, e)
			}
		}
	})
}

func TestWhatIsMissingIsNamedWithItsPackage(t *testing.T) {
	l := All()[0]
	check := func(t *testing.T, folder, wanted string) {
		_, err := (&Workshop{Folder: folder}).Check(t.Context(), l, must(l.Solved(state.RenderPassAPI, 0)), func() (view.GPU, error) { return nil, nil })
		if !errors.Is(err, ErrNoTools) || !strings.Contains(err.Error(), wanted) {
			t.Errorf("got %v", err)
		}
	}
	for wanted, change := range map[string][2]string{"apt install cmake": {"PATH", t.TempDir()}, "apt install g++": {"CXX", "no-such-compiler"}, "c-shared": {launch.LayerVariable, ""}} {
		t.Run(change[0], func(t *testing.T) {
			t.Setenv(change[0], change[1])
			check(t, t.TempDir(), wanted)
		})
	}
	t.Setenv("VK_LAYER_PATH", t.TempDir())
	check(t, filepath.Join(scratch, renderPass), "apt install vulkan-validationlayers")
}
