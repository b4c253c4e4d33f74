package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"fmt"
	"runtime"
	"strings"
	"unsafe"

	"depthtutor/vkcore/state"
)

// ledger sees every creation and destruction.
type ledger struct {
	intercept func(call string) error
	live      int
	journal   []state.Call
}

func (l *ledger) call(name string, call func() C.VkResult) error {
	if l.intercept != nil {
		if err := l.intercept(name); err != nil {
			return fmt.Errorf("%s failed: %w", name, err)
		}
	}
	return check(name, call())
}

func (l *ledger) record(call, object string, change int) {
	const longestJournal = 256
	l.live += change
	if len(l.journal) < longestJournal {
		l.journal = append(l.journal, state.Call{Name: call, Object: object})
	}
}

// TakeJournal returns the creations and destructions since it was last called, in order.
func (g *GPU) TakeJournal() []state.Call {
	journal := g.ledger.journal
	g.ledger.journal = nil
	return journal
}

// LiveObjects counts the Vulkan objects and allocations that exist now.
func (g *GPU) LiveObjects() int { return g.ledger.live }

// objects owns Vulkan objects and destroys them in reverse, which also unwinds a failed constructor.
type objects struct {
	ledger *ledger
	label  string
	undo   []func()
}

// owned is one Vulkan object with an owner of its own, so that a cache can release it alone.
type owned[Handle any] struct {
	objects
	handle Handle
}

func (g *GPU) own(label string) objects { return objects{ledger: &g.ledger, label: label} }

var opposites = strings.NewReplacer("vkCreateGraphicsPipelines", "vkDestroyPipeline", "Create", "Destroy", "Allocate", "Free")

// create makes a Vulkan object and returns its handle. The owner destroys the object when it is released.
func create[Handle any](owner *objects, call string, construct func(*Handle) C.VkResult, destroy func(Handle)) (Handle, error) {
	var handle Handle
	ledger, label := owner.ledger, owner.label
	if err := ledger.call(call, func() C.VkResult { return construct(&handle) }); err != nil {
		return handle, err
	}
	ledger.record(call, label, +1)
	owner.undo = append(owner.undo, func() {
		destroy(handle)
		ledger.record(opposites.Replace(call), label, -1)
	})
	return handle, nil
}

func (o *objects) exists() bool { return len(o.undo) > 0 }

func (o *objects) release() {
	for i := len(o.undo) - 1; i >= 0; i-- {
		o.undo[i]()
	}
	o.undo = nil
}

// releaseOn is deferred by constructors, so that a failure leaves nothing behind.
func (o *objects) releaseOn(err *error) {
	if *err != nil {
		o.release()
	}
}

// pinned copies values to memory that a create-info may point to, and returns the first.
func pinned[T any](pins *runtime.Pinner, values ...T) *T {
	if len(values) == 0 {
		return nil
	}
	pins.Pin(&values[0])
	return &values[0]
}

func pinnedString(pins *runtime.Pinner, text string) *C.char {
	return (*C.char)(unsafe.Pointer(pinned(pins, append([]byte(text), 0)...)))
}

func pinnedStrings(pins *runtime.Pinner, texts []string) **C.char {
	pointers := make([]*C.char, len(texts))
	for i, text := range texts {
		pointers[i] = pinnedString(pins, text)
	}
	return pinned(pins, pointers...)
}

// enumerate makes Vulkan's usual pair of calls: one for the count, one for the items.
func enumerate[T any](name string, call func(count *C.uint32_t, items *T) C.VkResult) ([]T, error) {
	var count C.uint32_t
	if err := check(name, call(&count, nil)); err != nil || count == 0 {
		return nil, err
	}
	items := make([]T, count)
	err := check(name, call(&count, &items[0]))
	return items[:count], err
}

func vkBool(value bool) C.VkBool32 {
	if value {
		return C.VK_TRUE
	}
	return C.VK_FALSE
}
