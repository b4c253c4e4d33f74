//go:build unix

package launch

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"syscall"
	"time"
)

// family is a process group, and on Linux whatever has left it but still has the run's folder in its environment.
type family struct {
	group int
	mark  []byte
}

func start(child *exec.Cmd, folder string) (*family, error) {
	child.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := child.Start(); err != nil {
		return nil, err
	}
	return &family{child.Process.Pid, []byte("VK_LAYER_SETTINGS_PATH=" + folder + "/")}, nil
}

func (f *family) marked() (ids []int) {
	files, _ := filepath.Glob("/proc/[0-9]*/environ")
	for _, file := range files {
		if variables, _ := os.ReadFile(file); bytes.Contains(variables, f.mark) {
			id, _ := strconv.Atoi(filepath.Base(filepath.Dir(file)))
			ids = append(ids, id)
		}
	}
	return ids
}

// isAlive asks the group where there is no /proc. On Linux that would count the dead, which a container may never reap.
func (f *family) isAlive() bool {
	if runtime.GOOS != "linux" {
		return syscall.Kill(-f.group, 0) == nil
	}
	return len(f.marked()) > 0
}

// isElevated is false, since here the loader ignores the environment only for a set-user-id program.
func isElevated() bool { return false }

// kill goes round again, since one may have been starting another.
func (f *family) kill() {
	_ = syscall.Kill(-f.group, syscall.SIGKILL) // it may be gone
	for range 100 {
		left := f.marked()
		if len(left) == 0 {
			return
		}
		for _, id := range left {
			_ = syscall.Kill(id, syscall.SIGKILL)
		}
		time.Sleep(2 * time.Millisecond)
	}
}
