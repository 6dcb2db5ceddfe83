package journal

import (
	"math"

	"go.starlark.net/starlark"
)

const (
	maxLiteralParts = 20_000
	maxLiteralDepth = 100
)

// Literal spells a value as Starlark, or returns "" unless it is plain data of a modest size.
func Literal(v starlark.Value) string {
	room := maxLiteralParts
	if v == nil || !isData(v, maxLiteralDepth, &room) {
		return ""
	}
	return v.String()
}

func isData(v starlark.Value, depth int, room *int) bool {
	*room -= 1 + max(starlark.Len(v), 0)/8
	if *room < 0 || depth == 0 {
		return false
	}
	switch v := v.(type) {
	case starlark.Float:
		return !math.IsInf(float64(v), 0) && !math.IsNaN(float64(v))
	case starlark.Int:
		*room -= v.BigInt().BitLen() / 32
	case *starlark.Dict:
		for key, value := range v.Entries() {
			if !isData(key, depth-1, room) || !isData(value, depth-1, room) {
				return false
			}
		}
		return true
	case starlark.Tuple, *starlark.List, *starlark.Set:
		for item := range starlark.Elements(v.(starlark.Iterable)) {
			if !isData(item, depth-1, room) {
				return false
			}
		}
		return true
	}
	return IsScalar(v)
}

// IsScalar reports whether a value holds no other and cannot change.
func IsScalar(v starlark.Value) bool {
	switch v.(type) {
	case starlark.NoneType, starlark.Bool, starlark.Int, starlark.Float, starlark.String, starlark.Bytes:
		return true
	}
	return false
}
