package main

// #include "stack.h"
import "C"

import (
	"os"
	"path/filepath"

	"depthtutor/internal/recorded"
)

// mostStacks bounds the history's size.
const mostStacks = 8192

// These are guarded by the history's lock.
var (
	stackIDs  = map[C.Stack]recorded.StackID{}
	addresses = map[C.uintptr_t]recorded.Address{}
)

// currentStack names the program's calls that have led to this one. It must be called on the program's thread, within a hook.
func currentStack() recorded.StackID {
	stack := *C.threadStack()
	if stack.depth == 0 {
		return 0
	}
	clear(stack.returns[stack.depth:])
	history.Lock()
	defer history.Unlock()
	if id, isKnown := stackIDs[stack]; isKnown || len(history.Stacks) == mostStacks {
		return id
	}
	var calls []recorded.Address
	for _, returnAddress := range stack.returns[:stack.depth] {
		calls = append(calls, addressOf(returnAddress-1)) // a return address is that of the instruction after the call
	}
	history.Stacks = append(history.Stacks, calls)
	history.isChanged = true
	stackIDs[stack] = recorded.StackID(len(history.Stacks))
	return stackIDs[stack]
}

func addressOf(address C.uintptr_t) recorded.Address {
	if known, isKnown := addresses[address]; isKnown {
		return known
	}
	var name [4096]C.char
	base := C.moduleOf(address, &name[0], C.size_t(len(name)))
	found := recorded.Address{Offset: uint64(address - base)}
	switch {
	case base == 0:
	case name[0] == 0:
		found.Module, _ = os.Executable() // without a module, the address is passed over
	default:
		found.Module, _ = filepath.Abs(C.GoString(&name[0]))
	}
	addresses[address] = found
	return found
}

// renewStacks lets the commands of another frame have their stacks taken.
func renewStacks() { C.renewStacks() }
