package assets

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func loadBytes(t *testing.T, data []byte) (*image.NRGBA, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "image")
	if err := os.WriteFile(path, data, 0o644); err != nil {
		t.Fatal(err)
	}
	return LoadTexture(path)
}

// reds lists a picture's first channel, row by row.
func reds(picture *image.NRGBA) (levels []byte) {
	for at := 0; at < len(picture.Pix); at += 4 {
		levels = append(levels, picture.Pix[at])
	}
	return levels
}

func orientationTag(orientation byte) []byte {
	return []byte{'M', 'M', 0, '*', 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0}
}

func TestEveryOrientationComesUpright(t *testing.T) {
	var file bytes.Buffer
	if err := png.Encode(&file, &image.Gray{Pix: []byte("abcdef"), Stride: 3, Rect: image.Rect(0, 0, 3, 2)}); err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{"abcdef", "cbafed", "fedcba", "defabc", "adbecf", "daebfc", "fcebda", "cfbead"} {
		const afterHeader = 33
		body := append([]byte("eXIf"), orientationTag(byte(i+1))...)
		chunk := binary.BigEndian.AppendUint32(append([]byte{0, 0, 0, byte(len(body) - 4)}, body...), crc32.ChecksumIEEE(body))
		if got, err := loadBytes(t, slices.Insert(bytes.Clone(file.Bytes()), afterHeader, chunk...)); err != nil || string(reds(got)) != want {
			t.Errorf("orientation %d gave %v, %v", i+1, got, err)
		}
	}
}

func TestAPhotoTakenOnItsSideIsTurned(t *testing.T) {
	var file bytes.Buffer
	if err := jpeg.Encode(&file, image.NewGray(image.Rect(0, 0, 16, 8)), nil); err != nil {
		t.Fatal(err)
	}
	segment := append([]byte("\xff\xe1\x00\x22Exif\x00\x00"), orientationTag(6)...)
	if got, err := loadBytes(t, slices.Insert(file.Bytes(), 2, segment...)); err != nil || got.Rect.Size() != image.Pt(8, 16) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestLossyWebPHasTheFullRange(t *testing.T) {
	video := &image.YCbCr{Y: []byte{16, 235, 81}, Cb: []byte{128, 128, 90}, Cr: []byte{128, 128, 240}, YStride: 3, CStride: 3, Rect: image.Rect(0, 0, 3, 1)}
	got := packed(video, "webp")
	for x, want := range []color.NRGBA{{0, 0, 0, 255}, {255, 255, 255, 255}, {254, 0, 0, 255}} {
		if got.NRGBAAt(x, 0) != want {
			t.Errorf("got %v, want %v", got.NRGBAAt(x, 0), want)
		}
	}
}

func TestEveryKindOfTGAReadsTheSame(t *testing.T) {
	header := func(kind, bits, descriptor byte) []byte {
		return []byte{0, 0, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 2, 0, bits, descriptor}
	}
	mapped := append(header(1, 8, 0x20), 0, 0, 0, 0, 0, 255, 1, 0, 1, 1)
	mapped[1], mapped[5], mapped[7] = 1, 2, 24
	for name, file := range map[string][]byte{
		"bottom up":     append(header(2, 24, 0), 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 0),
		"right to left": append(header(3, 8, 0x30), 0, 255, 255, 255),
		"packets":       append(header(10, 32, 0), 0x82, 0, 0, 255, 0, 0, 0, 0, 0, 0),
		"five bits":     append(header(2, 16, 0x20), 0, 0x7c, 0, 0, 0, 0x7c, 0, 0x7c),
		"colour map":    mapped,
	} {
		if got, err := loadBytes(t, file); err != nil || !bytes.Equal(reds(got), []byte{255, 0, 255, 255}) || got.Pix[3] != 255 {
			t.Errorf("%s: %v, %v", name, got, err)
		}
		for length := range file {
			if _, err := loadBytes(t, file[:length]); err == nil {
				t.Errorf("%s was read from its first %d bytes", name, length)
			}
		}
	}
}

func TestAStrayByteDoesNotGarbleTheRest(t *testing.T) {
	for saved, want := range map[string]string{"Café na\xefve": "Café naïve", "\x93CAF\xc9\x94": "“CAFÉ”"} {
		if got, err := DecodeText([]byte(saved)); string(got) != want || err != nil {
			t.Errorf("%q reads %q, %v", saved, got, err)
		}
	}
}
