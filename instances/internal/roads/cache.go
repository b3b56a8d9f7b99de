package roads

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

// cacheLife is how long an answer is trusted. Maps change, though slowly.
const cacheLife = 30 * 24 * time.Hour

// A cache is a folder of a server's answers, one file for each URL. The empty
// cache keeps nothing. It only saves time, so none of its failures is an error.
type cache string

func (c cache) path(address string) string {
	return filepath.Join(string(c), fmt.Sprintf("osrm-%x.json", sha256.Sum256([]byte(address))))
}

// get returns the answer that was kept, or nil.
func (c cache) get(address string) []byte {
	if c == "" {
		return nil
	}
	if info, err := os.Stat(c.path(address)); err != nil || time.Since(info.ModTime()) > cacheLife {
		return nil
	}
	body, _ := os.ReadFile(c.path(address))
	return body
}

// put keeps an answer where only its owner can read it: it holds people's
// positions. Another run sees either the whole file or none.
func (c cache) put(address string, body []byte) {
	if c == "" || os.MkdirAll(string(c), 0o700) != nil {
		return
	}
	draft, err := os.CreateTemp(string(c), "osrm-*.tmp")
	if err != nil {
		return
	}
	_, err = draft.Write(body)
	if errors.Join(err, draft.Close()) != nil || os.Rename(draft.Name(), c.path(address)) != nil {
		_ = os.Remove(draft.Name())
	}
}
