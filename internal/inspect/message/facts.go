package message

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"depthtutor/internal/mistake"
)

// Facts are what a message says of the program. Formats and layouts have no prefix.
type Facts struct {
	Clues mistake.Clue
	// DepthFormats come in the message's order.
	DepthFormats []string
	// Expected is the layout that a command needs, and Actual the one that the image is in.
	Expected, Actual string
	// NamesOtherThing is evidence that it is about colour, or about no image at all.
	NamesOtherThing bool
}

// Has reports whether the message has all of some clues.
func (f Facts) Has(clues mistake.Clue) bool { return f.Clues&clues == clues }

var depthFormats = []string{"D16_UNORM_S8_UINT", "D24_UNORM_S8_UINT", "D32_SFLOAT_S8_UINT", "X8_D24_UNORM_PACK32", "D16_UNORM", "D32_SFLOAT"}

// formatNumbers spells out the depth formats where a layer has printed their numbers.
var formatNumbers = func() *strings.Replacer {
	var pairs []string
	for number, name := range map[int]string{124: "d16_unorm", 125: "x8_d24_unorm_pack32", 126: "d32_sfloat", 128: "d16_unorm_s8_uint", 129: "d24_unorm_s8_uint", 130: "d32_sfloat_s8_uint"} {
		for _, after := range []string{"used", "with", ",", ".", ")"} {
			pairs = append(pairs, fmt.Sprint("format", number, after), "vk_format_"+name+after)
		}
	}
	return strings.NewReplacer(pairs...)
}()

var (
	attachmentLayouts = []string{"DEPTH_STENCIL_ATTACHMENT_OPTIMAL", "DEPTH_ATTACHMENT_OPTIMAL", "DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL", "STENCIL_ATTACHMENT_OPTIMAL"}
	readableLayouts   = []string{
		"DEPTH_STENCIL_READ_ONLY_OPTIMAL", "DEPTH_READ_ONLY_OPTIMAL", "DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL", "STENCIL_READ_ONLY_OPTIMAL", "SHADER_READ_ONLY_OPTIMAL", "READ_ONLY_OPTIMAL",
	}
	layouts = slices.Concat(attachmentLayouts, readableLayouts, []string{
		"UNDEFINED", "GENERAL", "COLOR_ATTACHMENT_OPTIMAL", "ATTACHMENT_OPTIMAL", "TRANSFER_SRC_OPTIMAL", "TRANSFER_DST_OPTIMAL", "PREINITIALIZED", "PRESENT_SRC_KHR",
	})
)

// cluePieces are the clues that any one of some pieces gives.
var cluePieces = map[mistake.Clue][]string{
	mistake.ColorFormat:       {"vk_format_r", "vk_format_b", "vk_format_a", "vk_format_e", "vk_format_g", "colorimageformats", "acolorformat"},
	mistake.StencilFormat:     {"s8_uint", "depth/stencilimageformats"},
	mistake.DepthFormat:       {"depth-onlyimageformats", "depth-onlyformat", "depth/stencilimageformats"},
	mistake.NamesUsage:        {"vk_image_usage"},
	mistake.DepthUsage:        {"usage_depth_stencil", "usage_2_depth_stencil", "access_depth_stencil", "access_2_depth_stencil"},
	mistake.ColorUsage:        {"usage_color_attachment", "usage_2_color_attachment"},
	mistake.StorageUsage:      {"usage_storage", "usage_2_storage"},
	mistake.LinearTiling:      {"tiling_linear"},
	mistake.InViewCreation:    {"vkcreateimageview"},
	mistake.InBarrier:         {"vkcmdpipelinebarrier", "vkcmdwaitevents", "imagememorybarrier"},
	mistake.Sampling:          {"sampler", "sampled", "shader_read", "shader_storage_read", "read_only_optimal", "input_attachment_read"},
	mistake.Transfer:          {"vkcmdcopy", "vkcmdblit", "vkcmdresolve", "vkcmdcleardepthstencilimage", "transfer_read", "transfer_write"},
	mistake.ChangesLayout:     {"(usage:sync_image_layout_transition", "submitted_usage:sync_image_layout_transition", "layouttransitiondoesnotconflict"},
	mistake.AfterLayoutChange: {"vs.layouttransition", "prior_usage:sync_image_layout_transition", "writtenduringanimagelayouttransition", "withapriorlayouttransition"},
	mistake.InRendering:       {"vkcmdbeginrendering", "vkcmdendrendering"},
	mistake.StoreOp:           {"storeop", "duringstore", "command:vkcmdendrender"},
	mistake.LoadOp:            {"loadop", "duringload", "command:vkcmdbeginrender"},
	mistake.NoFeatures:        {"features(0x00000000)", "featureflags(0x0)", "featureflags(0x00000000)"},
	mistake.Samples:           {"differentsamples", "samples(vk_sample_count", "samplesis", "samples(vk_"},
	mistake.NegativeValue:     {"depth(=-", "depthis-"},
	mistake.FirstAttachment:   {"attachment#0", "pattachments[0]", "attachment(0)"},
	mistake.NullObject:        {"object0x0.", "imageviewisvk_null_handle", "]isvk_null_handle", "specifiedasvk_null_handle"},
}

