//go:build linux

package inspect

import (
	"debug/elf"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"depthtutor/internal/mistake"
)

func execute(t *testing.T, command ...string) {
	t.Helper()
	if output, err := exec.Command(command[0], command[1:]...).CombinedOutput(); err != nil {
		t.Fatalf("%s: %v: %s", command[0], err, output)
	}
}

func inspectedCopy(t *testing.T, program, mistakes string) *Report {
	request := learner(mistakes)
	request.Command[0] = program
	return inspected(t, request)
}

func TestAnOptimizedBuildHasItsLinesToo(t *testing.T) {
	program := filepath.Join(t.TempDir(), "optimized")
	execute(t, "g++", "-g", "-O2", "-std=c++20", "testdata/learner.cpp", "-lvulkan", "-lglfw", "-o", program)
	for _, ways := range []string{"nowrite", "clearzero", "shortindices"} {
		if line := lineAt(t, inspectedCopy(t, program, ways).Findings[0].At); !strings.Contains(line, ways) {
			t.Errorf("%s is found at %s", ways, line)
		}
	}
}

func TestASourceThatIsNewerThanItsProgramIsPointedOut(t *testing.T) {
	program := filepath.Join(t.TempDir(), "old")
	execute(t, "cp", filepath.Join(built, "learner"), program)
	if advice := inspectedCopy(t, program, "nowrite").Advice; advice != "" {
		t.Error(advice)
	}
	execute(t, "touch", "-d", "2001-01-01", program)
	if advice := inspectedCopy(t, program, "nowrite").Advice; !strings.Contains(advice, "has been saved since") {
		t.Error(advice)
	}
}

// scrambled copies the learner's program, with random bytes in its debug sections: everywhere, or once in so many.
func scrambled(t *testing.T, oneIn int) string {
	original, path := filepath.Join(built, "learner"), filepath.Join(t.TempDir(), "scrambled")
	bytes, err := os.ReadFile(original)
	if err != nil {
		t.Fatal(err)
	}
	file, err := elf.Open(original)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close() //nolint:errcheck // it was only read
	random := rand.New(rand.NewPCG(1, uint64(oneIn)))
	for _, section := range file.Sections {
		for i := range section.FileSize {
			if strings.HasPrefix(section.Name, ".debug_") && random.IntN(oneIn) == 0 {
				bytes[section.Offset+i] = byte(random.Uint32())
			}
		}
	}
	if err := os.WriteFile(path, bytes, 0o700); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestWithoutSoundDebugInformationAFindingHasNoLineAndSaysHowToGetOne(t *testing.T) {
	plain, stripped := filepath.Join(t.TempDir(), "plain"), filepath.Join(t.TempDir(), "stripped")
	execute(t, "strip", "--strip-debug", "-o", plain, filepath.Join(built, "learner"))
	execute(t, "strip", "--strip-all", "-o", stripped, filepath.Join(built, "learner"))
	for _, program := range []string{plain, stripped, scrambled(t, 1)} {
		report := inspectedCopy(t, program, "nowrite")
		if f := requireOnly(t, report, mistake.WritesOff); f.At != nil || !strings.Contains(report.Advice, "-DCMAKE_BUILD_TYPE=Debug") {
			t.Errorf("%s: %+v. %s", filepath.Base(program), f.At, report.Advice)
		}
	}
	for _, oneIn := range []int{30, 300, 3000} { // some lines may survive
		requireOnly(t, inspectedCopy(t, scrambled(t, oneIn), "nowrite"), mistake.WritesOff)
	}
}
