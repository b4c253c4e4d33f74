package view

import (
	"image"
	"image/color"
	"image/draw"

	"codeberg.org/go-fonts/dejavu/dejavusansmono"
	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
)

// drawGrid is for files. The window draws a board with its own type.
func (c Content) drawGrid(gpu GPU, size image.Point) (Picture, error) {
	board, err := c.Board(gpu)
	if err != nil {
		return Picture{}, err
	}
	picture := Picture{RGBA: image.NewRGBA(image.Rectangle{Max: size})}
	bounds, side := GridArea(picture.Rect)
	face := newFace(dejavusansmono.TTF, max(side*36/100, 1))
	draw.Draw(picture.RGBA, picture.Rect, sheetPaper, image.Point{}, draw.Src)
	for i, cell := range board.Cells {
		corner := bounds.Min.Add(image.Pt(i%GridSize.X, i/GridSize.X).Mul(side))
		fill := image.NewUniform(color.RGBA{cell.Color[0], cell.Color[1], cell.Color[2], 255})
		draw.Draw(picture.RGBA, image.Rectangle{corner, corner.Add(image.Pt(side-1, side-1))}, fill, image.Point{}, draw.Src)
		if !board.HasDepth {
			continue
		}
		pen, number := font.Drawer{Dst: picture, Src: sheetInk, Face: face}, CellNumber(cell.Depth, 3)
		if IsLight(cell.Color) {
			pen.Src = image.Black
		}
		pen.Dot = fixed.P(corner.X+(side-pen.MeasureString(number).Round())/2, corner.Y+side*63/100)
		pen.DrawString(number)
	}
	return picture, nil
}
