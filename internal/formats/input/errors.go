package input

import (
	"errors"
	"fmt"
)

// ErrTooLarge matches, by errors.Is, every refusal of a file that passes one of the Limits.
var ErrTooLarge = errors.New("too large")

// Error is a fault of the file or of the options, which the user can mend.
// Any other error is the context's, or a failure to read the source.
type Error struct {
	Line  int // from 1; 0 if the fault has no one line
	Cause string

	tooLarge bool
}

func (e *Error) Error() string {
	if e.Line > 0 {
		return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
	}
	return e.Cause
}

// Is makes a refusal for size match ErrTooLarge.
func (e *Error) Is(target error) bool { return e.tooLarge && target == ErrTooLarge }

// Errorf returns an Error on a line, or on none if that is 0.
func Errorf(line int, format string, args ...any) error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// TooLargef is Errorf for a refusal that matches ErrTooLarge.
func TooLargef(line int, format string, args ...any) error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...), tooLarge: true}
}

// ExportAdvice ends the refusal of a format that cannot be read.
const ExportAdvice = "export the edges as CSV or GraphML"
