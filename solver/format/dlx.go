package format

import (
	"errors"
	"slices"
	"strings"

	"github.com/deciflow/deciflow/solver/csp"
)

var dlxMarkers = []string{"|", "//"}

// A dlxReader reads an exact cover: a line of items, with the secondary ones
// after a "|", then one option a line. Options are the variables and items the
// constraints: a primary item is covered once, a secondary one at most once.
type dlxReader struct {
	*reader
	items   map[string]int
	primary int          // how many items are; they come first
	options [][]csp.Term // for each item, those that cover it
	idle    []csp.Term   // the options with no primary item
}

func readDLX(text string) (*File, error) {
	r := dlxReader{reader: newReader(text, DLX, dlxMarkers...), items: map[string]int{}}
	err := r.read()
	if fault, ok := errors.AsType[*SyntaxError](err); ok && !r.certain() {
		fault.Message += ` (with no "p" line and no inequality, the file was read as an exact cover)`
	}
	if err != nil {
		return nil, err
	}
	return r.finish(), nil
}

// certain reports whether the text so far is unlikely to be anything else.
func (r *dlxReader) certain() bool {
	return len(r.Comments) > 0 || len(r.Names) > 0 || 0 < r.primary && r.primary < len(r.items)
}

func (r *dlxReader) read() error {
	if !r.nextContent() {
		return errors.New("the file has only comments: no items and no options")
	}
	itemLine := r.place
	if err := r.readItems(); err != nil {
		return err
	}
	for r.nextContent() {
		if err := r.readOption(); err != nil {
			return err
		}
	}
	if !r.certain() {
		return itemLine.errorf("the format is not recognised: expected options after a line of items")
	}
	r.Instance.Variables = len(r.Names)
	r.Instance.Constraints = make([]csp.Constraint, 0, len(r.options)+1)
	for item, terms := range r.options {
		low := int64(0)
		if item < r.primary {
			low = 1
		}
		r.cover(terms, low, 1)
	}
	if len(r.idle) > 0 {
		r.cover(r.idle, 0, 0)
	}
	if err := r.Instance.Validate(); err != nil {
		return itemLine.errorf("%v", err)
	}
	return nil
}

func (r *dlxReader) cover(options []csp.Term, low, high int64) {
	r.Instance.Constraints = append(r.Instance.Constraints,
		csp.Constraint{Vector: r.vectors.between(int64(len(options)), low, high), Terms: slices.Clip(options)})
}

// name takes the next word, unless it starts a comment.
func (r *dlxReader) name() string {
	if r.take("//") {
		return ""
	}
	return r.word()
}

func (r *dlxReader) readItems() error {
	secondary := false
	for name := r.name(); name != ""; name = r.name() {
		_, repeated := r.items[name]
		switch {
		case name == "|" && secondary:
			return r.errorf(`a second "|"; one separates the primary items from the secondary`)
		case name == "|":
			secondary = true
			continue
		case strings.ContainsAny(name, ":|"):
			return r.errorf(`the item %s has ":" or "|" in it; multiplicities are not supported, and a "|" stands alone`, quote(name))
		case repeated:
			return r.errorf("the item %s is listed twice", quote(name))
		case len(r.items) == csp.MaxConstraints:
			return r.errorf("the file has more items than the limit of %d constraints", csp.MaxConstraints)
		}
		r.items[name] = len(r.items)
		if !secondary {
			r.primary++
		}
	}
	r.options = make([][]csp.Term, len(r.items))
	return nil
}

func (r *dlxReader) readOption() error {
	start, option := r.place, csp.Term{Variable: len(r.Names), Weight: 1}
	if len(r.Names) == csp.MaxVariables {
		return r.errorf("the file has more options than the limit of %d variables", csp.MaxVariables)
	}
	var label strings.Builder
	label.Grow(len(r.rest()) + 1)
	needed := false
	for name := r.name(); name != ""; name = r.name() {
		item, err := r.item(name, option)
		if err != nil {
			return err
		}
		r.options[item] = append(r.options[item], option)
		needed = needed || item < r.primary
		label.WriteByte(' ')
		label.WriteString(name)
	}
	r.Names = append(r.Names, label.String()[1:])
	if !needed {
		if len(r.idle) == 0 {
			r.warnf(start, "this option has no primary item; as in Knuth's programs, such options are never chosen")
		}
		r.idle = append(r.idle, option)
	}
	return nil
}

// item finds an item that the option names, and makes sure it may be added.
func (r *dlxReader) item(name string, option csp.Term) (int, error) {
	item, known := r.items[name]
	if plain, _, coloured := strings.Cut(name, ":"); coloured {
		if _, known := r.items[plain]; known {
			return 0, r.errorf("colours, as in %s, are not supported: only plain exact cover is", quote(name))
		}
	}
	if !known {
		return 0, r.errorf("%s is not on the line of items", quote(name))
	}
	earlier := r.options[item]
	if len(earlier) > 0 && earlier[len(earlier)-1] == option {
		return 0, r.errorf("the option names the item %s twice", quote(name))
	}
	if err := r.countEdges(1, r.place); err != nil {
		return 0, err
	}
	return item, r.checkWidth(len(earlier))
}
