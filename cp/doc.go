// Package cp plans a day and proves that no better plan exists.
//
// Read a day with package files, or build an [instances.Day], and pass it to
// [Solve]. Every plan that comes back has passed the checker, which [Check]
// also runs on plans from anywhere else.
package cp
