package steer

import "github.com/deciflow/deciflow/solver/internal/flow"

// resize releases or chooses movable variables greedily until the cover has the
// given size, or costs nothing. It calls chosen, if not nil, after each choice,
// and returns the gain of the last.
func (c *cover) resize(size int, movable []int32, chosen func(v int32)) (lastGain int32) {
	for c.size > size && c.releaseLeastUseful(size, movable) {
	}
	// Each pass takes the variables within a tenth of the best gain, which is
	// as good as a heap and much cheaper.
	for c.size < size && c.cost > 0 {
		leader, top := c.leader(movable)
		if leader == flow.None {
			break
		}
		among := movable
		if top <= 0 {
			among = []int32{leader}
		}
		for _, v := range among {
			if value, gain := c.best(v); gain >= top-max(top, 0)/10 && c.values[v] == flow.Unset && c.size < size {
				c.set(v, value)
				if lastGain = gain; chosen != nil {
					chosen(v)
				}
			}
		}
		c.env.Spend(5 * len(movable))
	}
	return lastGain
}

// leader returns the unset variable of greatest gain. Where no single choice
// gains, as at the start of a symmetric problem, it prefers a high degree.
func (c *cover) leader(movable []int32) (leader, top int32) {
	leader = flow.None
	for _, v := range movable {
		if _, gain := c.best(v); (gain >= top || leader == flow.None) && c.values[v] == flow.Unset {
			if leader == flow.None || gain > top || len(c.memberships[v]) > len(c.memberships[leader]) {
				leader, top = v, gain
			}
		}
	}
	return leader, top
}

func (c *cover) releaseLeastUseful(size int, movable []int32) bool {
	least, found := int32(0), false
	for _, v := range movable {
		if c.values[v] != flow.Unset && (!found || c.use(v) < least) {
			least, found = c.use(v), true
		}
	}
	for _, v := range movable {
		if c.size > size && c.values[v] != flow.Unset && c.use(v) <= least {
			c.set(v, flow.Unset)
		}
	}
	c.env.Spend(4 * len(movable))
	return found
}
