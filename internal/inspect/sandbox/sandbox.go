// Package sandbox confines someone else's code, as when a class's submissions are marked. No cgo.
//
// Where bubblewrap works, the code has no network, and sees only the system's own folders and those that it is given.
// On Linux, its processes and their memory are counted while it runs. Everywhere, its output is.
package sandbox

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// The limits of one command, with all that it starts.
const (
	MostMemory    = 1536 << 20
	MostProcesses = 32
	// MostOutput bounds what it prints, and apart from that the files that it writes.
	MostOutput = 128 << 20
	mostFiles  = 2000
)

// Box runs commands. A nil one confines nothing.
type Box struct {
	// Lack says why the box has no walls, and is empty if bubblewrap works.
	Lack       string
	bubblewrap string
}

// Access is what a command may reach, beside the system's own folders.
type Access struct {
	// Folder is where it starts, and Scratch is its temporary folder and its home.
	Folder, Scratch    string
	Readable, Writable []string
}

// New tries bubblewrap, which is often installed where it cannot work, as inside a container.
func New() *Box {
	path, err := exec.LookPath("bwrap")
	if runtime.GOOS != "linux" || err != nil {
		return &Box{Lack: "bubblewrap is not installed, or this is not Linux"}
	}
	box := &Box{bubblewrap: path}
	if output, err := exec.Command(path, append(box.walls(Access{Folder: "/"}), "true")...).CombinedOutput(); err != nil {
		return &Box{Lack: fmt.Sprintf("bubblewrap does not work here (%s)", strings.TrimSpace(string(output)))}
	}
	return box
}

// Command returns a command with its environment. In a box that has only what a build or a Vulkan program needs, and no secret of the user's.
func (b *Box) Command(access Access, arguments ...string) *exec.Cmd {
	environment := os.Environ()
	if b != nil && runtime.GOOS != "windows" {
		environment = append(slices.DeleteFunc(environment, func(variable string) bool { return !isNeeded(variable) }), "HOME="+access.Scratch, "TMPDIR="+access.Scratch)
		// These bound one process between two counts. A file's size is in blocks of 512 bytes, and memory in kilobytes.
		limits := fmt.Sprintf(`ulimit -c 0; ulimit -f %d; ulimit -d %d 2>/dev/null; exec "$@"`, 2*MostOutput/512, 3*MostMemory>>10)
		arguments = append([]string{"sh", "-c", limits, "sh"}, arguments...)
	}
	if b != nil && b.bubblewrap != "" {
		arguments = slices.Concat([]string{b.bubblewrap}, b.walls(access), arguments)
	}
	command := exec.Command(arguments[0], arguments[1:]...)
	command.Dir = access.Folder
	command.Env = environment
	return command
}

func isNeeded(variable string) bool {
	prefixes := []string{"PATH=", "VK_", "VULKAN_SDK=", "LP_NUM_THREADS=", "LD_LIBRARY_PATH=", "DYLD_LIBRARY_PATH="}
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(variable, prefix) })
}

// walls are bubblewrap's arguments. The box has no GPU, so programs draw with a software driver.
func (b *Box) walls(access Access) []string {
	arguments := []string{"--unshare-all", "--die-with-parent", "--new-session", "--cap-drop", "ALL", "--proc", "/proc", "--dev", "/dev"}
	readable := []string{"/usr", "/bin", "/sbin", "/lib", "/lib64", "/etc/alternatives", "/etc/ld.so.cache", "/etc/vulkan", "/sys/devices/system/cpu"}
	for _, variable := range []string{"VK_ICD_FILENAMES", "VK_DRIVER_FILES", "VK_LAYER_PATH", "VK_ADD_LAYER_PATH", "VULKAN_SDK"} {
		readable = append(readable, filepath.SplitList(os.Getenv(variable))...)
	}
	for _, path := range slices.Concat(readable, access.Readable) {
		if filepath.IsAbs(path) {
			arguments = append(arguments, "--ro-bind-try", path, path)
		}
	}
	for _, path := range access.written() {
		arguments = append(arguments, "--bind", path, path)
	}
	return append(arguments, "--remount-ro", "/dev", "--remount-ro", "/", "--chdir", access.Folder, "--")
}

func (a Access) written() []string {
	return slices.DeleteFunc(append([]string{a.Scratch}, a.Writable...), func(path string) bool { return path == "" })
}

// Excess says which limit a running command has passed, as in "used more than…". It is empty if there is none.
func (b *Box) Excess(process int, access Access, printed int64) string {
	if b == nil {
		return ""
	}
	processes, memory := usageOf(process)
	files, written := sizeOf(access.written())
	switch {
	case memory > MostMemory:
		return fmt.Sprintf("used more than %d MB of memory", MostMemory>>20)
	case processes > MostProcesses:
		return fmt.Sprintf("started more than %d processes", MostProcesses)
	case printed > MostOutput:
		return fmt.Sprintf("printed more than %d MB", MostOutput>>20)
	case written > MostOutput || files > mostFiles:
		return fmt.Sprintf("wrote more than %d MB, or more than %d files", MostOutput>>20, mostFiles)
	}
	return ""
}

func sizeOf(folders []string) (files int, bytes int64) {
	for _, folder := range folders {
		_ = filepath.WalkDir(folder, func(_ string, entry fs.DirEntry, err error) error { // files come and go meanwhile
			files++
			if files > mostFiles {
				return filepath.SkipAll
			}
			if err != nil {
				return nil
			}
			if info, err := entry.Info(); err == nil {
				bytes += info.Size()
			}
			return nil
		})
	}
	return files, bytes
}

// Sweep leaves only ordinary files in the folders that a command could write, once it has ended.
// A link could lead the tutor to a file outside the box, and a pipe could keep it waiting.
func (b *Box) Sweep(access Access) {
	if b == nil {
		return
	}
	for _, folder := range access.written() {
		_ = filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error { // what cannot be listed cannot be read either
			if err == nil && !entry.IsDir() && !entry.Type().IsRegular() {
				_ = os.Remove(path)
			}
			return nil
		})
	}
}
