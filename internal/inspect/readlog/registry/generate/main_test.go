package main

import "testing"

func TestARuleIsPlacedByItsWords(t *testing.T) {
	for rule, want := range map[[3]string]string{
		{"vkCmdDraw", "None-00001", "depthBiasEnable must have been set"}:              "D bias depthBiasEnable",
		{"VkImageCreateInfo", "extent-00002", "extent.depth must be above 0"}:          "I image",
		{"VkSwapchainCreateInfoKHR", "imageExtent-00003", "the image must fit"}:        "O",
		{"vkQueueSubmit", "fence-00004", "the fence must not have been signalled yet"}: "O",
	} {
		if got := describe(rule[0], rule[1], rule[2]); got != want {
			t.Errorf("%v gave %q, want %q", rule, got, want)
		}
	}
}
