package assets

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// WriteFile replaces a file in one step, so that a failure or a crash leaves the old contents.
func WriteFile(path string, data []byte) error {
	if err := replaceFile(path, data); err != nil {
		return writeError(path, err)
	}
	return nil
}

// CheckWritable says at once whether WriteFile could work, before time is spent on the contents.
func CheckWritable(path string) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		if info.IsDir() {
			return fmt.Errorf("cannot write %s, which is a folder: name a file", path)
		}
		return nil
	}
	probe, err := createBeside(path)
	if err != nil {
		return writeError(path, err)
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}

func writeError(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot write %s: its folder does not exist or takes no files; create it, or choose another", path)
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s (%w): choose a writable place with free space", path, err)
}

func createBeside(path string) (*os.File, error) {
	return os.CreateTemp(filepath.Dir(path), ".tutor-*.tmp")
}

func replaceFile(path string, data []byte) error {
	mode := fs.FileMode(0o644)
	if info, err := os.Stat(path); err == nil {
		if !info.Mode().IsRegular() { // renaming over /dev/stdout would destroy it
			return os.WriteFile(path, data, mode)
		}
		mode = info.Mode().Perm()
		if linked, err := filepath.EvalSymlinks(path); err == nil {
			path = linked
		}
	}
	file, err := createBeside(path)
	if err != nil {
		return err
	}
	if err = fill(file, data); err == nil {
		_ = os.Chmod(file.Name(), mode) // some file systems have no modes
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}

func fill(file *os.File, data []byte) error {
	_, err := file.Write(data)
	if err == nil {
		err = file.Sync()
	}
	return cmp.Or(err, file.Close())
}

// EncodePNG favours speed, since a handout has hundreds of frames.
func EncodePNG(picture image.Image) ([]byte, error) {
	var encoded bytes.Buffer
	err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&encoded, picture)
	return encoded.Bytes(), err
}

// WritePNG replaces a file with a picture.
func WritePNG(path string, picture image.Image) error {
	data, err := EncodePNG(picture)
	if err != nil {
		return err
	}
	return WriteFile(path, data)
}

// WriteNewPNG saves a picture as stem-N.png with the first free N, and returns that path.
func WriteNewPNG(stem string, picture image.Image) (string, error) {
	for n := 1; ; n++ {
		path := fmt.Sprintf("%s-%d.png", stem, n)
		claim, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
		if errors.Is(err, fs.ErrExist) {
			continue
		}
		if err != nil {
			return "", writeError(path, err)
		}
		if err = errors.Join(claim.Close(), WritePNG(path, picture)); err != nil {
			_ = os.Remove(path)
		}
		return path, err
	}
}

// ErrNotEmpty means that a folder already holds someone's files.
var ErrNotEmpty = errors.New("is not empty: name a new or an empty folder, so that nothing is overwritten")

// WriteNewFolder writes files, given by their paths, into a new or empty folder. A failure leaves none of them.
func WriteNewFolder(folder string, files map[string][]byte) (written []string, err error) {
	existing, _ := os.ReadDir(folder) // a missing folder is made below
	if slices.ContainsFunc(existing, func(entry fs.DirEntry) bool { return entry.Name()[0] != '.' }) {
		return nil, fmt.Errorf("%s %w", folder, ErrNotEmpty)
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(folder, filepath.FromSlash(name))
		if err = os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			err = fmt.Errorf("cannot make the folder (%w): choose a writable place", err)
		} else {
			err = WriteFile(path, files[name])
		}
		if err != nil {
			for _, path := range written { // the first error is the one to report
				if _ = os.Remove(path); filepath.Dir(path) != filepath.Clean(folder) {
					_ = os.Remove(filepath.Dir(path))
				}
			}
			return nil, err
		}
		written = append(written, path)
	}
	return written, nil
}
