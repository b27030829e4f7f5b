package solver

import (
	"fmt"
	"strings"
)

// A Strategy is a way of searching.
type Strategy string

// The strategies; Strategies describes them.
const (
	Auto      Strategy = "auto"
	BP        Strategy = "bp"
	Paper     Strategy = "paper"
	Hull      Strategy = "hull"
	Pairs     Strategy = "pairs"
	Reinforce Strategy = "reinforce"
	Steer     Strategy = "steer"
	Complete  Strategy = "complete"
)

// StrategyInfo describes a strategy in one sentence.
type StrategyInfo struct {
	Name    Strategy
	Summary string
}

// Strategies lists all strategies, the default first.
func Strategies() []StrategyInfo {
	return []StrategyInfo{
		{Auto, "Reads the instance and shares its effort among the other strategies until one has an answer."},
		{BP, "Plain belief-propagation decimation: the paper's baseline without Gaussian elimination."},
		{Paper, "The paper's algorithm: decimate until the problem is linear, then eliminate."},
		{Hull, "Decimation with every implied parity in the linear system, favouring variables of high degree."},
		{Pairs, "The paper's algorithm, fixing pairs as well as variables by susceptibility propagation."},
		{Reinforce, "Reinforced belief propagation: beliefs feed on themselves until they are a solution."},
		{Steer, "Chooses the variables that bring the problem closest to linear, eliminates, and tests candidates."},
		{Complete, "Backtracking with elimination. Proves that there is no solution, or counts solutions."},
	}
}

// ParseStrategy returns the strategy of the given name, in any case.
func ParseStrategy(name string) (Strategy, error) {
	var names []string
	for _, s := range Strategies() {
		if strings.EqualFold(strings.TrimSpace(name), string(s.Name)) {
			return s.Name, nil
		}
		names = append(names, string(s.Name))
	}
	return "", fmt.Errorf("unknown strategy %q; choose one of %s", name, strings.Join(names, ", "))
}
