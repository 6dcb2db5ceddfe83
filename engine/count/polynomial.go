package count

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"wedgelab/engine/internal/linear"
)

// A monomial has the power of each variable. Entry 0 is not used.
type monomial [linear.Vars + 1]uint8

func (m monomial) degree() (sum int) {
	for _, power := range m {
		sum += int(power)
	}
	return sum
}

// A Polynomial has rational coefficients, and the variables of a linear.Form.
// The zero value is 0. Its methods never change it.
type Polynomial struct {
	terms map[monomial]*big.Rat // none of them 0
}

// Constant returns the polynomial that is always n.
func Constant(n int64) Polynomial { return Of(linear.Form{n}) }

// Of returns a form as a polynomial.
func Of(f linear.Form) Polynomial {
	var p Polynomial
	for v, c := range f {
		var m monomial
		if v > 0 {
			m[v] = 1
		}
		if c != 0 {
			p.add(m, big.NewRat(c, 1))
		}
	}
	return p
}

// Through returns the polynomial of least degree in variable 1 that takes the values at first, first + step, and so on.
func Through(first, step int64, values []int64) Polynomial {
	differences := make([]*big.Int, len(values))
	for i, value := range values {
		differences[i] = big.NewInt(value)
	}
	// Newton's form: the k-th forward difference times the binomial coefficient of (x − first)/step over k.
	var sum Polynomial
	binomial := Constant(1)
	for k := range int64(len(values)) {
		sum = sum.Plus(binomial.scaled(new(big.Rat).SetInt(differences[0])))
		binomial = binomial.Times(Of(linear.Form{-first - k*step, 1})).scaled(big.NewRat(1, (k+1)*step))
		for i := range len(differences) - 1 {
			differences[i].Sub(differences[i+1], differences[i])
		}
		differences = differences[:len(differences)-1]
	}
	return sum
}

// add changes p, so it is only for one that is still being made.
func (p *Polynomial) add(m monomial, c *big.Rat) {
	if p.terms == nil {
		p.terms = map[monomial]*big.Rat{}
	}
	// A coefficient may be shared with other polynomials, so the sum is a new one.
	if earlier := p.terms[m]; earlier != nil {
		c = new(big.Rat).Add(earlier, c)
	}
	p.terms[m] = c
	if c.Sign() == 0 {
		delete(p.terms, m)
	}
}

// Plus returns p + q.
func (p Polynomial) Plus(q Polynomial) Polynomial {
	sum := Polynomial{maps.Clone(p.terms)}
	for m, c := range q.terms {
		sum.add(m, c)
	}
	return sum
}

// Times returns p·q.
func (p Polynomial) Times(q Polynomial) Polynomial {
	var product Polynomial
	for m, c := range p.terms {
		for n, d := range q.terms {
			for v := range n {
				n[v] += m[v]
			}
			product.add(n, new(big.Rat).Mul(c, d))
		}
	}
	return product
}

func (p Polynomial) scaled(by *big.Rat) Polynomial {
	return p.Times(Polynomial{map[monomial]*big.Rat{{}: by}})
}

// Sum adds up p for the values 0, 1, …, n − 1 of variable v. The count n may itself use v.
func (p Polynomial) Sum(v int, n Polynomial) Polynomial {
	highest := 0
	for m := range p.terms {
		highest = max(highest, int(m[v]))
	}
	sums := powerSums(n, highest)
	var sum Polynomial
	for m, c := range p.terms {
		power := m[v]
		m[v] = 0
		sum = sum.Plus(sums[power].Times(Polynomial{map[monomial]*big.Rat{m: c}}))
	}
	return sum
}

// powerSums returns 0^k + 1^k + … + (n−1)^k for each k up to highest.
func powerSums(n Polynomial, highest int) []Polynomial {
	var sums []Polynomial
	power := n
	for k := range int64(highest) + 1 {
		// Pascal's identity: (i+1)^(k+1) − i^(k+1) telescopes to n^(k+1), and expands into the sums up to k.
		rest := power
		for j, lower := range sums {
			binomial := new(big.Int).Binomial(k+1, int64(j))
			rest = rest.Plus(lower.scaled(new(big.Rat).SetInt(binomial.Neg(binomial))))
		}
		sums = append(sums, rest.scaled(big.NewRat(1, k+1)))
		power = power.Times(n)
	}
	return sums
}

// Degree returns the highest degree of a term, which is 0 for a constant.
func (p Polynomial) Degree() (degree int) {
	for m := range p.terms {
		degree = max(degree, m.degree())
	}
	return degree
}

// Leading returns the terms of the highest degree.
func (p Polynomial) Leading() Polynomial {
	leading, degree := maps.Clone(p.terms), p.Degree()
	maps.DeleteFunc(leading, func(m monomial, _ *big.Rat) bool { return m.degree() < degree })
	return Polynomial{leading}
}

// At returns the value of p. For a count of steps, that is a whole number.
func (p Polynomial) At(values *linear.Point) *big.Rat {
	sum := new(big.Rat)
	for m, c := range p.terms {
		product := big.NewInt(1)
		for v, power := range m {
			for range power {
				product.Mul(product, big.NewInt(values[v]))
			}
		}
		term := new(big.Rat).SetInt(product)
		sum.Add(sum, term.Mul(term, c))
	}
	return sum
}

// Text writes p as in "4t^2 + 2at - 1" or "(t^2 + 3t)/2", with names[i-1] for variable i.
func (p Polynomial) Text(names []string) string {
	denominator := big.NewInt(1)
	for _, c := range p.terms {
		shared := new(big.Int).GCD(nil, nil, denominator, c.Denom())
		denominator.Mul(denominator, shared.Quo(c.Denom(), shared))
	}
	whole := p.scaled(new(big.Rat).SetInt(denominator))
	order := slices.SortedFunc(maps.Keys(whole.terms), func(a, b monomial) int {
		return cmp.Or(b.degree()-a.degree(), slices.Compare(b[:], a[:]))
	})
	var text strings.Builder
	for i, m := range order {
		c := whole.terms[m].Num()
		switch {
		case c.Sign() < 0 && i == 0:
			text.WriteString("-")
		case c.Sign() < 0:
			text.WriteString(" - ")
		case i > 0:
			text.WriteString(" + ")
		}
		if size := new(big.Int).Abs(c).String(); size != "1" || m.degree() == 0 {
			text.WriteString(size)
		}
		text.WriteString(m.text(names))
	}
	switch {
	case len(order) == 0:
		return "0"
	case denominator.Cmp(big.NewInt(1)) == 0:
		return text.String()
	}
	return fmt.Sprintf("(%s)/%v", &text, denominator)
}

func (m monomial) text(names []string) (text string) {
	for v, power := range m {
		if power > 0 {
			text += linear.Var(v).Text(names)
		}
		if power > 1 {
			text += fmt.Sprint("^", power)
		}
	}
	return text
}
