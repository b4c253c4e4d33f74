// Precompile writes the archive of SPIR-V that package glsl embeds.
package main

import (
	"archive/zip"
	"bytes"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"

	"depthtutor/internal/glsl"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: precompile FILE.zip")
	}
	err := writeArchive(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
}

func writeArchive(path string) error {
	folder, err := os.MkdirTemp("", "shaders")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()

	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, shader := range glsl.All() {
		code, err := compile(shader, folder)
		if err != nil {
			return err
		}
		entry, err := archive.Create(shader.Key())
		if err != nil {
			return err
		}
		_, err = entry.Write(code)
		if err != nil {
			return err
		}
	}
	err = archive.Close()
	if err != nil {
		return err
	}
	return os.WriteFile(path, data.Bytes(), 0o644)
}

func compile(shader glsl.Shader, folder string) ([]byte, error) {
	source := filepath.Join(folder, shader.Name)
	err := os.WriteFile(source, []byte(shader.Source), 0o644)
	if err != nil {
		return nil, err
	}
	said, err := exec.Command("glslangValidator", "--quiet", "-V", "-o", source+".spv", source).CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", shader.Name, err, said)
	}
	return os.ReadFile(source + ".spv")
}
