package render

import (
	"image"
	"iter"
)

// runs is a picture's colours, with each stretch of equal pixels stored once. An item has the colour in its low 24 bits, and one less than
// the stretch's length in place of alpha. So it is never larger than the picture, and for most of the course's pictures far smaller.
type runs []uint32

const (
	colorBits  = 1<<24 - 1
	longestRun = 256
)

// runsOf counts the runs first, so that it takes no more memory than they need.
func runsOf(texels []uint32) runs {
	endOfRun := func(start int) int {
		end, limit := start+1, min(start+longestRun, len(texels))
		for end < limit && texels[end] == texels[start] {
			end++
		}
		return end
	}
	count := 0
	for start := 0; start < len(texels); start = endOfRun(start) {
		count++
	}
	packed := make(runs, count)
	start := 0
	for i := range packed {
		end := endOfRun(start)
		packed[i] = texels[start]&colorBits | uint32(end-start-1)<<24
		start = end
	}
	return packed
}

func lengthOf(run uint32) int { return int(run>>24) + 1 }

// picture is opaque.
func (r runs) picture(size image.Point) *image.RGBA {
	picture := image.NewRGBA(image.Rectangle{Max: size})
	pixels := Reinterpret[uint32](picture.Pix)
	for _, run := range r {
		for i := range lengthOf(run) {
			pixels[i] = run | 0xff<<24
		}
		pixels = pixels[lengthOf(run):]
	}
	return picture
}

// differences yields the first pixel and the length of each stretch in which two pictures of one size differ.
func (r runs) differences(other runs) iter.Seq2[int, int] {
	return func(yield func(first, length int) bool) {
		// These are the runs that hold the pixel at, and the pixels at which those runs start.
		ours, theirs := r, other
		ourStart, theirStart := 0, 0
		for at := 0; len(ours) > 0; {
			ourEnd, theirEnd := ourStart+lengthOf(ours[0]), theirStart+lengthOf(theirs[0])
			end := min(ourEnd, theirEnd)
			if TexelsDiffer(ours[0], theirs[0]) && !yield(at, end-at) {
				return
			}
			at = end
			if at == ourEnd {
				ours, ourStart = ours[1:], at
			}
			if at == theirEnd {
				theirs, theirStart = theirs[1:], at
			}
		}
	}
}
