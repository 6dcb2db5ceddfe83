package lab_test

import (
	"context"
	"fmt"
	"log"

	"wedgelab/engine/wedge"
	"wedgelab/lab"
	"wedgelab/lab/options"
)

func ExampleRun() {
	result, err := lab.Run(context.Background(), lab.Request{Script: "@expand-triangle"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, result.Steps, result.Memory, result.States)
	// Output: covered 18090 finite 22
}

func ExampleCheck() {
	request := lab.Request{Source: "while True: take(N)"}
	request.Kind, request.Cases = new(wedge.Free), new(20)
	report, err := lab.Check(context.Background(), request)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Verdict, report.Counterexample.Result.Verdict)
	// Output: fail drifts
}

func ExampleExport() {
	m, err := lab.Export(context.Background(), lab.Request{Source: "while True: take(N); take(E); take(N); take(E)"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.States(), "states")
	// Output: 2 states
}

func ExampleWedge() {
	report, err := lab.Wedge(context.Background(), options.Options{Kind: new(wedge.SemiWalled)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Pebbles, report.Reference)
	// Output: 2 @large-semi-walled
}
