package main

import (
	"bytes"
	"errors"
)

const (
	magic = "\x00asm\x01\x00\x00\x00"

	customSection = 0
	importSection = 2
	codeSection   = 10

	functionNames = 1 // a part of the custom section "name"
)

type section struct {
	id   byte
	data []byte
}

func (s section) holdsNames() bool {
	return s.id == customSection && string((&reader{data: s.data}).sized()) == "name"
}

// A module is a wasm file, taken apart only as far as its function bodies.
type module struct {
	sections []section
	imports  int // body i is that of function imports+i
	bodies   [][]byte
	names    map[int]string
}

func readModule(data []byte) (*module, error) {
	data, ok := bytes.CutPrefix(data, []byte(magic))
	if !ok {
		return nil, errors.New("not a wasm module")
	}
	m := &module{names: map[int]string{}}
	for file := (&reader{data: data}); len(file.data) > 0; {
		s := section{id: file.byte(), data: file.sized()}
		m.sections = append(m.sections, s)
		r := &reader{data: s.data, err: file.err}
		switch {
		case s.id == importSection:
			m.imports = r.number() // Go imports only functions
		case s.id == codeSection:
			for n := r.number(); n > 0 && r.err == nil; n-- {
				m.bodies = append(m.bodies, r.sized())
			}
		case s.holdsNames():
			m.readNames(r)
		}
		if r.err != nil {
			return nil, r.err
		}
	}
	if len(m.names) == 0 {
		return nil, errors.New("the module has no function names; link it without -s")
	}
	return m, nil
}

func (m *module) readNames(r *reader) {
	r.sized() // the section's own name
	if r.byte() != functionNames {
		return
	}
	r.number() // their size
	for n := r.number(); n > 0 && r.err == nil; n-- {
		index := r.number()
		m.names[index] = string(r.sized())
	}
}

func (m *module) encode() []byte {
	out := []byte(magic)
	for _, s := range m.sections {
		if s.id == codeSection {
			s.data = appendNumber(nil, len(m.bodies))
			for _, body := range m.bodies {
				s.data = appendSized(s.data, body)
			}
		}
		out = appendSized(append(out, s.id), s.data)
	}
	return out
}
