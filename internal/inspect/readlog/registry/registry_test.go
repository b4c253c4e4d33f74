package registry

import (
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/mistake"
)

func TestAnIDGivesItsStructureMemberAndTopic(t *testing.T) {
	for id, want := range map[string]Rule{
		"VUID-VkPipelineRasterizationStateCreateInfo-depthClampEnable-00782": {"VkPipelineRasterizationStateCreateInfo", "depthClampEnable", Depth, topicNamed("clamp")},
		"VUID-vkCmdDrawIndexed-None-07844":                                   {"vkCmdDrawIndexed", "depthTestEnable", Depth, topicNamed("dynamic")},
		"VUID-vkQueueSubmit-fence-00063":                                     {"vkQueueSubmit", "fence", Elsewhere, topicNamed("")},
	} {
		if got, found := Look(id); !found || got != want {
			t.Errorf("%s gave %+v", id, got)
		}
	}
	for _, id := range []string{"VUID-VkImageCreateInfo-format-99999", "VUID-VkMadeUp-image-01020", "VUID-VkImageCreateInfo", "image-01020"} {
		if got, found := Look(id); found {
			t.Errorf("%s gave %+v", id, got)
		}
	}
}

// The installed registry comes with the Vulkan headers. A newer one may have ids that the table lacks.
func TestEveryInstalledRuleThatNamesDepthIsKnownAsSuch(t *testing.T) {
	const path = "/usr/share/vulkan/registry/validusage.json"
	data, err := os.ReadFile(path)
	if err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	namesDepth := regexp.MustCompile(`_DEPTH_|DepthStencil|pDepthAttachment|depth/stencil|depth(Test|Write|Bias|Bounds|Clamp|Compare)`)
	count := 0
	for _, rule := range regexp.MustCompile(`"vuid": "(VUID-[^"]+\d)",\s*"text": "(.*)"`).FindAllSubmatch(data, -1) {
		got, found := Look(string(rule[1]))
		if !found || !namesDepth.Match(rule[2]) {
			continue
		}
		count++
		if got.Reach != Depth || got.Structure == "" || got.Topic.Lesson == "" {
			t.Errorf("%s gave %+v", rule[1], got)
		}
	}
	if count < 400 {
		t.Errorf("only %d rules of %s name depth (%v)", count, path, err)
	}
}

func hasIDEnding(end string) bool {
	_, found := Look("VUID-" + end)
	return found || slices.ContainsFunc(slices.Collect(maps.Keys(lines())), func(key string) bool { return strings.HasSuffix(key, end) })
}

func TestEveryMessageIDIsInARegistryOrMarked(t *testing.T) {
	var used []string
	for _, e := range mistake.All() {
		used = append(used, e.MessageIDs()...)
	}
	for _, id := range used {
		isMarked := slices.Contains((mistake.RetiredIDs + " " + mistake.LayerIDs).List(), id)
		if hasIDEnding(id) == isMarked {
			t.Errorf("%s must be in a registry or else be marked, and marked is %v", id, isMarked)
		}
	}
	for _, id := range mistake.RetiredIDs.List() {
		if !slices.Contains(used, id) {
			t.Errorf("no entry has the retired %s", id)
		}
	}
}
