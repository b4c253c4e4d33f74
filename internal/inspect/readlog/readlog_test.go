package readlog

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

// The logs in this file are written for it, in the shapes that layers print.

func old(id, text string) string {
	return fmt.Sprintf("%s(ERROR / SPEC): msgNum: -12 - Validation Error: [ %[1]s ] Object 0: handle = 0xab, type = VK_OBJECT_TYPE_IMAGE; | MessageID = 0x1 | %s "+
		"The Vulkan spec states: something about depth (https://example.org/vkspec.html#%[1]s)\n    Objects: 1\n        [0] 0xab, type: 10, name: NULL\n", id, text)
}

func current(id, text string) string {
	return fmt.Sprintf("Validation Error: [ %s ] | MessageID = 0x1\n%s\nThe Vulkan spec states: something about depth (https://example.org/page.html#%[1]s)\nObjects: 1\n    [0] VkImage 0xab\n\n", id, text)
}

func summary(t *testing.T, log string) (lines []string) {
	t.Helper()
	said, err := Explain([]byte(log))
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range said.Findings {
		lines = append(lines, fmt.Sprint(f.Heading(), " ", cmp.Or(string(f.Mistake), f.Member+" "+f.Lesson), " ", f.Messages))
	}
	for _, o := range said.Others {
		lines = append(lines, fmt.Sprint(o.Verdict(), " ", o.Count))
	}
	return lines
}

const (
	aspect     = "UNASSIGNED-CoreValidation-DrawState-InvalidImageAspect"
	hazard     = "SYNC-HAZARD-WRITE-AFTER-WRITE"
	badFormat  = "VUID-VkImageCreateInfo-imageCreateMaxMipLevels-02251"
	wrongBits  = "Using format (VK_FORMAT_D32_SFLOAT) with aspect flags (VK_IMAGE_ASPECT_COLOR_BIT)."
	notAnIssue = "is not about depth 1"
)

func TestEachMessageIsReadForItsCause(t *testing.T) {
	vague := old(badFormat, "vkCreateImage(): Format VK_FORMAT_D24_UNORM_S8_UINT is not supported for this combination of parameters.")
	for log, want := range map[string][]string{
		old(aspect, "vkCreateImageView(): "+wrongBits):                                                           {"Certain view-of-colour 1"},
		old(aspect, "vkCmdPipelineBarrier: "+wrongBits):                                                          {"Certain barrier-of-colour 1"},
		old(hazard, "vkCmdBeginRenderPass: attachment 1 aspect depth during load"):                               {"Certain frames-race 1"},
		old(hazard, "vkCmdBeginRenderPass: attachment 0 aspect color during load"):                               {notAnIssue},
		current(hazard, "vkCmdCopyBuffer(): writes to VkBuffer 0x1"):                                             {notAnIssue},
		current("VUID-vkQueueSubmit-pSignalSemaphores-00067", "vkQueueSubmit(): the semaphore may be in use"):    {notAnIssue},
		current("VUID-vkCmdCopyImage-srcImage-09999", "vkCmdCopyImage(): VK_FORMAT_D32_SFLOAT cannot be copied"): {"is unknown to the tutor, and mentions depth 1"},
		current("VUID-VkImageViewCreateInfo-image-01020", "vkCreateImageView(): VkImage 0x1 has no memory"):      {"Likely unbound-image 1"},
		vague: {"Likely unsupported-format 1", "Likely colour-usage-on-depth 0", "Likely linear-depth-image 0"},
		vague + old("VUID-VkImageViewCreateInfo-usage-02653", "vkCreateImageView(): VK_FORMAT_D24_UNORM_S8_UINT cannot be attached") +
			strings.Repeat(old("VUID-VkFramebufferCreateInfo-flags-02778", "vkCreateFramebuffer(): Invalid VkImageView Object 0x0."), 3): {"Certain unsupported-format 5"},
		"I get VUID-VkGraphicsPipelineCreateInfo-renderPass-09028, help?": {"Certain state-missing 1"},
		"VUID-VkRenderPassBeginInfo-clearValueCount-00902":                {"Likely clear-value-missing 1"},
		"Segmentation fault": nil,
	} {
		if got := summary(t, log); !slices.Equal(got, want) {
			t.Errorf("%.200s\ngave %q, want %q", log, got, want)
		}
	}
}

