//go:build linux

package cpp_test

import (
	"bytes"
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/teaching/point"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

func TestAPointsNumbersAreGLMs(t *testing.T) {
	gpu, random, size := openGPU(t), rand.New(rand.NewPCG(20, 9)), image.Pt(200, 150)
	var cameras []string
	var wants [][]float64
	for range 100 {
		s, isOrthographic, isLeftHanded := state.Defaults(), random.IntN(2), random.IntN(2)
		s.Yaw, s.Pitch, s.Angle, s.FOV = 360*random.Float32(), 25+50*random.Float32(), 360*random.Float32(), 25+30*random.Float32()
		s.Near, s.Far, s.ReversedZ = 0.1+3*random.Float32(), 3.2+9*random.Float32(), random.IntN(2) == 0
		isZeroToOne := random.IntN(2)
		s.ZeroToOne, s.Lens = isZeroToOne == 1, []state.Lens{state.Perspective, state.Orthographic}[isOrthographic]
		if err := s.Assign("handedness=" + []string{"right", "left"}[isLeftHanded]); err != nil {
			t.Fatal(err)
		}
		picture, _ := view.Compile(gpu, s, size)
		history, err := gpu.History(s, size, image.Pt(90+random.IntN(20), 65+random.IntN(20)))
		if err != nil {
			t.Fatal(err)
		}
		if p, exists := point.ShownOrClipped(picture, history); exists {
			zNear, zFar := s.Planes()
			cameras = append(cameras, fmt.Sprintln(s.Yaw, s.Pitch, s.Distance, s.FOV, picture.Aspect(), zNear, zFar, isOrthographic, isZeroToOne, isLeftHanded, p.World[0], p.World[1], p.World[2]))
			wants = append(wants, slices.Concat(p.View[:], p.Clip[:]))
		}
	}
	program := filepath.Join(t.TempDir(), "point")
	execute(t, ".", "g++", "testdata/point.cpp", "-o", program)
	run := exec.Command(program)
	run.Stdin = strings.NewReader(strings.Join(cameras, ""))
	output, err := run.Output()
	if err != nil || len(wants) < 60 {
		t.Fatal(err, len(wants))
	}
	numbers := bytes.NewReader(output)
	for i, want := range wants {
		for _, ours := range want {
			var glms float64
			_, err := fmt.Fscan(numbers, &glms)
			if err != nil || math.Abs(glms-ours) > 1e-4*max(1, math.Abs(glms)) {
				t.Fatalf("%sGLM has %v, and the tutor %v among %v. %v", cameras[i], glms, ours, want, err)
			}
		}
	}
}
