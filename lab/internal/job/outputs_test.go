package job_test

import (
	"os"
	"strings"
	"testing"

	"wedgelab/lab/internal/job"
	"wedgelab/lab/options"
)

func TestOutputsThatWouldLoseWorkAreRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	err := os.WriteFile("walk.txt", []byte("NESW"), 0o666)
	if err != nil {
		t.Fatal(err)
	}
	for want, o := range map[string]options.Options{
		"it is the script": {Trace: "./walk.txt"},
		"the same file":    {Trace: "a.svg", Picture: "./a.svg"},
		"needs a file":     {Trace: "-"},
		"must end in":      {Picture: "a.doc"},
		"cannot write":     {Picture: "no/a.svg"},
	} {
		err := (&job.Job{Options: &o}).Vet("walk.txt")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	err = (&job.Job{Options: &options.Options{Trace: "other.txt", Picture: "a.svg"}}).Vet("walk.txt")
	if err != nil {
		t.Error(err)
	}
}
