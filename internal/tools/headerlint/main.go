// Command headerlint refuses a change that is hidden in the header of an if or a switch, in the lines that differ from a commit:
//
//	go run ./internal/tools/headerlint COMMIT
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"log"
	"maps"
	"math"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// span is some lines of a file, both ends included.
type span struct{ first, last int }

var hunk = regexp.MustCompile(`^@@ \S+ \+(\d+)(?:,(\d+))? @@`)

// changedLines reads a diff that has no lines of context.
func changedLines(diff string) map[string][]span {
	changed, path := map[string][]span{}, ""
	for line := range strings.Lines(diff) {
		if name, isFile := strings.CutPrefix(line, "+++ b/"); isFile {
			path = strings.TrimSpace(name)
		}
		match := hunk.FindStringSubmatch(line)
		if match == nil || match[2] == "0" {
			continue
		}
		first, _ := strconv.Atoi(match[1])
		count, _ := strconv.Atoi(match[2])
		changed[path] = append(changed[path], span{first, first + max(count, 1) - 1})
	}
	return changed
}

func headerOf(node ast.Node) ast.Stmt {
	switch statement := node.(type) {
	case *ast.IfStmt:
		return statement.Init
	case *ast.SwitchStmt:
		return statement.Init
	case *ast.TypeSwitchStmt:
		return statement.Init
	}
	return nil
}

// hiddenChanges lists the lines whose header does anything but declare.
func hiddenChanges(path string, source []byte) (lines []int, err error) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	for node := range ast.Preorder(file) {
		header := headerOf(node)
		assignment, isAssignment := header.(*ast.AssignStmt)
		if header != nil && (!isAssignment || assignment.Tok != token.DEFINE) {
			lines = append(lines, files.Position(header.Pos()).Line)
		}
	}
	return lines, nil
}

// complaints has one for each hidden change in a changed line.
func complaints(changed map[string][]span, read func(path string) ([]byte, error)) (all []string, err error) {
	for _, path := range slices.Sorted(maps.Keys(changed)) {
		source, err := read(path)
		if err != nil {
			return nil, err
		}
		lines, err := hiddenChanges(path, source)
		if err != nil {
			return nil, err
		}
		for _, line := range lines {
			if slices.ContainsFunc(changed[path], func(s span) bool { return s.first <= line && line <= s.last }) {
				all = append(all, fmt.Sprintf("%s:%d: a change is hidden in this header: give it a line of its own", path, line))
			}
		}
	}
	return all, nil
}

func git(arguments ...string) string {
	command := exec.Command("git", arguments...)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		log.Fatalf("git %s: %v", arguments[0], err)
	}
	return string(output)
}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: headerlint COMMIT")
	}
	changed := changedLines(git("diff", "--unified=0", "--find-renames", "--no-color", "--no-ext-diff", "--dst-prefix=b/", os.Args[1], "--", "*.go"))
	for path := range strings.Lines(git("ls-files", "--others", "--exclude-standard", "*.go")) {
		changed[strings.TrimSpace(path)] = []span{{1, math.MaxInt}}
	}
	found, err := complaints(changed, os.ReadFile)
	if err != nil {
		log.Fatal(err)
	}
	if found != nil {
		log.Fatal(strings.Join(found, "\n"))
	}
}
