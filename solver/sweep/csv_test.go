package sweep_test

import (
	"strings"
	"testing"

	"github.com/deciflow/deciflow/solver"
	"github.com/deciflow/deciflow/solver/sweep"
	"github.com/deciflow/deciflow/solver/trace"
)

func rowOf(plan sweep.Plan, index int, status solver.Status, reason solver.Reason) sweep.Row {
	return plan.Trial(index).Row(solver.Result{Status: status, Reason: reason, Stats: trace.Stats{Ticks: 1234}})
}

// People keep these files and resume from them: the columns, the order of the
// trials and their seeds may never change.
func TestCSVIsStable(t *testing.T) {
	plan := newPlan()
	plan.Planted, plan.Options.Hull, plan.Options.Damping = true, true, 0.125
	rows := []sweep.Row{
		rowOf(plan, 47, solver.Unsat, "contradiction"),
		rowOf(plan, 14, solver.Unknown, "guess-failed"),
		rowOf(plan, 2, solver.Sat, "elimination"),
	}
	plan.Options.Restarts = 3
	const wantRows = `index,problem,regular,planted,n,degree,trial,seed,strategy,restarts,effort_limit,options,status,reason,ticks
2,1-or-3-in-5,false,true,60,3.3,0,2833431757,paper,3,100,damping=0.125 hull=1,sat,elimination,1234
14,1-or-3-in-5,false,true,60,3.3,1,2833431758,paper,3,100,damping=0.125 hull=1,unknown,guess-failed,1234
47,1-or-3-in-5,false,true,40,6,3,1346651486,bp,3,100,damping=0.125 hull=1,unsat,contradiction,1234
`
	if got := plan.CSV(rows); got != wantRows {
		t.Errorf("got\n%s", got)
	}
	const wantSummary = `problem,strategy,n,degree,trials,sat,unsat,rate,low,high
1-or-3-in-5,paper,60,3.3,2,1,0,0.5000,0.0945,0.9055
1-or-3-in-5,bp,40,6,1,0,1,0.0000,0.0000,0.7935
`
	if got := plan.SummaryCSV(rows); got != wantSummary {
		t.Errorf("got\n%s", got)
	}
}

func TestParseRowNamesWhatDiffers(t *testing.T) {
	writer := newPlan()
	line := writer.FormatRow(rowOf(writer, 15, solver.Sat, "search"))
	for want, change := range map[string]func(*sweep.Plan){
		"index":        func(p *sweep.Plan) { p.Trials = 1 },
		"planted":      func(p *sweep.Plan) { p.Planted = true },
		"degree":       func(p *sweep.Plan) { p.Degrees[1] = 3.4 },
		"seed":         func(p *sweep.Plan) { p.Seed = 2 },
		"strategy":     func(p *sweep.Plan) { p.Strategies[1] = solver.Auto },
		"effort_limit": func(p *sweep.Plan) { p.Options.EffortLimit++ },
		"options":      func(p *sweep.Plan) { p.Options.MaxSweeps++ },
	} {
		reader := newPlan()
		change(&reader)
		if _, err := reader.ParseRow(line); err == nil || !strings.Contains(err.Error(), "its "+want) {
			t.Errorf("got %v, want an error about the %s", err, want)
		}
	}
	for _, damaged := range []string{line + "x", line + ",", strings.Replace(line, "sat", "yes", 1), strings.Replace(line, "search", "", 1)} {
		if _, err := writer.ParseRow(damaged); err == nil {
			t.Errorf("%q was read", damaged)
		}
	}
}

func FuzzParseRow(f *testing.F) {
	plan := newPlan()
	for index, status := range []solver.Status{solver.Sat, solver.Unsat, solver.Unknown} {
		row := rowOf(plan, 13*index, status, "search")
		if back, err := plan.ParseRow(plan.FormatRow(row)); err != nil || back != row {
			f.Errorf("%+v came back as %+v, %v", row, back, err)
		}
		f.Add(plan.FormatRow(row))
	}
	f.Fuzz(func(t *testing.T, line string) {
		row, err := plan.ParseRow(line)
		if err != nil {
			return
		}
		if back, err := plan.ParseRow(plan.FormatRow(row)); err != nil || back != row {
			t.Errorf("%+v came back as %+v, %v", row, back, err)
		}
	})
}
