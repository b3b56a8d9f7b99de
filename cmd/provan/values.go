package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/provan/provan/cmd/internal/phrase"
)

// A value is a flag with a parser of its own, whose errors say what to write.
type value struct {
	placeholder, text string
	parse             func(string) error
	// choices, unless nil, are the words that a shell may offer.
	choices []string
}

func (v *value) Type() string   { return v.placeholder }
func (v *value) String() string { return v.text }
func (v *value) Set(text string) error {
	v.text = text
	return v.parse(strings.TrimSpace(text))
}

// parsed returns a flag that stores what parse makes of its text, starting from
// the usual text unless that is empty.
func parsed[T any](target *T, placeholder, usual string, parse func(string) (T, error)) *value {
	if usual != "" {
		*target, _ = parse(usual) // written here, not by the user
	}
	return &value{placeholder: placeholder, text: usual, parse: func(text string) (err error) {
		*target, err = parse(text)
		return err
	}}
}

// choice returns a flag that takes one of some words, by default the first.
func choice[T ~string](target *T, words ...T) pflag.Value {
	choices := make([]string, len(words))
	for i, word := range words {
		choices[i] = string(word)
	}
	flag := parsed(target, "NAME", choices[0], func(text string) (T, error) { return T(text), among(text, choices) })
	flag.choices = choices
	return flag
}

// list returns a flag that gathers words, with commas between or a flag for each.
// They must be among the choices, unless that is nil.
func list(target *[]string, placeholder string, choices []string) pflag.Value {
	return &value{placeholder: placeholder, choices: choices, parse: func(text string) error {
		for word := range strings.SplitSeq(text, ",") {
			word = strings.TrimSpace(word)
			if err := among(word, choices); choices != nil && err != nil {
				return err
			}
			*target = append(*target, word)
		}
		return nil
	}}
}

func among(word string, choices []string) error {
	if slices.Contains(choices, word) {
		return nil
	}
	return fmt.Errorf("choose %s", phrase.List(choices, "or"))
}

// count returns a flag that takes a whole number from 1 to most.
func count(target *int, usual string, most int) pflag.Value {
	return parsed(target, "N", usual, func(text string) (int, error) {
		n, err := strconv.Atoi(text)
		if err != nil || n < 1 || n > most {
			return 0, fmt.Errorf("give a whole number from 1 to %d", most)
		}
		return n, nil
	})
}

func parseSeed(text string) (uint64, error) {
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, errors.New("give a whole number, 0 or more")
	}
	return seed, nil
}

func parseNumber(text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, errors.New("give a number, such as 12.5")
	}
	return x, nil
}

func parseSpeed(text string) (float64, error) {
	speed, err := parseNumber(text)
	if err != nil || speed <= 0 {
		return 0, errors.New("give a speed in km/h above 0, such as 25")
	}
	return speed, nil
}

func parseWeights(text string) ([]float64, error) {
	wrong := errors.New("give three numbers, none negative, for utility, window penalty and tour time, such as 100,1,1")
	var weights []float64
	for field := range strings.SplitSeq(text, ",") {
		weight, err := parseNumber(field)
		if err != nil || weight < 0 {
			return nil, wrong
		}
		weights = append(weights, weight)
	}
	if len(weights) != 3 {
		return nil, wrong
	}
	return weights, nil
}

// parseLimit reads a time limit. A bare number is seconds.
func parseLimit(text string) (time.Duration, error) {
	if text == "none" {
		return 100 * 365 * 24 * time.Hour, nil
	}
	if _, err := parseNumber(text); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 {
		return 0, errors.New("give a time above zero, such as 500ms, 30s or 5m, or else none")
	}
	return limit, nil
}

// parseMemory reads a size such as 500MB, 2G or 1.5GiB, all in powers of 1024.
func parseMemory(text string) (int64, error) {
	text = strings.ToUpper(text)
	digits := strings.TrimRight(text, "MGTIB")
	unit := strings.TrimSuffix(strings.TrimSuffix(text[len(digits):], "B"), "I")
	size, err := parseNumber(digits)
	size *= map[string]float64{"M": 1 << 20, "G": 1 << 30, "T": 1 << 40}[unit]
	if err != nil || size < 1<<20 || size > 1<<50 {
		return 0, errors.New("give a size of 1MB or more with its unit, such as 500MB or 4GB")
	}
	return int64(size), nil
}

// parseName refuses an empty name, which is most often an unset shell variable.
func parseName(text string) (string, error) {
	if text == "" {
		return "", errors.New("give a name")
	}
	return text, nil
}
