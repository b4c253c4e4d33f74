package view

import (
	"errors"
	"image"
	"image/color"
	"image/draw"
	"strings"

	"eliasnaur.com/font/roboto/robotoregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"depthtutor/vkcore/state"
)

var (
	sheetPaper = image.NewUniform(color.RGBA{28, 31, 38, 255})
	sheetInk   = image.NewUniform(color.RGBA{228, 231, 237, 255})
)

// Render draws a shot as one image. A lone picture comes untouched, and its refusal is an error.
func (s Shot) Render(gpu GPU, size image.Point) (Picture, error) {
	if panes := s.Panes(image.Rectangle{Max: size}, 0); len(panes) == 1 && panes[0].Caption == "" {
		return panes[0].Draw(gpu, size)
	}
	return s.RenderSheet(gpu, size)
}

// RenderSheet draws every pane with its caption. A refused pane shows the reason instead.
func (s Shot) RenderSheet(gpu GPU, size image.Point) (Picture, error) {
	if err := gpu.Device().CheckSize(size); err != nil {
		return Picture{}, err
	}
	textSize := max(min(size.X/56, size.Y/30), 9)
	face := newFace(robotoregular.TTF, textSize)
	sheet := Picture{RGBA: image.NewRGBA(image.Rectangle{Max: size})}
	draw.Draw(sheet.RGBA, sheet.Rect, sheetPaper, image.Point{}, draw.Src)
	for _, pane := range s.Panes(sheet.Rect, s.captionLines()*textSize*5/4+textSize/2) {
		picture, err := pane.Draw(gpu, pane.Bounds.Size())
		switch refusal, refused := errors.AsType[*state.Refusal](err); {
		case refused:
			write(sheet.RGBA, face, pane.Visible.Inset(textSize/2), "No picture. "+refusal.Rule+".")
		case err != nil:
			return Picture{}, err
		default:
			draw.Draw(sheet.RGBA, pane.Visible, picture.RGBA, pane.Visible.Min.Sub(pane.Bounds.Min), draw.Src)
			sheet.Legend = picture.Legend
		}
		if !pane.IsPinned && pane.Visible != pane.Bounds {
			edge := pane.Visible.Min
			draw.Draw(sheet.RGBA, image.Rect(edge.X-1, edge.Y, edge.X+1, pane.Visible.Max.Y), sheetInk, image.Point{}, draw.Src)
		}
		write(sheet.RGBA, face, pane.CaptionBounds.Inset(textSize/5), pane.Caption)
	}
	return sheet, nil
}

// captionLines leaves room for two differing settings a line.
func (s Shot) captionLines() int {
	if s.Gallery != nil || s.Compare == Alone {
		return 1
	}
	return min(max((len(state.Differences(s.A(), s.Settings))+1)/2, 1), 4)
}

// write wraps text into an area, and cuts off what does not fit.
func write(sheet *image.RGBA, face font.Face, area image.Rectangle, text string) {
	pen := font.Drawer{Dst: sheet.SubImage(area).(*image.RGBA), Src: sheetInk, Face: face, Dot: fixed.P(area.Min.X, area.Min.Y)}
	pen.Dot.Y += face.Metrics().Ascent
	breakable := strings.NewReplacer(" ", " \n", "_", "_\n").Replace(text)
	for word := range strings.SplitSeq(breakable, "\n") {
		if pen.Dot.X > fixed.I(area.Min.X) && pen.Dot.X+pen.MeasureString(word) > fixed.I(area.Max.X) {
			pen.Dot = fixed.Point26_6{X: fixed.I(area.Min.X), Y: pen.Dot.Y + face.Metrics().Height}
		}
		pen.DrawString(word)
	}
}

// newFace opens a font at a size. That cannot fail, since the fonts are part of the program.
func newFace(file []byte, pixels int) font.Face {
	typeface, _ := opentype.Parse(file)
	face, _ := opentype.NewFace(typeface, &opentype.FaceOptions{Size: float64(pixels), DPI: 72})
	return face
}
