package inspect

import (
	"testing"

	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/source"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
)

func TestAMessageAloneIsEnoughToGoBy(t *testing.T) {
	outcome := &launch.Outcome{Recording: &capture.Recording{}, History: &recorded.History{}}
	if report := newReport(outcome, source.New(outcome.History, "", nil), nil, nil); report.Inspected || report.Findings == nil || report.Others == nil {
		t.Errorf("with nothing: %+v", report)
	}
	outcome.Log = []byte("VUID-VkGraphicsPipelineCreateInfo-renderPass-09028")
	if report := newReport(outcome, source.New(outcome.History, "", nil), nil, nil); !report.Inspected || len(report.Findings) != 1 || report.Color != nil {
		t.Errorf("with a message: %+v", report)
	}
}
