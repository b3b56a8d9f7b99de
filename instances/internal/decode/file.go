// Package decode is the one place where an input's bytes become text.
//
// It reads files up to a stated size, and undoes what editors and spreadsheets
// do to text: byte-order marks, UTF-16, code pages and foreign line ends.
package decode

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/provan/provan/instances"
)

// MaxFileSize is the size, in bytes, of the largest input that is read.
const MaxFileSize = 128 << 20

// ReadFile returns a file's bytes. Its error is [instances.Problems].
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() { _ = file.Close() }() // nothing was written
	info, err := file.Stat()
	if err != nil {
		return nil, unreadable(path, err)
	}
	if info.IsDir() {
		return nil, problem(path, "this is a folder. Name a file.")
	}
	if err := checkSize(path, info.Size()); err != nil {
		return nil, err
	}
	// A pipe has no size until it has been read.
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, MaxFileSize+1)); err != nil {
		return nil, unreadable(path, err)
	}
	if err := checkSize(path, int64(data.Len())); err != nil {
		return nil, err
	}
	return data.Bytes(), nil
}

// checkSize refuses an input of more than [MaxFileSize] bytes.
func checkSize(name string, size int64) error {
	if size > MaxFileSize {
		return problem(name, "the file is larger than the limit of %d MB. Split it into smaller days.", MaxFileSize>>20)
	}
	return nil
}

func unreadable(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return problem(path, "there is no such file. Check its name and its folder.")
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return problem(path, "the file cannot be read: %v.", err)
}

func problem(where, format string, args ...any) error {
	return instances.Problems{{Where: where, Message: fmt.Sprintf(format, args...)}}
}
