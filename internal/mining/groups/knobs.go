package groups

import (
	"strconv"
	"strings"
)

var (
	kStep, kFirst, kRounds, kDup, kLocal, kCopies, kCredible, kBeyond, kSplit, kRelSize, kWeak, kSmall, kAttach, kA, kB, kC float64
)
var knobs = map[string]*float64{"step": &kStep, "first": &kFirst, "rounds": &kRounds, "dup": &kDup, "local": &kLocal, "copies": &kCopies, "cred": &kCredible, "beyond": &kBeyond, "split": &kSplit, "relsize": &kRelSize, "weak": &kWeak, "small": &kSmall, "attach": &kAttach, "a": &kA, "b": &kB, "c": &kC}

func init() { Knobs("") }

func Knobs(s string) {
	for _, p := range knobs {
		*p = 0
	}
	for _, f := range strings.Fields("step=2 first=0.125 rounds=4 dup=0.5 local=0.2 copies=60000 cred=15 beyond=0 split=1 relsize=.25 weak=.75 small=1000 attach=2 " + s) {
		k, v, _ := strings.Cut(f, "=")
		*knobs[k], _ = strconv.ParseFloat(v, 64)
	}
}
