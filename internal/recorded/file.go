package recorded

import (
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// Save replaces this process's file of one kind in one step, so that a crash leaves the last one whole.
func Save[T any](folder, extension string, value *T) error {
	path := filepath.Join(folder, fmt.Sprint(os.Getpid(), extension))
	file, err := os.Create(path + ".part")
	if err != nil {
		return err
	}
	err = errors.Join(gob.NewEncoder(file).Encode(value), file.Close())
	if err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

// Load reads what Save wrote.
func Load[T any](path string) (*T, error) {
	const mostBytes = 1 << 30
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // it was only read
	value := new(T)
	return value, gob.NewDecoder(io.LimitReader(file, mostBytes)).Decode(value)
}
