// Package inspect forwards its released names to internal/inspect, which does the work.
//
// Deprecated: run tutor inspect --json.
package inspect

import (
	"context"
	"image"

	"depthtutor/internal/inspect"
	"depthtutor/internal/inspect/launch"
	"depthtutor/lessons/diagnose"
	"depthtutor/vkcore"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/state"
)

const (
	// DefaultLimit is how long a program may take.
	DefaultLimit = launch.DefaultLimit
	// DefaultFrame is the first that is reported.
	DefaultFrame = launch.DefaultFrame
	// LayerVariable names the layer's library, where it is not beside the tutor.
	LayerVariable = launch.LayerVariable
)

// Request is a program, and how to run it.
type Request launch.Request

// Report is what a run has shown.
type Report struct {
	diagnose.Explanation
	// Inspected means that there was a frame or a validation message to go by.
	Inspected bool `json:"inspected"`
	// Ending is one line on how the run went, and Output the program's last words if that was badly.
	Ending string `json:"ending"`
	Output string `json:"output"`
	// Seen is the frame in words, and Unseen what the layer cannot or could not see.
	Seen   []string `json:"seen"`
	Unseen []string `json:"unseen"`

	// Color and Depth are nil where there is none. DepthLegend reads the greys.
	Color       *image.RGBA `json:"-"`
	Depth       *image.RGBA `json:"-"`
	DepthLegend string      `json:"depthLegend"`
}

// Toggle is a setting that can overrule a program's own.
type Toggle struct {
	*state.Field
	// Offered is the values worth a click.
	Offered []string
}

// Toggles lists them, the commonest first.
var Toggles = func() (all []Toggle) {
	for _, toggle := range launch.Toggles {
		all = append(all, Toggle{toggle.Field, toggle.Offered})
	}
	return all
}()

// Run ends the program, and all that it has started, before it returns. It fails only if it could not start it.
func Run(ctx context.Context, request Request) (*Report, error) {
	inner, err := inspect.Run(ctx, launch.Request(request), func() (*vkcore.GPU, error) { return vkcore.Open(vkcore.Options{}) })
	if err != nil {
		return nil, err
	}
	report := &Report{
		Explanation: diagnose.Explanation{Findings: []diagnose.Finding{}, Others: []diagnose.Other{}},
		Inspected:   inner.Inspected, Ending: inner.Ending, Output: inner.Output, Seen: inner.Seen, Unseen: inner.Unseen,
		Color: inner.Color, Depth: inner.Depth, DepthLegend: inner.DepthLegend,
	}
	for _, f := range inner.Findings {
		report.Findings = append(report.Findings, diagnose.Finding(f))
	}
	for _, other := range inner.Others {
		report.Others = append(report.Others, diagnose.Other(other))
	}
	return report, nil
}

// ParseOverrides reads NAME=VALUE pairs.
func ParseOverrides(assignments []string) (capture.Overrides, error) {
	return launch.ParseOverrides(assignments)
}
