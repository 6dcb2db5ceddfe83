package proving

import (
	"bytes"
	"reflect"
	"testing"

	"wedgelab/engine/certificate"
	"wedgelab/engine/prover"
)

func TestARuleThatNothingUsesIsNotPrinted(t *testing.T) {
	argumentOf := func(c *certificate.Certificate) *Argument {
		var file bytes.Buffer
		err := c.Write(&file)
		if err != nil {
			t.Fatal(err)
		}
		v, err := Verify(t.Context(), &file, 1)
		if err != nil || v.Verdict != Verified {
			t.Fatal(v, err)
		}
		return v.Argument
	}
	const wedge = "--kind walled --h1 N --h2 1,1 --origin 0,0 --start "
	far, near := decided(t, "@reference", wedge+"5,9", prover.Explores).Certificate, decided(t, "@reference", wedge+"0,0", prover.Explores).Certificate
	want := argumentOf(far)
	if reflect.DeepEqual(argumentOf(near), want) {
		t.Fatal("the two starts have one argument")
	}
	// The rule from the origin is true, and would be the easiest to tell of.
	far.Cases[0].Rules = append(far.Cases[0].Rules, near.Cases[0].Rules...)
	if got := argumentOf(far); !reflect.DeepEqual(got, want) {
		t.Errorf("the argument is %+v, want %+v", got, want)
	}
}
