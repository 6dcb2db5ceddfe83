package strictjson

import (
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"testing"
)

type inner struct {
	Pairs [][2]int `json:"pairs"`
}

type outer struct {
	inner
	Raw    json.RawMessage `json:"raw"`
	Packed []byte          `json:"packed"`
	Next   *outer          `json:"next"`
	Hidden int             `json:"-"`
}

func TestItReadsWhatTheStandardLibraryDoes(t *testing.T) {
	file := []byte(`{"raw": {"a": ["}", {"b\"": []}], "c": 1}, "pairs": [[1, -2]], "packed": "AQI=", "next": {"raw": 7, "next": null}}`)
	var got, want outer
	err := errors.Join(Unmarshal(file, &got), json.Unmarshal(file, &want))
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%+v, %v; want %+v", got, err, want)
	}
	var n int
	if err = Unmarshal([]byte("12"), &n); err != nil || n != 12 {
		t.Errorf("%d, %v", n, err)
	}
}

func TestItRefusesWhatThatPassesOver(t *testing.T) {
	for file, want := range map[string]string{
		`{"next": {"Pairs": []}}`:    `1:11: at "/next": the key "Pairs" is unknown`,
		`{"Hidden": 1}`:              "is unknown",
		`{"raw": 1, "raw": 1}`:       "is given twice",
		`{"pairs": [[1, 2, 3]]}`:     `at "/pairs/0": the list may have at most 2`,
		`{"pairs": [[1]]}`:           "needs 2",
		`{"pairs": [[1, null]]}`:     "null does not belong here",
		`{"pairs": [[1, 2]]} {"":1}`: "1:21: it is not JSON",
	} {
		if err := Unmarshal([]byte(file), new(outer)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: the error is %v, want %q", file, err, want)
		}
	}
}