// depthPieces are Vulkan's names and the layer's words. "depth" alone is not one: an extent has a depth, and so may a program's own output.
var depthPieces = []string{
	"layout_depth", "layout_stencil", "depth_stencil", "fragment_tests", "state_depth", "state_stencil", "pdepth", "pstencil", "depthstencil", "depth/stencil", "depthorstencil",
	"depthattachment", "stencilattachment", "depthaspect", "aspectdepth", "stencilaspect", "aspectstencil", "depthandstencil", "aspect_depth", "aspect_stencil",
	"depthtest", "depthwrite", "depthcompar", "depthbias", "depthbounds", "depthclamp", "depthclip", "mindepth", "maxdepth", "fragdepth", "depthresolve",
}

var colorPieces = []string{"aspectcolor", "coloraspect", "aspect_color", "colorattachment", "color_attachment", "present_src", "swapchain", "presentableimage", "vkbuffer"}

var imagePieces = []string{"image", "attachment", "framebuffer", "renderpass", "render_pass", "rendering", "vk_format", "memory", "sample", "viewport"}

// Facts reads the text.
func (t Text) Facts() (f Facts) {
	if t.hasBarrierForSamplingAlone() {
		f.Clues |= mistake.BarrierForSampling
	}
	t = Text(formatNumbers.Replace(string(t.evidence())))
	for clue, pieces := range cluePieces {
		if t.Has(pieces...) {
			f.Clues |= clue
		}
	}
	f.DepthFormats = t.namesAfter("vk_format_", depthFormats)
	if f.DepthFormats != nil {
		f.Clues |= mistake.DepthFormat
	}
	f.Clues |= t.givenAspects() | t.usageMask()
	f.readLayouts(t)
	isColorImage := f.Has(mistake.ColorAspect) && !f.Has(mistake.DepthFormat) && !t.Has("layout_depth", "depthandstencil")
	if f.Clues&(mistake.DepthFormat|mistake.DepthAspect|mistake.StencilAspect|mistake.DepthUsage) != 0 || !isColorImage && t.Has(depthPieces...) {
		f.Clues |= mistake.NamesDepth
	}
	namesColor := f.Clues&(mistake.ColorFormat|mistake.ColorAspect|mistake.ColorUsage) != 0 || t.Has(colorPieces...)
	f.NamesOtherThing = !f.Has(mistake.NamesDepth) && (namesColor || t.isWhole() && !t.Has(imagePieces...))
	return f
}

// hasBarrierForSamplingAlone reports a hazard after a barrier that lets shaders sample the image, and lets nothing write its depth.
func (t Text) hasBarrierForSamplingAlone() bool {
	_, rest, _ := strings.Cut(string(t), "write_barriers:")
	allowed, _, _ := strings.Cut(rest, ",")
	return Text(allowed).Has("sampled_read", "shader_read") && !Text(allowed).Has("attachment_write")
}

// isWhole guesses that enough of the message is there for what it leaves out to count.
func (t Text) isWhole() bool {
	_, words, found := strings.Cut(string(t), ":")
	return found && len(words) > 20
}

