package view

import (
	"image"
	"math"
	"slices"
	"sort"
	"strconv"

	"depthtutor/assets"
	"depthtutor/internal/render"
	"depthtutor/vkcore/state"
)

// IsEmpty reports whether a picture is all black, the clear colour.
func IsEmpty(picture *image.RGBA) bool {
	for at := 0; at < len(picture.Pix); at += 4 {
		if picture.Pix[at]|picture.Pix[at+1]|picture.Pix[at+2] != 0 {
			return false
		}
	}
	return true
}

// IsBare reports whether a picture holds nothing but its scene's clear colour.
func IsBare(picture *image.RGBA, mesh *assets.Mesh) bool {
	if mesh.Background == (assets.Vec3{}) {
		return IsEmpty(picture)
	}
	var background uint32
	for i, linear := range mesh.Background {
		background |= uint32(sort.Search(255, func(level int) bool { return state.DecodeSRGB(float32(level)/255) >= linear })) << (8 * i)
	}
	return !slices.ContainsFunc(texelsOf(picture), func(texel uint32) bool { return render.TexelsDiffer(texel, background) })
}

// Number writes a count with thousands separated.
func Number(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count writes a number with its noun: "1 pixel", "8,706 pixels".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// Digits is how many decimals keep depths apart from one another, and from 0 and 1.
func Digits(depths ...float64) int {
	const fewest, most = 4, 46 // the smallest float has 45
	sorted := slices.Compact(slices.Sorted(slices.Values(append([]float64{0, 1}, depths...))))
	suffices := func(digits int) bool {
		for i, depth := range sorted[1:] {
			tooShort := depth > 0 && depth*math.Pow10(digits) < 1000 && digits < 12 // reversed Z gives tiny depths
			if tooShort || strconv.FormatFloat(depth, 'f', digits, 64) == strconv.FormatFloat(sorted[i], 'f', digits, 64) {
				return false
			}
		}
		return true
	}
	digits := fewest
	for digits < most && !suffices(digits) {
		digits++
	}
	return digits
}
