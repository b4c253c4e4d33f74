package progress

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"depthtutor/assets"
)

const (
	maxFileBytes = 8 << 20
	lockPatience = 2 * time.Second
	retryAfter   = time.Second
)

// Store is the file and its copy in memory. The zero Store keeps progress in memory alone.
// Trouble never stops a lesson: it becomes a warning.
type Store struct {
	File File
	path string
	// unsaved changes are replayed on whatever another instance has written meanwhile.
	unsaved  []func(*File)
	warnings []string
	// trouble says why changes are not reaching the disk, while they are not.
	trouble string
	// tried is when the store last tried to save, and onDisk the file as the store last saw it.
	tried  time.Time
	onDisk fs.FileInfo
}

// Open reads the progress file in the user's configuration folder.
func Open() *Store {
	folder, err := os.UserConfigDir()
	if err != nil {
		trouble := fmt.Sprintf("Progress will not be saved: %v.", err)
		return &Store{warnings: []string{trouble}, trouble: trouble}
	}
	s := &Store{path: filepath.Join(folder, "depthtutor", "progress.json")}
	if file, problem := s.read(); problem == nil {
		s.File = file
	} else {
		s.Update(func(*File) {}) // sets the file aside, under the lock
	}
	return s
}

// Path is where the file is kept.
func (s *Store) Path() string { return s.path }

// Saved reports whether every change has reached the disk.
func (s *Store) Saved() bool { return s.path != "" && len(s.unsaved) == 0 }

// Warn adds a warning.
func (s *Store) Warn(warning string) { s.warnings = append(s.warnings, warning) }

// TakeWarnings returns each warning once.
func (s *Store) TakeWarnings() []string {
	warnings := s.warnings
	s.warnings = nil
	return warnings
}

// Update applies a change and saves it at once.
func (s *Store) Update(change func(*File)) {
	change(&s.File)
	if s.path == "" {
		return
	}
	s.unsaved = append(s.unsaved, change)
	s.trySaving()
}

// Trouble says why changes are not being saved. It is empty once they are again.
func (s *Store) Trouble() string { return s.trouble }

// Refresh reads what another instance has saved since, and tries again to save what could not be.
func (s *Store) Refresh() {
	switch {
	case s.path == "":
	case len(s.unsaved) > 0:
		if time.Since(s.tried) >= retryAfter {
			s.trySaving()
		}
	case s.hasChangedOnDisk():
		file, problem := s.read()
		if problem == nil { // the next save deals with a damaged file
			s.File = file
		}
	}
}

func (s *Store) hasChangedOnDisk() bool {
	now, err := os.Stat(s.path)
	return err == nil && (s.onDisk == nil || !os.SameFile(now, s.onDisk) || !now.ModTime().Equal(s.onDisk.ModTime()))
}

func (s *Store) trySaving() {
	s.tried = time.Now()
	err := s.save()
	if err == nil {
		s.trouble = ""
		return
	}
	trouble := fmt.Sprintf("Progress is not being saved: %v.", err)
	if s.trouble == "" {
		s.Warn(trouble)
	}
	s.trouble = trouble
}

func (s *Store) save() error {
	unlock, err := s.lock()
	if err != nil {
		return fmt.Errorf("%w; make %s writable", err, filepath.Dir(s.path))
	}
	defer unlock()
	file, problem := s.read()
	if problem != nil {
		if err := s.setAside(problem); err != nil {
			return err
		}
		file = s.File
	}
	for _, change := range s.unsaved {
		change(&file)
	}
	file.Version = formatVersion
	data, err := json.MarshalIndent(file, "", "  ")
	if err == nil {
		err = assets.WriteFile(s.path, append(data, '\n'))
	}
	if err == nil {
		s.File, s.unsaved = file, nil
		s.onDisk, _ = os.Stat(s.path) // without it, Refresh reads the file once more
	}
	return err
}

func (s *Store) lock() (unlock func(), err error) {
	if err := os.MkdirAll(filepath.Dir(s.path), 0o755); err != nil {
		return nil, err
	}
	patience := lockPatience
	if s.trouble != "" {
		patience /= 100 // a stuck neighbour must not stall every step
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	lock := flock.New(s.path + ".lock")
	if _, err := lock.TryLockContext(ctx, 2*time.Millisecond); err != nil {
		return nil, err
	}
	return func() { _ = lock.Unlock() }, nil // closing the process unlocks too
}

func (s *Store) read() (file File, problem error) {
	if _, err := os.Lstat(s.path); errors.Is(err, fs.ErrNotExist) {
		return File{}, nil
	}
	s.onDisk, _ = os.Stat(s.path) // reading reports what is wrong
	data, err := assets.ReadFile(s.path, maxFileBytes)
	if err == nil {
		data, err = assets.DecodeText(data)
	}
	if err == nil {
		err = json.Unmarshal(data, &file)
	}
	switch {
	case file.Version > formatVersion:
		return File{}, fmt.Errorf("is from a newer release (format %d, and this one reads %d)", file.Version, formatVersion)
	case err != nil:
		return File{}, fmt.Errorf("is damaged (%w)", err)
	case file.Version < 1:
		return File{}, errors.New("is damaged (it has no version)")
	}
	return file, nil
}

func (s *Store) setAside(problem error) error {
	for n := 1; ; n++ {
		kept := filepath.Join(filepath.Dir(s.path), fmt.Sprintf("progress.kept-%d.json", n))
		if _, err := os.Lstat(kept); err == nil {
			continue
		}
		if err := os.Rename(s.path, kept); err != nil {
			return fmt.Errorf("%s %w, and cannot be moved aside: move it yourself", s.path, problem)
		}
		s.warnings = append(s.warnings, fmt.Sprintf("The progress file %v. It is kept as %s, and a new one takes its place.", problem, kept))
		return nil
	}
}
