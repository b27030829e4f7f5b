package gf2

const topScore = 127

// A ranking is a bucket queue of the variables that could be set aside. Scores
// only rise, so a raised variable is just filed again: by the time its old
// entry surfaces, it is known.
type ranking struct {
	scores  []uint8
	heads   [topScore + 1]int32 // each score's newest entry; 0 for none
	entries []entry
	best    int // no higher bucket has an entry
}

type entry struct{ variable, next int32 }

func newRanking(variables int) ranking {
	return ranking{scores: make([]uint8, variables), entries: make([]entry, 1, 1+4*variables)}
}

func (r *ranking) raise(v, by int32) {
	score := min(int(r.scores[v])+int(by), topScore)
	r.scores[v] = uint8(score)
	r.entries = append(r.entries, entry{v, r.heads[score]})
	r.heads[score] = int32(len(r.entries) - 1)
	r.best = max(r.best, score)
}

// takeBest removes the unknown variable of highest score, if there is one.
func (r *ranking) takeBest(known []bool) (v int32, ok bool) {
	for ; r.best >= 0; r.best-- {
		for head := &r.heads[r.best]; *head != 0; {
			e := r.entries[*head]
			*head = e.next
			if !known[e.variable] {
				return e.variable, true
			}
		}
	}
	return 0, false
}
