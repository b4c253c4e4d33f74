package glsl

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	_ "embed"
	"fmt"
	"io/fs"
	"path"
	"slices"

	"depthtutor/internal/transform"
	"depthtutor/vkcore/frame"
)

//go:generate go run ./precompile spirv.zip

// archive has every shader compiled, so that neither the tutor nor a project needs a GLSL compiler.
//
//go:embed spirv.zip
var archive []byte

// Key names the shader in the archive. It depends on the source, so stale SPIR-V is never found.
func (s Shader) Key() string {
	sum := sha256.Sum256([]byte(s.Source))
	return fmt.Sprintf("%x%s", sum[:8], path.Ext(s.Name))
}

// SPIRV is the compiled shader, or nil if the archive is out of date, which a test rules out.
func (s Shader) SPIRV() []byte {
	compiled, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return nil
	}
	code, _ := fs.ReadFile(compiled, s.Key())
	return code
}

// All is every shader that a project can get.
func All() (all []Shader) {
	add := func(shaders []Shader) {
		for _, shader := range shaders {
			if !slices.Contains(all, shader) {
				all = append(all, shader)
			}
		}
	}
	for _, effect := range allEffects() {
		add(effect.Shaders())
	}
	for _, variant := range allFogs() {
		add(variant.Shaders())
	}
	return all
}

func allEffects() (all []Effect) {
	var s frame.Shader
	var use Use
	isKnown := map[Effect]bool{}
	switches := []*bool{
		&s.Position2D, &s.Lit, &s.Sunlit, &s.Shadowed, &s.Discards, &s.WritesDepth, &s.InvertsDepth, &s.EarlyTests,
		&use.WritesColor, &use.LacksNormals, &use.Invariant,
	}
	for bits := range 1 << len(switches) {
		for i, isOn := range switches {
			*isOn = bits>>i&1 != 0
		}
		for shows := range frame.OrthographicDistance + 1 {
			for position := range transform.RemappedZ + 1 {
				s.Shows, s.Position = shows, position
				if effect := EffectOf(s, use); !isKnown[effect] {
					all, isKnown[effect] = append(all, effect), true
				}
			}
		}
	}
	return all
}
