package lab

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"depthtutor/lessons/progress"
)

// CheckFolder checks a student's folder as it is now.
func (w *Workshop) CheckFolder(ctx context.Context, f Folder, gpu GPU) (*Result, error) {
	sources, err := f.Sources()
	if err != nil {
		return nil, err
	}
	return w.Check(ctx, f.Lab, sources, gpu)
}

// Saves yields at once, and then after each save of the folder's sources, until the context ends. A save during
// the loop's body is not lost. It polls, because editors save in too many ways for file notifications to be dependable.
func (f Folder) Saves(ctx context.Context) func(yield func() bool) {
	return func(yield func() bool) {
		ticker := time.NewTicker(40 * time.Millisecond)
		defer ticker.Stop()
		checked := ""
		for previous := f.stamp(); ctx.Err() == nil; <-ticker.C {
			now := f.stamp()
			if now != checked && now == previous { // unchanged for a tick, so the save is complete
				checked = now
				if !yield() {
					return
				}
			}
			previous = now
		}
	}
}

func (f Folder) stamp() (stamp string) {
	for _, name := range f.names() {
		stamp += name
		if info, err := os.Stat(filepath.Join(f.Path, name)); err == nil {
			stamp += fmt.Sprint(info.Size(), info.ModTime())
		}
	}
	return stamp
}

// Absolute is the path by which a folder is remembered.
func (f Folder) Absolute() string {
	path, _ := filepath.Abs(f.Path) // without a working folder, it could not have been opened
	return path
}

// IsAllowed reports whether the student has agreed to have the folder built and run.
func (f Folder) IsAllowed(store *progress.Store) bool {
	return slices.Contains(store.File.AllowedFolders, f.Absolute())
}

// Allow remembers that they have.
func (f Folder) Allow(store *progress.Store) {
	path := f.Absolute()
	store.Update(func(file *progress.File) {
		if !slices.Contains(file.AllowedFolders, path) {
			file.AllowedFolders = append(file.AllowedFolders, path)
		}
	})
}

// Record notes where a lab is being done, and the furthest that the student has come in it.
func (f Folder) Record(store *progress.Store, passed []string) {
	path, now := f.Absolute(), time.Now()
	store.Update(func(file *progress.File) {
		if file.Labs == nil {
			file.Labs = map[string]progress.Lab{}
		}
		record := file.Labs[f.Lab.Name]
		record.Folder = path
		record.Stages = len(f.Lab.Stages)
		record.At = now
		if len(passed) > len(record.Passed) {
			record.Passed = passed
		}
		file.Labs[f.Lab.Name] = record
	})
}
