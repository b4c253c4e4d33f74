package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

var prefixes = strings.NewReplacer(
	"VK_ATTACHMENT_LOAD_OP_", "", "VK_ATTACHMENT_STORE_OP_", "", "VK_IMAGE_LAYOUT_", "", "VK_PIPELINE_STAGE_", "",
	"VK_ACCESS_", "", "VK_MEMORY_PROPERTY_", "", "_BIT", "")

func shortNames(value fmt.Stringer) string { return prefixes.Replace(value.String()) }

// node is a box of the diagram. One without lines is not drawn.
type node struct {
	lines  []string
	broken bool
}

func attachmentNode(title string, attachment state.Attachment) node {
	layout := func(l state.Layout) string { return strings.Replace(shortNames(l), "_ATTACHMENT_OPTIMAL", "…", 1) }
	return node{lines: []string{title, shortNames(attachment.Load) + " → " + shortNames(attachment.Store), layout(attachment.Initial) + " → " + layout(attachment.Final)}}
}

func clearNode(plan *state.Plan, index int, attachment state.Attachment) node {
	name, value := fmt.Sprintf("[%d]", index), plan.ClearValues[index]
	switch {
	case attachment.Load != state.Clear:
		return node{lines: []string{name, "unused"}}
	case index >= plan.ClearCount:
		return node{[]string{name, "missing"}, true}
	case value.IsDepth:
		return node{[]string{name, fmt.Sprint("depth ", value.Floats[0])}, index == 0}
	}
	return node{[]string{name, "black"}, index == 1}
}

func passNodes(plan *state.Plan) [2][4]node {
	nodes := [2][4]node{{
		{lines: []string{"colour", "attachment 0"}}, attachmentNode("[0] R8G8B8A8_SRGB", plan.Pass.Color),
		{lines: []string{"[0]", "colour view"}}, clearNode(plan, 0, plan.Pass.Color),
	}}
	switch {
	case plan.Pass.HasDepth():
		nodes[1] = [4]node{
			{lines: []string{"depth", "attachment 1"}}, attachmentNode("[1] "+plan.Pass.DepthFormat.String(), plan.Pass.Depth),
			{lines: []string{"[1]", "depth view"}}, clearNode(plan, 1, plan.Pass.Depth),
		}
		if !plan.FramebufferDepth {
			nodes[1][2] = node{[]string{"[1]", "missing"}, true}
		}
	case plan.Image.Exists:
		nodes[1][2] = node{lines: []string{"not listed", "depth view"}}
		fallthrough
	default:
		nodes[1][0] = node{lines: []string{"depth", "nullptr"}}
	}
	return nodes
}

func (a *app) drawPassDiagram() {
	plan, _ := state.Describe(a.shot().Settings, a.gpu.Device())
	if slices.Contains(a.session.Step.Controls, state.Named("dependency")) { // first, where it needs no scrolling
		a.drawDependency(plan.Pass.Dependency)
		a.drawAttachments(&plan)
	} else {
		a.drawAttachments(&plan)
		a.drawDependency(plan.Pass.Dependency)
	}
}

func (a *app) drawAttachments(plan *state.Plan) {
	corner, width, gap, height := imgui.CursorScreenPos(), a.Width(), a.U(14), a.U(60)
	nodes, x := passNodes(plan), corner.X
	for column, title := range []string{"Subpass 0", "Attachment descriptions", "Framebuffer", "Clear values"} {
		boxWidth := (width - 3*gap) * []float32{0.21, 0.42, 0.2, 0.17}[column]
		a.PutFitted(kit.Label, a.Muted, kit.V(x, corner.Y+a.U(8)), boxWidth, title)
		for row := range nodes {
			from := kit.V(x, corner.Y+a.U(20)+float32(row)*(height+a.U(6)))
			a.drawNode(nodes[row][column], from, from.Add(kit.V(boxWidth, height)))
			if column > 0 && nodes[row][1].lines != nil {
				kit.Canvas().AddLineV(from.Add(kit.V(-gap, height/2)), from.Add(kit.V(0, height/2)), uint32(a.Accent), a.U(2))
			}
		}
		x += boxWidth + gap
	}
	imgui.Dummy(kit.V(width, a.U(26)+2*height))
}

func (a *app) drawDependency(d state.Dependency) {
	a.Write(kit.Label, a.Muted, "Dependency from VK_SUBPASS_EXTERNAL")
	a.Write(kit.SmallCode, a.Ink, fmt.Sprintf("srcStageMask  %s\nsrcAccessMask %s\ndstStageMask  %s\ndstAccessMask %s",
		shortNames(d.SrcStages), shortNames(d.SrcAccess), shortNames(d.DstStages), shortNames(d.DstAccess)))
}

func (a *app) drawNode(n node, from, to imgui.Vec2) {
	if n.lines == nil {
		return
	}
	kit.Canvas().AddRectFilledV(from, to, uint32(a.Raised), a.U(6), 0)
	if n.broken {
		kit.Canvas().AddRectV(from, to, uint32(a.Bad), a.U(6), 0, a.U(2))
		a.Icon(kit.Cross, a.Bad, kit.V(to.X-a.U(12), from.Y+a.U(13)))
	}
	for i, text := range n.lines {
		ink := a.Ink
		if i == 0 {
			ink = a.Code
		}
		y := (from.Y+to.Y)/2 + a.U(17)*(float32(i)-float32(len(n.lines)-1)/2)
		a.PutFitted(kit.SmallCode, ink, kit.V(from.X+a.U(6), y), to.X-from.X-a.U(10), text)
	}
}
