// Package scenes embeds the built-in scenes. Each is a list of objects, as in a lesson's block.
package scenes

import (
	"embed"
	"strings"
)

//go:embed *.toml
var files embed.FS

// Names lists the scenes in the order of their files' numbers, which never changes.
func Names() (names []string) {
	entries, _ := files.ReadDir(".") // it is embedded
	for _, entry := range entries {
		_, name, _ := strings.Cut(strings.TrimSuffix(entry.Name(), ".toml"), "-")
		names = append(names, name)
	}
	return names
}

// Source returns a scene's TOML, and nothing for an unknown name.
func Source(name string) string {
	entries, _ := files.ReadDir(".")
	for i, other := range Names() {
		if other == name {
			data, _ := files.ReadFile(entries[i].Name())
			return string(data)
		}
	}
	return ""
}
