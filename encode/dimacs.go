package encode

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
)

// WriteDIMACS writes the recorded clauses just as they were added, but for the
// constants. Nothing that gini has learnt or simplified is among them.
func (s *Solver) WriteDIMACS(w io.Writer) error {
	out, count := bufio.NewWriter(w), 0
	for _, lit := range s.record {
		if lit == 0 {
			count++
		}
	}
	line := fmt.Appendf(nil, "p cnf %d %d\n", len(s.fixed)-1, count)
	for _, lit := range s.record {
		line = strconv.AppendInt(line, int64(lit), 10)
		if lit != 0 {
			line = append(line, ' ')
			continue
		}
		if _, err := out.Write(append(line, '\n')); err != nil {
			return fmt.Errorf("writing the formula: %w", err)
		}
		line = line[:0]
	}
	if err := out.Flush(); err != nil {
		return fmt.Errorf("writing the formula: %w", err)
	}
	return nil
}
