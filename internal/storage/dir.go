package storage

import (
	"os"
	"path/filepath"
	"runtime"
)

// DefaultDir is where the platform keeps a program's data, or "" if the user has no home.
func DefaultDir() string {
	var (
		base string
		err  error
	)
	switch runtime.GOOS {
	case "windows":
		base, err = os.UserCacheDir() // %LocalAppData%, as graphs are too large to roam
	case "darwin":
		base, err = os.UserConfigDir() // ~/Library/Application Support
	default:
		if base = os.Getenv("XDG_DATA_HOME"); !filepath.IsAbs(base) {
			base, err = os.UserHomeDir()
			base = filepath.Join(base, ".local", "share")
		}
	}
	if err != nil {
		return ""
	}
	return filepath.Join(base, "dvig")
}
