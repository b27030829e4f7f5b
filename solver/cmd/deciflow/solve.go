package main

import (
	"context"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/deciflow/deciflow/solver"
	"github.com/deciflow/deciflow/solver/format"
)

func newSolveCommand() *cobra.Command {
	options := solver.DefaultOptions()
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "solve FILE|-",
		Short: "Find a solution, prove there is none, or count them",
		Long: `Solve reads .occ, DIMACS CNF with XORs, OPB or exact cover, gzipped or not, and
answers as SAT solvers do:

  s SATISFIABLE    exit 10, with a checked assignment on v lines
  s UNSATISFIABLE  exit 20
  s UNKNOWN        exit 0: it gave up, met a limit or was stopped by Ctrl-C

` + strategyHelp(),
		Example: `  deciflow solve a.occ
  deciflow solve --strategy paper --restarts 3 --time-limit 10s a.occ
  deciflow solve --count queens.dlx
  deciflow generate --problem 2-in-5 --n 300 --degree 2.8 | deciflow solve --json -`,
		Args: needs(1, "one FILE, or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, stop := interruptible(cmd)
			defer stop()
			answer, err := solve(ctx, args[0], options)
			if err != nil {
				return err
			}
			return answer.print(asJSON)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(single(&options.Strategy, "NAME", string(options.Strategy), solver.ParseStrategy), "strategy", "how to search")
	addThreadsFlag(flags, &options.Threads, "how many threads share the attempts")
	flags.BoolVar(&asJSON, "json", false, "print the result as one JSON object")
	addOptionFlags(flags, &options)
	return cmd
}

func solve(ctx context.Context, path string, options solver.Options) (answer, error) {
	file, err := abandonable(ctx, func() (*format.File, error) { return readInstance(path) })
	if errors.Is(err, context.Canceled) {
		result := solver.Result{Status: solver.Unknown, Reason: solver.ReasonCancelled, Strategy: options.Strategy, Seed: options.Seed}
		return answer{file: &format.File{}, options: options, result: result}, nil
	}
	if err != nil {
		return answer{}, err
	}
	start := time.Now()
	result, err := solver.Solve(ctx, file.Instance, options)
	return answer{file, options, result, time.Since(start)}, err
}
