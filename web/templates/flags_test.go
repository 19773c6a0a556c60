package templates

import "testing"

func TestMessagesNameControlsInPlaceOfFlags(t *testing.T) {
	got := withoutFlags(`"--header no" is odd; set --header no, --two-mode=false or --weight to mend it, or raise --memory`)
	if want := `"--header no" is odd; set “Header: no”, “Two kinds of vertex: no” or “Weight” to mend it, or raise --memory`; got != want {
		t.Errorf("got %s", got)
	}
}
