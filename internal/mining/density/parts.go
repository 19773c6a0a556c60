package density

import "context"

// A member's side of the cut, which stands for its new number until a search reaches it.
const upper, lower = -1, -2

// parts overwrites a piece that has been cut with its connected parts on the upper side
// and then, if asked, the lower. It passes on each, with its members in breadth-first order.
func (net *network[L]) parts(ctx context.Context, p piece[L], lowerToo bool, take func(piece[L])) error {
	number, unreachable := net.label, net.unreachable()
	for u, label := range number {
		number[u] = lower
		if label == unreachable {
			number[u] = upper
		}
	}
	copy(net.before, p.members)
	members, edges := 0, 0 // written so far
	for side := int32(upper); side == upper || side == lower && lowerToo; side-- {
		for root := range number {
			if number[root] != side {
				continue
			}
			part, err := net.gather(ctx, &p, int32(root), members, edges)
			if err != nil {
				return err
			}
			members, edges = members+len(part.members), edges+len(part.edges)
			take(part)
		}
	}
	return nil
}

// gather writes the part that holds a root into p, from the given member and edge on.
func (net *network[L]) gather(ctx context.Context, p *piece[L], root int32, start, firstEdge int) (piece[L], error) {
	number, side, edges, count := net.label, net.label[root], p.edges, firstEdge
	part := piece[L]{unit: net.unit, firstMember: p.firstMember + start, firstEdge: p.firstEdge + firstEdge}
	queue := net.queue[:start+1]
	number[root], queue[start] = int32(start), root
	for head := start; head < len(queue); head++ {
		if interrupted(ctx, head) {
			return part, ctx.Err()
		}
		net.prefetch(queue, head)
		m, weights := net.before[queue[head]], net.weights.from(int(net.rows[queue[head]].from))
		for i, a := range net.arcsOf(queue[head]) {
			v := number[a.head]
			if v == side {
				v = int32(len(queue))
				number[a.head], queue = v, append(queue, a.head)
			}
			// Only the upper side can have been numbered before this part. That test, and whether
			// the edge leads forward, cannot be predicted, so they count instead of branching.
			weight := L(weights.at(i))
			m.credit += weight & L((^v&(v-int32(start)))>>31)
			if count < len(edges) {
				if edges[count] = (edge[L]{int32(head - start), v - int32(start), a.held}); weights != nil {
					p.weights[count] = weight
				}
				count += int(uint64(head-int(v)) >> 63)
			}
		}
		p.members[head] = m
		part.credit += int64(m.credit)
	}
	part.members, part.edges, part.weights = p.members[start:len(queue)], edges[firstEdge:count], p.weights.from(firstEdge)
	part.weight = part.weights.sum(len(part.edges))
	return part, nil
}
