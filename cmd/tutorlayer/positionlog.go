package main

// #include "layer.h"
import "C"

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"depthtutor/internal/recorded"
	"depthtutor/internal/spirv"
)

const (
	recordBytes = int(unsafe.Sizeof(spirv.Record{}))
	drawIDBytes = int(unsafe.Sizeof(spirv.DrawID{}))
	// mostRecords has room for triangles that share no vertex, and for a driver that shades some twice.
	mostRecords = 4 * recorded.MostTriangles
)

// positionLog is where a device's rewritten vertex shaders write. The CPU touches it only while none is running.
type positionLog struct {
	// head holds a spirv.Log, and then a draw id for draws that are not recorded.
	head, records *hostBuffer
	address       uint64
	// mostRuns is the largest count that did not fit, which tells what indirect draws need.
	mostRuns int
}

var lastDrawID atomic.Uint32

func newPositionLog(d *device) *positionLog {
	head := d.newHostBuffer(int(unsafe.Sizeof(spirv.Log{}))+drawIDBytes, addressUsage|C.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT)
	if head == nil {
		return nil
	}
	l := &positionLog{head: head, address: head.address()}
	*l.header() = spirv.Log{}
	l.write(l.spareDrawID(), 0)
	return l
}

func (l *positionLog) header() *spirv.Log { return (*spirv.Log)(unsafe.Pointer(&l.head.bytes[0])) }

func (l *positionLog) spareDrawID() hostRange {
	return hostRange{l.head, len(l.head.bytes) - drawIDBytes, drawIDBytes}
}

func (l *positionLog) write(drawID hostRange, call uint32) {
	*(*spirv.DrawID)(unsafe.Pointer(&drawID.bytes()[0])) = spirv.DrawID{Log: l.address, Call: call}
}

func (l *positionLog) makeRoom(runs int) {
	const spare = 1024
	capacity := min(max(runs+runs/4, 2*l.mostRuns)+spare, mostRecords)
	if capacity <= int(l.header().Capacity) {
		return
	}
	larger := l.head.device.newHostBuffer(capacity*recordBytes, addressUsage)
	if larger == nil {
		return
	}
	l.records.free()
	l.records = larger
	l.header().Count = 0
	l.header().Capacity = uint32(capacity)
	l.header().Records = larger.address()
}

// drain empties the device's log into the frame's. It reports whether a larger log could have kept more.
func (l *positionLog) drain(into *recorded.Log) (wasShort bool) {
	header := l.header()
	runs, capacity := int(header.Count), int(header.Capacity)
	header.Count = 0
	if runs > capacity {
		l.mostRuns = max(l.mostRuns, runs)
	}
	if l.records != nil {
		bytes := min(min(runs, capacity)*recordBytes, mostRecords*recordBytes-len(into.Records))
		into.Records = append(into.Records, l.records.bytes[:bytes]...)
	}
	l.drainProbes(into)
	return runs > capacity && capacity < mostRecords
}

func (l *positionLog) drainProbes(into *recorded.Log) {
	header := l.header()
	if into.Probes == nil {
		into.Probes = map[uint32]*recorded.Probe{}
	}
	for slot, runs := range header.ProbeRuns {
		if runs == 0 {
			continue
		}
		probe := &header.Probes[slot]
		isAnothers := func(r spirv.Record) bool { return r.Call != probe.Call }
		vertices := slices.DeleteFunc(slices.Clone(probe.Vertices[:min(runs, spirv.ProbedVertices)]), isAnothers)
		into.Probes[probe.Call] = &recorded.Probe{Matrices: probe.Matrices, Vertices: vertices}
		*probe = spirv.Probe{}
		header.ProbeRuns[slot] = 0
	}
}
