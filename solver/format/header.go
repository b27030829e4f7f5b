package format

import "github.com/deciflow/deciflow/solver/csp"

// A header is what a file declares about its size.
type header struct {
	variables, constraints int
	at                     place // of the number of constraints
}

// readHeader reads the line "p KIND VARIABLES CONSTRAINTS". The noun is what
// the format calls a constraint.
func (r *reader) readHeader(noun string) (h header, err error) {
	if !r.take("p") {
		return h, r.unexpected(r.word(), `the "p" line, or a comment that starts with "c"`)
	}
	r.word()
	if h.variables, err = r.declared(r.word(), "variable", csp.MaxVariables); err != nil {
		return h, err
	}
	if h.constraints, err = r.declared(r.word(), noun, csp.MaxConstraints); err != nil {
		return h, err
	}
	h.at = r.place
	if word := r.word(); word != "" && !hasPrefixFold(word, "c") {
		return h, r.unexpected(word, "the end of the header")
	}
	r.Instance.Variables, r.expected = h.variables, h.constraints
	return h, nil
}

// declared parses one of a header's counts.
func (s *scanner) declared(word, noun string, limit int64) (int, error) {
	expected := "the number of " + noun + "s"
	n, err := s.integer(word, expected)
	switch {
	case err != nil:
		return 0, err
	case n < 0:
		return 0, s.unexpected(word, expected)
	case n > limit:
		return 0, s.errorf("the header declares %d %ss; the limit is %d", n, noun, limit)
	}
	return int(n), nil
}

// checkCount compares the constraints found with those declared. Too few is
// an error, because the missing ones could turn the answer. Too many loses
// nothing, and is a warning.
func (r *reader) checkCount(h header, found int, noun string) error {
	switch {
	case found < h.constraints:
		return h.at.errorf("the header declares %s, but the file has %d: it may be cut short; if it is whole, correct the header",
			counted(h.constraints, noun), found)
	case found > h.constraints:
		r.warnf(h.at, "the header declares %s, but the file has %d; all were read", counted(h.constraints, noun), found)
	}
	return nil
}

// checkVariables warns if the constraints went past the declared variables.
func (r *reader) checkVariables(h header) {
	if r.Instance.Variables > h.variables {
		r.warnf(h.at, "the header declares %s, but the file has %d; all were read",
			counted(h.variables, "variable"), r.Instance.Variables)
	}
}
