package options

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"
)

// CheckValues refuses a flag that lacks its value, before pflag would take the next flag for it.
func CheckValues(args []string, flags *pflag.FlagSet) error {
	for i := 0; i+1 < len(args) && args[i] != "--"; i++ {
		name, isFlag := strings.CutPrefix(args[i], "--")
		flag := flags.Lookup(name)
		if !isFlag || flag == nil || flag.NoOptDefVal != "" {
			continue
		}
		i++
		if strings.HasPrefix(args[i], "--") || args[i] == "-h" {
			return fmt.Errorf("%w before %.60s", missingValue(flag), args[i])
		}
	}
	return nil
}

func missingValue(flag *pflag.Flag) error {
	return fmt.Errorf("--%s: the value is missing; write --%[1]s %s", flag.Name, flag.Value.Type())
}
