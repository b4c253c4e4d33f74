//go:build linux

package ui

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// screenFile is where the tests' own X server keeps its pixels.
var screenFile string

func TestMain(m *testing.M) {
	stop, err := startDisplay()
	if err != nil {
		stop()
		fmt.Fprintln(os.Stderr, "These tests need Xvfb, openbox and xdotool, which make test installs:", err)
		os.Exit(1)
	}
	defer stop()
	m.Run()
}

func startDisplay() (stop func(), err error) {
	var started []*exec.Cmd
	folder, err := os.MkdirTemp("/dev/shm", "display") // on a disk, the screen's file would be written back after every frame
	if err != nil {
		folder, err = os.MkdirTemp("", "display")
	}
	stop = func() {
		for _, process := range started {
			_ = errors.Join(process.Process.Signal(os.Interrupt), process.Wait()) // it may be gone already
		}
		_ = os.RemoveAll(folder)
	}
	if err != nil {
		return stop, err
	}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1920x1080x24", "-nolisten", "tcp", "-noreset", "-fbdir", folder)
	announcements, err := server.StdoutPipe()
	if err = errors.Join(err, server.Start()); err != nil {
		return stop, err
	}
	started, screenFile = append(started, server), filepath.Join(folder, "Xvfb_screen0")
	number, err := bufio.NewReader(announcements).ReadString('\n')
	if err = errors.Join(err, os.Setenv("DISPLAY", ":"+strings.TrimSpace(number)), os.Setenv("XDG_RUNTIME_DIR", folder), os.Setenv("XDG_CONFIG_HOME", folder)); err != nil {
		return stop, err
	}
	manager := exec.Command("openbox", "--sm-disable")
	if err := manager.Start(); err != nil {
		return stop, err
	}
	started = append([]*exec.Cmd{manager}, started...)
	for range 600 {
		if err = exec.Command("xdotool", "get_num_desktops").Run(); err == nil {
			break
		}
		time.Sleep(50 * time.Millisecond)
	}
	return stop, err
}

// readScreen decodes part of the X server's own framebuffer, which is in XWD format.
func readScreen(t testing.TB, area image.Rectangle) *image.RGBA {
	t.Helper()
	data, err := os.ReadFile(screenFile)
	if err != nil {
		t.Fatal(err)
	}
	field := func(index int) int { return int(binary.BigEndian.Uint32(data[4*index:])) }
	pixels, stride := data[field(0)+12*field(19):], field(12)
	picture := image.NewRGBA(image.Rectangle{Max: area.Size()})
	visible := area.Intersect(image.Rect(0, 0, field(4), field(5)))
	for y := visible.Min.Y; y < visible.Max.Y; y++ {
		for x := visible.Min.X; x < visible.Max.X; x++ {
			bgr := pixels[y*stride+4*x:]
			copy(picture.Pix[picture.PixOffset(x-area.Min.X, y-area.Min.Y):], []byte{bgr[2], bgr[1], bgr[0], 255})
		}
	}
	return picture
}
