// Package encode turns a day into clauses, and a model back into routes.
//
// [Solver] wraps gini and adds cardinality constraints and weighted sums.
// [Formula] states who gets what, on which vehicle and in what order; time is
// left to its caller. Most programs want package cp instead.
package encode
