package vm

// The library's hash of a number keeps only its low 32 bits, and that of a float
// only its whole part. So ordinary keys can collide in one bucket of a dict or a
// set, where each search reads them all. This file prices that.

import (
	"math/bits"
	"reflect"

	"go.starlark.net/starlark"
)

const (
	bucketSize = 8
	// freeBuckets is a chain that chance alone does not fill, so that the price
	// does not depend on the seed of the library's hash of strings.
	freeBuckets = 5
	freeKeys    = freeBuckets * bucketSize
	// lightKey is the weight up to which comparing a key with freeKeys others is in the price of any search.
	lightKey = 32
	// collisionCost is the price of passing a key of unknown weight.
	collisionCost = 6
)

// The library does not tell how its tables are filled, so their fields are read
// by reflection. TestCrowdedKeysArePriced fails if these change.
var (
	tableField, _   = reflect.TypeFor[starlark.Dict]().Field(0).Type.FieldByName("table")
	nextField, _    = tableField.Type.Elem().FieldByName("next")
	entriesField, _ = tableField.Type.Elem().FieldByName("entries")
	hashField, _    = entriesField.Type.Elem().FieldByName("hash")
)

func isTable(v starlark.Value) bool {
	switch v.(type) {
	case *starlark.Dict, *starlark.Set:
		return true
	}
	return false
}

// bucketsOf returns the array of a dict or a set, which never shrinks.
func bucketsOf(table starlark.Value) reflect.Value {
	return reflect.ValueOf(table).Elem().Field(0).Field(tableField.Index[0])
}

// hashOf is the hash as the library's tables keep it. What cannot be hashed is in none.
func hashOf(key starlark.Value) (uint32, bool) {
	hash, err := key.Hash()
	return max(hash, 1), err == nil
}

// searchCost is what a search for a key of some weight costs beyond hashing it.
func searchCost(table, key starlark.Value, weight int64) int64 {
	buckets := bucketsOf(table)
	if buckets.Len() == 0 || buckets.Len() < freeBuckets && weight <= lightKey {
		return 0
	}
	hash, hashable := hashOf(key)
	if !hashable {
		return 0
	}
	var chain, alike int64
	for b := buckets.Index(int(hash) & (buckets.Len() - 1)); b.IsValid(); b = b.Field(nextField.Index[0]).Elem() {
		chain++
		for i := 0; i < bucketSize && chain <= freeBuckets && weight > lightKey; i++ {
			if b.Field(entriesField.Index[0]).Index(i).Field(hashField.Index[0]).Uint() == uint64(hash) {
				alike++
			}
		}
	}
	// Two long strings may have one hash by chance.
	return (max(chain-freeBuckets, 0)*bucketSize + max(alike-2, 0)) * weight
}

// beforeKey pays for hashing a key and for searching a dict or a set for it.
func (m *Machine) beforeKey(table, key starlark.Value) error {
	weight := int64(3)
	n, isInt := key.(starlark.Int)
	if isInt && !inPlace(n) {
		weight = 5
	}
	if !isInt || words(n) > 1 {
		var err error
		weight, err = m.payForTree(key, maxPrintNest)
		if err != nil {
			return err
		}
	}
	// A search is made twice over by some methods, and again as the table grows.
	return m.pay(3 * searchCost(table, key, weight))
}

// beforeMerging pays for an operation that may put the keys of some iterables
// into one table, and search for them in another, which may be nil. Only
// putting them into a table shows how they collide, so it does that, with the meter on.
func (m *Machine) beforeMerging(searched starlark.Value, pairs bool, sources ...starlark.Value) error {
	var total int64
	for _, source := range sources {
		if length(source) > maxItems {
			return m.allocate(length(source))
		}
		total += length(source)
	}
	err := m.pay(entryCost * (total + 1))
	merged := new(starlark.Set)
	for _, source := range sources {
		iterable, ok := source.(starlark.Iterable)
		if !ok || err != nil {
			break
		}
		for key := range starlark.Elements(iterable) {
			if pairs && !isTable(source) || pairs && source.Type() == "set" {
				key = keyOfPair(key)
			}
			if searched != nil {
				err = m.beforeKey(searched, key)
			}
			if err == nil {
				err = m.beforeKey(merged, key)
			}
			// The library stops at a key that it cannot hash too, and words the error.
			if err != nil || merged.Insert(key) != nil {
				break
			}
		}
	}
	return err
}

func keyOfPair(pair starlark.Value) starlark.Value {
	if iterable, ok := pair.(starlark.Iterable); ok {
		for key := range starlark.Elements(iterable) {
			return key
		}
	}
	return pair
}

// collisions counts the comparisons, beyond the usual, that it takes to search a
// table for each of its own keys. The table is taken to be as small as it can be.
func collisions(table starlark.Value) (comparisons int64) {
	n := starlark.Len(table)
	if n <= freeKeys {
		return 0
	}
	filled := make([]int32, 1<<(bits.Len(uint(n/bucketSize))))
	for key := range starlark.Elements(table.(starlark.Iterable)) {
		hash, _ := hashOf(key)
		slot := &filled[int(hash)&(len(filled)-1)]
		*slot++
		comparisons += max(int64(*slot)-freeKeys, 0)
	}
	return comparisons
}
