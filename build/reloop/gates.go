package main

import (
	"cmp"
	"maps"
	"slices"
)

// A resumed function must get to the middle of its loops, but wasm enters a
// loop only at the top. So the function, and each loop that can be resumed in,
// gets a gate: while the program counter is not 0, a gate sends control on to
// the segment it names, or to the gate of the inner loop that holds it. That
// segment clears the counter. A loop that makes no call has no gate; any other
// pays one test a turn.

// routes maps a program counter to the next node on the way to it.
type routes map[int]*node

// addGates returns the function's own gate, the root of its graph.
func addGates(f *function) (*node, error) {
	restarts := piece{branch: jumpBy}
	for _, n := range f.segments {
		if n.restarted {
			restarts.targets = append(restarts.targets, n)
		}
	}
	order, err := analyze(&node{pieces: []piece{restarts}})
	if err != nil {
		return nil, err
	}
	byLoop := planRoutes(order)
	gates := map[*node]*node{}
	for header := range byLoop {
		gates[header] = &node{}
	}
	throughGate := func(target *node) *node { return cmp.Or(gates[target], target) }
	for _, n := range order {
		n.clearsPC = len(gates) > 1 && (n.resumed || n.restarted)
		for _, p := range n.pieces {
			for i, target := range p.targets {
				p.targets[i] = throughGate(target)
			}
		}
	}
	for header, gate := range gates {
		for pc, next := range byLoop[header] {
			if next != header {
				byLoop[header][pc] = throughGate(next)
			}
		}
		gate.pieces = gatePieces(byLoop[header], cmp.Or(header, throughGate(f.segments[0])))
	}
	return gates[nil], nil
}

// planRoutes returns the routes of each loop by its header, and those of the
// function under nil.
func planRoutes(order []*node) map[*node]routes {
	byLoop := map[*node]routes{}
	for _, n := range order {
		if !n.resumed && !n.restarted {
			continue
		}
		// A return address is the first counter of the segment after the call.
		last := n.firstPC
		if n.restarted {
			last = n.lastPC
		}
		for next, loop := n, n.innermostLoop(); ; next, loop = loop, loop.outer {
			if byLoop[loop] == nil {
				byLoop[loop] = routes{}
			}
			for pc := n.firstPC; pc <= last; pc++ {
				byLoop[loop][pc] = next
			}
			if loop == nil {
				break
			}
		}
	}
	return byLoop
}

// gatePieces returns the code of a gate that is otherwise a jump to usual. A
// counter that has no route traps.
func gatePieces(r routes, usual *node) []piece {
	pcs := slices.Sorted(maps.Keys(r))
	first := pcs[0]
	targets := make([]*node, pcs[len(pcs)-1]+1-first)
	for pc, next := range r {
		targets[pc-first] = next
	}
	test := []byte{opLocalGet, pcLocal, opIf, voidBlock, opBlock, voidBlock, opLocalGet, pcLocal}
	if first > 0 {
		test = append(appendSigned(append(test, opI32Const), first), opI32Sub)
	}
	return []piece{
		{code: test, branch: jumpBy, depth: 2, targets: targets},
		{code: []byte{opEnd, opUnreachable, opEnd}, branch: jump, targets: []*node{usual}},
	}
}
