package methods

import (
	"slices"
	"testing"
)

func TestEveryMethodAnswersOneQuestion(t *testing.T) {
	var asked, listed []string
	for _, question := range Questions {
		asked = append(asked, question.Methods...)
	}
	for _, method := range All {
		listed = append(listed, method.Name)
	}
	if slices.Sort(asked); !slices.Equal(asked, slices.Sorted(slices.Values(listed))) {
		t.Errorf("the questions have %v, and the registry %v", asked, listed)
	}
	if !slices.Contains(listed, Default) || !slices.Contains(listed, Opening) {
		t.Errorf("%s or %s is not registered", Default, Opening)
	}
}
