package options

import "wedgelab/engine/verifier"

func (o *Options) proofValues() map[string]value {
	return map[string]value{
		"certificate": path(&o.Certificate, "FILE", "write the proof to a file, for wedgelab verify"),
		"effort":      {"N", "multiply the work that a proof may take (default 1)", nil, optional(&o.Effort, whole(1, verifier.MaxEffort))},
	}
}

// proofUsage says what some flags of run mean to prove, which takes them so that one counterexample serves both.
var proofUsage = map[string]string{
	"origin": "where the boundaries meet, any rational point (default: every one)",
	"start":  "the agent's first node (default: every one)",
	"radius": "how far a picture extends; the proof is for every radius",
	"steps":  "for a script that is not proved finite: how far to walk to find its states",
	"strict": "leave a script undecided unless it is proved to be a finite automaton",
}
