// Package shaders embeds the SPIR-V of the GLSL beside it. Run go generate after editing the GLSL.
package shaders

import (
	"embed"

	"depthtutor/vkcore/frame"
)

//go:generate glslangValidator --quiet -V -DPOSITION_2D -o spirv/scene2d.vert.spv scene.vert
//go:generate glslangValidator --quiet -V -o spirv/scene.vert.spv scene.vert
//go:generate glslangValidator --quiet -V -DPOSITION_2D -DSHADOWED -o spirv/scene2dshadow.vert.spv scene.vert
//go:generate glslangValidator --quiet -V -DSHADOWED -o spirv/sceneshadow.vert.spv scene.vert
//go:generate glslangValidator --quiet -V -o spirv/scene.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -DEARLY_TESTS -o spirv/sceneearly.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -DWRITES_DEPTH -o spirv/scenedepth.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -DWRITES_DEPTH -DEARLY_TESTS -o spirv/scenedepthearly.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -DSHADOWED -o spirv/sceneshadow.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -DSHADOWED -DEARLY_TESTS -o spirv/sceneshadowearly.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -DSHADOWED -DWRITES_DEPTH -o spirv/sceneshadowdepth.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -DSHADOWED -DWRITES_DEPTH -DEARLY_TESTS -o spirv/sceneshadowdepthearly.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -DCOUNTS_RUNS -o spirv/sceneruns.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -DCOUNTS_RUNS -DEARLY_TESTS -o spirv/scenerunsearly.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -DCOUNTS_RUNS -DWRITES_DEPTH -o spirv/scenerunsdepth.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -DCOUNTS_RUNS -DWRITES_DEPTH -DEARLY_TESTS -o spirv/scenerunsdepthearly.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -o spirv/cutout.frag.spv cutout.frag
//go:generate glslangValidator --quiet -V -o spirv/fetch.comp.spv fetch.comp
//go:generate glslangValidator --quiet -V -o spirv/panel.vert.spv panel.vert
//go:generate glslangValidator --quiet -V -o spirv/panel.frag.spv panel.frag
//go:generate sh -c "sha256sum *.vert *.frag *.comp spirv/*.spv >spirv/SHA256SUMS"

//go:embed spirv/*.spv *.vert *.frag
var files embed.FS

// Variant is a GLSL file, compiled with some macros defined.
type Variant struct {
	Name, source string
	Macros       []string
}

// VertexOf is a scene's vertex shader.
func VertexOf(s frame.Shader) Variant {
	v := Variant{Name: "scene", source: "scene.vert"}
	v.define(s.Position2D, "POSITION_2D", "2d")
	v.define(samplesShadowMap(s), "SHADOWED", "shadow")
	v.Name += ".vert"
	return v
}

func samplesShadowMap(s frame.Shader) bool { return s.Shadowed && !s.CountsRuns }

// define adds a macro if it is wanted, and a suffix to the name.
func (v *Variant) define(isWanted bool, macro, suffix string) {
	if isWanted {
		v.Name += suffix
		v.Macros = append(v.Macros, macro)
	}
}

// FragmentOf is a scene's fragment shader. It has no name where a depth-only pass needs none.
func FragmentOf(s frame.Shader, isDepthOnly bool) Variant {
	switch {
	case isDepthOnly && s.Discards:
		return Variant{Name: "cutout.frag", source: "cutout.frag"}
	case isDepthOnly:
		return Variant{}
	}
	v := Variant{Name: "scene", source: "scene.frag"}
	v.define(samplesShadowMap(s), "SHADOWED", "shadow")
	v.define(s.CountsRuns, "COUNTS_RUNS", "runs")
	v.define(s.WritesDepth, "WRITES_DEPTH", "depth")
	v.define(s.EarlyTests, "EARLY_TESTS", "early")
	v.Name += ".frag"
	return v
}

// SPIRV is the compiled variant.
func (v Variant) SPIRV() []byte {
	code, _ := files.ReadFile("spirv/" + v.Name + ".spv") // a test finds every variant
	return code
}
