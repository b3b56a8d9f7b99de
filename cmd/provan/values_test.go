package main

import (
	"testing"
	"time"
)

// In these tables, 0 stands for a refusal.
func TestParseLimit(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"10": 10 * time.Second, "0.5": time.Second / 2, "2m30s": 150 * time.Second,
		"0": 0, "-1s": 0, "soon": 0, "1e99": 0, "": 0,
	} {
		if got, err := parseLimit(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestParseMemory(t *testing.T) {
	for text, want := range map[string]int64{
		"500MB": 500 << 20, "2g": 2 << 30, "1.5GiB": 3 << 29, "4 GB": 4 << 30,
		"500": 0, "GB": 0, "-1GB": 0, "1MG": 0, "1e30GB": 0, "NaNGB": 0,
	} {
		if got, err := parseMemory(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}
