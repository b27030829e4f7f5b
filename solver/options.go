package solver

import (
	"fmt"
	"time"

	"github.com/deciflow/deciflow/solver/trace"
)

// Options control a search. Start from DefaultOptions; OptionTable gives the
// meaning and range of each. Where zero is out of range, it means the default.
type Options struct {
	Strategy Strategy
	Seed     uint64

	TimeLimit   time.Duration // 0 for none
	EffortLimit int64         // in millions of ticks on each thread; 0 for none
	Threads     int

	// For bp, paper, hull, pairs and reinforce. Auto makes its own choices.
	Restarts    int
	Damping     float64
	Tolerance   float64
	MaxSweeps   int
	Candidates  int // the paper's R
	Exhaustive  int // the paper's D
	Hull        bool
	FavorLinear bool

	// For complete and auto: the search goes on past the first solution.
	Count     bool
	Marginals bool
	List      int

	// A Run may be lane Lane, counted from 0, of Lanes that share a search.
	// Solve sets these itself.
	Lane, Lanes int

	// Observer, if not nil, receives the events of lane 0.
	Observer func(trace.Event)
}

// maxLanes is far beyond any machine's cores.
const maxLanes = 1024

// DefaultOptions returns the defaults: strategy auto, on one thread, with no limit.
func DefaultOptions() Options {
	o := Options{Strategy: Auto, Threads: 1, Lanes: 1}
	for _, option := range options {
		option.set(&o, option.Default)
	}
	return o
}

func (o *Options) takesCensus() bool { return o.Count || o.Marginals || o.List > 0 }

// normalized fills in defaults for zeros that are out of range, and checks the rest.
func (o Options) normalized() (Options, error) {
	var err error
	if o.Strategy == "" {
		o.Strategy = Auto
	} else if o.Strategy, err = ParseStrategy(string(o.Strategy)); err != nil {
		return o, err
	}
	for _, option := range options {
		if value := option.get(&o); value == 0 && option.Min > 0 {
			option.set(&o, option.Default)
		} else if err := option.check(value); err != nil {
			return o, err
		}
	}
	switch {
	case o.Threads < 0 || o.Threads > maxLanes:
		return o, fmt.Errorf("threads must be from 1 to %d, not %d", maxLanes, o.Threads)
	case o.Lanes < 0 || o.Lanes > maxLanes || o.Lane < 0 || o.Lane >= max(o.Lanes, 1):
		return o, fmt.Errorf("there is no lane %d of %d; lanes count from 0, and there are at most %d", o.Lane, o.Lanes, maxLanes)
	case o.takesCensus() && o.Strategy != Auto && o.Strategy != Complete:
		return o, fmt.Errorf("count, list and marginals need strategy complete or auto, not %s", o.Strategy)
	}
	o.Threads, o.Lanes = max(o.Threads, 1), max(o.Lanes, 1)
	return o, nil
}
