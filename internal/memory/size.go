package memory

import (
	"fmt"
	"math"

	"github.com/dustin/go-humanize"
)

// Size is a count of bytes, and a flag that is written as 512MB or 2GiB.
type Size int64

func (s Size) String() string { return humanize.IBytes(uint64(max(s, 0))) }

// Type names the flag's value in help.
func (Size) Type() string { return "size" }

// Set reads a positive size.
func (s *Size) Set(text string) error {
	bytes, err := humanize.ParseBytes(text)
	if err != nil || bytes == 0 || bytes > math.MaxInt64 {
		return fmt.Errorf("%q is not a size above 0, such as 512MB or 2GiB", text)
	}
	*s = Size(bytes)
	return nil
}
