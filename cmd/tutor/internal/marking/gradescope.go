package marking

import (
	"archive/zip"
	"bytes"
	_ "embed" // for the scripts
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"depthtutor/internal/lab"
)

var (
	//go:embed gradescope/setup.sh
	setupScript string
	//go:embed gradescope/run_autograder
	runScript string
)

// Autograder is a zip for Gradescope, which holds a tutor and its layer.
func (r Rules) Autograder(tutor, layer string) ([]byte, error) {
	flags := "--lab " + r.Lab.Name
	for _, id := range r.Lab.StageIDs() {
		if points, isNamed := r.Weights[id]; isNamed {
			flags += fmt.Sprintf(" --weights %s=%d", id, points)
		}
	}
	if r.NoHints {
		flags += " --no-hints"
	}
	program, programErr := os.ReadFile(tutor)
	library, libraryErr := os.ReadFile(layer)
	if err := errors.Join(programErr, libraryErr); err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, entry := range []struct {
		name    string
		content []byte
	}{{"setup.sh", []byte(setupScript)}, {"run_autograder", []byte(strings.Replace(runScript, "RULES", flags, 1))}, {"tutor", program}, {"libtutorlayer.so", library}} {
		header := &zip.FileHeader{Name: entry.name, Method: zip.Deflate, Modified: time.Now()}
		header.SetMode(0o755)
		writer, err := archive.CreateHeader(header)
		if err == nil {
			_, err = writer.Write(entry.content)
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return packed.Bytes(), err
}

// OutOf is what the stages add up to.
func (r Rules) OutOf() int {
	result := r.Lab.NotRun("")
	result.Weigh(r.Weights)
	return result.OutOf
}

type gradescopeTest struct {
	Name         string `json:"name"`
	Score        int    `json:"score"`
	MaxScore     int    `json:"max_score"`
	Status       string `json:"status"`
	Output       string `json:"output"`
	OutputFormat string `json:"output_format"`
}

type gradescopeResults struct {
	Score        int              `json:"score"`
	Output       string           `json:"output"`
	OutputFormat string           `json:"output_format"`
	Tests        []gradescopeTest `json:"tests"`
}

// ForGradescope is a mark as its results.json. All of it is plain text, since it quotes the student's code.
func (m Mark) ForGradescope() ([]byte, error) {
	results := gradescopeResults{Score: m.Score, Output: strings.TrimSpace(m.Count() + " stages pass. " + m.Note), OutputFormat: "text"}
	for _, stage := range m.Stages {
		test := gradescopeTest{Name: fmt.Sprintf("%d. %s", stage.Number, stage.Title), Score: stage.Points, MaxScore: stage.OutOf, Status: "failed", OutputFormat: "text"}
		lines := []string{stage.Said}
		if stage.Standing == lab.Passed {
			test.Status = "passed"
		}
		if stage.At != nil {
			lines = append(append(lines, stage.At.String()), stage.At.Listing()...)
		}
		test.Output = strings.Join(append(lines, stage.Hints...), "\n")
		results.Tests = append(results.Tests, test)
	}
	return json.MarshalIndent(results, "", "  ")
}
