package format

import (
	"errors"
	"slices"
	"strings"

	"github.com/deciflow/deciflow/solver/csp"
)

// An opbReader reads linear pseudo-Boolean constraints, such as
//
//	+2 x1 -3 ~x2 >= -1 ;
//
// A constraint may span lines. It ends at ";" or with the line of its bound.
type opbReader struct {
	*reader
	variables  opbVariables
	inequality inequality
	buffer     []csp.Term
	hyphenated bool // whether a name with "-" has been warned of
	semicolons bool // whether any constraint has had one
}

// readOPB first takes the variables to be x1, x2 …, and starts again if it
// meets any other name.
func readOPB(text string) (*File, error) {
	r := opbReader{reader: newReader(text, OPB, "*")}
	err := r.read()
	if errors.Is(err, errFreeName) {
		r = opbReader{reader: newReader(text, OPB, "*"), variables: opbVariables{byName: map[string]int{}}}
		err = r.read()
	}
	if err != nil {
		return nil, err
	}
	r.recoverXORs()
	return r.finish(), nil
}

func (r *opbReader) read() error {
	h, err := readOPBHeader(r.scanner)
	if err != nil {
		return err
	}
	r.expected = h.constraints
	for r.more() {
		if r.take(";") {
			r.skipComment()
			continue
		}
		if r.take("min:") || r.take("max:") {
			err = r.readObjective()
		} else {
			err = r.readConstraint()
		}
		if err != nil {
			return err
		}
	}
	if !r.begun && h.constraints == undeclared {
		return errors.New(`the file has only comments; if it is whole, start it with "* #variable= N #constraint= 0"`)
	}
	r.Comments = slices.DeleteFunc(r.Comments, isOPBHeader)
	r.settleVariables(h)
	// Other solvers skip the header, so a wrong count is common and no error.
	if found := len(r.Instance.Constraints); h.constraints != undeclared && found != h.constraints {
		r.warnf(h.at, "the header declares %s, but the file has %d: check that it is whole", counted(h.constraints, "constraint"), found)
	}
	return nil
}

// more moves to the next token, on this line or a later one.
func (r *opbReader) more() bool { return r.rest() != "" || r.nextContent() }

func (r *opbReader) skipComment() {
	if r.take("*") {
		r.next = len(r.line)
	}
}

// readObjective takes note of the objective's variables and nothing else.
func (r *opbReader) readObjective() error {
	r.warnf(r.place, "the objective is not optimised: the answer says only whether the constraints can be met")
	closed, err := r.objectiveIsClosed()
	if err != nil {
		return err
	}
	for first := true; (r.rest() != "" || closed && r.more()) && r.rest()[0] != ';'; first = false {
		if _, _, err := r.term(first); err != nil {
			return err
		}
	}
	return nil
}

// objectiveIsClosed looks ahead for the objective's ";". Without one it ends
// with its line, which is certain only if the next line is a whole constraint.
func (r *opbReader) objectiveIsClosed() (bool, error) {
	ahead := r.scanner
	for lines := 0; lines == 0 || ahead.nextLine(); {
		if lines > 0 && ahead.take("*") {
			continue
		}
		lines++
		if at := strings.IndexAny(ahead.rest(), ";<=>"); at >= 0 {
			closed := ahead.rest()[at] == ';'
			if !closed && lines > 2 {
				return false, r.errorf(`the objective needs a ";" to show where it ends`)
			}
			return closed, nil
		}
	}
	return false, nil
}

func (r *opbReader) readConstraint() error {
	start, q := r.place, &r.inequality
	*q = inequality{terms: q.terms[:0]}
	for !strings.ContainsRune("<=>!", rune(r.rest()[0])) {
		t, negated, err := r.term(len(q.terms) == 0)
		if err != nil {
			return err
		}
		if err := r.checkWidth(len(q.terms)); err != nil {
			return err
		}
		if negated { // w·~x is w − w·x
			t.weight = t.weight.negated()
			q.bound = q.bound.add(t.weight)
		}
		q.terms = append(q.terms, t)
		if !r.more() {
			return start.errorf(`the file ends before this constraint's ">=", "=" or "<=": it may be cut short`)
		}
	}
	if err := r.readBound(); err != nil {
		return err
	}
	c, ok := q.constraint(r.buffer, r.vectors)
	if !ok {
		return start.errorf("the weights add up to more than the limit of %d, even with common factors taken out", int64(csp.MaxWeight))
	}
	r.buffer = c.Terms
	if err := r.add(c, start); err != nil {
		return err
	}
	return r.endConstraint()
}

