package main

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/deciflow/deciflow/solver/format"
)

func newVerifyCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "verify FILE SOLUTION",
		Short: "Check a solution against an instance",
		Long: `Verify checks the v lines of any SAT solver, or the output of solve --json,
against an instance. It exits with 0 if they satisfy it, and otherwise with 1
and the first fault. Either file may be - for standard input.`,
		Example: `  deciflow verify a.occ a.sol
  deciflow convert --to cnf a.occ | cadical | deciflow verify a.occ -`,
		Args: needs(2, "a FILE and a SOLUTION"),
		RunE: func(_ *cobra.Command, args []string) error { return verify(args[0], args[1], asJSON) },
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the verdict as one JSON object")
	return cmd
}

type verdict struct {
	Valid bool   `json:"valid"`
	Fault string `json:"fault,omitempty"`
}

func verify(instancePath, solutionPath string, asJSON bool) error {
	if instancePath == standardStream && solutionPath == standardStream {
		return errors.New("only one of FILE and SOLUTION can be standard input")
	}
	file, err := readInstance(instancePath)
	if err != nil {
		return err
	}
	data, err := readFile(solutionPath)
	if err != nil {
		return err
	}
	assignment, err := parseSolution(data, file)
	if err != nil {
		return inFile(solutionPath, err)
	}
	switch fault := file.Instance.Check(assignment); {
	case fault != nil && asJSON:
		if err := printJSON(verdict{Fault: fault.Error()}); err != nil {
			return err
		}
		return exitFailure
	case fault != nil:
		return fmt.Errorf("not a solution: %w", fault)
	case asJSON:
		return printJSON(verdict{Valid: true})
	}
	_, err = fmt.Println("valid: every constraint holds")
	return err
}

func parseSolution(data []byte, file *format.File) ([]uint8, error) {
	if len(data) == 0 || data[0] != '{' {
		return format.ReadSolution(data, file)
	}
	var saved struct{ Assignment []uint8 }
	if err := json.Unmarshal(data, &saved); err != nil {
		return nil, fmt.Errorf("it is not the output of solve --json: %w", err)
	}
	if saved.Assignment == nil {
		return nil, errors.New("it has no assignment")
	}
	return saved.Assignment, nil
}
