package main

import (
	"fmt"
	"os"
	"os/exec"
	"testing"
	"time"
)

// BenchmarkCores reports how much faster a check is on two cores than on one.
func BenchmarkCores(b *testing.B) {
	spent := map[int]time.Duration{}
	for b.Loop() {
		for _, cores := range []int{1, 2} {
			check := exec.Command("wedgelab", "check", "@reference")
			check.Env = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", cores))
			began := time.Now()
			if err := check.Run(); err != nil {
				b.Fatal(err)
			}
			spent[cores] += time.Since(began)
		}
	}
	b.ReportMetric(spent[1].Seconds()/spent[2].Seconds(), "ratio")
}
