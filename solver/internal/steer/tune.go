package steer

import (
	"os"
	"strconv"
)

func T(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}

var Hook func(assignment []uint8) bool
var Debug = T("debug", 0) > 0
