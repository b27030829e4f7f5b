package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"sync"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/sync/errgroup"
	"golang.org/x/term"

	"github.com/deciflow/deciflow/solver/sweep"
)

// missing returns the indices that have no row.
func missing(indices []int, rows []sweep.Row) []int {
	finished := map[int]bool{}
	for _, row := range rows {
		finished[row.Index] = true
	}
	return slices.DeleteFunc(slices.Clone(indices), func(index int) bool { return finished[index] })
}

// runTrials hands the trials' rows to record, one at a time, as they finish.
// If ctx ends it returns early, with no error.
func runTrials(ctx context.Context, plan sweep.Plan, indices []int, threads int, record func(sweep.Row) error) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(threads)
	var recording sync.Mutex
	for _, index := range indices {
		if ctx.Err() != nil {
			break
		}
		group.Go(func() error {
			if ctx.Err() != nil {
				return nil
			}
			row, err := plan.Trial(index).Run(ctx)
			if err != nil && ctx.Err() != nil {
				return nil
			}
			if err != nil {
				return fmt.Errorf("trial %d: %w", index, err)
			}
			recording.Lock()
			defer recording.Unlock()
			return record(row)
		})
	}
	return group.Wait()
}

// newProgress returns a bar over the trials still to run. It shows only on a
// terminal where no rows scroll by.
func (j sweepJob) newProgress(trials int) *progressbar.ProgressBar {
	rowsOnScreen := !j.saves() && !j.summary && isTerminal(os.Stdout)
	if trials == 0 || rowsOnScreen || !isTerminal(os.Stderr) {
		return progressbar.DefaultSilent(-1)
	}
	return progressbar.NewOptions(trials,
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionSetDescription("trials"),
		progressbar.OptionShowCount(),
		progressbar.OptionSetWidth(30),
		progressbar.OptionSetRenderBlankState(true),
		progressbar.OptionOnCompletion(sync.OnceFunc(func() { fmt.Fprintln(os.Stderr) })),
	)
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }
