// Command generate prints the registry's table from one or more validusage.json files:
//
//	go run ./internal/inspect/readlog/registry/generate OLD.json NEW.json > rules.txt
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"

	"depthtutor/internal/inspect/readlog/registry"
)

var (
	markup = regexp.MustCompile(`<[^>]*>`)
	// otherDepths are those of an extent, a colour's bits, a recursion and a list of structure types.
	otherDepths = regexp.MustCompile(`(?i)(extent|granularity)[.:]*depth|depthPitch|bit_?depth|RecursionDepth|\bdepth (member|of the|is|must|greater|equal)|(height|height,) (and |or )?depth|, depth\b`)
	depthName   = regexp.MustCompile(`(?i)depth|stencil|VK_FORMAT_(X8_)?D\d\d|FRAGMENT_TESTS`)
	depthMember = regexp.MustCompile(`\b(p|min|max|vkCmdSet)(Depth|Stencil)\w*|\b(depth|stencil)[A-Z]\w*`)
	imageWords  = regexp.MustCompile(`(?i)image|attachment|framebuffer|render ?pass|rendering|subpass|aspect|rasterizationSamples|child objects|DeviceMemory|descriptors in each bound`)
	// neverDepth are the structures whose images are never depth images.
	neverDepth = regexp.MustCompile(`Swapchain|AcquireNext|Present|Surface[A-Z]|Video|Display|TraceRays|AccelerationStructure|Micromap|Ycbcr|OpticalFlow|Tensor|DataGraph`)
	// renderArea is held against the framebuffer, whatever its images are.
	renderArea = regexp.MustCompile(`renderArea.*VkFramebufferCreateInfo::(width|height)`)
	// bookkeeping are implicit rules about the command buffer and the structure chain, which list all manner of names.
	bookkeeping = regexp.MustCompile(`-(pNext-pNext|sType-unique)$`)
)

type rule struct {
	VUID string `json:"vuid"`
	Text string `json:"text"`
}

func read(path string) (rules []rule, err error) {
	var file struct {
		Validation map[string]map[string][]rule `json:"validation"`
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(data, &file); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for _, groups := range file.Validation {
		for _, group := range groups {
			rules = append(rules, group...)
		}
	}
	slices.SortFunc(rules, func(a, b rule) int { return strings.Compare(a.VUID+a.Text, b.VUID+b.Text) })
	return rules, nil
}

var topicPatterns = func() (patterns []*regexp.Regexp) {
	for _, topic := range registry.Topics {
		patterns = append(patterns, regexp.MustCompile("(?i)"+topic.Pattern))
	}
	return patterns
}()

func topicOf(words string) string {
	return registry.Topics[slices.IndexFunc(topicPatterns, func(p *regexp.Regexp) bool { return p.MatchString(words) })].Name
}

// describe is a line of the table, without its key.
func describe(structure, end, sentence string) string {
	words := structure + " " + end + " " + sentence
	switch {
	case neverDepth.MatchString(structure) && !depthName.MatchString(otherDepths.ReplaceAllString(sentence, "")), strings.Contains(structure, "TraceRays") && strings.HasPrefix(end, "depth"):
		return "O"
	case depthName.MatchString(otherDepths.ReplaceAllString(words, "")):
		line := "D " + topicOf(words)
		if member := depthMember.FindString(sentence); member != "" && !depthName.MatchString(end) {
			line += " " + member
		}
		return line
	case imageWords.MatchString(words) && !renderArea.MatchString(sentence):
		return "I " + topicOf(words)
	}
	return "O"
}

func main() {
	lines := map[string]string{}
	keep := func(key, line string) { // a rule that commands share has the nearest reach of any
		if old, found := lines[key]; !found || line[0] < old[0] {
			lines[key] = line
		}
	}
	for _, path := range os.Args[1:] {
		rules, err := read(path)
		if err != nil {
			log.Fatal(err)
		}
		for _, r := range rules {
			rest := strings.TrimPrefix(r.VUID, "VUID-")
			structure, end, _ := strings.Cut(rest, "-")
			general := describe(structure, "", "")
			keep(structure, general)
			own := describe(structure, end, strings.Join(strings.Fields(markup.ReplaceAllString(r.Text, "")), " "))
			if registry.IsNumbered(end) {
				keep(end, own)
			} else if own[0] < general[0] && !bookkeeping.MatchString(rest) && (own[0] == 'D' || strings.HasSuffix(end, "-parameter")) {
				keep(rest, own)
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(lines)) {
		fmt.Println(key, lines[key])
	}
}
