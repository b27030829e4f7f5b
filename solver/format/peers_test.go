package format_test

import (
	"errors"
	"os/exec"
	"strings"
	"testing"

	"github.com/deciflow/deciflow/solver/csp"
	"github.com/deciflow/deciflow/solver/ensemble"
	"github.com/deciflow/deciflow/solver/format"
)

const (
	exitSatisfiable   = 10
	exitUnsatisfiable = 20
)

// A known instance has an answer that owes nothing to the writers.
type known struct {
	file        *format.File
	satisfiable bool
}

func knownInstances(t *testing.T) (list []known) {
	t.Helper()
	for seed := range 40 {
		in := instances(11).Example(seed)
		list = append(list, known{&format.File{Instance: in}, len(solutions(in)) > 0})
	}
	for _, group := range forms {
		for _, c := range group {
			list = append(list, known{read(t, c.text), c.solutions != ""})
		}
	}
	planted, err := ensemble.Generate(ensemble.Spec{Problem: vector(t, "010100"), N: 100, Degree: 3.5, Seed: 1, Planted: true})
	if err != nil {
		t.Fatal(err)
	}
	squares := func(i int) int64 { return int64((i + 1) * (i + 1) * 101) }
	return append(list,
		known{&format.File{Instance: planted}, true},
		known{plain(csp.NewVector(301, csp.Span{Low: 150, High: 150}), unit, 300), true},
		known{plain(csp.NewVector(1<<20, csp.Span{Low: 129 * 101, High: 129 * 101}), squares, 30), true},
		known{plain(csp.NewVector(1<<20, csp.Span{Low: 128 * 101, High: 128 * 101}), squares, 30), false}, // no sum of distinct squares
	)
}

func TestOtherSolversAgreeOnWhatWeWrite(t *testing.T) {
	for _, peer := range []struct {
		command string
		to      format.Format
	}{{"cadical", format.CNF}, {"cryptominisat5", format.XNF}} {
		t.Run(peer.command, func(t *testing.T) {
			if _, err := exec.LookPath(peer.command); err != nil {
				t.Skipf("%s is not installed", peer.command)
			}
			for _, c := range knownInstances(t) {
				text := write(t, c.file, peer.to)
				if err := askPeer(t, peer.command, text, c); err != nil {
					t.Errorf("%v, on\n%.1000s", err, text)
				}
			}
		})
	}
}

func askPeer(t *testing.T, command, text string, c known) error {
	t.Helper()
	run := exec.CommandContext(t.Context(), command)
	run.Stdin = strings.NewReader(text)
	output, err := run.Output()
	switch code := run.ProcessState.ExitCode(); {
	case code == exitUnsatisfiable && !c.satisfiable:
		return nil
	case code != exitSatisfiable:
		return errors.Join(errors.New("no model"), err)
	}
	model, err := format.ReadSolution(output, c.file)
	if err != nil {
		return err
	}
	return c.file.Instance.Check(model)
}