// namesAfter lists the known names that follow a prefix. Of two that start alike, the longer must come first.
func (t Text) namesAfter(prefix string, known []string) (names []string) {
	for _, rest := range strings.Split(string(t), prefix)[1:] {
		if at := slices.IndexFunc(known, func(name string) bool { return len(rest) >= len(name) && strings.EqualFold(rest[:len(name)], name) }); at >= 0 {
			names = append(names, known[at])
		}
	}
	return names
}

var (
	aspectsGiven = regexp.MustCompile(`aspect(?:flags|mask)?(?:is|of|=|:)?[(=]?((?:vk_image_aspect_[a-z]+_bit\|?)+|0x\d|\d\b|\dlevel|\darray)`)
	usageGiven   = regexp.MustCompile(`usage(?:flags|mask)0x([0-9a-f]{1,3}?)(?:\.|being|$)`)
)

// givenAspects are the program's own, by name or as a mask. Old layers print neither, but tell a surplus aspect from a missing one.
func (t Text) givenAspects() (aspects mistake.Clue) {
	var match []string
	if t.Has("aspect") {
		match = aspectsGiven.FindStringSubmatch(string(t.without("musthave").without("canhaveonly") + t.afterDemand()))
	}
	if match == nil {
		if t.Has("depth-onlyimageformatscanhaveonly") {
			return mistake.StencilAspect
		}
		return 0
	}
	mask, _ := strconv.Atoi(strings.TrimPrefix(match[1], "0x")[:1])
	for bit, aspect := range []struct {
		name string
		clue mistake.Clue
	}{{"color", mistake.ColorAspect}, {"depth", mistake.DepthAspect}, {"stencil", mistake.StencilAspect}} {
		if mask&(1<<bit) != 0 || strings.Contains(match[1], aspect.name) {
			aspects |= aspect.clue
		}
	}
	return aspects
}

// afterDemand is where a message that first says what it wants goes on to what it got.
func (t Text) afterDemand() Text {
	_, rest, _ := strings.Cut(string(t), "butits")
	return Text(rest)
}

// usageMask reads an image's usage as older layers print it.
func (t Text) usageMask() (usage mistake.Clue) {
	const colorBit, depthBit = 0x10, 0x20
	if !t.Has("usageflags0x", "usagemask0x") {
		return 0
	}
	match := usageGiven.FindStringSubmatch(string(t))
	if match == nil {
		return 0
	}
	mask, _ := strconv.ParseUint(match[1], 16, 16)
	if mask&colorBit != 0 {
		usage |= mistake.ColorUsage
	}
	if mask&depthBit != 0 {
		usage |= mistake.DepthUsage
	}
	return usage
}

func (f *Facts) readLayouts(t Text) {
	bare := strings.NewReplacer("vk_image_layout_", "layout", "layoutis", "layout").Replace(string(t)) // people shorten what they paste
	named := append(Text(bare).namesAfter("layout", layouts), "", "")
	f.Expected, f.Actual = named[0], named[1]
	if t.Has("whenfirstuseis") { // the oldest layers have them the other way round
		f.Expected, f.Actual = f.Actual, f.Expected
	}
	for clue, holds := range map[mistake.Clue]bool{
		mistake.ExpectsAttachment: slices.Contains(attachmentLayouts, f.Expected),
		mistake.ExpectsReadable:   slices.Contains(readableLayouts, f.Expected),
		mistake.IsAttachment:      slices.Contains(attachmentLayouts, f.Actual),
		mistake.IsReadable:        slices.Contains(readableLayouts, f.Actual),
		mistake.IsUndefined:       f.Actual == "UNDEFINED",
	} {
		if holds {
			f.Clues |= clue
		}
	}
}

// Hazard is the id of a synchronization message that was printed without it, or "".
func (t Text) Hazard() string {
	for _, kind := range []string{"write_after_write", "read_after_write", "write_after_read"} {
		if t.Has(kind+"hazard", "hazard"+kind) {
			return "SYNC-HAZARD-" + strings.ToUpper(strings.ReplaceAll(kind, "_", "-"))
		}
	}
	return ""
}
