// Command dist builds the archives or the wheels of a release. Run it from the root of the repository,
// through `make dist` or `make wheel`.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

const allPlatforms = "linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64"

var programs = []string{"./cmd/dvig", "./cmd/dvig-spark"}

// platform is a target of the Go compiler.
type platform struct{ system, architecture string }

// release says what to build.
type release struct {
	version, folder string
	time            time.Time // of every file, so that one commit always gives the same archives
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("dist: ")
	version := flag.String("version", "", "the release's name; by default, what git calls this commit")
	platforms := flag.String("platforms", allPlatforms, "what to build for")
	folder := flag.String("o", "dist", "the folder to write to")
	python := flag.String("wheels", "", "build wheels instead of archives, with this Python, which must have hatchling")
	flag.Parse()
	if err := buildAll(*version, *folder, *python, strings.Fields(*platforms)); err != nil {
		log.Fatal(err)
	}
}

func buildAll(version, folder, python string, platforms []string) error {
	r := release{version: version, folder: folder, time: commitTime()}
	if version == "" {
		var err error
		if r.version, err = output(exec.Command("git", "describe", "--tags", "--always", "--dirty")); err != nil {
			return fmt.Errorf("outside a git checkout, name the release with VERSION: %w", err)
		}
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	if python != "" {
		return r.buildWheels(python, platforms)
	}
	var sums []byte
	for _, target := range platforms {
		system, architecture, _ := strings.Cut(target, "/")
		name, archive, err := r.build(platform{system, architecture})
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		if err := os.WriteFile(filepath.Join(folder, name), archive, 0o666); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(folder, name))
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), sums, 0o666)
}

func (r release) build(p platform) (name string, archive []byte, err error) {
	staging, err := os.MkdirTemp("", "dvig-dist-")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(staging)
	name = strings.Join([]string{"dvig", r.version, p.system, p.architecture}, "-")
	root := filepath.Join(staging, name)
	if err := copyDocuments(root); err != nil {
		return "", nil, err
	}
	notices, err := thirdPartyNotices(p, programs)
	if err != nil {
		return "", nil, err
	}
	if err := os.WriteFile(filepath.Join(root, "THIRD-PARTY.txt"), notices, 0o666); err != nil {
		return "", nil, err
	}
	flags := []string{"build", "-trimpath", "-ldflags=-s -w -X dvig/internal/cli.version=" + r.version, "-o", root}
	if _, err := p.goCommand(append(flags, programs...)...); err != nil {
		return "", nil, err
	}
	if p.system == "windows" {
		archive, err = zipped(os.DirFS(staging), r.time)
		return name + ".zip", archive, err
	}
	archive, err = tarred(os.DirFS(staging), r.time)
	return name + ".tar.gz", archive, err
}

func copyDocuments(root string) error {
	if err := os.CopyFS(filepath.Join(root, "docs"), os.DirFS("docs")); err != nil {
		return err
	}
	for _, name := range []string{"LICENSE", "README.md"} {
		text, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(root, name), text, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// commitTime is the time of the last commit, or now if there is none.
func commitTime() time.Time {
	text, _ := output(exec.Command("git", "log", "-1", "--format=%ct")) // a failure leaves no number
	if seconds, err := strconv.ParseInt(text, 10, 64); err == nil {
		return time.Unix(seconds, 0).UTC()
	}
	return time.Now()
}

func (p platform) goCommand(words ...string) (string, error) {
	command := exec.Command("go", words...)
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+p.system, "GOARCH="+p.architecture)
	return output(command)
}

func output(command *exec.Cmd) (string, error) {
	var complaints strings.Builder
	command.Stderr = &complaints
	text, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(command.Args[:2], " "), err, &complaints)
	}
	return strings.TrimSpace(string(text)), nil
}
