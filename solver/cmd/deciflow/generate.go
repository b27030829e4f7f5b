package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/deciflow/deciflow/solver/ensemble"
	"github.com/deciflow/deciflow/solver/format"
)

func newGenerateCommand() *cobra.Command {
	var (
		spec         ensemble.Spec
		solutionPath string
	)
	cmd := &cobra.Command{
		Use:   "generate --problem NAME --n N --degree X",
		Short: "Draw a random instance",
		Long: `Generate prints a random instance as an .occ file. Every variable is in at least
two constraints, and the degrees are truncated Poisson with the given mean.`,
		Example: `  deciflow generate --problem 1-or-3-in-5 --n 1000 --degree 3.8 --seed 1 > a.occ
  deciflow generate --problem 0010100 --n 600 --degree 4 --regular > b.occ
  deciflow generate --problem 2-in-5 --n 500 --degree 3.5 --planted --solution c.sol > c.occ`,
		Args:    needs(0, "only flags, and prints to standard output"),
		PreRunE: requires("problem", "n", "degree"),
		RunE:    func(*cobra.Command, []string) error { return generate(spec, solutionPath) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	addEnsembleFlags(flags, &spec.Problem, &spec.Seed, &spec.Regular, &spec.Planted)
	flags.VarP(single(&spec.N, "N", "", parseCount), "n", "n", "the number of variables, such as 1000")
	flags.Var(single(&spec.Degree, "X", "", parseNumber), "degree", "the mean number of constraints on a variable, such as 3.8")
	flags.StringVar(&solutionPath, "solution", "", "with --planted, write the hidden solution to `FILE`")
	return cmd
}

func generate(spec ensemble.Spec, solutionPath string) (err error) {
	file := &format.File{Comments: []string{generateCommandLine(spec)}}
	if solutionPath == "" {
		file.Instance, err = ensemble.Generate(spec)
	} else {
		err = plant(file, spec, solutionPath)
	}
	if err != nil {
		return err
	}
	return format.Write(os.Stdout, file, format.Occ)
}

// plant draws the file's instance and saves the solution hidden in it.
func plant(file *format.File, spec ensemble.Spec, solutionPath string) error {
	if !spec.Planted {
		return errors.New("--solution needs --planted: no other instance comes with a solution")
	}
	in, solution, err := ensemble.Plant(spec)
	if err != nil {
		return err
	}
	file.Instance = in
	var text bytes.Buffer
	if err := format.WriteSolution(&text, file, solution); err != nil {
		return err
	}
	return os.WriteFile(solutionPath, text.Bytes(), 0o666)
}

// generateCommandLine lets a file say how to draw it again.
func generateCommandLine(spec ensemble.Spec) string {
	line := fmt.Sprintf("deciflow generate --problem %s --n %d --degree %s --seed %d",
		ensemble.Name(spec.Problem), spec.N, decimal(spec.Degree), spec.Seed)
	if spec.Regular {
		line += " --regular"
	}
	if spec.Planted {
		line += " --planted"
	}
	return line
}
