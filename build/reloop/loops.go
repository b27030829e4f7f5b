package main

import (
	"errors"
	"slices"
)

var errIrreducible = errors.New("a loop has more than one entry")

// An analysis is what analyze knows of a node.
type analysis struct {
	rank         int // place in reverse postorder
	predecessors []*node
	dominator    *node // the immediate one
	isHeader     bool
	outer        *node // header of the innermost loop around the node, not counting its own
}

// analyze finds the dominators and loops of all that root reaches, and returns
// those nodes in reverse postorder.
func analyze(root *node) ([]*node, error) {
	order := reversePostorder(root)
	for rank, n := range order {
		n.analysis = analysis{rank: rank}
	}
	for _, n := range order {
		for target := range n.successors {
			target.predecessors = append(target.predecessors, n)
		}
	}
	// Back edges cannot change the dominators of a reducible graph, so one pass
	// over the forward edges is enough; markLoop checks that it is reducible.
	for _, n := range order[1:] {
		for _, from := range n.predecessors {
			if from.rank < n.rank {
				n.dominator = commonDominator(n.dominator, from)
			}
		}
	}
	for _, n := range slices.Backward(order) {
		if err := markLoop(n); err != nil {
			return nil, err
		}
	}
	return order, nil
}

func reversePostorder(root *node) []*node {
	var order []*node
	seen := map[*node]bool{}
	var visit func(*node)
	visit = func(n *node) {
		if seen[n] {
			return
		}
		seen[n] = true
		for target := range n.successors {
			visit(target)
		}
		order = append(order, n)
	}
	visit(root)
	slices.Reverse(order)
	return order
}

// commonDominator returns the nearest dominator of both nodes; a may be nil.
func commonDominator(a, b *node) *node {
	for a != nil && a != b {
		if a.rank > b.rank {
			a = a.dominator
		} else {
			b = b.dominator
		}
	}
	return b
}

// markLoop claims the nodes of the loop that header heads, if it heads one.
// The loops inside it have been marked.
func markLoop(header *node) error {
	var pending []*node
	for _, from := range header.predecessors {
		if from.rank >= header.rank {
			if commonDominator(header, from) != header {
				return errIrreducible
			}
			header.isHeader = true
			pending = append(pending, from)
		}
	}
	for len(pending) > 0 {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for n.outer != nil {
			n = n.outer
		}
		if n != header {
			n.outer = header
			pending = append(pending, n.predecessors...)
		}
	}
	return nil
}

// innermostLoop returns the header of the innermost loop with n in it, or nil.
func (n *node) innermostLoop() *node {
	if n.isHeader {
		return n
	}
	return n.outer
}

// encloses reports whether inner is in the loop that n heads.
func (n *node) encloses(inner *node) bool {
	for inner != nil && inner != n {
		inner = inner.outer
	}
	return inner == n
}
