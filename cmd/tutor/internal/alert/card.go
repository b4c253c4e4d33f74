// Package alert shows an error in a window that needs no Vulkan. It is for a start from a desktop's menu, which has no terminal.
package alert

import (
	"image"
	"image/color"
	"image/draw"
	"strings"
	"unicode"
	"unicode/utf8"

	"eliasnaur.com/font/roboto/robotomedium"
	"eliasnaur.com/font/roboto/robotoregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

const (
	width, margin, lineHeight = 620, 28, 26
	mostLines                 = 20
)

// The colours of the window's dark theme.
var (
	paper = color.RGBA{0x1a, 0x1e, 0x27, 0xff}
	ink   = color.RGBA{0xe6, 0xea, 0xf0, 0xff}
	muted = color.RGBA{0x9a, 0xa5, 0xb5, 0xff}
)

func faceOf(file []byte, pixels float64) (font.Face, error) {
	parsed, err := opentype.Parse(file)
	if err != nil {
		return nil, err
	}
	return opentype.NewFace(parsed, &opentype.FaceOptions{Size: pixels, DPI: 72})
}

func wrap(face font.Face, text string) (lines []string) {
	for _, word := range strings.Fields(text) {
		last := len(lines) - 1
		if last >= 0 && font.MeasureString(face, lines[last]+" "+word).Ceil() <= width-2*margin {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines[:min(len(lines), mostLines)]
}

// asSentence gives an error's words their capital and their full stop.
func asSentence(words string) string {
	first, size := utf8.DecodeRuneInString(words)
	return string(unicode.ToUpper(first)) + strings.TrimRight(words[size:], ". \n") + "."
}

// card draws all that the window shows.
func card(title, message string) (*image.RGBA, error) {
	heading, err := faceOf(robotomedium.TTF, 22)
	if err != nil {
		return nil, err
	}
	body, err := faceOf(robotoregular.TTF, 17)
	if err != nil {
		return nil, err
	}
	lines := wrap(body, asSentence(message))
	picture := image.NewRGBA(image.Rect(0, 0, width, 2*margin+(len(lines)+3)*lineHeight))
	draw.Draw(picture, picture.Rect, image.NewUniform(paper), image.Point{}, draw.Src)
	baseline := margin + 18
	write := func(face font.Face, shade color.Color, text string) {
		pen := font.Drawer{Dst: picture, Src: image.NewUniform(shade), Face: face, Dot: fixed.P(margin, baseline)}
		pen.DrawString(text)
		baseline += lineHeight
	}
	write(heading, ink, title)
	baseline += lineHeight / 2
	for _, line := range lines {
		write(body, ink, line)
	}
	baseline += lineHeight / 2
	write(body, muted, "Click here to close this window.")
	return picture, nil
}
