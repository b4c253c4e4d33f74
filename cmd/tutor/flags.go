package main

import (
	"errors"
	"fmt"
	"image"
	"strconv"
	"strings"

	"depthtutor/vkcore/state"
)

// sizeFlag is a WxH flag.
type sizeFlag struct{ image.Point }

func defaultSize() sizeFlag { return sizeFlag{image.Pt(800, 600)} }

func (s *sizeFlag) Type() string { return "WxH" }

func (s *sizeFlag) String() string {
	if s.Point == (image.Point{}) {
		return ""
	}
	return fmt.Sprintf("%dx%d", s.X, s.Y)
}

func (s *sizeFlag) Set(text string) error {
	size, ok := parsePair(strings.NewReplacer("X", "x", "×", "x").Replace(text), "x")
	if !ok {
		return errors.New("write a width and a height in pixels, such as 800x600")
	}
	s.Point = size
	return state.CheckSize(size)
}

func parsePair(text, separator string) (pair image.Point, ok bool) {
	first, second, _ := strings.Cut(text, separator)
	x, errX := strconv.Atoi(strings.TrimSpace(first))
	y, errY := strconv.Atoi(strings.TrimSpace(second))
	return image.Pt(x, y), errX == nil && errY == nil
}
