package share

import (
	"encoding/json"

	"dvig/internal/scene"
)

// mapNodes holds each distinct node of the maps once. Every map repeats the discs around the one that it opens.
type mapNodes struct {
	nodes   []json.RawMessage
	numbers map[string]int
	ofReply map[string][]int
}

// recordedMap is a map whose nodes are numbers in Recording.MapNodes.
type recordedMap struct {
	*scene.Scene
	Nodes []int `json:"nodes"`
}

func (m *mapNodes) add(key string, drawn *scene.Scene) (recordedMap, error) {
	if m.numbers == nil {
		m.numbers, m.ofReply = map[string]int{}, map[string][]int{}
	}
	recorded := recordedMap{drawn, []int{}}
	for _, node := range drawn.Nodes {
		text, err := json.Marshal(node)
		if err != nil {
			return recorded, err
		}
		number, known := m.numbers[string(text)]
		if !known {
			number, m.nodes = len(m.nodes), append(m.nodes, text)
			m.numbers[string(text)] = number
		}
		recorded.Nodes = append(recorded.Nodes, number)
	}
	m.ofReply[key] = recorded.Nodes
	return recorded, nil
}

// usedBy returns the nodes by number, with nil for those that none of the replies has.
func (m *mapNodes) usedBy(kept replies) []any {
	nodes := make([]any, len(m.nodes))
	for key := range kept {
		for _, number := range m.ofReply[key] {
			nodes[number] = m.nodes[number]
		}
	}
	return nodes
}
