package lab

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"depthtutor/assets"
	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/source"
	"depthtutor/internal/recorded"
)

// This file is about a program that ends before it has drawn, for a reason that no stage can be blamed for.

// Stop is a crash or an exception that has kept the next stage from being judged.
type Stop struct {
	Message string `json:"message"`
	// At is nil if the line is not known.
	At *finding.Place `json:"at"`
}

// stopped says why a run has no picture. Without a finding, the fault may lie in any stage's code, so it fails none.
func stopped(r *run) verdict {
	v := failed("The program %s before it had drawn its picture.", cmp.Or(r.Trouble, "stopped"))
	if len(r.report.Findings) > 0 && r.stoppedAt == nil {
		v.finding = &r.report.Findings[0]
		v.said += " " + v.finding.Cause
		return v
	}
	if last := r.Output[strings.LastIndex(r.Output, "\n")+1:]; strings.Contains(last, "__n < this->size()") {
		v.said += " It used an index past the end of an array or a vector."
	} else if last != "" {
		v.said += fmt.Sprintf(" The last thing that it printed was “%s”.", strings.TrimPrefix(last, "lab: "))
	}
	v.stop = &Stop{v.said, withoutFolder(r.stoppedAt)}
	return v
}

// placeOfStack reads the offsets that a starter saves when it crashes, and returns the innermost of the student's own lines, or nil.
func (w *Workshop) placeOfStack(path string, ownFiles []string) *finding.Place {
	saved, _ := assets.ReadFile(path, 4096) // most runs do not crash
	stack := []recorded.Address{{}}         // a stack's first address is taken for the layer's own
	for word := range strings.FieldsSeq(string(saved)) {
		if offset, err := strconv.ParseUint(word, 10, 64); err == nil {
			stack = append(stack, recorded.Address{Module: w.program(), Offset: offset - 1}) // a return address follows its call
		}
	}
	if len(stack) == 1 {
		return nil
	}
	at := source.New(&recorded.History{Stacks: [][]recorded.Address{stack}}, w.sourceFolder(), ownFiles).Find(source.Query{Stack: 1})
	if at == nil || isCallOfSupport(at) {
		return nil
	}
	at.IsCall = false
	return at
}

// isCallOfSupport reports whether a place is only the line of main that hands over to the given code, which says nothing.
func isCallOfSupport(at *finding.Place) bool {
	return strings.Contains(at.Text(), "run(program")
}
