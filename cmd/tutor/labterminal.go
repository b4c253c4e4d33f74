package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/term"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/lab"
	"depthtutor/lessons/progress"
)

// This file shows a lab in the terminal.

// labPrinter prints how far a program has come, and the next thing to do.
type labPrinter struct {
	output io.Writer
	lab    *lab.Lab
	// folder is empty for a student's own program.
	folder string
	// hints is how many to show, and moreHints says how to get the next.
	hints     int
	moreHints string
}

var stageMarks = map[lab.Standing]string{lab.Passed: "[x]", lab.Failed: "[ ]", lab.Unreached: "[ ]", lab.Unseen: "[?]"}

func (p *labPrinter) print(result *lab.Result) {
	if result.BuildError != nil {
		fmt.Fprintf(p.output, "%s: your program does not build. The compiler's first error is:\n\n", p.lab.Title)
		fmt.Fprintf(p.output, "  %s\n\n", result.BuildError.Message)
		p.printPlace(result.BuildError.At)
		return
	}
	if result.Stop != nil {
		fmt.Fprintf(p.output, "%s: your program builds, but it stops too soon to be checked.\n\n  %s\n\n", p.lab.Title, result.Stop.Message)
		p.printPlace(result.Stop.At)
		return
	}
	fmt.Fprintf(p.output, "%s: %s\n\n", p.lab.Title, result.Count())
	next := result.Next()
	for _, stage := range result.Stages {
		line := fmt.Sprintf("  %s %2d  %s", stageMarks[stage.Standing], stage.Number, stage.Title)
		switch {
		case stage == next:
			line += "  <- next"
		case stage.Standing == lab.Unseen || p.folder == "" && stage.Standing == lab.Failed:
			line += ". " + stage.Said
		}
		fmt.Fprintln(p.output, line)
	}
	fmt.Fprintln(p.output)
	if next == nil {
		p.printEnd()
		return
	}
	if next.Number > 1 && p.folder != "" {
		fmt.Fprintf(p.output, "So far: %s\n\n", result.Stages[next.Number-2].Said)
	}
	fmt.Fprintln(p.output, strings.TrimSpace(fmt.Sprintf("Next is stage %d, %q. %s", next.Number, next.Title, next.Task)))
	fmt.Fprintf(p.output, "What the tutor sees now: %s\n\n", next.Said)
	p.printPlace(next.At)
	for i, hint := range next.Hints[:min(max(p.hints, 0), len(next.Hints))] {
		fmt.Fprintf(p.output, "Hint %d: %s\n", i+1, hint)
	}
	if p.hints < len(next.Hints) {
		fmt.Fprint(p.output, p.moreHints, " ")
	}
	fmt.Fprintf(p.output, "For its lesson, run: tutor %s\n", next.Lesson)
}

func (p *labPrinter) printEnd() {
	if p.folder == "" {
		fmt.Fprintln(p.output, "Every stage that can be seen in this program passes.")
		return
	}
	fmt.Fprintln(p.output, "Every stage passes.", p.lab.Ending)
	if next := p.lab.Next(); next != nil {
		fmt.Fprintf(p.output, "The next lab is %q: tutor lab new FOLDER --lab %s\n", next.Title, next.Name)
	}
}

func (p *labPrinter) printPlace(at *finding.Place) {
	if at == nil {
		return
	}
	inFolder := *at
	inFolder.File = filepath.Join(p.folder, at.File)
	printSection(p.output, inFolder.String(), at.Listing())
}

// typedLines yields what the user types, and is closed at the end of the input.
func typedLines() <-chan string {
	lines := make(chan string)
	go func() {
		defer close(lines)
		for input := bufio.NewScanner(os.Stdin); input.Scan(); {
			lines <- strings.ToLower(strings.TrimSpace(input.Text()))
		}
	}()
	return lines
}

// isTyping reports whether there is a person to answer a question.
func isTyping() bool { return term.IsTerminal(int(os.Stdin.Fd())) }

func (t *invocation) confirm(typed <-chan string) bool {
	fmt.Fprint(t.stderr, "Go on? [y/N] ")
	answer := <-typed
	return answer == "y" || answer == "yes"
}

// askToBuild takes a command that no person is typing for the answer yes.
func (t *invocation) askToBuild(folder lab.Folder, store *progress.Store, typed <-chan string) error {
	if folder.IsAllowed(store) || !isTyping() {
		return nil
	}
	fmt.Fprintf(t.stdout, "The tutor will build and run the code in %s, now and each time that you save.\n", finding.Printable(folder.Absolute()))
	fmt.Fprintln(t.stdout, "That code can do whatever you can.")
	if !t.confirm(typed) {
		return errors.New("nothing was built")
	}
	folder.Allow(store)
	return nil
}

// labCheck is the outcome of one save. Neither member is set while it is under way.
type labCheck struct {
	result *lab.Result
	err    error
}

func (t *invocation) watchLab(ctx context.Context, folder lab.Folder) error {
	store, typed := progress.Open(), typedLines()
	if err := t.askToBuild(folder, store, typed); err != nil {
		return err
	}
	workshop, err := lab.UsersWorkshop()
	if err != nil {
		return err
	}
	gpu, closeGPU, err := t.openInBackground()
	if err != nil {
		return err
	}
	defer closeGPU()
	ctx, stop := untilInterrupted(ctx)
	defer stop()
	checks := make(chan labCheck)
	go func() {
		defer close(checks)
		for range folder.Saves(ctx) {
			checks <- labCheck{}
			result, err := workshop.CheckFolder(ctx, folder, gpu)
			if ctx.Err() == nil {
				checks <- labCheck{result, err}
			}
		}
	}()

	shown := labPrinter{output: t.stdout, lab: folder.Lab, folder: folder.Path, moreHints: "For a hint, type h and Enter."}
	var last *lab.Result
	show := func() {
		if file, isFile := t.stdout.(*os.File); isFile && term.IsTerminal(int(file.Fd())) {
			fmt.Fprint(t.stdout, "\x1b[H\x1b[2J")
		}
		shown.print(last)
		fmt.Fprintln(t.stdout, "\nSave a file to check again. Type q and Enter to stop.")
	}
	for {
		select {
		case line, isOpen := <-typed:
			switch {
			case !isOpen:
				typed = nil
			case line == "q":
				stop()
			case line == "h" && last != nil:
				shown.hints++
				show()
			}
		case check, isOpen := <-checks:
			switch {
			case !isOpen:
				return err
			case errors.Is(check.err, lab.ErrNoTools):
				err = check.err
				stop()
			case check.err != nil:
				t.remark(check.err.Error())
			case check.result == nil:
				fmt.Fprintln(t.stdout, "Checking…")
			default:
				if !check.result.HasSameNext(last) {
					shown.hints = 0
				}
				last = check.result
				t.recordLab(store, folder, last)
				show()
			}
		}
	}
}
