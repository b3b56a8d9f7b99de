// Package heap readies the process's memory for a short run. Import it for that
// effect alone; it does nothing except on Linux.
//
// A small day is proved in a few megabytes, and most of such a run can go on the
// kernel handing those over a page at a time, above all in a virtual machine, and
// on collecting garbage that is not worth collecting. This is a package of its own
// so that it is initialised before the libraries that fill large tables at start-up.
package heap
