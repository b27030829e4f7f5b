// Package solver solves weighted occupation problems by decimation flows and
// Gaussian elimination.
//
// Solve runs a strategy to the end. A Run does the same a bounded amount at a
// time, for callers that must stay responsive without threads, as in a browser.
//
// An answer is never wrong. Sat comes with an assignment that was checked against
// the original instance, Unsat only with a proof, and all else is Unknown.
//
// Effort is counted in ticks rather than time, so on one thread the same instance
// and options give the same result on every platform. A Result names the
// strategy and seed that replay it.
package solver
