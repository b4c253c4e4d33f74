package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// olderLayersNote is for the race between two frames, which version 1.3.239 of the validation layer sees only in a render pass.
const olderLayersNote = "note  lecture/30 is not proved here: with dynamic rendering, this version of the validation layer"

func TestTheLectureIsProvedAndTakesFiftyMinutes(t *testing.T) {
	report := tutor(t, "check", "--plan", "lecture", "--validate")
	proved := 27 - strings.Count(report, olderLayersNote)
	if !strings.Contains(report, fmt.Sprintf("Proved %d of 27 steps", proved)) || !strings.Contains(report, " 1 invalid program.") {
		t.Error(report)
	}
	if sheet := tutor(t, "list", "--plan", "lecture", "--notes"); !strings.HasSuffix(sheet, " 50:00  End\n") {
		t.Error(sheet)
	}
	if off := pixelsOff(render(t, "lecture/12"), render(t, "depth-buffer/9")); off != 0 || strings.Contains(tutor(t, "list"), "lecture") {
		t.Errorf("a shared step of the lecture is off by %d pixels, or students' lessons list it", off)
	}
}

func TestTheSpeakersSheetHasNotesTimesAndAnswers(t *testing.T) {
	folder := t.TempDir()
	writeFile(t, filepath.Join(folder, "own.md"), "## Hello (1 min)\n```tutor\nsubject = 'title'\nminutes = 1.5\nnotes = 'Wait for $x^2$.'\n```\n## Untimed\n")
	plan := writeFile(t, filepath.Join(folder, "a.plan"), "# Talk\nlessons: own.md\n## Start\nown/Hello (1 min)\n> And smile.\nescher/1 (2 minutes)\nown/2\n")
	const want = `Talk Start ----- 0:00 1. Hello (1 min) (own/1) Wait for x². And smile. 1:30 2. A second square (escher/1) Ask: Add the orange square. Which square will show ` +
		`where the two overlap? Answer 1: Orange, which is drawn later 3. Untimed (own/2) 3:30 End, not counting 1 step without a time`
	if got := strings.Join(strings.Fields(tutor(t, "list", "--plan", plan, "--notes")), " "); got != want {
		t.Error(got)
	}
}

func TestBadNotesTimesAndSlidesAreRefusedAtTheirLine(t *testing.T) {
	for text, want := range map[string]string{"> early\nescher\n": "a.plan:1: this note has no step", "escher\nescher/1 (1,5 min)\n": "a.plan:2: minutes cannot be"} {
		if got := tutorWith(t, nil, "list", "--plan", writeFile(t, filepath.Join(t.TempDir(), "a.plan"), text)); !strings.Contains(got.stderr, want) {
			t.Errorf("%q gave %+v", text, got)
		}
	}
	lesson := writeFile(t, filepath.Join(t.TempDir(), "a.md"), "## A\n```tutor\nsubject = 'list'\n[task]\ndo = 'x'\nsolution = { near = 1 }\n```\n")
	if got := tutorWith(t, nil, "list", "--lessons", lesson); !strings.Contains(got.stderr, "a.md:3: a slide has no picture") {
		t.Errorf("got %+v", got)
	}
}

func TestAHandInOfTheEarlierLectureIsStillCounted(t *testing.T) {
	got := tutorWith(t, nil, "report", "--plan", "lecture", writeFile(t, filepath.Join(t.TempDir(), "old.json"), oldHandIn("Blue, which is nearer")))
	if row := readCSV(t, got.stdout)[0]; row["escher/1 A second square"] != "wrong" || !strings.Contains(got.stderr, "the plan review") {
		t.Errorf("got %+v", got)
	}
}
