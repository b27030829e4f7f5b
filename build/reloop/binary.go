package main

import (
	"encoding/binary"
	"errors"
	"fmt"
)

// The opcodes that reloop has to tell apart.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opElse         = 0x05
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opDrop         = 0x1a
	opSelect       = 0x1b
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opFirstMemory  = 0x28
	opLastMemory   = 0x3e
	opMemorySize   = 0x3f
	opMemoryGrow   = 0x40
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	opFirstNumeric = 0x45
	opI32Sub       = 0x6b
	opI64Add       = 0x7c
	opI32WrapI64   = 0xa7
	opLastNumeric  = 0xc4
	opBulkPrefix   = 0xfc
	opVectorPrefix = 0xfd

	voidBlock  = 0x40
	vectorLoad = 0
)

var errTruncated = errors.New("the module ends too soon")

// A reader consumes wasm's binary encoding. After an error it is empty and
// yields zeros.
type reader struct {
	data []byte
	err  error
}

func (r *reader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
	r.data = nil
}

func (r *reader) take(n int) []byte {
	if n < 0 || n > len(r.data) {
		r.fail(errTruncated)
		return nil
	}
	taken := r.data[:n:n]
	r.data = r.data[n:]
	return taken
}

func (r *reader) byte() byte {
	if b := r.take(1); len(b) == 1 {
		return b[0]
	}
	return 0
}

// number reads a LEB128 number. A signed one is right if it is not negative.
func (r *reader) number() int {
	n := 0
	for shift := 0; ; shift += 7 {
		b := r.byte()
		n |= int(b&0x7f) << shift
		if b < 0x80 {
			return n
		}
	}
}

func (r *reader) sized() []byte { return r.take(r.number()) }

func appendNumber(out []byte, n int) []byte { return binary.AppendUvarint(out, uint64(n)) }

// appendSigned encodes n, which is not negative, as a signed LEB128 number.
func appendSigned(out []byte, n int) []byte {
	for ; n >= 0x40; n >>= 7 {
		out = append(out, byte(n)|0x80)
	}
	return append(out, byte(n))
}

func appendSized(out, data []byte) []byte { return append(appendNumber(out, len(data)), data...) }

type instruction struct {
	op     byte
	arg    int   // the first immediate
	labels []int // of a br_table, the default last
	raw    []byte
}

func (r *reader) instruction() instruction {
	start := r.data
	in := instruction{op: r.byte()}
	switch op := in.op; {
	case op == opBrTable:
		for n := r.number(); n >= 0 && r.err == nil; n-- {
			in.labels = append(in.labels, r.number())
		}
	case op >= opBlock && op <= opIf, op == opBr, op == opBrIf, op == opCall,
		op >= opLocalGet && op <= opGlobalSet, op >= opMemorySize && op <= opI64Const:
		in.arg = r.number()
	case op == opCallIndirect, op >= opFirstMemory && op <= opLastMemory:
		in.arg = r.number()
		r.number()
	case op == opF32Const:
		r.take(4)
	case op == opF64Const:
		r.take(8)
	case op == opBulkPrefix:
		r.skipBulk()
	case op == opVectorPrefix:
		r.skipVector()
	case op <= opNop, op == opElse, op == opEnd, op == opReturn, op == opDrop, op == opSelect,
		op >= opFirstNumeric && op <= opLastNumeric:
	default:
		r.fail(fmt.Errorf("unknown opcode %#x", op))
	}
	in.raw = start[:len(start)-len(r.data)]
	return in
}

func (r *reader) skipBulk() {
	switch op := r.number(); {
	case op <= 7: // saturating conversions
	case op == 10: // memory.copy
		r.take(2)
	case op == 11: // memory.fill
		r.take(1)
	default:
		r.fail(fmt.Errorf("unknown opcode %#x %d", opBulkPrefix, op))
	}
}

func (r *reader) skipVector() {
	switch op := r.number(); {
	case op <= 11, op == 92, op == 93: // loads and stores
		r.number()
		r.number()
	case op == 12, op == 13: // constant and shuffle
		r.take(16)
	case op >= 21 && op <= 34: // a lane
		r.take(1)
	case op >= 84 && op <= 91: // a lane in memory
		r.number()
		r.number()
		r.take(1)
	}
}
