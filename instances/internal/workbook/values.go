package workbook

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/document"
)

// bound makes a value of a pair of conversions.
func bound[T any](part *T, holds cell.Kind, read func(entry) (T, error), write func(T) cell.Cell) value {
	return value{
		holds: holds,
		read: func(e entry) error {
			converted, err := read(e)
			if err == nil {
				*part = converted
			}
			return err
		},
		write: func(string) cell.Cell { return write(*part) },
	}
}

func (v value) offering(choices ...string) value {
	v.choices = choices
	return v
}

func (v value) inThousands() value {
	v.large = true
	return v
}

// text is free text, which changes no rule.
func text(part *string) value {
	return bound(part, cell.Typed, func(e entry) (string, error) { return e.Text, nil }, cell.OfText)
}

func (t *terms) name(of noun, part *string, read func(string) string) value {
	return bound(part, cell.Typed, func(e entry) (string, error) { return read(e.Text), nil }, func(name string) cell.Cell {
		t.keep(of, name)
		return cell.OfText(name)
	})
}

// id gives something its name.
func (t *terms) id(of noun, part *string) value {
	return t.name(of, part, func(id string) string {
		t.known(of).Add(id)
		return id
	})
}

// reference names something on a sheet that is read earlier, in any letter case.
func (t *terms) reference(of noun, part *string) value {
	return t.name(of, part, func(text string) string {
		id, _ := t.known(of).Find(text)
		return id
	})
}

// word is a name that needs no declaring, and is the same in any letter case.
func (t *terms) word(of noun, part *string) value {
	v := t.name(of, part, func(word string) string { return t.unify(of, word) })
	write := v.write
	v.write = func(string) cell.Cell {
		t.keepApart(of, *part)
		return write("")
	}
	return v
}

func (t *terms) skills(part *document.Several[string]) value {
	return bound(part, cell.Typed, func(e entry) (document.Several[string], error) {
		skills := e.List()
		for i, skill := range skills {
			skills[i] = t.unify(skillNoun, skill)
		}
		return skills, nil
	}, func(skills document.Several[string]) cell.Cell {
		for _, skill := range skills {
			t.keepApart(skillNoun, skill)
		}
		return cell.OfList(skills)
	})
}

// oneOf is one of a few words.
func oneOf(part *string, words ...string) value {
	return bound(part, cell.Typed, func(e entry) (string, error) {
		if i := slices.IndexFunc(words, func(word string) bool { return cell.Fold(word) == cell.Fold(e.Text) }); i >= 0 {
			return words[i], nil
		}
		return "", fmt.Errorf("%s is not one of the choices. Write one of: %s", e.Quote(), strings.Join(words, ", "))
	}, cell.OfText).offering(words...)
}

func yesNo(part *bool) value {
	return bound(part, cell.Typed, entry.YesNo, func(yes bool) cell.Cell {
		if yes {
			return cell.OfText("yes")
		}
		return cell.Cell{}
	}).offering("yes", "no")
}

// yesNoOrDefault tells an empty cell from a no.
func yesNoOrDefault(part **bool) value {
	return bound(part, cell.Typed, func(e entry) (*bool, error) {
		yes, err := e.YesNo()
		return &yes, err
	}, func(yes *bool) cell.Cell {
		switch {
		case yes == nil:
			return cell.Cell{}
		case *yes:
			return cell.OfText("yes")
		}
		return cell.OfText("no")
	}).offering("yes", "no")
}

func (e entry) figure() (document.Number, error) { return e.Figure(e.style) }

func number(part *document.Number) value {
	return bound(part, cell.Numeric, entry.figure, cell.OfFigure)
}

func count(part **int) value {
	return bound(part, cell.Numeric, func(e entry) (*int, error) {
		number, err := e.Number(e.style)
		if err == nil && (number != math.Trunc(number) || math.Abs(number) > math.MaxInt32) {
			err = fmt.Errorf("%s is not a count. Write a whole number, like 2", e.Quote())
		}
		return new(int(number)), err
	}, func(count *int) cell.Cell {
		if count == nil {
			return cell.Cell{}
		}
		return cell.OfNumber(float64(*count))
	})
}

func (t *terms) clock(part *document.Moment) value {
	holds := cell.Timed
	if t.seconds == 0 {
		holds = cell.Numeric
	}
	return bound(part, holds, t.moment, func(m document.Moment) cell.Cell { return cell.OfMoment(m, t.seconds) })
}

// measured is a length of time or a distance, in the unit that its heading names.
func measured(m cell.Measure, part *document.Number) value {
	v := bound(part, cell.Numeric, func(e entry) (document.Number, error) { return m.Read(e.Cell, e.qualifier, e.style) }, cell.OfFigure)
	v.vet, v.qualifiers = m.Vet, []string{m.Unit}
	return v
}

// rate is a price for each unit of time or of distance.
func rate(m cell.Measure, part *document.Number) value {
	unit := func(qualifier string) string {
		return strings.TrimSpace(strings.TrimPrefix(strings.TrimPrefix(cell.Lower(qualifier), "per "), "/"))
	}
	v := bound(part, cell.Numeric, func(e entry) (document.Number, error) { return m.ReadRate(e.Cell, unit(e.qualifier), e.style) }, cell.OfFigure)
	v.vet = func(qualifier string) error { return m.Vet(unit(qualifier)) }
	if m.Unit != "" {
		v.qualifiers = []string{"per " + m.Unit}
	}
	return v
}
