// Package peel removes the weakest item of a set again and again. It always takes
// a true minimum, which the greedy methods need and core numbers do not.
package peel

import "slices"

// Queue hands out items by least key, while keys fall one at a time. Both take
// constant time: the items stay sorted in one array (Batagelj and Zaveršnik).
type Queue struct {
	slots  []slot  // by item
	order  []int32 // the popped items, then the waiting ones by key
	starts []int32 // where each key begins in order, unless that is among the popped
	popped int32
}

type slot struct {
	place int32 // in order, from 1; 0 unless the item is waiting
	key   int32 // above the least key at Fill
}

// NewQueue makes a queue for items numbered below n.
func NewQueue(n int) *Queue { return &Queue{slots: make([]slot, n)} }

// Fill loads an empty queue; keys[i] belongs to items[i], and will not fall below floor.
func (q *Queue) Fill(items, keys []int32, floor int32) {
	q.order, q.popped = make([]int32, len(items)), 0
	if len(items) == 0 {
		return
	}
	q.starts = make([]int32, slices.Max(keys)-floor+1)
	for _, key := range keys {
		q.starts[key-floor]++
	}
	for key := 1; key < len(q.starts); key++ {
		q.starts[key] += q.starts[key-1]
	}
	for i, item := range slices.Backward(items) {
		key := keys[i] - floor
		q.slots[item] = slot{place: q.starts[key], key: key}
		q.starts[key]--
		q.order[q.starts[key]] = item
	}
}

// Pop removes an item of least key, and returns it with its key's height above the floor.
func (q *Queue) Pop() (item, key int32) {
	item = q.order[q.popped]
	q.popped++
	q.slots[item].place = 0
	return item, q.slots[item].key
}

// Lower takes one from the key of each of the items that is still waiting.
func (q *Queue) Lower(items []int32) {
	slots, order, starts := q.slots, q.order, q.starts
	for _, item := range items {
		s := slots[item]
		if s.place == 0 {
			continue
		}
		front := max(starts[s.key], q.popped)
		other := order[front]
		order[s.place-1], slots[other].place = other, s.place
		order[front], slots[item] = item, slot{place: front + 1, key: s.key - 1}
		starts[s.key] = front + 1
	}
}

// Numbers lists 0 to n-1.
func Numbers(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}
