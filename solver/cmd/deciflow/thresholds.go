package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/ensemble"
)

func newThresholdsCommand() *cobra.Command {
	var (
		problem csp.Vector
		asJSON  bool
	)
	cmd := &cobra.Command{
		Use:   "thresholds [PROBLEM...]",
		Short: "Compute where a locked problem turns hard and unsatisfiable",
		Long: `Thresholds computes, by population dynamics, the mean degree at which large
random instances turn hard (clustering) and the one past which they have no
solution (satisfiability). With no problem it goes through all the named ones.`,
		Example: `  deciflow thresholds 1-or-3-in-5
  deciflow thresholds --json 01001000
  deciflow thresholds`,
		RunE: func(cmd *cobra.Command, names []string) error {
			if cmd.Flag("problem").Changed {
				names = append(names, ensemble.Name(problem))
			}
			if len(names) == 0 {
				names = ensemble.Problems()
			}
			for _, name := range names {
				if err := printThresholds(name, asJSON); err != nil {
					return err
				}
			}
			return nil
		},
	}
	addProblemFlag(cmd.Flags(), &problem)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object for each problem")
	return cmd
}

func printThresholds(name string, asJSON bool) error {
	problem, err := ensemble.ParseProblem(name)
	if err != nil {
		return err
	}
	at, err := ensemble.Thresholds(problem, nil)
	if err != nil {
		return err
	}
	if asJSON {
		return printJSON(struct {
			Problem        string  `json:"problem"`
			Vector         string  `json:"vector"`
			Clustering     float64 `json:"clustering"`
			Satisfiability float64 `json:"satisfiability"`
		}{ensemble.Name(problem), problem.String(), at.Clustering, at.Satisfiability})
	}
	_, err = fmt.Printf("%-17s clustering %.2f  satisfiability %.2f\n", ensemble.Name(problem), at.Clustering, at.Satisfiability)
	return err
}