func TestNothingIsSaidThatTheMessageDoesNotShow(t *testing.T) {
	const layout = "UNASSIGNED-CoreValidation-DrawState-InvalidImageLayout"
	for log, want := range map[string][]string{
		old(aspect, "vkCreateImageView(): Using format (VK_FORMAT_D32_SFLOAT) with aspect flags (VK_IMAGE_ASPECT_DEPTH_BIT|VK_IMAGE_ASPECT_STENCIL_BIT)."):                                                                          {"Certain view-of-absent-stencil 1"},
		old(layout, "vkQueueSubmit(): expects VkImage 0x4b000000004b[shadow depth] (aspectMask 0x1 array layer 0) to be in layout VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL--instead, current layout is VK_IMAGE_LAYOUT_UNDEFINED."): {notAnIssue},
		current("VUID-vkDestroyDevice-device-05137", "vkDestroyDevice(): VkImageView 0x4b000000004b has not been destroyed."):                                                                                                       {"names nothing of depth, though it could be about any image 1"},
		"vkCmdPipelineBarrier(): WRITE_AFTER_WRITE hazard detected. It writes the depth aspect of VkImage 0x1.":                                                                                                                     {"Certain frames-race 1"},
		"vkUpdateDescriptorSets(): VK_FORMAT_D32_SFLOAT_S8_UINT, but it has both STENCIL and DEPTH aspects set.":                                                                                                                    {"Certain sampled-with-both-aspects 1"},
		"VUID-vkCmdClearDepthStencilImage-imageLayout-00012": {"About depth vkCmdClearDepthStencilImage::imageLayout depth-buffer/5 1"},
		"It expects image 0x25 (aspectMask 0x2) to be in layout VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL--instead, image 0x25's current layout is VK_IMAGE_LAYOUT_UNDEFINED.": {"Certain promised-layout 1"},
		"VUID-VkImageCreateInfo-format-99999": {"is unknown to the tutor 1"},
	} {
		if got := summary(t, log); !slices.Equal(got, want) {
			t.Errorf("%.400s\ngave %q, want %q", log, got, want)
		}
	}
}

func TestAMessageThatFitsOnlyByItsDetailsGetsItsOwnCause(t *testing.T) {
	const storeAtSubmit = "vkQueueSubmit(): Hazard WRITE_AFTER_WRITE (submitted_usage: SYNC_LATE_FRAGMENT_TESTS_DEPTH_STENCIL_ATTACHMENT_WRITE, command: vkCmdEndRenderPass). " +
		"(prior_usage: SYNC_IMAGE_LAYOUT_TRANSITION, write_barriers: %s, queue: 0)"
	vague := "ERROR: vkCreateImage(): Format VK_FORMAT_D16_UNORM_S8_UINT is not supported for this combination of parameters.\n"
	for log, want := range map[string]string{
		old(hazard, fmt.Sprintf(storeAtSubmit, "SYNC_FRAGMENT_SHADER_SHADER_SAMPLED_READ")):                                          "Likely stored-while-sampled 1",
		old(hazard, fmt.Sprintf(storeAtSubmit, "0")):                                                                                 "Likely frames-race 1",
		old("VUID-vkCmdDraw-None-06479", "vkCmdDraw: the view in binding 3 has VK_FORMAT_B8G8R8A8_SRGB"):                             "Certain colour-in-shadow-sampler 1",
		current("VUID-VkAttachmentDescription2-separateDepthStencilLayouts-03284", "vkCreateRenderPass2(): initialLayout is wrong."): "Certain separate-layouts-off 1",
		old("VUID-vkCmdBlitImage-srcImage-00231", "vkCmdBlitImage: from VK_FORMAT_D16_UNORM to VK_FORMAT_R8_UNORM"):                  "Certain blit-between-formats 1",
		old("VUID-vkCmdBlitImage-dstImage-02000", "vkCmdBlitImage: no BLIT_DST for format 124 used by the image"):                    "Certain blit-into-depth 1",
		old("VUID-vkCmdDraw-renderPass-02684", "vkCmdDraw(): attachment 0 is not compatible: They have different samples."):          "Certain pipeline-of-other-samples 1",
		old("VUID-vkCmdDraw-None-07846", "vkCmdDraw(): depthBoundsTestEnable is dynamic, and was never set"):                         "About depth vkCmdDraw other-tests/5 1",

		vague + old("VUID-vkCmdClearDepthStencilImage-image-01994", "vkCmdClearDepthStencilImage: optimalTilingFeatures (0x00000000) for format 128 used by it"): "Certain unsupported-format 2",
		old("UNASSIGNED-vkCmdExecuteCommands-commandBuffer-00001", "vkCmdExecuteCommands(): it used an image which expects layout "+
			"VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL--instead, image current layout is VK_IMAGE_LAYOUT_GENERAL"): "Certain sampled-in-other-layout 1",
	} {
		if got := summary(t, log); !slices.Equal(got, []string{want}) {
			t.Errorf("%.400s\ngave %q, want %q", log, got, want)
		}
	}
}

