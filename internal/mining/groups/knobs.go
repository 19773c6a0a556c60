package groups

import (
	"strconv"
	"strings"
)

var (
	kMean, kDens, kSize, kStep, kFirst, kNorm, kPrune, kRounds, kMinLinks, kAttach, kCycle, kDup, kFDR, kSurp, kChance, kCopies, kSeeds, kSettle, kPDens, kPMean, kA, kB, kC, kD, kE, kF, kG, kH float64
)
var knobs = map[string]*float64{"mean": &kMean, "dens": &kDens, "size": &kSize, "step": &kStep, "first": &kFirst, "norm": &kNorm, "prune": &kPrune, "rounds": &kRounds, "links": &kMinLinks, "attach": &kAttach, "cycle": &kCycle, "dup": &kDup, "fdr": &kFDR, "surp": &kSurp, "chance": &kChance, "copies": &kCopies, "seeds": &kSeeds, "settle": &kSettle, "pdens": &kPDens, "pmean": &kPMean, "a": &kA, "b": &kB, "c": &kC, "d": &kD, "e": &kE, "f": &kF, "g": &kG, "h": &kH}

func init() { Knobs("") }

func Knobs(s string) {
	for _, p := range knobs {
		*p = 0
	}
	for _, f := range strings.Fields("mean=0.5 pmean=0.5 dens=0.5 pdens=0.5 size=0.25 step=2 first=0.125 norm=1 prune=1 rounds=6 links=2 cycle=1 dup=0.6 fdr=0.05 surp=1 chance=1 copies=60000 " + s) {
		k, v, _ := strings.Cut(f, "=")
		*knobs[k], _ = strconv.ParseFloat(v, 64)
	}
}
