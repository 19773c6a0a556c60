package formats

import (
	"errors"
	"fmt"
)

// ErrTooLarge matches, by errors.Is, every refusal of a file that passes one of the Limits.
var ErrTooLarge = errors.New("too large")

// InputError is a fault of the file or of the options, which the user can mend.
// Any other error is the context's, or a failure to read the source.
type InputError struct {
	Line  int // from 1; 0 if the fault has no one line
	Cause string

	tooLarge bool
}

func (e *InputError) Error() string {
	if e.Line > 0 {
		return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
	}
	return e.Cause
}

// Is makes a refusal for size match ErrTooLarge.
func (e *InputError) Is(target error) bool { return e.tooLarge && target == ErrTooLarge }

func inputErrorf(line int, format string, args ...any) error {
	return &InputError{Line: line, Cause: fmt.Sprintf(format, args...)}
}

func tooLargef(line int, format string, args ...any) error {
	return &InputError{Line: line, Cause: fmt.Sprintf(format, args...), tooLarge: true}
}
