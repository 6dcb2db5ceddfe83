package options_test

import (
	"fmt"
	"log"

	"github.com/spf13/pflag"

	"wedgelab/lab/options"
)

func ExampleOptions_Declare() {
	var o options.Options
	flags := pflag.NewFlagSet("run", pflag.ContinueOnError)
	o.Declare(flags, "run")
	err := flags.Parse([]string{"--kind", "walled", "--h1", "NW", "--h2", "30deg", "--radius", "1e3"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(o.Shape().Size(), o.Shape().Kind, *o.Radius)
	// Output: small walled 1000
}

func ExampleOptions_Validate() {
	o := options.Options{Pebbles: new(-1)}
	fmt.Println(o.Validate())
	// Output: --pebbles -1: it must be a whole number from 0 to 1,000
}
