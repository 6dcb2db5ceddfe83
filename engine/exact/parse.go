package exact

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// The limits keep arithmetic on what a user typed fast.
const (
	maxTextLength = 400
	maxExponent   = 100
)

var (
	compassPoints = []string{"n", "ne", "e", "se", "s", "sw", "w", "nw"}
	compassWords  = strings.NewReplacer("north", "n", "east", "e", "south", "s", "west", "w", "-", "", "_", "", " ", "")
	lookalikes    = strings.NewReplacer(
		"−", "-", "–", "-", "‐", "-", "‑", "-", "°", "deg", "º", "deg", "√", "sqrt", "×", "*", "·", "*",
		"⁄", "/", "½", " 1/2", "¼", " 1/4", "¾", " 3/4", "⅓", " 1/3", "⅔", " 2/3", "，", ",",
	)
	spaceBySymbol  = regexp.MustCompile(` ?([-+*/,()\[\]]|sqrt|deg) ?`)
	byFraction     = regexp.MustCompile(`[/⁄][-+−\s]*[½¼¾⅓⅔]`)
	rootOfFraction = regexp.MustCompile(`(?:√|(?i:sqrt))\s*([½¼¾⅓⅔])`)
	bearingForm    = regexp.MustCompile(`^(.*)deg(?:rees?|s)?$`)
	decimalForm    = regexp.MustCompile(`^[-+]?(?:\d+(?:_\d+)*\.?\d*|\.\d+)(?:e([-+]?\d+))?$`)
	surdForm       = regexp.MustCompile(`^([-+]?)(?:([^*]+)\*?)?sqrt(?:\(([^()]+)\)|([\d.]+))(?:\*([^/]+))?(?:/(.+))?$`)
)

// tidy rewrites the ways that people type one thing into one spelling. A space
// between two digits stays, since removing it would make another number.
func tidy(text string) (string, error) {
	if len(text) > maxTextLength {
		return "", fmt.Errorf("longer than %d characters", maxTextLength)
	}
	if strings.Trim(text, "0123456789,/-") == "" {
		return text, nil
	}
	// A fraction in one character binds tighter than its spelling with a slash.
	if byFraction.MatchString(text) {
		return "", errors.New("ambiguous: write a division by a fraction as a product")
	}
	text = rootOfFraction.ReplaceAllString(text, "sqrt($1)")
	words := strings.FieldsFunc(lookalikes.Replace(strings.ToLower(text)), unicode.IsSpace)
	return spaceBySymbol.ReplaceAllString(strings.Join(words, " "), "$1"), nil
}

// ParseNumber reads an integer, a decimal or a fraction: 3, -0.25, 1e6, 1_000, 1/3.
func ParseNumber(text string) (*big.Rat, error) {
	text, err := tidy(text)
	if err != nil {
		return nil, err
	}
	top, bottom, isFraction := strings.Cut(text, "/")
	value, err := parseDecimal(top)
	if err != nil || !isFraction {
		return value, err
	}
	divisor, err := parseDecimal(bottom)
	if err != nil {
		return nil, err
	}
	if divisor.Sign() == 0 {
		return nil, fmt.Errorf("%s divides by zero", text)
	}
	return value.Quo(value, divisor), nil
}

func parseDecimal(text string) (*big.Rat, error) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return new(big.Rat).SetInt64(n), nil
	}
	if match := decimalForm.FindStringSubmatch(text); match != nil {
		if exponent, _ := strconv.Atoi(match[1]); exponent < -maxExponent || exponent > maxExponent {
			return nil, fmt.Errorf("the exponent of %s is outside -%d to %[2]d", text, maxExponent)
		}
		if value, ok := new(big.Rat).SetString(strings.ReplaceAll(text, "_", "")); ok {
			return value, nil
		}
	}
	return nil, fmt.Errorf("%q is not a number such as 3, -0.25 or 1/3", text)
}

// ParsePoint reads two rational coordinates: 1/2,0.25 or (3, -4).
func ParsePoint(text string) (x, y *big.Rat, err error) {
	first, second, err := splitPair(text)
	if err != nil {
		return nil, nil, err
	}
	x, err = ParseNumber(first)
	if err != nil {
		return nil, nil, err
	}
	y, err = ParseNumber(second)
	return x, y, err
}

