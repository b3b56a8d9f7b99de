// Release builds static archives of provan. Run it at the root of a clone:
//
//	go run ./cmd/release [--version v1.0.0] [--out dist] [linux/amd64 ...]
//
// With no platforms named, it builds for Linux, macOS and Windows, each on amd64
// and arm64. It writes the archives' checksums to SHA256SUMS.
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"
)

var platforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

func main() {
	version := pflag.String("version", "", "the version to stamp (default: what git describes)")
	out := pflag.String("out", "dist", "the folder for the archives")
	pflag.Parse()
	if pflag.NArg() > 0 {
		platforms = pflag.Args()
	}
	if err := release(*version, *out); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(version, out string) (err error) {
	if _, err := os.Stat("cmd/provan"); err != nil {
		return errors.New("run this at the root of a clone")
	}
	if version == "" {
		if version, err = output(nil, "git", "describe", "--tags", "--always", "--dirty"); err != nil {
			return fmt.Errorf("give a --version: %w", err)
		}
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, platform := range platforms {
		name, archive, err := build(version, platform)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		if err := os.WriteFile(filepath.Join(out, name), archive, 0o666); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums.Bytes(), 0o666)
}

// build returns one platform's archive, which unpacks into a single folder.
func build(version, platform string) (name string, archive []byte, err error) {
	system, processor, _ := strings.Cut(platform, "/")
	environment := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + processor}
	name = fmt.Sprintf("provan-%s-%s-%s", version, system, processor)
	stage, err := os.MkdirTemp("", "provan-release")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(stage)
	folder := filepath.Join(stage, name)
	// Given a folder, go build names the program as the platform expects.
	if _, err := output(environment, "go", "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", folder+"/", "./cmd/provan"); err != nil {
		return "", nil, err
	}
	if err := addPapers(folder, environment); err != nil {
		return "", nil, err
	}
	if system == "windows" {
		archive, err = zipped(os.DirFS(stage))
		return name + ".zip", archive, err
	}
	archive, err = tarred(os.DirFS(stage))
	return name + ".tar.gz", archive, err
}

// output runs a program and returns what it prints.
func output(environment []string, program string, args ...string) (string, error) {
	command := exec.Command(program, args...)
	command.Env, command.Stderr = append(os.Environ(), environment...), os.Stderr
	printed, err := command.Output()
	return strings.TrimSpace(string(printed)), err
}
