package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

// buildWheels has the Python package's own build make each wheel, so that they are what `pip install` of a clone gives.
func (r release) buildWheels(python string, platforms []string) error {
	staging, err := os.MkdirTemp("", "dvig-dist-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(staging)
	for _, target := range platforms {
		system, architecture, _ := strings.Cut(target, "/")
		if err := r.buildWheel(python, platform{system, architecture}, filepath.Join(staging, "THIRD-PARTY.txt")); err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
	}
	return nil
}

func (r release) buildWheel(python string, p platform, noticesFile string) error {
	notices, err := thirdPartyNotices(p, []string{"./cmd/dvig"})
	if err != nil {
		return err
	}
	if err := os.WriteFile(noticesFile, notices, 0o644); err != nil {
		return err
	}
	command := exec.Command(python, "-m", "hatchling", "build", "--target", "wheel", "--directory", r.folder)
	command.Env = append(os.Environ(), "GOOS="+p.system, "GOARCH="+p.architecture, "DVIG_VERSION="+r.version,
		"DVIG_NOTICES="+noticesFile, "SOURCE_DATE_EPOCH="+strconv.FormatInt(r.time.Unix(), 10))
	command.Stdout, command.Stderr = os.Stdout, os.Stderr
	return command.Run()
}
