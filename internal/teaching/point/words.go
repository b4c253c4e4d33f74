package point

import (
	"fmt"
	"strings"

	"depthtutor/internal/transform"
	"depthtutor/lessons/explain"
	"depthtutor/vkcore/state"
)

// Stage is one line of a point's way. How says what its numbers are.
type Stage struct {
	Name, How string
	Numbers   []string
}

// Number has no sign on a zero.
func Number(value float64, decimals int) string {
	text := fmt.Sprintf("%.*f", decimals, value)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

func numbers(values ...float64) (texts []string) {
	for _, value := range values {
		texts = append(texts, Number(value, 3))
	}
	return texts
}

// Stages go from the world to the GPU's own number, or as far as a clipped point gets.
func (p Point) Stages() []Stage {
	const decimals = 6
	stages := []Stage{
		{"World", "x, y and z, with Z up", numbers(p.World[:]...)},
		{"View", "X is right, Y up, and −Z ahead", numbers(p.View[:]...)},
		{"Clip", "gl_Position: x, y, z and w", numbers(p.Clip[:]...)},
	}
	if p.Clipping != "" {
		return stages
	}
	stages = append(stages, Stage{"Divided by w", "normalized device coordinates", numbers(p.NDC[:]...)})
	if p.Fragment.OutOfRange {
		return append(stages, Stage{"Depth", "outside the viewport's range", []string{"undefined"}})
	}
	last := Stage{"GPU's depth", "read back", []string{Number(p.Fragment.Depth.Value, decimals)}}
	if p.Format != state.Auto {
		last.How = "read back, in " + p.Format.String()
		last.Numbers = append(last.Numbers, explain.Bits(p.Fragment.Depth, p.Format))
	}
	return append(stages,
		Stage{"Depth", fmt.Sprintf("z in the viewport's range, %v to %v", p.draw.MinDepth, p.draw.MaxDepth), []string{Number(p.Depth, decimals)}},
		last)
}

// Remarks name what stands between the calculated depth and the GPU's.
func (p Point) Remarks() (all []string) {
	if p.mistakes.Position != transform.Plain || !p.mistakes.KeepsAxes() {
		all = append(all, "This program does more than multiply View by this projection, or does it in another way.")
	}
	if p.Clipping != "" {
		return append(all, p.Clipping)
	}
	pipeline := &p.draw.Pipeline
	for _, remark := range []struct {
		holds bool
		words string
	}{
		{pipeline.Shader.InvertsDepth, "The fragment shader writes a depth of its own."},
		{pipeline.Bias, "The pipeline adds a depth bias."},
		{pipeline.DepthClamp && (p.NDC[2] < 0 || p.NDC[2] > 1), "The depth is clamped to the viewport's range."},
		{p.samples > 1, "The GPU's depth is that of sample 0, which lies off the pixel's centre."},
		{!p.Fragment.Writes, "This fragment's depth is not stored."},
	} {
		if remark.holds {
			all = append(all, remark.words)
		}
	}
	return append(all, "The last digits may differ: the GPU rounds vertices to a fraction of a pixel, and depth to its format.")
}

// Lines are the stages and the remarks as plain text.
func (p Point) Lines() (lines []string) {
	for _, stage := range p.Stages() {
		lines = append(lines, fmt.Sprintf("%s: %s (%s).", stage.Name, strings.Join(stage.Numbers, ", "), stage.How))
	}
	return append(lines, p.Remarks()...)
}

// MatrixRows are a matrix's entries as a textbook prints them, which is not GLM's order.
func MatrixRows(m state.Matrix) (rows [4][4]string) {
	for column := range m {
		for row, value := range m[column] {
			rows[row][column] = "0"
			if value != 0 {
				rows[row][column] = strings.TrimSuffix(Number(value, 3), ".000")
			}
		}
	}
	return rows
}
