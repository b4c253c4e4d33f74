package assets

// This file turns an image as its file's orientation tag asks.

import (
	"bytes"
	"encoding/binary"
	"image"
	"slices"
)

// turnUpright returns the picture that was decoded from a JPEG, PNG, TIFF or WebP file, the right way up.
func turnUpright(picture *image.NRGBA, file []byte) *image.NRGBA {
	orientation := orientationIn(exifTags(file))
	if orientation < 2 || orientation > 8 {
		return picture
	}
	stored := picture.Rect.Size()
	isTransposed, size := orientation >= 5, stored
	if isTransposed {
		size = image.Pt(stored.Y, stored.X)
	}
	mirrorsX, mirrorsY := slices.Contains([]int{2, 3, 7, 8}, orientation), slices.Contains([]int{3, 4, 6, 7}, orientation)
	upright := image.NewNRGBA(image.Rectangle{Max: size})
	for i := range size.X * size.Y {
		from := image.Pt(i%size.X, i/size.X)
		if isTransposed {
			from.X, from.Y = from.Y, from.X
		}
		if mirrorsX {
			from.X = stored.X - 1 - from.X
		}
		if mirrorsY {
			from.Y = stored.Y - 1 - from.Y
		}
		copy(upright.Pix[4*i:4*i+4], picture.Pix[picture.PixOffset(from.X, from.Y):])
	}
	return upright
}

// exifTags finds the TIFF structure that each format keeps them in.
func exifTags(file []byte) []byte {
	const mark = "Exif\x00\x00"
	switch {
	case bytes.HasPrefix(file, []byte("\xff\xd8")):
		for at := 2; at+4 < len(file) && file[at] == 0xff; at += 2 + int(binary.BigEndian.Uint16(file[at+2:])) {
			if found, isExif := bytes.CutPrefix(file[at+4:], []byte(mark)); isExif {
				return found
			}
		}
	case bytes.HasPrefix(file, []byte("\x89PNG")):
		for at := 8; at+8 < len(file); at += 12 + int(binary.BigEndian.Uint32(file[at:])) {
			if string(file[at+4:at+8]) == "eXIf" {
				return file[at+8:]
			}
		}
	case bytes.HasPrefix(file, []byte("RIFF")):
		for at := 12; at+8 < len(file); at += 8 + (int(binary.LittleEndian.Uint32(file[at+4:]))+1)&^1 {
			if string(file[at:at+4]) == "EXIF" {
				return bytes.TrimPrefix(file[at+8:], []byte(mark))
			}
		}
	}
	return file
}

func orientationIn(tiff []byte) int {
	const orientationTag, entryBytes = 0x112, 12
	var order binary.ByteOrder
	switch {
	case len(tiff) < 8:
		return 0
	case string(tiff[:4]) == "II*\x00":
		order = binary.LittleEndian
	case string(tiff[:4]) == "MM\x00*":
		order = binary.BigEndian
	default:
		return 0
	}
	directory := tiff[min(int(order.Uint32(tiff[4:])), len(tiff)-2):]
	for i := range min(int(order.Uint16(directory)), (len(directory)-2)/entryBytes) {
		if entry := directory[2+i*entryBytes:]; order.Uint16(entry) == orientationTag {
			return int(order.Uint16(entry[8:]))
		}
	}
	return 0
}
