package storage

import (
	"crypto/sha256"
	"encoding/hex"

	"dvig/internal/graph"
	"dvig/internal/mining"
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
	if network.Graph = graph.FromRows(network.Offsets, network.Adjacent); network.Records != nil {
		network.SetRecords(network.Records)
	}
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

// The order of the fields below is the format. A later version only adds to the end of a file.

func (c *codec) shape(n *graph.Network) {
	array(c, &n.Offsets)
	array(c, &n.Adjacent)
	c.texts(&n.IDs)
}

func (c *codec) network(n *graph.Network) {
	c.shape(n)
	c.texts(&n.Labels)
	c.attributes(&n.Attributes)
	array(c, &n.Weights)
	if present(c, &n.Timeline) {
		c.value(&n.Timeline.Dated)
		array(c, &n.Timeline.Pairs)
		array(c, &n.Timeline.Start)
		array(c, &n.Timeline.End)
	}
	if c.version < 2 {
		return
	}
	if n.Timeline != nil {
		array(c, &n.Timeline.Weights)
	}
	c.value(&n.Directed)
	if present(c, &n.Kinds) {
		c.text(&n.Kinds.Names[0])
		c.text(&n.Kinds.Names[1])
		array(c, &n.Kinds.Second)
	}
	if present(c, &n.Records) {
		c.records(n.Records)
	}
	c.attributes(&n.EdgeAttributes)
}

func (c *codec) records(r *graph.Records) {
	c.text(&r.Name)
	for _, flag := range []*bool{&r.Sum, &r.AddRepeats, &r.AddReverse, &r.Weighted} {
		c.value(flag)
	}
	array(c, (*[]byte)(&r.Ways))
	array(c, &r.Listed)
	array(c, &r.Counts)
	array(c, &r.Largest)
	array(c, &r.Total)
	array(c, &r.Undirected)
}

func (c *codec) attributes(all *[]graph.Attribute) {
	length(c, all)
	for i := range *all {
		c.text(&(*all)[i].Name)
		c.texts(&(*all)[i].Values)
	}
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
	c.sets(&s.Sets)
	if c.version < 2 {
		return
	}
	c.sets(&s.UnlistedSets)
	for _, sets := range [][]mining.Set{s.Sets, s.UnlistedSets} {
		for i := range sets {
			if c.value(&sets[i].Chance); present(c, &sets[i].ByChance) {
				c.value(sets[i].ByChance)
			}
		}
	}
}

func (c *codec) sets(all *[]mining.Set) {
	length(c, all)
	for i := range *all {
		set := &(*all)[i]
		array(c, &set.Members)
		c.value(&set.Score)
		c.text(&set.Name)
	}
}
