// Package shaders embeds the SPIR-V of the GLSL beside it. Run go generate after editing the GLSL.
package shaders

import _ "embed" // for the SPIR-V

//go:generate glslangValidator --quiet -V -DPOSITION_2D -o spirv/scene2d.vert.spv scene.vert
//go:generate glslangValidator --quiet -V -o spirv/scene.vert.spv scene.vert
//go:generate glslangValidator --quiet -V -o spirv/scene.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -DWRITES_DEPTH -o spirv/scenedepth.frag.spv scene.frag
//go:generate glslangValidator --quiet -V -o spirv/panel.vert.spv panel.vert
//go:generate glslangValidator --quiet -V -o spirv/panel.frag.spv panel.frag
//go:generate sh -c "sha256sum *.vert *.frag spirv/*.spv >spirv/SHA256SUMS"

// The compiled shaders.
var (
	//go:embed spirv/scene2d.vert.spv
	SceneVertex2D []byte
	//go:embed spirv/scene.vert.spv
	SceneVertex []byte
	//go:embed spirv/scene.frag.spv
	SceneFragment []byte
	//go:embed spirv/scenedepth.frag.spv
	SceneFragmentWritingDepth []byte
	//go:embed spirv/panel.vert.spv
	PanelVertex []byte
	//go:embed spirv/panel.frag.spv
	PanelFragment []byte
)

// The GLSL of the scene's shaders, whose #ifdef lines select the variants.
var (
	//go:embed scene.vert
	SceneVertexSource string
	//go:embed scene.frag
	SceneFragmentSource string
)
