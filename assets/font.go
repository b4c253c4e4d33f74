package assets

import (
	"encoding/binary"
	"fmt"
	"slices"
)

const maxFontBytes = 64 << 20

// LoadFont reads a TrueType or OpenType file, or a collection whose first font is wanted.
func LoadFont(path string) ([]byte, error) {
	data, err := ReadFile(path, maxFontBytes)
	if err == nil && !isWholeFont(data) {
		return nil, fmt.Errorf("%s is damaged or is not a font: use a .ttf, .otf or .ttc file", path)
	}
	return data, err
}

// isWholeFont checks the table directory, which ImGui would follow past the end of a cut-off file.
// x/image's parser is no use here: it refuses common CJK fonts for their unaligned tables.
func isWholeFont(data []byte) bool {
	const headerBytes, entryBytes = 12, 16
	number := func(at int) int { return int(binary.BigEndian.Uint32(data[at:])) }
	start := 0
	if len(data) >= entryBytes && string(data[:4]) == "ttcf" {
		start = number(headerBytes)
	}
	if start+headerBytes > len(data) || !slices.Contains([]string{"\x00\x01\x00\x00", "OTTO", "true"}, string(data[start:start+4])) {
		return false
	}
	required := []string{"cmap", "head", "hhea", "hmtx"}
	for i := range number(start+4) >> 16 {
		entry := start + headerBytes + i*entryBytes
		if entry+entryBytes > len(data) || number(entry+8)+number(entry+12) > len(data) {
			return false
		}
		required = slices.DeleteFunc(required, func(tag string) bool { return tag == string(data[entry:entry+4]) })
	}
	return len(required) == 0
}
