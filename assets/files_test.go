package assets

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/jpeg"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
)

func TestTextures(t *testing.T) {
	good, _ := EncodePNG(DefaultTexture())
	claiming := func(side uint32) []byte {
		data := bytes.Clone(good[:200])
		binary.BigEndian.PutUint32(data[16:], side)
		binary.BigEndian.PutUint32(data[20:], side)
		binary.BigEndian.PutUint32(data[29:], crc32.ChecksumIEEE(data[12:29]))
		return data
	}
	var photo bytes.Buffer
	if err := jpeg.Encode(&photo, image.NewGray(image.Rect(0, 0, 256, 256)), nil); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		data    []byte
		problem string
	}{{good, ""}, {photo.Bytes(), ""}, {claiming(100_000), "100000x100000"}, {claiming(8000), "in only 200 bytes"},
		{good[:200], "damaged"}, {[]byte("text"), "not an image"}, {nil, "not an image"}} {
		path := filepath.Join(t.TempDir(), "t.png")
		if err := WriteFile(path, c.data); err != nil {
			t.Fatal(err)
		}
		texture, err := LoadTexture(path)
		if c.problem == "" && (err != nil || len(texture.Pix) != 4*256*256) || c.problem != "" && (err == nil || !strings.Contains(err.Error(), c.problem)) {
			t.Errorf("got %v, want %q", err, c.problem)
		}
	}
}

func TestScreenshotsNeverOverwrite(t *testing.T) {
	stem := filepath.Join(t.TempDir(), "shot")
	if err := WriteFile(stem+"-1.png", []byte("mine")); err != nil {
		t.Fatal(err)
	}
	path, err := WriteNewPNG(stem, DefaultTexture())
	if kept, _ := os.ReadFile(stem + "-1.png"); err != nil || path != stem+"-2.png" || string(kept) != "mine" {
		t.Errorf("wrote %s, %v", path, err)
	}
}

func TestAFailedWriteLeavesNothing(t *testing.T) {
	folder := t.TempDir()
	for _, path := range []string{filepath.Join(folder, "missing", "a.png"), filepath.Join(folder, strings.Repeat("n", 300)), folder} {
		if err := WriteFile(path, []byte("data")); err == nil || !strings.Contains(err.Error(), path) {
			t.Errorf("got %v", err)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) != 0 {
		t.Errorf("left %v", left)
	}
}

func TestFonts(t *testing.T) {
	unaligned := append(bytes.Clone(goregular.TTF), 0)
	unaligned[12+11]++ // the first table's offset
	if !isWholeFont(goregular.TTF) || !isWholeFont(unaligned) {
		t.Error("a usable font is refused")
	}
	for _, data := range [][]byte{nil, []byte("ttcf\x00\x01\x00\x00\x00\x00\x00\x01\xff\xff\xff\xff"), []byte("a text file, and no font"), goregular.TTF[:40], goregular.TTF[:50_000]} {
		if isWholeFont(data) {
			t.Errorf("%d bytes pass as a font", len(data))
		}
	}
}
