// Package kernel is the trusted base. A verdict on one wedge rests on it and on what it imports, and on nothing else.
// It reads no file and shares no code with the walker. Package verifier gives the theory and a worked example.
//
// Explores checks a ranked invariant whose last rules cover the wedge. Fails checks an invariant that leaves out a node.
// Repeats is Fails for the loop or the drift that a run has met. Each first checks the shape of all that it is given.
// An error that is a linear.Limit says only that the check was not finished.
package kernel
