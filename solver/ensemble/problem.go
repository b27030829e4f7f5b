package ensemble

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/deciflow/deciflow/solver/csp"
)

// Problems returns the names of the locked problems on three to six
// variables, one of each pair that differs only by exchanging 0 and 1.
func Problems() []string {
	return []string{
		"1-in-3",
		"1-in-4", "2-in-4", "1-or-3-in-4",
		"1-in-5", "2-in-5", "1-or-3-in-5", "1-or-4-in-5",
		"1-in-6", "2-in-6", "3-in-6", "1-or-3-in-6", "1-or-4-in-6", "1-or-5-in-6", "2-or-4-in-6", "1-or-3-or-5-in-6",
	}
}

// ParseProblem reads a problem's name, such as "1-or-3-in-5", or its vector,
// such as "010100". It forgives case, spaces, commas and the kind of dash:
// "1-OR-3 in 5" and "(0,1,0,1,0,0)" are that same problem.
func ParseProblem(text string) (csp.Vector, error) {
	words := splitWords(text)
	if digits := strings.Join(words, ""); len(digits) >= 2 && strings.Trim(digits, "01") == "" {
		if len(digits)-1 > csp.MaxWidth {
			return csp.Vector{}, fmt.Errorf("the problem's vector has %d entries; the limit is %d", len(digits), csp.MaxWidth+1)
		}
		return csp.ParseVector(digits)
	}
	sums, width, ok := readName(words)
	switch {
	case !ok:
		return csp.Vector{}, fmt.Errorf("%.40q is not a problem; type a name such as 1-or-3-in-5 or 2-in-5, or a vector such as 010100", text)
	case width < 1 || width > csp.MaxWidth:
		return csp.Vector{}, fmt.Errorf("problem %.40q has %d variables in a constraint; it may have 1 to %d", text, width, csp.MaxWidth)
	case slices.Max(sums) > width:
		return csp.Vector{}, fmt.Errorf("problem %.40q asks for %d of %d variables; the numbers before \"in\" may be 0 to %[3]d", text, slices.Max(sums), width)
	}
	spans := make([]csp.Span, len(sums))
	for i, sum := range sums {
		spans[i] = csp.Span{Low: sum, High: sum}
	}
	return csp.NewVector(width+1, spans...), nil
}

// splitWords cuts text at separators, and wherever digits begin or end.
func splitWords(text string) []string {
	var spaced strings.Builder
	inNumber := false
	for _, r := range strings.ToLower(text) {
		if unicode.IsSpace(r) || strings.ContainsRune("-‐‑‒–—−_,()[]{}", r) {
			r = ' '
		}
		if isDigit := '0' <= r && r <= '9'; isDigit != inNumber {
			inNumber = isDigit
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
	}
	return strings.Fields(spaced.String())
}

// readName reads SUM [or] SUM … in WIDTH [sat].
func readName(words []string) (sums []int64, width int64, ok bool) {
	if len(words) > 0 && words[len(words)-1] == "sat" {
		words = words[:len(words)-1]
	}
	in := len(words) - 2
	if in < 1 || words[in] != "in" {
		return nil, 0, false
	}
	for i, word := range words[:in] {
		if word == "or" && i > 0 && i < in-1 {
			continue
		}
		sum, err := strconv.ParseInt(word, 10, 64)
		if err != nil {
			return nil, 0, false
		}
		sums = append(sums, sum)
	}
	width, err := strconv.ParseInt(words[in+1], 10, 64)
	return sums, width, err == nil
}

// mostSumsInName keeps a name shorter than a glance.
const mostSumsInName = 6

// Name returns the one spelling of a problem that files and tables use:
// "1-or-3-in-5", or the vector itself if it allows no sum or more than six.
// [ParseProblem] reads it back.
func Name(problem csp.Vector) string {
	width := problem.Len() - 1
	if width < 1 || width > csp.MaxWidth {
		return problem.String()
	}
	sums := allowedSums(problem)
	if len(sums) == 0 || len(sums) > mostSumsInName {
		digits := slices.Repeat([]byte{'0'}, int(width)+1)
		for _, sum := range sums {
			digits[sum] = '1'
		}
		return string(digits)
	}
	words := make([]string, len(sums))
	for i, sum := range sums {
		words[i] = strconv.Itoa(sum)
	}
	return strings.Join(words, "-or-") + "-in-" + strconv.FormatInt(width, 10)
}

// allowedSums lists the sums that a vector allows, in rising order.
func allowedSums(problem csp.Vector) []int {
	var sums []int
	for span := range problem.Spans() {
		for sum := span.Low; sum <= span.High; sum++ {
			sums = append(sums, int(sum))
		}
	}
	return sums
}
