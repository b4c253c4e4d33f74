package judge

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/funnel"
	"depthtutor/internal/recorded"
)

// This file lists what a vertex shader read, for a student to hold against their own data.

// listing has a draw's first vertices, and then its matrices.
func (e *experiment) listing(d *funnel.Draw) []string {
	lines := e.inputOf(d).listing()
	for _, m := range e.matricesOf(d) {
		lines = append(lines, m.listing()...)
	}
	return lines
}

func (in *input) listing() []string {
	const mostIndices, mostVertices = 9, 4
	lines := []string{}
	if len(in.indices) > 0 {
		first := strings.Trim(fmt.Sprint(in.indices[:min(len(in.indices), mostIndices)]), "[]")
		lines = append(lines, fmt.Sprintf("The first indices, read as UINT%d: %s", 8*in.Call.IndexBytes, first))
	}
	if in.Captured == nil || !in.hasPosition || len(in.Captured.Fetched) == 0 {
		return lines
	}
	name := finding.Printable(cmp.Or(in.Facts.Reads.Position.Name, "The position"))
	lines = append(lines, fmt.Sprintf("%s, fetched as %s at offset %d with a stride of %d:", name, in.position.Format, in.position.Offset, in.Call.Stride))
	for _, vertex := range in.Captured.Fetched[:min(len(in.Captured.Fetched), mostVertices)] {
		lines = append(lines, fmt.Sprintf("  vertex %d: %s, and gl_Position %s", vertex.Index, tuple(vertex.Input[:in.Facts.Reads.Position.Components]), tuple(vertex.Output[:])))
	}
	return lines
}

func tuple(values []float32) string {
	var words []string
	for _, value := range values {
		words = append(words, fmt.Sprintf("%.3g", value+0))
	}
	return "(" + strings.Join(words, ", ") + ")"
}

func (m uniform) listing() []string {
	where := "its uniform block"
	if m.IsPushed {
		where = "the push constants"
	}
	lines := []string{fmt.Sprintf("%s, at offset %d of %s, as the shader reads it, row by row (GLM indexes it [column][row]):", m.title(), m.Offset, where)}
	for row := range 4 {
		line := ""
		for column := range 4 {
			line += fmt.Sprintf(" %10.3g", m.value[column][row]+0)
		}
		lines = append(lines, line)
	}
	return lines
}

// drawOf finds the funnel of a captured draw.
func (e *experiment) drawOf(call *recorded.Call) *funnel.Draw {
	at := slices.IndexFunc(e.Draws, func(d *funnel.Draw) bool { return d.Call == call })
	if at < 0 {
		return nil
	}
	return e.Draws[at]
}