// readBound reads the relation and the right side.
func (r *opbReader) readBound() error {
	q := &r.inequality
	sign := r.takeWhile(func(b byte) bool { return b == '<' || b == '=' || b == '>' || b == '!' })
	switch sign {
	case ">=", "<=", ">", "<":
	case "=", "==":
		q.relation = equal
	case "!=":
		q.relation = unequal
	default:
		return r.unexpected(sign, `">=", "=" or "<="`)
	}
	if r.rest() == "" && r.semicolons {
		r.more()
	}
	bound, _, given, err := r.number()
	if err != nil {
		return err
	}
	if !given {
		return r.unexpected(r.word(), "an integer on the right side")
	}
	q.bound = q.bound.add(bound)
	if sign[0] == '<' {
		q.negate()
	}
	if sign == "<" || sign == ">" {
		q.bound = q.bound.add(one)
	}
	return nil
}

func (r *opbReader) endConstraint() error {
	switch {
	case strings.HasPrefix(r.rest(), ";"):
		r.semicolons = true
	case r.rest() != "":
		return r.unexpected(r.word(), `";" or the end of the line after the right side`)
	case r.semicolons && !r.ended:
		r.warnf(r.place, `the last constraint lacks the ";" that others have: the file may be cut short`)
	}
	return nil
}

// number reads any signs and then any digits; without digits its size is 1.
func (r *opbReader) number() (n int128, signed, given bool, err error) {
	negative := false
	for {
		if r.take("-") {
			negative = !negative
		} else if !r.take("+") {
			break
		}
		signed = true
		r.more()
	}
	n = one
	if digits := r.takeWhile(isDigit); digits != "" {
		if strings.HasPrefix(r.line[r.next:], ".") || strings.HasPrefix(r.line[r.next:], ",") {
			return n, signed, true, r.errorf("weights and bounds must be integers, with no separators")
		}
		if digits = strings.TrimLeft(digits, "0"); len(digits) > maxDigits {
			return n, signed, true, r.errorf("a weight or bound of %d digits is past the limit of %d digits", len(digits), maxDigits)
		}
		n, given = parseInt128(digits), true
	}
	if negative {
		n = n.negated()
	}
	return n, signed, given, nil
}

// term reads "+2 x1", "+2*x1", "2 ~x1", "- x1" or, if it is the first, "x1".
func (r *opbReader) term(first bool) (t bigTerm, negated bool, err error) {
	weight, signed, weighted, err := r.number()
	if err != nil {
		return t, false, err
	}
	bare := !signed && !weighted
	if weighted && r.more() || bare && !first {
		r.take("*")
	}
	negated = r.take("~")
	name := r.takeWhile(isNamePart)
	switch {
	case name == "" || !isNameStart(name[0]):
		r.next = r.offset
		return t, false, r.notAVariable(bare && !first)
	case bare && !first:
		return t, false, r.errorf("products of variables are not supported: only linear constraints are; is a weight or a sign missing before %s?", quote(name))
	case strings.HasPrefix(r.line[r.next:], ":"):
		return t, false, r.errorf("%s is not supported: soft constraints and labels are not read", quote(name+":"))
	case bare && strings.TrimSpace(r.line) == name:
		return t, false, r.unexpected(name, `a constraint, or a comment that starts with "*"`)
	}
	if err := r.checkHyphen(name, weighted); err != nil {
		return t, false, err
	}
	variable, err := r.variable(name)
	return bigTerm{variable, weight}, negated, err
}

func (r *opbReader) notAVariable(afterTerm bool) error {
	switch word := r.word(); {
	case strings.HasPrefix(word, "["):
		return r.errorf("soft constraints are not supported")
	case afterTerm:
		return r.unexpected(word, `another term, or ">=", "=" or "<="`)
	default:
		return r.unexpected(word, "a variable")
	}
}