func TestTheFixStartsFromTheMessagesOwnValues(t *testing.T) {
	for log, want := range map[string]string{
		old("VUID-VkImageViewCreateInfo-usage-02653", "vkCreateImageView(): VK_FORMAT_D32_SFLOAT_S8_UINT cannot be attached"):                                      "In place of D32_SFLOAT_S8_UINT, try D24_UNORM_S8_UINT.",
		old(aspect, "vkCmdPipelineBarrier: "+wrongBits):                                                                                                            "For D32_SFLOAT, name VK_IMAGE_ASPECT_DEPTH_BIT alone.",
		old("VUID-VkImageMemoryBarrier-oldLayout-01197", "vkCmdPipelineBarrier: from VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL when it is VK_IMAGE_LAYOUT_GENERAL"): "Give this barrier an oldLayout of GENERAL,",
		current(hazard, "vkCmdBeginRenderPass: Hazard WRITE_AFTER_WRITE vs. layout transition for attachment 1 aspect depth"):                                      "Here the destination masks fall short.",
		current(hazard, "vkCmdPipelineBarrier2(): a layout transition does not conflict with VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT"):                      "Here the source masks fall short.",
	} {
		said, err := Explain([]byte(log))
		if err != nil || len(said.Findings) != 1 || !strings.HasPrefix(said.Findings[0].Fix, want) {
			t.Errorf("got %+v and %v, want %q", said, err, want)
		}
	}
}

func TestAMissingClearValueComesBeforeTheGarbageThatItLeaves(t *testing.T) {
	log := current("VUID-VkClearDepthStencilValue-depth-00022", "vkCmdBeginRenderPass(): pClearValues[1].depthStencil.depth is 4e+31") +
		current("VUID-VkRenderPassBeginInfo-clearValueCount-00902", "vkCmdBeginRenderPass(): clearValueCount is 1 but there must be at least 2 entries")
	if got := summary(t, log); len(got) != 1 || !strings.HasSuffix(got[0], "clear-value-missing 2") {
		t.Error(got)
	}
}

func wrapped(text string, width int) string {
	var lines []string
	for line := range strings.Lines(text) {
		for part := range slices.Chunk([]byte(strings.TrimSuffix(line, "\n")), width) {
			lines = append(lines, string(part))
		}
	}
	return strings.Join(lines, "\n")
}

func TestALogReadsTheSameHoweverItWasKept(t *testing.T) {
	for _, shape := range []func(id, text string) string{old, current} {
		log := strings.Repeat(shape(aspect, "vkCmdPipelineBarrier: "+wrongBits)+shape("VUID-VkImageMemoryBarrier-image-03320", "vkCmdPipelineBarrier: VK_FORMAT_D24_UNORM_S8_UINT has aspectMask VK_IMAGE_ASPECT_COLOR_BIT")+
			shape("VUID-vkQueueSubmit-fence-00063", "vkQueueSubmit(): the fence is signalled"), 2)
		want := summary(t, log)
		if !slices.Contains(want, "is not about depth 2") || !strings.HasPrefix(want[0], "Certain barrier-of-colour") {
			t.Fatalf("got %q", want)
		}
		wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(log, "\n", "\r\n"))
		variants := []string{wide, strings.ReplaceAll(log, " ", "\u00a0"), "a stray \x00\n" + log, strings.ReplaceAll(log, "VUID", "\x1b[1;31mVU\x1b[0mID"), strings.ReplaceAll(log, "Validation Error", "validation layer: Validation Error")}
		for width := 40; width < 130; width += 7 {
			for _, prefix := range []string{"", "> ", "[2026-01-05 10:00:00.123] [error] ", "app_1  | ", "1>"} {
				variants = append(variants, prefix+strings.ReplaceAll(wrapped(log, width), "\n", "\n"+prefix))
			}
		}
		for _, variant := range variants {
			if got := summary(t, variant); !reflect.DeepEqual(got, want) {
				t.Fatalf("%.300q\ngave %q, want %q", variant, got, want)
			}
		}
	}
}

func TestALogPastTheLimitIsRefused(t *testing.T) {
	if _, err := Explain(make([]byte, MostBytes+1)); err == nil || !strings.Contains(err.Error(), "256 MB") {
		t.Error(err)
	}
}

func BenchmarkExplain(b *testing.B) {
	one := old(aspect, "vkCreateImageView(): "+wrongBits) + current(hazard, "vkCmdCopyBuffer(): writes to VkBuffer 0x1")
	for _, megabytes := range []int{10, 100} {
		b.Run(fmt.Sprint(megabytes, "MB"), func(b *testing.B) {
			log := strings.Repeat(one, megabytes<<20/len(one))
			for b.Loop() {
				if _, err := Explain([]byte(log)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
