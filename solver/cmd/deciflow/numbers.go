package main

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Numbers are read as people type them. Where a spelling has two meanings the
// error says how to write each; nothing is guessed.

var (
	groupedThousands = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+$`)
	decimalComma     = regexp.MustCompile(`^\d+,\d+$`)
	tidier           = strings.NewReplacer("−", "-", "_", "")
)

func tidy(text string) string { return tidier.Replace(strings.TrimSpace(text)) }

// parseNumber reads 3.8 or 3,8.
func parseNumber(text string) (float64, error) {
	text = tidy(text)
	if groupedThousands.MatchString(text) && strings.HasSuffix(text, "000") {
		return 0, fmt.Errorf("type %s, or a decimal point if that is a fraction", strings.ReplaceAll(text, ",", ""))
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, errors.New("type a number such as 3.8")
	}
	return value, nil
}

// largestWhole is the largest integer that JavaScript holds exactly, so that
// the page can replay whatever is typed here.
const largestWhole = 1<<53 - 1

// parseWhole reads 100000, 100,000, 100_000 or 1e5. It refuses 100.000, which
// is a hundred to some and a hundred thousand to others.
func parseWhole(text string) (int64, error) {
	text = strings.ToLower(tidy(text))
	if groupedThousands.MatchString(text) {
		text = strings.ReplaceAll(text, ",", "")
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || value != math.Trunc(value) || strings.Contains(text, ".") && !strings.Contains(text, "e") {
		return 0, errors.New("type a whole number such as 1000")
	}
	if value < 0 || value > largestWhole {
		return 0, fmt.Errorf("type a whole number from 0 to %d", int64(largestWhole))
	}
	return int64(value), nil
}

// parseCount is parseWhole for what must fit an int everywhere.
func parseCount(text string) (int, error) {
	value, err := parseWhole(text)
	if value > math.MaxInt32 {
		return 0, errors.New("that is past every limit; type a smaller number")
	}
	return int(value), err
}

// parseMilliseconds reads 10s, 1m30s or 500ms. A bare number is in seconds, as
// for other SAT solvers.
func parseMilliseconds(text string) (float64, error) {
	if seconds, err := parseNumber(text); err == nil {
		return seconds * 1000, nil
	}
	duration, err := time.ParseDuration(strings.NewReplacer(",", ".", " ", "").Replace(strings.ToLower(tidy(text))))
	if err != nil {
		return 0, errors.New("type a duration such as 10s, 1m30s or 500ms")
	}
	return float64(duration) / float64(time.Millisecond), nil
}

// parseList reads items set apart by commas or spaces.
func parseList[T any](text string, parse func(string) (T, error)) ([]T, error) {
	var values []T
	for _, item := range strings.Fields(strings.ReplaceAll(text, ",", " ")) {
		value, err := parse(item)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// parseSizes reads a list such as 300,1000.
func parseSizes(text string) ([]int, error) {
	if strings.Contains(text, ",0") {
		return nil, errors.New("commas set sizes apart here; type a list such as 1000,10000")
	}
	return parseList(text, parseCount)
}

// parseDegrees reads a list such as 3.5,4,4.5, where an item may be a range
// FROM:TO:STEP.
func parseDegrees(text string) ([]float64, error) {
	text = tidy(text)
	if decimalComma.MatchString(text) {
		return nil, fmt.Errorf("type %s for one degree, or %s.0 for two", strings.Replace(text, ",", ".", 1), text)
	}
	if strings.Count(text, ":") == 2 && !strings.Contains(text, ".") && strings.Contains(text[strings.LastIndex(text, ":"):], ":0,") {
		return parseRange(text) // a step such as 0,1 shows that the commas are decimal
	}
	ranges, err := parseList(text, parseRange)
	var degrees []float64
	for _, values := range ranges {
		degrees = append(degrees, values...)
	}
	return degrees, err
}

// parseRange reads a number, or FROM:TO:STEP with both ends included.
func parseRange(text string) ([]float64, error) {
	const mostSteps, roundoff = 10_000, 1e-9
	errRange := errors.New("type a degree such as 3.8, or a rising range FROM:TO:STEP such as 3:4.8:0.2")
	var parts []float64
	for part := range strings.SplitSeq(text, ":") {
		value, err := parseNumber(part)
		if err != nil {
			return nil, errRange
		}
		parts = append(parts, value)
	}
	if len(parts) == 1 {
		return parts, nil
	}
	if len(parts) != 3 || parts[1] < parts[0] || parts[2] <= 0 {
		return nil, errRange
	}
	from, step := parts[0], parts[2]
	steps := (parts[1]-from)/step + roundoff
	if steps > mostSteps {
		return nil, fmt.Errorf("the range has more than %d steps; type a longer step", mostSteps)
	}
	values := make([]float64, int(steps)+1)
	for i := range values {
		values[i] = from + float64(i)*step
	}
	return values, nil
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
