package files

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteAtomically gives the file at path all that write writes, or else leaves
// it as it was. A file that is replaced keeps its permissions, and a symbolic
// link is followed.
func WriteAtomically(path string, write func(io.Writer) error) error {
	err := replace(path, write)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err // the temporary file's name would only confuse
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func replace(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return errors.New("it is a folder or a device, not a file")
	}
	draft := filepath.Join(filepath.Dir(path), ".provan-"+rand.Text()+".tmp")
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is no folder %s", filepath.Dir(path))
	}
	if err != nil {
		return err
	}
	defer func() { _, _ = file.Close(), os.Remove(draft) }() // both fail harmlessly after a success
	if exists {
		if err := file.Chmod(old.Mode().Perm()); err != nil {
			return err
		}
	}
	if err := fill(file, write); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

// fill writes the file, and closes it once its bytes are on the disk.
func fill(file *os.File, write func(io.Writer) error) error {
	buffer := bufio.NewWriter(file)
	if err := write(buffer); err != nil {
		return err
	}
	if err := buffer.Flush(); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	return file.Close()
}
