package exact

// This file decides tan²θ against a rational number with fixed-point series.
// It doubles the precision until the difference exceeds the rounding error.

import "math/big"

// guardBits covers the rounding of the series: each term is off by a few units
// in the last place, and there are far fewer than 2^28 terms.
const guardBits = 32

// compareTanSquared returns the sign of tan²(degrees) - square, for degrees
// between 0 and 90. The two must differ.
func compareTanSquared(degrees, square *big.Rat) int {
	// tan²θ > p/q exactly when cos 2θ < (q-p)/(q+p).
	p, q := square.Num(), square.Denom()
	for bits := uint(128); ; bits *= 2 {
		angle := pi(bits)
		angle.Mul(angle, degrees.Num()).Quo(angle, degrees.Denom()).Quo(angle, big.NewInt(90))
		gap := new(big.Int).Sub(q, p)
		gap.Lsh(gap, bits).Quo(gap, new(big.Int).Add(q, p)).Sub(gap, cos(angle, bits))
		if gap.BitLen() > guardBits {
			return gap.Sign()
		}
	}
}

// pi returns π * 2^bits, by Machin's formula.
func pi(bits uint) *big.Int {
	sum := arccot(5, bits+4)
	return sum.Sub(sum, arccot(239, bits+2))
}

func arccot(n int64, bits uint) *big.Int {
	sum, term := new(big.Int), new(big.Int)
	power := new(big.Int).Lsh(big.NewInt(1), bits)
	power.Quo(power, big.NewInt(n))
	for k := int64(1); power.Sign() != 0; k += 2 {
		sum.Add(sum, term.Quo(power, big.NewInt(k)))
		power.Quo(power, big.NewInt(-n*n))
	}
	return sum
}

// cos takes and returns numbers scaled by 2^bits.
func cos(angle *big.Int, bits uint) *big.Int {
	square := new(big.Int).Mul(angle, angle)
	sum, term := new(big.Int), new(big.Int).Lsh(big.NewInt(1), bits)
	for k := int64(2); term.Sign() != 0; k += 2 {
		sum.Add(sum, term)
		term.Mul(term, square).Rsh(term, 2*bits).Quo(term, big.NewInt(-k*(k-1)))
	}
	return sum
}
