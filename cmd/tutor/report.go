package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"depthtutor/assets"
	"depthtutor/lessons/course"
	"depthtutor/lessons/marks"
	"depthtutor/lessons/view"
)

const maxHandIns = 2000

func (t *invocation) reportCommand() *cobra.Command {
	var byQuestion bool
	var output string
	command := &cobra.Command{
		Use: "report FILE…", Short: "Merge students' tutor progress --json files, or folders of them, into a CSV", Args: arguments(1, math.MaxInt),
		RunE: func(_ *cobra.Command, arguments []string) error {
			plan, err := t.findPlan(nil)
			if err != nil {
				return err
			}
			files := handInFiles(arguments, t.remark)
			if len(files) > maxHandIns {
				return fmt.Errorf("there are %d files, past the limit of %d: report on one class at a time", len(files), maxHandIns)
			}
			var students []marks.Student
			for _, file := range files {
				if student, err := marks.Read(file, plan); err != nil {
					t.remark(err.Error())
				} else {
					students = append(students, student)
				}
			}
			if students == nil {
				return errors.New("no hand-in could be read, so there is no report")
			}
			if t.plan == course.LecturePlan && plan.Path == "" && !slices.ContainsFunc(students, hasLecture) {
				plan, students, err = t.onReview(students)
			}
			if err != nil {
				return err
			}
			class := marks.NewClass(students, plan, t.plan != "")
			for _, remark := range class.Remarks() {
				t.remark(remark)
			}
			if count := class.Unjudged(); count > 0 && t.plan == "" && t.request.Lessons == "" {
				fmt.Fprintf(t.stderr, "tutor: %s cannot be marked without the course: name it with --lessons\n", view.Count(count, "answer"))
			}
			table := class.ByStudent()
			if byQuestion {
				table = class.ByQuestion()
			}
			if err := t.writeReport(table, output); err != nil || len(students) == len(files) {
				return err
			}
			return fmt.Errorf("the report has %d of %d files, and leaves out those named above", len(students), len(files))
		},
	}
	command.Flags().BoolVar(&byQuestion, "by-question", false, "a row for each question, with the most missed first")
	command.Flags().StringVarP(&output, "output", "o", "", "write to a .csv `FILE`, which no shell can re-encode")
	return command
}

// onReview reads hand-ins again, at the steps that the built-in lecture had when they were made.
func (t *invocation) onReview(students []marks.Student) (plan *course.Plan, again []marks.Student, err error) {
	t.remark("no hand-in has work on the lecture, so they are marked on the plan review, which earlier releases called lecture")
	t.plan = course.ReviewPlan
	plan, err = t.findPlan(nil)
	for i := 0; i < len(students) && err == nil; i++ {
		students[i], err = marks.Read(students[i].File, plan)
	}
	return plan, students, err
}

func hasLecture(student marks.Student) bool {
	return slices.ContainsFunc(student.Lessons, func(lesson marks.Lesson) bool {
		return lesson.Name == course.LecturePlan && slices.ContainsFunc(lesson.Steps, func(step marks.Step) bool { return step.Done || step.Answer != "" })
	})
}

// remark may quote a student's file.
func (t *invocation) remark(text string) {
	fmt.Fprintln(t.stderr, "tutor:", strings.Map(withoutControls, text))
}

func withoutControls(char rune) rune {
	if unicode.IsControl(char) {
		return '?'
	}
	return char
}

func (t *invocation) writeReport(table marks.Table, output string) error {
	if output == "" {
		return table.WriteCSV(t.stdout)
	}
	if !strings.EqualFold(filepath.Ext(output), ".csv") { // so that -o *.json cannot overwrite a hand-in
		return usage(fmt.Errorf("-o %s does not end in .csv: name a CSV file", output))
	}
	var text bytes.Buffer
	if err := table.WriteCSV(&text); err != nil {
		return err
	}
	return assets.WriteFile(output, text.Bytes())
}

// handInFiles opens folders, and the wildcards that Windows' shells pass on. Each file comes once.
func handInFiles(arguments []string, remark func(string)) (files []string) {
	listed := map[string]bool{}
	for _, argument := range arguments {
		found := []string{argument} // reading it reports what is wrong
		if info, err := os.Stat(argument); err == nil && info.IsDir() {
			found = handInsUnder(argument, remark)
		} else if matches, _ := filepath.Glob(argument); err != nil && matches != nil {
			found = matches
		}
		for _, file := range found {
			if !listed[filepath.Clean(file)] {
				listed[filepath.Clean(file)], files = true, append(files, file)
			}
		}
	}
	return files
}

// handInsUnder goes one folder down, since course sites give each student one.
func handInsUnder(folder string, remark func(string)) (files []string) {
	for _, pattern := range []string{"*", "*/*"} {
		names, _ := fs.Glob(os.DirFS(folder), pattern) // the patterns are valid
		for _, name := range names {
			path := filepath.Join(folder, name)
			info, err := os.Stat(path)
			switch {
			case strings.Contains("/"+name, "/.") || strings.EqualFold(filepath.Ext(name), ".csv"):
			case err != nil || !info.IsDir():
				files = append(files, path) // reading it reports what is wrong
			case pattern != "*":
				remark(path + " is not read, since it lies two folders down: name it too")
			}
		}
	}
	slices.Sort(files)
	return files
}
