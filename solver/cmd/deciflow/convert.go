package main

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/deciflow/deciflow/solver/format"
)

func newConvertCommand() *cobra.Command {
	var to format.Format
	cmd := &cobra.Command{
		Use:   "convert --to occ|cnf|xnf|opb FILE|-",
		Short: "Write an instance in another format",
		Long: `Convert prints an instance in another format. Variables keep their numbers, so
another solver's answer can be verified against the original file.`,
		Example: `  deciflow convert --to cnf a.occ | cadical > a.sol
  deciflow convert --to xnf a.occ | cryptominisat5
  deciflow convert --to occ puzzle.dlx > puzzle.occ`,
		Args:    needs(1, "one FILE, or - for standard input"),
		PreRunE: requires("to"),
		RunE: func(_ *cobra.Command, args []string) error {
			file, err := readInstance(args[0])
			if err != nil {
				return err
			}
			return format.Write(os.Stdout, file, to)
		},
	}
	cmd.Flags().Var(single(&to, "FORMAT", "", parseFormat), "to", "occ, cnf, xnf (CNF with the implied XORs) or opb")
	return cmd
}

func parseFormat(text string) (format.Format, error) {
	to := format.Format(strings.TrimPrefix(strings.ToLower(text), "."))
	if !slices.Contains([]format.Format{format.Occ, format.CNF, format.XNF, format.OPB}, to) {
		return "", errors.New("type occ, cnf, xnf or opb")
	}
	return to, nil
}
