package table

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"

	"github.com/socchain/socchain/internal/hint"
)

// maxQuotedRunes is how much of a user's text an error repeats.
const maxQuotedRunes = 70

// Errorf describes a fault in a user's file: at a line, or in the whole file if line is 0.
func Errorf(line int, format string, args ...any) *hint.Error {
	cause := fmt.Errorf(format, args...)
	if line > 0 {
		cause = fmt.Errorf("line %d: %w", line, cause)
	}
	return hint.Inputf("%w", cause).Hint("correct the file and try again")
}

// InFile puts a file's name before a fault in it.
func InFile(path string, err error) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		return hint.Inputf("cannot read %s: %w", path, pathError.Err).Hint("check the file's path")
	}
	return fmt.Errorf("%s: %w", path, err)
}

// Quote makes a user's text short and safe enough to repeat in a message.
func Quote(text string) string {
	runes := 0
	for offset := range text {
		if runes++; runes > maxQuotedRunes {
			return strconv.Quote(text[:offset] + "...")
		}
	}
	return strconv.Quote(text)
}
