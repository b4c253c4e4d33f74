// Package diagnose forwards its released names to the packages under internal/inspect, which do the work.
//
// Deprecated: run tutor explain --json.
package diagnose

import (
	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/judge"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/message"
	"depthtutor/internal/inspect/readlog"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
)

// MostLogBytes is the limit of a log.
const MostLogBytes = readlog.MostBytes

// Finding is one cause. Like the other types here it is no alias, which would change its package.
type Finding finding.Finding

// Command opens the same mistake in the tutor. It is empty if the tutor cannot make it.
func (f Finding) Command() string { return finding.Finding(f).Command() }

// Heading is how sure it is.
func (f Finding) Heading() string { return finding.Finding(f).Heading() }

// Other is a message that has no finding.
type Other finding.Other

// Verdict says why it has no finding.
func (o Other) Verdict() string { return finding.Other(o).Verdict() }

// Explanation is what a log says, the likeliest cause first.
type Explanation struct {
	Findings []Finding `json:"findings"`
	Others   []Other   `json:"others"`
}

// IsEmpty reports whether the log had no validation message.
func (e Explanation) IsEmpty() bool { return len(e.Findings)+len(e.Others) == 0 }

func findingsOf(all []finding.Finding) []Finding {
	findings := []Finding{}
	for _, f := range all {
		findings = append(findings, Finding(f))
	}
	return findings
}

// Explain reads a log as a terminal or an editor saved it. It may reuse the log's memory.
func Explain(log []byte) (Explanation, error) {
	said, err := readlog.Explain(log)
	if err != nil {
		return Explanation{}, err
	}
	explanation := Explanation{Findings: findingsOf(said.Findings), Others: []Other{}}
	for _, other := range said.Others {
		explanation.Others = append(explanation.Others, Other(other))
	}
	return explanation, nil
}

// Judge adds what a recorded frame's state shows to what the validation layer has said, if it ran. It replays nothing, and so offers no overrides.
func Judge(r *capture.Recording, said *Explanation) []Finding {
	var inner *finding.Explanation
	if said != nil {
		inner = &finding.Explanation{}
		for _, f := range said.Findings {
			inner.Findings = append(inner.Findings, finding.Finding(f))
		}
	}
	outcome := &launch.Outcome{Recording: r, History: &recorded.History{}}
	verdict, _ := judge.Diagnose(judge.Run{Outcome: outcome, Said: inner}) // only a replay can fail
	return findingsOf(verdict.Findings)
}

// MayHaveMessages is a quick look for a validation message.
func MayHaveMessages(text string) bool { return message.MayBeIn(text) }
