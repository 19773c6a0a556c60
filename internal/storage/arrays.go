package storage

import (
	"crypto/sha256"
	"encoding/hex"

	"dvig/internal/graph"
	"dvig/internal/preprocess"
)

// WriteNetwork stores a network.
func (s *Store) WriteNetwork(network *graph.Network) (File, error) {
	return s.encode("network", func(c *codec) { c.network(network) })
}

// ReadNetwork loads what WriteNetwork stored.
func (s *Store) ReadNetwork(file File) (*graph.Network, error) {
	network := &graph.Network{Graph: &graph.Graph{}}
	if err := s.decode(file, "network", func(c *codec) { c.network(network) }); err != nil {
		return nil, err
	}
	network.Graph = graph.FromRows(network.Offsets, network.Adjacent)
	return network, nil
}

// Shape is a digest of a network's numbered vertices and edges. Runs and views stay valid while it is the same.
func Shape(network *graph.Network) string {
	hash := sha256.New()
	(&codec{writer: hash}).shape(network)
	return hex.EncodeToString(hash.Sum(nil))
}

// WriteSkyline stores a run's skyline.
func (s *Store) WriteSkyline(skyline *preprocess.Skyline) (File, error) {
	return s.encode("skyline", func(c *codec) { c.skyline(&skyline.Stored) })
}

// ReadSkyline loads what WriteSkyline stored.
func (s *Store) ReadSkyline(file File) (*preprocess.Skyline, error) {
	var stored preprocess.Stored
	if err := s.decode(file, "skyline", func(c *codec) { c.skyline(&stored) }); err != nil {
		return nil, err
	}
	return preprocess.Restore(stored), nil
}

// The order of the fields below is format version 1.

func (c *codec) shape(n *graph.Network) {
	array(c, &n.Offsets)
	array(c, &n.Adjacent)
	c.texts(&n.IDs)
}

func (c *codec) network(n *graph.Network) {
	c.shape(n)
	c.texts(&n.Labels)
	length(c, &n.Attributes)
	for i := range n.Attributes {
		c.text(&n.Attributes[i].Name)
		c.texts(&n.Attributes[i].Values)
	}
	array(c, &n.Weights)
	timed := n.Timeline != nil
	if c.value(&timed); !timed {
		return
	}
	if n.Timeline == nil {
		n.Timeline = &graph.Timeline{}
	}
	c.value(&n.Timeline.Dated)
	array(c, &n.Timeline.Pairs)
	array(c, &n.Timeline.Start)
	array(c, &n.Timeline.End)
}

func (c *codec) texts(t *graph.Texts) {
	array(c, &t.Data)
	array(c, &t.Ends)
}

func (c *codec) skyline(s *preprocess.Stored) {
	array(c, &s.Order)
	array(c, &s.Links)
	array(c, &s.Scale)
	c.value(&s.OfSets)
	length(c, &s.Sets)
	for i := range s.Sets {
		array(c, &s.Sets[i].Members)
		c.value(&s.Sets[i].Score)
		c.text(&s.Sets[i].Name)
	}
}
