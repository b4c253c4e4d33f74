package main

import (
	"encoding/json"
	"fmt"
	"image"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"depthtutor/internal/teaching/point"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/state"
)

// probeOutput is that of probe --json. Point is null where the pixel shows no surface.
type probeOutput struct {
	probeReport
	Point *probePoint `json:"point"`
}

// probePoint is calculated, but for Depth, which is the GPU's.
type probePoint struct {
	World [3]float64 `json:"world"`
	View  [3]float64 `json:"view"`
	Clip  [4]float64 `json:"clip"`
	NDC   [3]float64 `json:"ndc"`
	Depth float64    `json:"depth"`
}

// probeReport is a pixel's history, or a sample's. Without a depth attachment, stored values are null.
type probeReport struct {
	Pixel      [2]int          `json:"pixel"`
	Format     *string         `json:"format"`
	Fragments  []probeFragment `json:"fragments"`
	Misses     []probeMiss     `json:"misses"`
	FinalDepth *float64        `json:"finalDepth"`
	FinalColor [3]int          `json:"finalColor"`
	// Samples has each sample's report, if there are several. The rest is then sample 0's, with the resolved colour.
	Samples []probeReport `json:"samples,omitempty"`
}

type probeFragment struct {
	Object     string   `json:"object"`
	Triangle   int      `json:"triangle"`
	Prepass    bool     `json:"prepass"`
	Depth      float64  `json:"depth"`
	Stored     *float64 `json:"stored"`
	StoredBits *string  `json:"storedBits"`
	Test       string   `json:"test"`
	Passed     bool     `json:"passed"`
	Written    bool     `json:"written"`
	// Undefined means that the depth or the verdict is only what this driver did.
	Undefined  bool `json:"undefined"`
	Discarded  bool `json:"discarded,omitempty"`
	SecondPass bool `json:"secondPass,omitempty"`
}

type probeMiss struct {
	Object   string `json:"object"`
	Triangle int    `json:"triangle"`
	Reason   string `json:"reason"`
}

func (t *invocation) probeCommand() *cobra.Command {
	var asJSON bool
	size := defaultSize()
	command := &cobra.Command{
		Use:   "probe X,Y [LESSON[/STEP]]",
		Short: "Print every fragment that reached a pixel, counted from the top left",
		Args:  arguments(1, 2),
		RunE: func(_ *cobra.Command, arguments []string) error {
			pixel, ok := parsePair(arguments[0], ",")
			if !ok || !pixel.In(image.Rectangle{Max: size.Point}) {
				return usage(fmt.Errorf("%q is not a pixel of the %s picture: write X,Y from 0,0 to %d,%d", arguments[0], &size, size.X-1, size.Y-1))
			}
			step, err := t.findPicture(arguments[1:])
			if err != nil {
				return err
			}
			return t.withShot(step, func(gpu *vkcore.GPU, shot view.Shot) error {
				history, err := gpu.History(shot.Settings, size.Point, pixel)
				if err != nil {
					return err
				}
				picture, _ := view.Compile(gpu, shot.Settings, size.Point) // a refusal has left no history
				shown, isShown := point.ShownOrClipped(picture, history)
				if asJSON {
					return jsonEncoder(t.stdout).Encode(probeOutput{reportOf(history, shot.Settings), pointOf(shown, isShown)})
				}
				if err := printHistory(t.stdout, history, shot.Settings); err != nil || !isShown || history.Format == state.Auto {
					return err
				}
				return printPoint(t.stdout, shown, picture)
			})
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON instead of a table")
	command.Flags().Var(&size, "size", "the picture's size")
	return command
}

func jsonEncoder(output io.Writer) *json.Encoder {
	encoder := json.NewEncoder(output)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder
}

func reportOf(h state.History, s state.Settings) probeReport {
	report := probeReport{
		Pixel: [2]int{h.Pixel.X, h.Pixel.Y}, Fragments: []probeFragment{}, Misses: []probeMiss{},
		FinalColor: [3]int{int(h.FinalColor[0]), int(h.FinalColor[1]), int(h.FinalColor[2])},
	}
	if h.Format != state.Auto {
		report.Format, report.FinalDepth = new(h.Format.String()), &h.FinalDepth.Value
	}
	rows := explain.Rows(h, s)
	for i, f := range h.Fragments {
		fragment := probeFragment{
			Object: f.Object, Triangle: f.Triangle, Prepass: f.Role == state.PrepassRole, Depth: f.Depth.Value,
			Test: rows[i].Test, Passed: f.Passed, Written: f.Written, Undefined: rows[i].Undefined || f.OutOfRange,
			Discarded: f.Discarded, SecondPass: f.InSecondPass,
		}
		if h.Format != state.Auto {
			fragment.Stored, fragment.StoredBits = &f.Stored.Value, new(explain.Bits(f.Stored, h.Format))
		}
		report.Fragments = append(report.Fragments, fragment)
	}
	for _, miss := range h.Misses {
		report.Misses = append(report.Misses, probeMiss{miss.Object, miss.Triangle, explain.Miss(miss, s)})
	}
	for _, sample := range h.Samples {
		report.Samples = append(report.Samples, reportOf(sample, s))
	}
	return report
}

func printHistory(output io.Writer, h state.History, s state.Settings) error {
	table := tabwriter.NewWriter(output, 0, 0, 3, ' ', 0)
	var rows []explain.Row
	for _, part := range explain.Parts(h) {
		for _, row := range explain.Rows(part.History, s) {
			if part.Title != "" {
				row.Source = part.Title + ": " + row.Source
			}
			rows = append(rows, row)
		}
	}
	if len(rows) > 0 {
		rows = slices.Insert(rows, 0, explain.Row{Source: "FRAGMENT", Depth: "DEPTH", Stored: "STORED", Test: "TEST", Verdict: "VERDICT"})
	}
	for _, row := range rows {
		if h.Format == state.Auto {
			fmt.Fprintf(table, "%s\t%s\n", row.Source, row.Verdict)
		} else {
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", row.Source, row.Depth, row.Stored, row.Test, row.Verdict)
		}
	}
	for _, miss := range h.Misses {
		fmt.Fprintln(table, explain.Miss(miss, s))
	}
	fmt.Fprintln(table, explain.Outcome(h, s))
	return table.Flush()
}

func pointOf(p point.Point, isShown bool) *probePoint {
	if !isShown || p.Clipping != "" {
		return nil
	}
	return &probePoint{p.World, p.View, p.Clip, p.NDC, p.Fragment.Depth.Value}
}

func printPoint(output io.Writer, p point.Point, picture *compile.Picture) error {
	table := tabwriter.NewWriter(output, 0, 0, 3, ' ', 0)
	line := "row"
	if !point.DependsOnDefine(picture.Settings, 3, 2) {
		line = "column"
	}
	fmt.Fprintf(table, "\nThe projection. zeroToOne picks the formulas of the last two entries of its third %s.\n", line)
	for _, row := range point.MatrixRows(picture.Settings.Projection(picture.Aspect())) {
		fmt.Fprintf(table, "%9s%9s%9s%9s\n", row[0], row[1], row[2], row[3])
	}
	fmt.Fprintln(table)
	for _, stage := range p.Stages() {
		fmt.Fprintf(table, "%s\t%s\t%s\n", stage.Name, strings.Join(stage.Numbers, "  "), stage.How)
	}
	fmt.Fprintln(table, strings.Join(p.Remarks(), " "))
	return table.Flush()
}
