// Package pack turns a file's instance into bytes and back. JavaScript holds
// an instance in this form, so it crosses to any worker in one copy and leaves
// nothing in Go to be freed.
//
// The layout, all in varints: the version; the numbers of variables,
// constraints and edges; the constraints; the format, names and comments. A
// constraint refers to its vector by number, and the first to use a vector
// spells it out.
package pack

import (
	"encoding/binary"

	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/format"
)

const version = 1

// Encode packs all of a valid file but its warnings.
func Encode(f *format.File) []byte {
	in := f.Instance
	edges := in.Edges()
	e := encoder{bytes: make([]byte, 0, 3*(edges+len(in.Constraints))), vectors: map[string]int{}}
	e.counts(version, in.Variables, len(in.Constraints), edges)
	for _, c := range in.Constraints {
		e.vector(c.Vector)
		e.bytes = binary.AppendVarint(e.bytes, c.Shift)
		e.counts(len(c.Terms))
		for _, t := range c.Terms {
			// The low bit says whether a weight follows; most are 1.
			if t.Weight == 1 {
				e.counts(2 * t.Variable)
			} else {
				e.counts(2*t.Variable + 1)
				e.bytes = binary.AppendVarint(e.bytes, t.Weight)
			}
		}
	}
	e.text(string(f.Format))
	e.texts(f.Names)
	e.texts(f.Comments)
	return e.bytes
}

type encoder struct {
	bytes   []byte
	vectors map[string]int // the number of each vector so far, by its encoding
	scratch []byte
}

func (e *encoder) counts(values ...int) {
	for _, value := range values {
		e.bytes = binary.AppendUvarint(e.bytes, uint64(value))
	}
}

func (e *encoder) vector(v csp.Vector) {
	spelled, spans := binary.AppendVarint(e.scratch[:0], v.Len()), 0
	for s := range v.Spans() {
		spelled = binary.AppendVarint(binary.AppendVarint(spelled, s.Low), s.High)
		spans++
	}
	e.scratch = spelled
	if number, seen := e.vectors[string(spelled)]; seen {
		e.counts(number)
		return
	}
	number := len(e.vectors)
	e.vectors[string(spelled)] = number
	e.counts(number, spans)
	e.bytes = append(e.bytes, spelled...)
}

func (e *encoder) text(text string) {
	e.counts(len(text))
	e.bytes = append(e.bytes, text...)
}

func (e *encoder) texts(texts []string) {
	e.counts(len(texts))
	for _, text := range texts {
		e.text(text)
	}
}
