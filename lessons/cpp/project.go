package cpp

import (
	"bytes"
	"fmt"
	"image"
	"strconv"

	"depthtutor/assets"
	"depthtutor/internal/glsl"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/state"
)

// Project is the files of a CMake project that draws the picture, by their paths.
func Project(picture *compile.Picture, set assets.Set) map[string][]byte {
	p := newProgram(picture)
	project := map[string][]byte{"main.cpp": []byte(write(templates(), p).String()), "geometry.txt": geometryFile(picture)}
	entries, _ := files.ReadDir("project") // it is embedded
	for _, entry := range entries {
		project[entry.Name()], _ = files.ReadFile("project/" + entry.Name())
	}
	for _, shader := range p.shaders() {
		project["shaders/"+shader.Name] = []byte(shader.Source)
		project["shaders/"+shader.Name+".spv"] = shader.SPIRV()
	}
	images := set.Images()
	for i, name := range p.TextureFiles() {
		project[name] = portablePixmap(images[p.textures[i]])
	}
	return project
}

func (p *program) shaders() (all []glsl.Shader) {
	for _, pipeline := range p.Pipelines {
		all = append(all, pipeline.Effect.Shaders()...)
	}
	if p.FogDraw() != nil {
		all = append(all, p.fogShader().Shaders()...)
	}
	return all
}

func geometryFile(picture *compile.Picture) []byte {
	meshes := []*assets.Mesh{picture.Mesh}
	if picture.Settings.StencilMask != state.NoMask {
		meshes = append(meshes, assets.Disc())
	}
	var vertices, triangles []byte
	vertexCount, triangleCount := 0, 0
	for _, mesh := range meshes {
		for _, v := range mesh.Vertices {
			for _, values := range [][]float32{v.Position[:], v.Color[:], v.TexCoord[:], v.Normal[:]} {
				for _, value := range values {
					vertices = append(strconv.AppendFloat(vertices, float64(value), 'g', -1, 32), ' ')
				}
			}
			vertices[len(vertices)-1] = '\n'
		}
		for i, index := range mesh.Indices {
			triangles = append(strconv.AppendInt(triangles, int64(vertexCount)+int64(index), 10), "  \n"[i%3])
		}
		vertexCount, triangleCount = vertexCount+len(mesh.Vertices), triangleCount+mesh.Triangles()
	}
	return bytes.Join([][]byte{fmt.Appendf(nil, "%d %d\n", vertexCount, triangleCount), vertices, triangles}, nil)
}

func portablePixmap(texture *image.NRGBA) []byte {
	data := fmt.Appendf(nil, "P6\n%d %d\n255\n", texture.Rect.Dx(), texture.Rect.Dy())
	for at := 0; at < len(texture.Pix); at += 4 {
		data = append(data, texture.Pix[at:at+3]...)
	}
	return data
}
