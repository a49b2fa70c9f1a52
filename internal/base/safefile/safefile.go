// Package safefile writes files so that a failure half-way loses nothing, and says
// plainly why one cannot be read or written.
package safefile

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces or creates a file by writing beside it and renaming. It makes the
// folder if need be, follows a link, and keeps the mode of a file that is there.
func Write(path string, data []byte) error {
	if err := write(path, data); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, cause(err))
	}
	return nil
}

// CannotRead says why a file could not be read.
func CannotRead(path string, err error) error {
	return fmt.Errorf("cannot read %s: %w", path, cause(err))
}

// cause leaves out the system call and the path that an error repeats.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func write(path string, data []byte) error {
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return os.WriteFile(path, data, 0o666) // renaming over a device or a pipe would destroy it
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	f, err := os.OpenFile(filepath.Join(filepath.Dir(path), ".machinectl-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(f.Name())
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	_, err = f.Write(data)
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		return err
	}
	return os.Rename(f.Name(), path)
}

// WouldReplace reports whether writing data to path would lose what is there.
func WouldReplace(path string, data []byte) bool {
	old, err := os.ReadFile(path)
	return !errors.Is(err, fs.ErrNotExist) && !bytes.Equal(old, data)
}
