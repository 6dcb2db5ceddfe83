package options

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

var errVary = errors.New("it must be NAME=LIST, such as 'width=[1, 2, 3]' or 'width=range(1, 10)'")

func (o *Options) addVary(text string) error {
	name, list, _ := strings.Cut(text, "=")
	name, list = strings.TrimSpace(name), strings.TrimSpace(list)
	if name == "" || list == "" {
		return errVary
	}
	// A copy of the options may share the slice.
	o.Vary = append(slices.Clip(o.Vary), name+"="+list)
	return nil
}

func (o *Options) checkVary() error {
	for _, text := range o.Vary {
		if err := new(Options).addVary(text); err != nil {
			return fmt.Errorf("--vary %.60q: %w", text, err)
		}
	}
	return nil
}
