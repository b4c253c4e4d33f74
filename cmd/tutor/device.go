package main

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/spf13/pflag"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

type deviceFlags struct {
	gpu      string
	validate bool
	without  []string

	// Layers may report from any thread.
	messageLock      sync.Mutex
	validationErrors int
}

func (d *deviceFlags) bindDeviceFlags(flags *pflag.FlagSet) {
	flags.StringVar(&d.gpu, "gpu", "", "the device's number or a part of its name, as `N|NAME`")
	flags.BoolVar(&d.validate, "validate", false, "run under core and synchronization validation; an unexpected error exits with 1")
	flags.StringArrayVar(&d.without, "without-format", nil, "treat a depth `FORMAT` as unsupported; repeats")
}

func (t *invocation) deviceOptions() (vkcore.Options, error) {
	options := vkcore.Options{GPU: t.gpu}
	for _, name := range t.without {
		var s state.Settings
		if err := state.Named("formatCandidates").Set(&s, name); err != nil {
			return options, usage(fmt.Errorf("--without-format takes a depth format: %w", err))
		}
		options.Without = append(options.Without, s.Candidates.List()...)
	}
	if t.validate {
		options.OnMessage = func(message state.Message) {
			t.messageLock.Lock()
			defer t.messageLock.Unlock()
			if fmt.Fprintln(t.stderr, message.Text); !message.Warning {
				t.validationErrors++
			}
		}
	}
	return options, nil
}

func (t *invocation) validationVerdict() error {
	if t.validationErrors > 0 {
		return fmt.Errorf("the validation layer reported %s, printed above", view.Count(t.validationErrors, "unexpected error"))
	}
	return nil
}

func (t *invocation) withGPU(work func(*vkcore.GPU) error) error {
	options, err := t.deviceOptions()
	if err != nil {
		return err
	}
	gpu, err := vkcore.Open(options)
	if err != nil {
		return err
	}
	defer gpu.Close()
	return work(gpu)
}

// withShot opens the device with the step's files loaded. When the work is refused as invalid usage,
// the error also carries what the validation layer says about it.
func (t *invocation) withShot(step *course.Step, work func(*vkcore.GPU, view.Shot) error) error {
	shot, err := t.shot(step, &state.Device{})
	if err != nil {
		return err
	}
	// Files come first, so that a bad one is refused before a driver has taken its memory.
	shelf, err := lessons.Shelf{}.Load(context.Background(), shot.Files, nil)
	if err != nil {
		return err
	}
	t.assets = shelf.Set
	return t.withGPU(func(gpu *vkcore.GPU) error {
		shot, err := t.shot(step, gpu.Device())
		if err != nil {
			return err
		}
		if err := gpu.SetAssets(shelf.Set); err != nil {
			return err
		}
		err = work(gpu, shot)
		if refusal, refused := errors.AsType[*state.Refusal](err); refused && refusal.Invalid() {
			return fmt.Errorf("%w\n%s", err, t.layerReport(shot.Settings, refusal))
		}
		return err
	})
}