func splitPair(text string) (first, second string, err error) {
	text, err = tidy(text)
	if err != nil {
		return "", "", err
	}
	for _, brackets := range []string{"()", "[]"} {
		if strings.HasPrefix(text, brackets[:1]) && strings.HasSuffix(text, brackets[1:]) {
			text = text[1 : len(text)-1]
		}
	}
	switch parts := strings.Split(text, ","); len(parts) {
	case 1:
		return "", "", errors.New("two numbers with a comma between them are needed, as in 2,-1")
	case 2:
		return parts[0], parts[1], nil
	case 3:
		return "", "", fmt.Errorf("ambiguous: with a decimal comma it could be %[1]s.%[2]s,%[3]s or %[1]s,%[2]s.%[3]s; "+
			"write two numbers, with a point for decimals", parts[0], parts[1], parts[2])
	}
	return "", "", errors.New("ambiguous: too many commas; write two numbers, with a point for decimals")
}

// ParseDirection reads a vector (2,-1 or -1,sqrt(2)), a compass bearing (30deg)
// or a compass point (N, NE).
func ParseDirection(text string) (Direction, error) {
	text, err := tidy(text)
	if err != nil {
		return Direction{}, err
	}
	if i := slices.Index(compassPoints, compassWords.Replace(text)); i >= 0 && text[0] != '-' {
		return Bearing(big.NewRat(int64(45*i), 1)).named(strings.ToUpper(compassPoints[i])), nil
	}
	if match := bearingForm.FindStringSubmatch(text); match != nil {
		degrees, err := ParseNumber(match[1])
		if err != nil {
			return Direction{}, err
		}
		return Bearing(degrees).named(match[1] + "deg"), nil
	}
	if _, err := ParseNumber(text); err == nil {
		return Direction{}, fmt.Errorf("ambiguous: a bare number could be a bearing or a slope; "+
			"write %[1]sdeg for the bearing, or 1,%[1]s for the slope", text)
	}
	if !strings.Contains(text, ",") {
		return Direction{}, errors.New("not a direction; write a vector (2,-1), a bearing (30deg) or a compass point (NE)")
	}
	return parseVector(text)
}

func (d Direction) named(text string) Direction {
	d.text = text
	return d
}

func parseVector(text string) (Direction, error) {
	first, second, err := splitPair(text)
	if err != nil {
		return Direction{}, err
	}
	x, err := parseSurd(first)
	if err != nil {
		return Direction{}, err
	}
	y, err := parseSurd(second)
	if err != nil {
		return Direction{}, err
	}
	if x.sign == 0 && y.sign == 0 {
		return Direction{}, errors.New("the zero vector has no direction")
	}
	return fromSurds(x, y).named(first + "," + second), nil
}

// parseSurd reads a number, or a square root with a factor and a divisor: -2*sqrt(3)/5.
func parseSurd(text string) (surd, error) {
	if !strings.Contains(text, "sqrt") {
		value, err := ParseNumber(text)
		if err != nil {
			return surd{}, err
		}
		return surdOf(value), nil
	}
	malformed := fmt.Errorf("%q is not a rational multiple of one square root, such as sqrt(2) or -2*sqrt(3)/5", text)
	match := surdForm.FindStringSubmatch(text)
	if match == nil {
		return surd{}, malformed
	}
	before, underRoot := strings.CutSuffix(match[2], "/")
	// What is divided by the root must stand straight before it.
	starred := strings.HasPrefix(text[len(match[1])+len(match[2]):], "*")
	if underRoot && (before == "" || starred) {
		return surd{}, malformed
	}
	// Each further divisor divides what stands before it: a/2/3 is a/6.
	divisors := strings.Split(match[6], "/")
	if match[6] != "" && slices.Contains(divisors, "") {
		return surd{}, malformed
	}
	numbers := make([]*big.Rat, 3+len(divisors))
	for i, part := range append([]string{match[3] + match[4], before, match[5]}, divisors...) {
		if part == "" {
			part = "1"
		}
		var err error
		numbers[i], err = ParseNumber(part)
		if err != nil {
			return surd{}, malformed
		}
	}
	radicand, factor, divisor := numbers[0], numbers[1].Mul(numbers[1], numbers[2]), numbers[3]
	for _, further := range numbers[4:] {
		divisor.Mul(divisor, further)
	}
	switch {
	case radicand.Sign() < 0:
		return surd{}, fmt.Errorf("%s is the root of a negative number", text)
	case divisor.Sign() == 0 || underRoot && radicand.Sign() == 0:
		return surd{}, fmt.Errorf("%s divides by zero", text)
	case underRoot:
		radicand.Inv(radicand)
	}
	if match[1] == "-" {
		factor.Neg(factor)
	}
	value := surdOf(factor.Quo(factor, divisor))
	return surd{value.sign * radicand.Sign(), value.square.Mul(value.square, radicand)}, nil
}
