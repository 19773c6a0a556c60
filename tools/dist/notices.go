package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"dvig/internal/samples"
)

var licenceName = regexp.MustCompile(`(?i)^((un)?licen[cs]e|copying|notice|patents)([-_][\w-]+)?(\.(txt|md|rst|mit|bsd|apache))?$`)

// component is something of others' that the programs contain.
type component struct {
	title   string
	folders []string // where its licences lie, its root first
}

// thirdPartyNotices gathers the licences of all that the programs contain on a platform.
func thirdPartyNotices(p platform, programs []string) ([]byte, error) {
	components, err := goComponents(p, programs)
	if err != nil {
		return nil, err
	}
	bundled, err := npmComponents(".")
	if err != nil {
		return nil, err
	}
	text := []byte("DVIG's programs contain the following work of others.\n")
	for _, c := range append(components, bundled...) {
		licences, err := c.licences()
		if err != nil {
			return nil, err
		}
		text = append(appendHeading(text, c.title), licences...)
	}
	text = append(appendHeading(text, "Sample networks"), '\n')
	for _, sample := range samples.All {
		text = fmt.Appendf(text, "%s: %s\n", sample.Title, sample.Credit)
	}
	return text, nil
}

func appendHeading(text []byte, title string) []byte {
	return fmt.Appendf(text, "\n%s\n%s\n%[1]s\n", strings.Repeat("=", 80), title)
}

// licences fails if there is none, so that nothing is shipped without its terms.
func (c component) licences() (text []byte, err error) {
	for _, folder := range c.folders {
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if entry.IsDir() || !licenceName.MatchString(entry.Name()) {
				continue
			}
			path := filepath.Join(folder, entry.Name())
			licence, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "\n--- %s\n\n%s\n", filepath.ToSlash(path[len(c.folders[0])+1:]), strings.TrimSpace(string(licence)))
		}
	}
	if text == nil {
		return nil, fmt.Errorf("%s has no licence file in %s", c.title, c.folders[0])
	}
	return text, nil
}

// goComponents lists Go itself and the modules that are linked. A package may have its own licence inside its module.
func goComponents(p platform, packages []string) ([]component, error) {
	toolchain, err := p.goCommand("env", "GOVERSION", "GOROOT")
	if err != nil {
		return nil, err
	}
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}\t{{$.Dir}}{{end}}{{end}}"
	listed, err := p.goCommand(append([]string{"list", "-deps", "-f", format}, packages...)...)
	if err != nil {
		return nil, err
	}
	folders := map[string][]string{}
	for line := range strings.Lines(listed) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		for folder := fields[2]; len(folder) >= len(fields[1]); folder = filepath.Dir(folder) {
			folders[fields[0]] = append(folders[fields[0]], folder)
		}
	}
	version, root, _ := strings.Cut(toolchain, "\n")
	components := []component{{"The Go runtime and standard library, " + version, []string{root}}}
	for _, module := range slices.Sorted(maps.Keys(folders)) {
		slices.Sort(folders[module])
		components = append(components, component{"Go module " + module, slices.Compact(folders[module])})
	}
	return components, nil
}

// npmComponents lists the packages that the bundles can contain: all but the tools.
func npmComponents(project string) ([]component, error) {
	text, err := os.ReadFile(filepath.Join(project, "package-lock.json"))
	if err != nil {
		return nil, err
	}
	var lock struct {
		Packages map[string]struct {
			Version string
			Dev     bool
		}
	}
	if err := json.Unmarshal(text, &lock); err != nil {
		return nil, err
	}
	var components []component
	for path, p := range lock.Packages {
		if name, installed := strings.CutPrefix(path, "node_modules/"); installed && !p.Dev {
			components = append(components, component{"npm package " + name + " " + p.Version, []string{filepath.Join(project, path)}})
		}
	}
	slices.SortFunc(components, func(a, b component) int { return cmp.Compare(a.title, b.title) })
	return components, nil
}
