package picture_test

import "testing"

// BenchmarkRadius400 draws Expand Triangle's 7.7 million steps in each format.
func BenchmarkRadius400(b *testing.B) {
	r := run(b, "@expand-triangle", "--radius 400")
	for _, ending := range endings {
		b.Run(ending[1:], func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(sizeOf(drawRun(b, ending, r)))/1000, "kB")
			}
		})
	}
}

// BenchmarkRadiusMillion draws walks of which only the beginning can be followed.
func BenchmarkRadiusMillion(b *testing.B) {
	for name, flags := range map[string]string{"plane": "", "acute": cone, "large": "--kind walled --h1 1,2 --h2 -2,1"} {
		r := run(b, "@reference", flags+" --radius 1000000")
		for _, ending := range endings {
			b.Run(name+ending, func(b *testing.B) {
				for b.Loop() {
					drawRun(b, ending, r)
				}
			})
		}
	}
}
