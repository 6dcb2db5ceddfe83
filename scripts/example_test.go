package scripts_test

import (
	"fmt"

	"wedgelab/scripts"
)

func ExampleFind() {
	script, found := scripts.Find("expand-triangle")
	fmt.Println(script.Name, found)
	// Output: expand-triangle true
}
