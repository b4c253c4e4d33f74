package launch

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"time"

	"depthtutor/internal/inspect/sandbox"
)

// child is a running command, with all that it starts.
type child struct {
	*exec.Cmd
	family *family
	output *transcript
	box    *sandbox.Box
	access sandbox.Access
}

func startChild(box *sandbox.Box, access sandbox.Access, command, variables []string) (*child, error) {
	c := &child{Cmd: box.Command(access, command...), output: &transcript{}, box: box, access: access}
	c.Env = append(c.Env, variables...)
	c.Stdout = c.output
	c.Stderr = c.output
	c.WaitDelay = 200 * time.Millisecond
	var err error
	c.family, err = start(c.Cmd, access.Scratch)
	return c, err
}

// ending is how a run came to its end. With no state, the tutor ended it.
type ending struct {
	state *os.ProcessState
	// limit is set if that ran out, and excess if one of a box's limits was passed.
	limit  time.Duration
	excess string
	// isBoxed says that a signal comes as a status of 128 more, as bubblewrap passes it on.
	isBoxed bool
}

// watch returns when the whole family has ended, or when the tutor has seen enough. So it outlasts a script that starts the program and returns.
func (c *child) watch(ctx context.Context, limit time.Duration, hasSeenEnough func() bool) (end ending) {
	const interval, ticksPerCount = 4 * time.Millisecond, 6
	exited := make(chan struct{})
	go func() {
		_ = c.Wait() // its state says how it went
		close(exited)
	}()
	defer func() {
		c.family.kill()
		<-exited
		c.box.Sweep(c.access)
	}()
	ticker, started := time.NewTicker(interval), time.Now()
	defer ticker.Stop()
	for tick := 0; !hasSeenEnough() && ctx.Err() == nil; tick++ {
		<-ticker.C
		select {
		case <-exited:
			end = ending{state: c.ProcessState, isBoxed: c.box != nil}
			if !end.state.Success() || !c.family.isAlive() {
				return end
			}
		default:
		}
		if time.Since(started) > limit {
			return ending{limit: limit}
		}
		if tick%ticksPerCount != 0 {
			continue
		}
		if excess := c.box.Excess(c.Process.Pid, c.access, c.output.length()); excess != "" {
			return ending{excess: excess}
		}
	}
	return ending{}
}

// ToolRun is how a run of a build tool went.
type ToolRun struct {
	// Output is the start of what it printed. Failure is empty if it succeeded, and else as in "failed with status 2".
	Output, Failure string
	// HasEnded says that it came to its end without the tutor.
	HasEnded bool
}

// RunTool runs a program that does not draw, such as CMake, with its messages in English. It fails only if it could not start it, or was interrupted.
func RunTool(ctx context.Context, box *sandbox.Box, access sandbox.Access, limit time.Duration, command ...string) (ToolRun, error) {
	c, err := startChild(box, access, command, []string{"LC_ALL=C", "VSLANG=1033"})
	if err != nil {
		return ToolRun{}, fmt.Errorf("cannot start %s: %w", command[0], err)
	}
	end := c.watch(ctx, limit, func() bool { return false })
	return ToolRun{Output: c.output.beginning(), Failure: end.trouble(), HasEnded: end.state != nil}, ctx.Err()
}
