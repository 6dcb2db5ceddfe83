package lab_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"wedgelab/lab"
	"wedgelab/lab/options"
)

func ExampleProve() {
	proof, err := lab.Prove(context.Background(), lab.Request{Script: "@expand-triangle"})
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	err = proof.Certificate.Write(&file)
	if err != nil {
		log.Fatal(err)
	}
	checked, err := lab.Verify(context.Background(), &file, options.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(proof.Verdict, proof.Scope.Origin, checked.Verdict)
	// Output: explores all verified
}
