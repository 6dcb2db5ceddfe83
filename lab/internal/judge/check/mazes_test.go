package check

import "testing"

func BenchmarkEverySmallMaze(b *testing.B) {
	for b.Loop() {
		checked(b, "@maze", "--mazes 4")
	}
}

func BenchmarkTouching(b *testing.B) {
	for b.Loop() {
		checked(b, "@any-obstacles", wholeGrid+" --obstacles 6 --touching")
	}
}
