package main

import "strings"

// A calleeKind is what reloop must know of the few functions of Go's runtime
// that do not simply return to their caller.
type calleeKind uint8

const (
	// neverReturns: the callee always unwinds, and its caller does not go on
	// after the call. Knowing so keeps the calls for failed nil and bounds checks
	// out of the loops, where they would force every value out of its register.
	neverReturns calleeKind = 1 << iota
	// restartsSegment: the runtime may enter the caller at the start of the
	// segment that holds the call, after growing the stack or after a recover.
	restartsSegment
)

func classify(names map[int]string) map[int]calleeKind {
	kinds := map[int]calleeKind{}
	for index, name := range names {
		switch name {
		case "runtime.morestack", "runtime.morestack_noctxt":
			kinds[index] = neverReturns | restartsSegment
		case "runtime.deferreturn":
			kinds[index] = restartsSegment
		case "runtime.sigpanic", "runtime.gopanic", "runtime.throw", "runtime.panicdivide", "runtime.panicshift",
			"runtime.panicdottypeE", "runtime.panicdottypeI", "runtime.panicnildottype", "runtime.panicrangestate",
			"runtime.panicmakeslicelen", "runtime.panicmakeslicecap", "runtime.panicwrap":
			kinds[index] = neverReturns
		default:
			if strings.HasPrefix(name, "runtime.goPanicIndex") || strings.HasPrefix(name, "runtime.goPanicSlice") {
				kinds[index] = neverReturns
			}
		}
	}
	return kinds
}
