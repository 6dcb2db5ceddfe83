// Package linear is exact integer arithmetic on affine forms, and decides whether some bounds have an integer solution:
// the existential part of Presburger arithmetic. 7 ≤ 3x ≤ 8 has none, though it has rational ones.
//
// No operation rounds or wraps around. One that would leave 64 bits, or that
// runs out of work, panics with a Limit, which Catch turns into an error.
package linear

import (
	"encoding/json"
	"fmt"
	"math"
	"math/bits"
	"strings"
)

// Vars is the number of variables. They are numbered from 1.
const Vars = 9

// A Form is f[0] + f[1]·v1 + f[2]·v2 + …. As a bound, it says that this is at least 0.
type Form [Vars + 1]int64

// A Point gives variable i the value p[i]. Entry 0 is not used.
type Point [Vars + 1]int64

// A Limit is a bound of this program, and says nothing of what was asked.
type Limit string

func (l Limit) Error() string { return string(l) }

// The limits.
const (
	Overflow    Limit = "a number passes 64 bits"
	OutOfWork   Limit = "the work allowed is spent"
	TooManyVars Limit = "the loops nest too deeply"
	Interrupted Limit = "interrupted"
)

// Catch stores in *err the Limit that a function panics with. It must be deferred.
func Catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case Limit:
		*err = cause
	default:
		panic(cause)
	}
}

// Add returns a + b. The lowest int64 counts as an overflow, so any result can be negated.
func Add(a, b int64) int64 {
	sum := a + b
	if (a^sum)&(b^sum) < 0 || sum == math.MinInt64 {
		panic(Overflow)
	}
	return sum
}

// Mul returns a·b.
func Mul(a, b int64) int64 {
	high, low := bits.Mul64(uint64(Abs(a)), uint64(Abs(b)))
	if high|low>>63 != 0 {
		panic(Overflow)
	}
	return a * b
}

// Abs returns the size of a.
func Abs(a int64) int64 { return max(a, -a) }

// Floor returns a/b rounded down, for b above 0.
func Floor(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

// Mod returns the remainder of Floor.
func Mod(a, b int64) int64 {
	if a%b < 0 {
		return a%b + b
	}
	return a % b
}

// GCD returns the greatest common divisor, which is 0 only for two zeros.
func GCD(a, b int64) int64 {
	if b == 1 || b == -1 {
		return 1
	}
	for b != 0 {
		a, b = b, a%b
	}
	return Abs(a)
}

// Var returns the form of variable i.
func Var(i int) Form {
	if i > Vars {
		panic(TooManyVars)
	}
	var f Form
	f[i] = 1
	return f
}

// Plus returns f + k·g.
func (f Form) Plus(k int64, g Form) Form {
	if k != 0 {
		f.add(k, &g)
	}
	return f
}

func (f *Form) add(k int64, g *Form) {
	for i, c := range g {
		if c != 0 {
			f[i] = Add(f[i], Mul(k, c))
		}
	}
}

// Times returns k·f.
func (f Form) Times(k int64) Form { return Form{}.Plus(k, f) }

// Offset returns f + k.
func (f Form) Offset(k int64) Form {
	f[0] = Add(f[0], k)
	return f
}

// Not returns the bound that holds at just those integer points where f fails.
func (f Form) Not() Form { return Form{-1}.Plus(-1, f) }

// At returns the value of f at p.
func (f *Form) At(p *Point) int64 {
	value := f[0]
	for i := 1; i <= Vars; i++ {
		if f[i] != 0 {
			value = Add(value, Mul(f[i], p[i]))
		}
	}
	return value
}

// Last returns the highest variable that f uses, or 0 if f is constant.
func (f *Form) Last() int {
	i := Vars
	for i > 0 && f[i] == 0 {
		i--
	}
	return i
}

// Content returns the greatest common divisor of the variables' coefficients.
func (f *Form) Content() int64 {
	var g int64
	for i := 1; i <= Vars && g != 1; i++ {
		if g == 0 {
			g = Abs(f[i])
		} else if f[i] != 0 {
			g = GCD(g, f[i])
		}
	}
	return g
}

// Of returns f with values[i-1] in place of each variable i. It must use no others.
func (f *Form) Of(values []Form) Form {
	result := Form{f[0]}
	for i := range values {
		if f[i+1] != 0 {
			result.add(f[i+1], &values[i])
		}
	}
	return result
}

// Holds reports whether p meets all the bounds.
func Holds(bounds []Form, p *Point) bool {
	for i := range bounds {
		if bounds[i].At(p) < 0 {
			return false
		}
	}
	return true
}

// Text writes f as in "3t − x + 2", with names[i-1] for variable i.
func (f Form) Text(names []string) string {
	var text strings.Builder
	term := func(c int64, name string) {
		switch {
		case c < 0 && text.Len() == 0:
			text.WriteString("-")
		case c < 0:
			text.WriteString(" - ")
		case text.Len() > 0:
			text.WriteString(" + ")
		}
		if Abs(c) != 1 || name == "" {
			fmt.Fprint(&text, Abs(c))
		}
		text.WriteString(name)
	}
	for i := 1; i <= Vars; i++ {
		if f[i] != 0 && i <= len(names) {
			term(f[i], names[i-1])
		} else if f[i] != 0 {
			term(f[i], fmt.Sprint("v", i))
		}
	}
	if f[0] != 0 || text.Len() == 0 {
		term(f[0], "")
	}
	return text.String()
}

// MarshalJSON writes the constant and the coefficients, up to the last that is not 0.
func (f Form) MarshalJSON() ([]byte, error) { return json.Marshal(f[:f.Last()+1]) }

// UnmarshalJSON reads what MarshalJSON writes.
func (f *Form) UnmarshalJSON(data []byte) error {
	if len(data) > 64*len(f) {
		return fmt.Errorf("a form has at most %d numbers", len(f))
	}
	var numbers []int64
	err := json.Unmarshal(data, &numbers)
	if err != nil {
		return err
	}
	if len(numbers) > len(f) {
		return fmt.Errorf("a form has at most %d numbers", len(f))
	}
	*f = Form{}
	for i, n := range numbers {
		if n == math.MinInt64 {
			return Overflow
		}
		f[i] = n
	}
	return nil
}
