package format

import (
	"errors"
	"slices"
	"strings"
)

// foreignKinds are the "p" lines of other DIMACS formats, named in the refusal.
var foreignKinds = []string{"wcnf", "gcnf", "cnf+", "knf", "dnf", "sat", "edge", "col"}

// detect tells the format of a text. A "p" line settles it. Without one, the
// first line's comment marker does, and then the shape of the lines: nearly
// any words make an exact cover, so that comes last.
func detect(text string) (Format, error) {
	for s := (scanner{unread: text}); s.nextLine(); {
		if !s.take("p") {
			continue
		}
		kind := strings.ToLower(s.word())
		if format := Format(kind); format == Occ || format == CNF || format == XNF {
			return format, nil
		}
		if at := s.place; slices.Contains(foreignKinds, kind) && s.rest() != "" && isNumbers(s.rest()) {
			return "", at.errorf(`the format "p %s" is not supported; a header is "p cnf", "p xnf" or "p occ"`, kind)
		}
	}
	first := scanner{unread: text}
	switch {
	case !first.nextLine():
		return "", errors.New("the file is empty")
	case slices.ContainsFunc(dlxMarkers, first.take):
		return DLX, nil
	case first.take("*"), first.takeObjective():
		return OPB, nil
	case everyLine(text, isComment):
		return "", errors.New(`the file has only comments: no "p" line and no constraints`)
	case everyLine(text, isComment, isClause):
		return CNF, nil
	case everyLine(text, isComment, isOccConstraint):
		return "", first.errorf(`this looks like an .occ file without its header; start it with "p occ VARIABLES CONSTRAINTS"`)
	case anyLine(text, isInequality):
		return OPB, nil
	}
	return DLX, nil
}

func anyLine(text string, has func(scanner) bool) bool {
	return !everyLine(text, func(s scanner) bool { return !has(s) })
}

// everyLine reports whether each line has one of the shapes.
func everyLine(text string, shapes ...func(scanner) bool) bool {
	for s := (scanner{unread: text}); s.nextLine(); {
		if !slices.ContainsFunc(shapes, func(has func(scanner) bool) bool { return has(s) }) {
			return false
		}
	}
	return true
}

func isComment(s scanner) bool {
	return s.take("c") && (s.next == len(s.line) || isSpace(s.line[s.next]))
}

func isClause(s scanner) bool {
	s.take("x")
	numbers, last := isNumbers(s.rest()), ""
	for s.rest() != "" {
		last = s.word()
	}
	return numbers && last == "0" || strings.TrimSpace(s.line) == "%"
}

func isOccConstraint(s scanner) bool {
	vector := s.word()
	return len(vector) > 2 && strings.Trim(vector, "01") == "" && strings.Trim(s.rest(), "0123456789-*s= \t") == ""
}

// isInequality takes care not to match the item "r1=5" of an exact cover, nor
// a comment of another format.
func isInequality(s scanner) bool {
	if slices.ContainsFunc(dlxMarkers, s.take) {
		return false
	}
	line := strings.TrimSpace(s.rest())
	at := strings.IndexAny(line, "<=>")
	if at < 0 {
		return false
	}
	return strings.Contains(line, ">=") || strings.Contains(line, "<=") || strings.HasSuffix(line, ";") ||
		line[0] == '+' || at == 0 || isSpace(line[at-1])
}

func isNumbers(text string) bool { return strings.Trim(text, "0123456789+- \t") == "" }
