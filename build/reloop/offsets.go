package main

// maxFoldedOffset is where Go's linker starts its data. Every valid address is
// at least that, so taking a smaller constant from one cannot wrap around.
const maxFoldedOffset = 4096

// foldOffset moves a constant that is added to the address of a vector load
// into the load. The compiler does that for scalar loads only.
func (s *segmentParser) foldOffset() bool {
	if !s.sees(opI64Const, opI64Add, opI32WrapI64, opVectorPrefix) {
		return false
	}
	constant, wrap := s.code[0], s.code[2]
	load := reader{data: s.code[3].raw[1:]}
	if negative := constant.raw[len(constant.raw)-1]&0x40 != 0; negative || constant.arg >= maxFoldedOffset ||
		load.number() != vectorLoad {
		return false
	}
	alignment, offset := load.number(), load.number()
	s.code = s.code[4:]
	s.copy(wrap)
	s.pending = appendNumber(appendNumber(append(s.pending, opVectorPrefix, vectorLoad), alignment), offset+constant.arg)
	return true
}
