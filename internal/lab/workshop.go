package lab

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/sandbox"
)

// This file builds a student's files. It does so in a folder of the tutor's own, among the tutor's own copies of the other
// files, so that a check at home and a mark have the same program.

// The limits of time. The first build may have to download GLFW and GLM.
const (
	configureLimit = 5 * time.Minute
	BuildLimit     = time.Minute
	RunLimit       = 10 * time.Second
)

// Workshop is a folder in which labs are built and run, one at a time. It keeps what an earlier build has compiled.
type Workshop struct {
	Folder string
	// Box confines the code of someone who is not the user.
	Box *sandbox.Box
}

// UsersWorkshop is in the user's cache.
func UsersWorkshop() (*Workshop, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return nil, fmt.Errorf("there is no folder to build the lab in (%w): set HOME or XDG_CACHE_HOME", err)
	}
	return &Workshop{Folder: filepath.Join(cache, "depth-tutor", "lab")}, nil
}

func (w *Workshop) sourceFolder() string { return filepath.Join(w.Folder, "source") }

func (w *Workshop) buildFolder() string { return filepath.Join(w.Folder, "build") }

func (w *Workshop) program() string {
	if runtime.GOOS == "windows" {
		return filepath.Join(w.buildFolder(), "lab.exe")
	}
	return filepath.Join(w.buildFolder(), "lab")
}

// enter waits until no other tutor is using the workshop.
func (w *Workshop) enter(ctx context.Context) (leave func(), err error) {
	lock := flock.New(filepath.Join(w.Folder, "lock"))
	err = os.MkdirAll(w.sourceFolder(), 0o700)
	if err == nil {
		_, err = lock.TryLockContext(ctx, 20*time.Millisecond)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot build in %s (%w): check that it can be written", w.Folder, err)
	}
	return func() { _ = lock.Unlock() }, nil // it also ends with the process
}

// ErrNoTools is in every error that is about something to install.
var ErrNoTools = errors.New("the lab cannot be checked")

func missingTool(what, packages string) error {
	how := map[string]string{
		"windows": "Install the Vulkan SDK, and Visual Studio with \"Desktop development with C++\". Then start the tutor from its Developer PowerShell",
		"darwin":  "Install the Vulkan SDK, and run xcode-select --install and brew install cmake glfw glm",
	}[runtime.GOOS]
	if how == "" {
		how = "On Debian and Ubuntu, run: sudo apt install " + packages
	}
	return fmt.Errorf("%w without %s. %s", ErrNoTools, what, how)
}

// needs tells what is missing by what CMake says. The downloads come last, since their notes stay in the output.
var needs = []struct{ sign, what, packages string }{
	{"CMAKE_MAKE_PROGRAM", "make", "make g++"},
	{"_COMPILER", "a C++ compiler", "g++"},
	{"Could NOT find Vulkan", "the Vulkan headers", "libvulkan-dev"},
	{"glslangValidator is missing", "a shader compiler", "glslang-tools"},
	{"is not installed", "GLFW and GLM, which could not be downloaded", "libglfw3-dev libglm-dev"},
}

// build fails if the computer is at fault. If the student's code is, it returns the compiler's first error.
func (w *Workshop) build(ctx context.Context, l *Lab, sources Sources) (*BuildError, error) {
	if _, err := exec.LookPath("cmake"); err != nil {
		return nil, missingTool("CMake", "cmake g++")
	}
	if _, err := launch.FindLayer(); err != nil {
		return nil, fmt.Errorf("%w, since %w", ErrNoTools, err)
	}
	if err := w.lay(l.project(sources)); err != nil {
		return nil, fmt.Errorf("cannot copy the lab into %s: %w", w.Folder, err)
	}
	if err := w.configure(ctx); err != nil {
		return nil, err
	}
	// A build that is killed may leave half a file, which would then pass for a whole one.
	if err := errors.Join(os.Remove(w.soundMark()), w.forgetLastSubmission()); err != nil {
		return nil, err
	}
	run, err := w.cmake(ctx, BuildLimit, "--build", ".", "--config", "Debug", "--parallel", "2")
	if err == nil && run.HasEnded {
		err = w.markSound()
	}
	if err != nil || run.Failure == "" {
		return nil, err
	}
	return w.firstError(run, sources), nil
}

// soundMark is a file that is there while the build folder can be built on. It holds the workshop's path, since CMake cannot be moved.
func (w *Workshop) soundMark() string { return filepath.Join(w.Folder, "sound") }

func (w *Workshop) markSound() error { return os.WriteFile(w.soundMark(), []byte(w.Folder), 0o600) }

// forgetLastSubmission removes what was built of another student's work, which the next one's could include.
func (w *Workshop) forgetLastSubmission() error {
	if w.Box == nil {
		return nil
	}
	return filepath.WalkDir(w.buildFolder(), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && (path == w.program() || strings.HasPrefix(entry.Name(), MainFile+".o") || entry.Name() == ShaderFile+".spv") {
			return os.Remove(path)
		}
		return err
	})
}

// lay makes the source folder hold some files and no others. It leaves an unchanged file alone, so that it is not compiled again.
func (w *Workshop) lay(files map[string][]byte) (err error) {
	entries, _ := os.ReadDir(w.sourceFolder()) // a write reports the trouble
	for _, entry := range entries {
		if _, isWanted := files[entry.Name()]; !isWanted {
			err = errors.Join(err, os.RemoveAll(filepath.Join(w.sourceFolder(), entry.Name())))
		}
	}
	for name, content := range files {
		path := filepath.Join(w.sourceFolder(), name)
		if old, missing := os.ReadFile(path); missing != nil || !bytes.Equal(old, content) {
			err = errors.Join(err, os.WriteFile(path, content, 0o600))
		}
	}
	return err
}

// configure starts afresh after a failure, since CMake remembers what it has not found.
func (w *Workshop) configure(ctx context.Context) error {
	if where, _ := os.ReadFile(w.soundMark()); string(where) == w.Folder && exists(filepath.Join(w.buildFolder(), "CMakeCache.txt")) {
		return nil
	}
	if err := errors.Join(os.RemoveAll(w.buildFolder()), os.Mkdir(w.buildFolder(), 0o700)); err != nil {
		return err
	}
	run, err := w.cmake(ctx, configureLimit, "-S", w.sourceFolder(), "-B", ".")
	if err != nil {
		return err
	}
	if run.Failure == "" {
		return w.markSound()
	}
	for _, need := range needs {
		if strings.Contains(run.Output, need.sign) {
			return missingTool(need.what, need.packages)
		}
	}
	return fmt.Errorf("%w, since CMake %s:\n%s", ErrNoTools, run.Failure, run.Output)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (w *Workshop) cmake(ctx context.Context, limit time.Duration, arguments ...string) (launch.ToolRun, error) {
	scratch, err := os.MkdirTemp(w.Folder, "scratch")
	if err != nil {
		return launch.ToolRun{}, err
	}
	defer os.RemoveAll(scratch) //nolint:errcheck // nothing more can be done
	access := sandbox.Access{Folder: w.buildFolder(), Scratch: scratch, Readable: []string{w.sourceFolder()}, Writable: []string{w.buildFolder()}}
	return launch.RunTool(ctx, w.Box, access, limit, append([]string{"cmake"}, arguments...)...)
}
