package launch

import (
	"os/exec"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// family is a job object, which holds every process that its first one starts.
type family struct {
	job   windows.Handle
	child *exec.Cmd
}

func start(child *exec.Cmd, _ string) (*family, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	if err := child.Start(); err != nil {
		_ = windows.CloseHandle(job)
		return nil, err
	}
	_ = child.Process.WithHandle(func(process uintptr) { // if it fails, kill still ends the child itself
		_ = windows.AssignProcessToJobObject(job, windows.Handle(process))
	})
	return &family{job, child}, nil
}

func (f *family) isAlive() bool {
	var accounting struct {
		times                           [4]int64
		faults, total, active, finished uint32
	}
	err := windows.QueryInformationJobObject(f.job, windows.JobObjectBasicAccountingInformation, uintptr(unsafe.Pointer(&accounting)), uint32(unsafe.Sizeof(accounting)), nil)
	return err == nil && accounting.active > 0
}

// kill waits a little, since a process's files cannot be removed while it lives.
func (f *family) kill() {
	_ = windows.TerminateJobObject(f.job, 1)
	_ = f.child.Process.Kill()
	for tries := 0; tries < 200 && f.isAlive(); tries++ {
		time.Sleep(5 * time.Millisecond)
	}
	_ = windows.CloseHandle(f.job)
}

func isElevated() bool { return windows.GetCurrentProcessToken().IsElevated() }
