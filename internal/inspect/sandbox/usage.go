package sandbox

import (
	"bytes"
	"os"
	"strconv"
)

// usageOf counts a process, its descendants and the rest of its group, and adds up their resident memory.
// It reads /proc, and so finds nothing where there is none.
func usageOf(root int) (processes int, memory int64) {
	// These are places in a process's stat file, counted from the end of its name.
	const parentField, groupField, residentField = 1, 2, 21
	children, resident := map[int][]int{}, map[int]int64{}
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		id, err := strconv.Atoi(entry.Name())
		if err != nil {
			continue
		}
		stat, _ := os.ReadFile("/proc/" + entry.Name() + "/stat") // it may have ended
		fields := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:])
		if len(fields) <= residentField {
			continue
		}
		number := func(field int) int {
			value, _ := strconv.Atoi(string(fields[field]))
			return value
		}
		parent := number(parentField)
		if number(groupField) == root && id != root { // an orphan has another parent
			parent = root
		}
		children[parent] = append(children[parent], id)
		resident[id] = int64(number(residentField)) * int64(os.Getpagesize())
	}
	for left := []int{root}; len(left) > 0 && processes <= len(resident); left = append(left[1:], children[left[0]]...) {
		processes++
		memory += resident[left[0]]
	}
	return processes, memory
}
