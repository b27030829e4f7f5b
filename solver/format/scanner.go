package format

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A scanner walks through a text by lines and words. Its place is the start
// of the last word taken. A copy looks ahead without moving the original.
type scanner struct {
	place
	next   int    // offset in the line of what follows the last word
	unread string // the text after the line
	ended  bool   // whether a line break follows the line
}

// nextLine moves to the first word of the next line that has one. Lines end
// in LF, CRLF or CR.
func (s *scanner) nextLine() bool {
	for s.unread != "" {
		end, bits := 0, byte(0)
		for ; end < len(s.unread) && s.unread[end] != '\n' && s.unread[end] != '\r'; end++ {
			bits |= s.unread[end]
		}
		s.place, s.next = place{lineNumber: s.lineNumber + 1, line: s.unread[:end]}, 0
		s.ended = end < len(s.unread)
		s.unread = strings.TrimPrefix(strings.TrimPrefix(s.unread[end:], "\r"), "\n")
		if bits >= utf8.RuneSelf {
			s.line = plain(s.line)
		}
		if s.rest() != "" {
			return true
		}
	}
	return false
}

// rest skips spaces and returns what is left of the line, without taking it.
func (s *scanner) rest() string {
	for s.next < len(s.line) && isSpace(s.line[s.next]) {
		s.next++
	}
	s.offset = s.next
	return s.line[s.next:]
}

// atLineEnd reports whether only spaces are left, without moving the place.
func (s *scanner) atLineEnd() bool {
	ahead := *s
	return ahead.rest() == ""
}

// word takes the next word of the line, or "" at its end.
func (s *scanner) word() string {
	return s.takeWhile(func(b byte) bool { return !isSpace(b) })
}

// takeWhile skips spaces and takes the bytes that belong.
func (s *scanner) takeWhile(belongs func(byte) bool) string {
	s.rest()
	for s.next < len(s.line) && belongs(s.line[s.next]) {
		s.next++
	}
	return s.line[s.offset:s.next]
}

// take skips spaces and takes the prefix, in either case, if it comes next.
func (s *scanner) take(prefix string) bool {
	if !hasPrefixFold(s.rest(), prefix) {
		return false
	}
	s.next += len(prefix)
	return true
}

// integer parses a word of the line. The error says what was expected there.
func (s *scanner) integer(word, expected string) (int64, error) {
	n, err := strconv.ParseInt(word, 10, 64)
	switch {
	case err == nil:
		return n, nil
	case errors.Is(err, strconv.ErrRange):
		return 0, s.errorf("%s is past the limit for %s", quote(word), expected)
	}
	return 0, s.unexpected(word, expected)
}

func (p place) unexpected(word, expected string) error {
	if word == "" {
		return p.errorf("expected %s, but the line ends", expected)
	}
	return p.errorf("expected %s, but found %s", expected, quote(word))
}

func isSpace(b byte) bool { return b == ' ' || b == '\t' || b == '\v' || b == '\f' }
func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// hasPrefixFold needs the prefix in lower case.
func hasPrefixFold(text, prefix string) bool {
	if len(text) < len(prefix) {
		return false
	}
	for i := range len(prefix) {
		if b := text[i]; b != prefix[i] && (b < 'A' || b > 'Z' || b-'A'+'a' != prefix[i]) {
			return false
		}
	}
	return true
}
