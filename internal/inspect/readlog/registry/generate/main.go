// Command generate prints the registry's table from one or more validusage.json files, each with its vk.xml beside it:
//
//	go run ./internal/inspect/readlog/registry/generate OLD.json NEW.json > rules.txt
package main

import (
	"cmp"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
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

// addMembers notes the members of each structure, and the parameters of each command, from a vk.xml.
func addMembers(members map[string][]string, path string) error {
	type named struct {
		Name string `xml:"name"`
	}
	var file struct {
		Types []struct {
			Name    string  `xml:"name,attr"`
			Members []named `xml:"member"`
		} `xml:"types>type"`
		Commands []struct {
			Proto      named   `xml:"proto"`
			Parameters []named `xml:"param"`
		} `xml:"commands>command"`
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	err = xml.Unmarshal(data, &file)
	add := func(owner string, list []named) {
		for _, one := range list {
			if !slices.Contains(members[owner], one.Name) {
				members[owner] = append(members[owner], one.Name)
			}
		}
	}
	for _, structure := range file.Types {
		add(structure.Name, structure.Members)
	}
	for _, command := range file.Commands {
		add(command.Proto.Name, command.Parameters)
	}
	return err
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
	lines, members, mayConcernDepth := map[string]string{}, map[string][]string{}, map[string]bool{}
	keep := func(key, line string) { // a rule that commands share has the nearest reach of any
		if old, found := lines[key]; !found || line[0] < old[0] {
			lines[key] = line
		}
	}
	for _, path := range os.Args[1:] {
		rules, err := read(path)
		err = cmp.Or(err, addMembers(members, filepath.Join(filepath.Dir(path), "vk.xml")))
		if err != nil {
			log.Fatal(err)
		}
		for _, r := range rules {
			rest := strings.TrimPrefix(r.VUID, "VUID-")
			structure, end, _ := strings.Cut(rest, "-")
			general := describe(structure, "", "")
			keep(structure, general)
			own := describe(structure, end, strings.Join(strings.Fields(markup.ReplaceAllString(r.Text, "")), " "))
			mayConcernDepth[structure] = mayConcernDepth[structure] || own[0] != 'O'
			if registry.IsNumbered(end) {
				keep(end, own)
			} else if own[0] < general[0] && !bookkeeping.MatchString(rest) && (own[0] == 'D' || strings.HasSuffix(end, "-parameter")) {
				keep(rest, own)
			}
		}
	}
	for structure, mayConcern := range mayConcernDepth {
		if mayConcern && members[structure] != nil {
			lines[structure+"::"] = strings.Join(members[structure], " ")
		}
	}
	for _, key := range slices.Sorted(maps.Keys(lines)) {
		fmt.Println(key, lines[key])
	}
}
