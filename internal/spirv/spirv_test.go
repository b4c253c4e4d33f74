package spirv

import (
	"encoding/binary"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/transform"
)

func wordsOf(bytes []byte) (words []uint32) {
	for ; len(bytes) >= 4; bytes = bytes[4:] {
		words = append(words, binary.LittleEndian.Uint32(bytes))
	}
	return words
}

func bytesOf(words []uint32) []byte {
	bytes, _ := binary.Append(nil, binary.LittleEndian, words)
	return bytes
}

func run(t testing.TB, command ...string) {
	t.Helper()
	if output, err := exec.Command(command[0], command[1:]...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %v\n%s", command, err, output)
	}
}

type sample struct {
	name, version string
	words         []uint32
}

// compiled links its sources into one module. Each is a file of testdata, and then glslang's flags.
func compiled(t testing.TB, version string, sources ...string) sample {
	folder := t.TempDir()
	var parts []string
	for _, source := range sources {
		words := strings.Fields(source)
		parts = append(parts, filepath.Join(folder, words[0]+".spv"))
		run(t, slices.Concat([]string{"glslangValidator", "-V", "--target-env", version, "testdata/" + words[0], "-o", parts[len(parts)-1]}, words[1:])...)
	}
	whole := parts[0]
	if len(parts) > 1 {
		whole = filepath.Join(folder, "whole.spv")
		run(t, append([]string{"spirv-link", "--target-env", version, "-o", whole}, parts...)...)
	}
	bytes, err := os.ReadFile(whole)
	if err != nil {
		t.Fatal(err)
	}
	return sample{strings.Join(sources, " and "), version, wordsOf(bytes)}
}

func samples(t testing.TB) []sample {
	return []sample{
		compiled(t, "vulkan1.0", "block.vert"), compiled(t, "vulkan1.3", "block.vert"), compiled(t, "vulkan1.1", "block.vert -g"),
		compiled(t, "vulkan1.0", "uniforms.vert"), compiled(t, "vulkan1.3", "uniforms.vert"),
		compiled(t, "vulkan1.2", "addresses.vert"), compiled(t, "vulkan1.0", "variable.vert.hlsl -D -e main"),
		compiled(t, "vulkan1.2", "shadow.frag", "variable.vert.hlsl -D -e other --source-entrypoint main", "block.vert"),
	}
}

var edits = []Edit{
	{Logs: true, LeastLocation: 1},
	{Correction: transform.Correction{Range: transform.ToVulkan, SparesW1: true}},
	{Correction: transform.Correction{Range: transform.ToOpenGL, FlipsY: true}, Logs: true},
}

func TestEveryRewrittenModuleIsValidAndItsSourceUntouched(t *testing.T) {
	for _, s := range samples(t) {
		for _, edit := range edits {
			before := slices.Clone(s.words)
			rewritten, err := Rewrite(s.words, "main", edit)
			if err != nil || !slices.Equal(s.words, before) {
				t.Fatalf("%s, %+v: %v", s.name, edit, err)
			}
			path := filepath.Join(t.TempDir(), "rewritten.spv")
			if err := os.WriteFile(path, bytesOf(rewritten.Words), 0o600); err != nil {
				t.Fatal(err)
			}
			run(t, "spirv-val", "--target-env", s.version, path)
		}
	}
}

func TestTheDrawIDPassesAnInputThatThePipelineDoesNotFeed(t *testing.T) {
	if rewritten, err := Rewrite(compiled(t, "vulkan1.0", "block.vert").words, "main", edits[0]); rewritten.Location != 9 || err != nil {
		t.Error(rewritten.Location, err)
	}
}

func TestAProbeTakesThePositionAndOnlyTheMatricesThatTheShaderUses(t *testing.T) {
	rewritten, err := Rewrite(compiled(t, "vulkan1.0", "uniforms.vert").words, "main", edits[0])
	if err != nil {
		t.Fatal(err)
	}
	if want := (Input{Name: "inPosition", Location: 2, Components: 3}); rewritten.Reads.Position != want {
		t.Errorf("%+v", rewritten.Reads.Position)
	}
	want := []Uniform{{Name: "view", Offset: 16}, {Name: "proj", Offset: 144}, {Name: "model", Block: 1, IsPushed: true}}
	if !slices.Equal(rewritten.Reads.Matrices, want) {
		t.Errorf("%+v", rewritten.Reads.Matrices)
	}
}

// MoltenVK before 1.4.2 refuses DrawIndex, and Slang declares its capability for a plain vertex id.
func TestDrawIndexIsReadOnlyWhereTheShaderHasIt(t *testing.T) {
	for source, want := range map[string]bool{"uniforms.vert": false, "addresses.vert": true} {
		rewritten, err := Rewrite(compiled(t, "vulkan1.2", source).words, "main", edits[0])
		if err != nil {
			t.Fatal(err)
		}
		m, _ := parse(rewritten.Words)
		e, _ := findEntry(m, "main")
		if _, has := e.builtIn(drawIndexBuiltIn); has != want {
			t.Errorf("%s: %v", source, has)
		}
	}
}

func TestWhatCannotBeReadIsRefused(t *testing.T) {
	vertex := compiled(t, "vulkan1.0", "block.vert").words
	for name, words := range map[string][]uint32{
		"nothing": nil, "a header": vertex[:headerWords], "half an instruction": vertex[:headerWords+1], "another magic": append([]uint32{1}, vertex[1:]...),
		"a fragment shader": compiled(t, "vulkan1.0", "shadow.frag").words,
	} {
		if rewritten, err := Rewrite(words, "main", edits[0]); err == nil || rewritten.Words != nil {
			t.Errorf("%s was rewritten", name)
		}
	}
	if _, err := Rewrite(vertex, "other", edits[0]); err == nil {
		t.Error("an entry point that is not there was rewritten")
	}
}

func TestFactsAreRead(t *testing.T) {
	if got := Read(compiled(t, "vulkan1.0", "shadow.frag").words); got != (Facts{EarlyTests: true, Discards: true, ComparesSamples: true}) {
		t.Errorf("%+v", got)
	}
	if got := Read(compiled(t, "vulkan1.0", "block.vert").words); got != (Facts{HasVertexShader: true}) {
		t.Errorf("%+v", got)
	}
}

func FuzzRewrite(f *testing.F) {
	for _, s := range samples(f) {
		f.Add(bytesOf(s.words))
	}
	f.Fuzz(func(t *testing.T, module []byte) {
		words := wordsOf(module)
		Read(words)
		rewritten, err := Rewrite(words, "main", edits[2])
		if !slices.Equal(words, wordsOf(module)) {
			t.Fatal("the given words were changed")
		}
		if err == nil && !Read(rewritten.Words).HasVertexShader {
			t.Fatal("what was written cannot be read")
		}
	})
}
