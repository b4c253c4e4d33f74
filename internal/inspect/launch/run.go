// Package launch runs someone else's Vulkan program under the tutor's layer, and gathers what that leaves. No cgo.
package launch

import (
	"bufio"
	"cmp"
	"context"
	"debug/elf"
	"debug/pe"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/sandbox"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
)

const (
	// DefaultLimit is how long a program may take.
	DefaultLimit = 15 * time.Second
	// DefaultFrame is the first that is reported.
	DefaultFrame = 3
	// quiet is how long a program that has drawn depth may go without drawing again.
	quiet = 3 * time.Second
)

// Request is a program, and how to run it.
type Request struct {
	Command []string
	// Folder is its working directory, or else the tutor's is.
	Folder string
	// Set is NAME=VALUE overrides.
	Set []string
	// Frame and Limit have defaults.
	Frame int
	Limit time.Duration
	// Hidden is the depth formats that the device is to seem to lack.
	Hidden []frame.Format
	// Trial is for the lab.
	Trial recorded.Trial
	// Box confines a program that is not the user's own. In it, the program can read its own folder, and write to Folder.
	Box *sandbox.Box
}

// Run ends the program, and all that it has started, before it returns. It fails only if it could not start it.
func Run(ctx context.Context, request Request) (*Outcome, error) {
	overrides, err := ParseOverrides(request.Set)
	if err != nil {
		return nil, err
	}
	program, err := findProgram(request.Command[0])
	if err != nil {
		return nil, err
	}
	library, err := FindLayer()
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "depth-tutor-")
	if err != nil {
		return nil, fmt.Errorf("cannot make a temporary folder (%w): check TMPDIR", err)
	}
	defer os.RemoveAll(folder) //nolint:errcheck // nothing more can be done
	variables, err := environment(library, capture.Config{Folder: folder, Frame: cmp.Or(request.Frame, DefaultFrame), Overrides: overrides, Hidden: request.Hidden, Trial: request.Trial})
	if err != nil {
		return nil, err
	}
	access := sandbox.Access{Folder: request.Folder, Scratch: folder, Readable: []string{filepath.Dir(program), library}, Writable: []string{request.Folder}}
	child, err := startChild(request.Box, access, append([]string{program}, request.Command[1:]...), variables)
	if err != nil {
		return nil, fmt.Errorf("cannot start %s (%w): name a program or a script for this computer", finding.Printable(request.Command[0]), cmp.Or(errors.Unwrap(err), err))
	}
	takesAnyFrame := request.Frame <= DefaultFrame && !request.Trial.IsScripted
	end := child.watch(ctx, cmp.Or(request.Limit, DefaultLimit), func() bool {
		_, err := os.Stat(filepath.Join(folder, capture.DoneFile))
		return err == nil || takesAnyFrame && hasGoneQuiet(folder)
	})
	if ctx.Err() != nil {
		return nil, errors.New("interrupted, and the program was ended")
	}
	outcome := gather(folder, end, child.output.String(), cmp.Or(request.Frame, DefaultFrame))
	outcome.Folder, _ = filepath.Abs(request.Folder)
	if len(request.Set) > 0 {
		outcome.Ending += " It was overruled with " + finding.Printable(strings.Join(request.Set, " ")) + "."
	}
	if refusal := outcome.Recording.Facts.Refusal; refusal != "" {
		return nil, errors.New(finding.Printable(refusal))
	}
	return outcome, nil
}

func findProgram(name string) (string, error) {
	path, err := exec.LookPath(name)
	info, missing := os.Stat(name)
	switch {
	case err != nil && missing == nil && info.IsDir():
		return "", fmt.Errorf("%s is a folder: name the program in it", finding.Printable(name))
	case errors.Is(err, fs.ErrPermission):
		return "", fmt.Errorf("%s may not be run: check that it is a program, and chmod +x it", finding.Printable(name))
	case err != nil && missing == nil && filepath.Base(name) == name:
		return "", fmt.Errorf("%s is in this folder and not on the PATH: write ./%[1]s", finding.Printable(name))
	case err != nil:
		return "", fmt.Errorf("there is no program %s: check the name and the folder", finding.Printable(name))
	case hasWindowsLineEnds(path):
		return "", fmt.Errorf("the script %s has Windows line endings (CRLF), so its first line names no program: save it with LF", finding.Printable(name))
	case is32Bit(path):
		return "", fmt.Errorf("%s is a 32-bit program, which cannot load the tutor's layer: build it for 64 bits", finding.Printable(name))
	}
	return filepath.Abs(path)
}

// hasWindowsLineEnds reports a script whose first line ends in a carriage return, which the system takes for a part of the interpreter's name.
func hasWindowsLineEnds(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close() //nolint:errcheck // it was only read
	line, _ := bufio.NewReader(io.LimitReader(file, 512)).ReadString('\n')
	return strings.HasPrefix(line, "#!") && strings.HasSuffix(line, "\r\n")
}

func is32Bit(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close() //nolint:errcheck // it was only read
	var header [elf.EI_CLASS + 1]byte
	if _, err := file.ReadAt(header[:], 0); err == nil && string(header[:4]) == elf.ELFMAG {
		return elf.Class(header[elf.EI_CLASS]) == elf.ELFCLASS32
	}
	windows, err := pe.NewFile(file)
	return err == nil && windows.Machine == pe.IMAGE_FILE_MACHINE_I386
}

// hasGoneQuiet is true of a program that has drawn depth, and then rests.
func hasGoneQuiet(folder string) bool {
	info, err := os.Stat(filepath.Join(folder, recorded.DepthFile))
	return err == nil && time.Since(info.ModTime()) > quiet
}
