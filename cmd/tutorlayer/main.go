// Command tutorlayer is the Vulkan layer of tutor inspect: build it with -buildmode=c-shared. It records
// a frame and overrules depth state. It judges nothing.
//
// Creation hooks note what each object is, and command hooks note each command as a function. A
// submission plays those, which builds the frame.
package main

// #cgo linux LDFLAGS: -ldl
// #include "layer.h"
import "C"

import (
	"encoding/json"
	"os"
	"path/filepath"
	"sync"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
)

func main() {}

var config = readConfig()

// readConfig reads the tutor's orders. They have no folder outside tutor inspect, and nothing is then saved.
func readConfig() (c capture.Config) {
	_ = json.Unmarshal([]byte(os.Getenv(capture.Variable)), &c)
	return c
}

// registry maps handles to what the layer knows of them, for any thread.
type registry[K comparable, V any] struct{ entries sync.Map }

func (r *registry[K, V]) put(key K, value *V) { r.entries.Store(key, value) }

// get is nil for a handle that the layer has not seen.
func (r *registry[K, V]) get(key K) *V {
	value, _ := r.entries.Load(key)
	known, _ := value.(*V)
	return known
}

// remove reports whether it was there.
func (r *registry[K, V]) remove(key K) bool {
	_, wasThere := r.entries.LoadAndDelete(key)
	return wasThere
}

func (r *registry[K, V]) all(yield func(K, *V) bool) {
	r.entries.Range(func(key, value any) bool { return yield(key.(K), value.(*V)) })
}

//export instanceWanted
func instanceWanted() { recorder.announce() }

//export forkFilePath
func forkFilePath() *C.char {
	if config.Folder == "" {
		return C.CString("")
	}
	return C.CString(filepath.Join(config.Folder, recorded.ForkFile))
}
