package obj

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
)

func nextWord(text []byte) (word, rest []byte) {
	start := 0
	for start < len(text) && text[start] <= ' ' {
		start++
	}
	end := start
	for end < len(text) && text[end] > ' ' {
		end++
	}
	return text[start:end], text[end:]
}

// readNumbers reads up to six numbers, and ignores further columns.
func readNumbers(text []byte, least int, need string) (values [6]float64, count int, err error) {
	for word, rest := nextWord(text); len(word) > 0 && count < len(values); word, rest = nextWord(rest) {
		if values[count], err = parseNumber(word); err != nil {
			return values, count, err
		}
		count++
	}
	if count < least {
		err = fmt.Errorf("%s, and this line has %d numbers: complete it", need, count)
	}
	return values, count, err
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// parseNumber does plain decimals itself, exactly and several times faster than strconv.
func parseNumber(word []byte) (float64, error) {
	digits, sign := word, 1.0
	if word[0] == '-' {
		digits, sign = word[1:], -1
	}
	if len(digits) < 2 || len(digits) >= len(powersOfTen) {
		return parseUnusualNumber(word)
	}
	mantissa, decimals := int64(0), -1
	for i, char := range digits {
		switch {
		case char-'0' <= 9:
			mantissa = mantissa*10 + int64(char-'0')
		case char == '.' && decimals < 0:
			decimals = len(digits) - 1 - i
		default:
			return parseUnusualNumber(word)
		}
	}
	return sign * float64(mantissa) / powersOfTen[max(decimals, 0)], nil
}

func parseUnusualNumber(word []byte) (float64, error) {
	value, err := strconv.ParseFloat(string(word), 64)
	if err == nil || errors.Is(err, strconv.ErrRange) {
		return value, nil
	}
	// Exporters follow their user's locale, and Microsoft's C library writes -nan(ind).
	respelled := bytes.Replace(bytes.Replace(word, []byte(","), []byte("."), 1), []byte("−"), []byte("-"), 1)
	if bytes.HasPrefix(bytes.TrimPrefix(word, []byte("-")), []byte("nan")) {
		respelled = []byte("nan")
	}
	if value, err = strconv.ParseFloat(string(respelled), 64); err != nil {
		return 0, fmt.Errorf("%.40q is not a number: write one such as -0.25", word)
	}
	return value, nil
}

// leadingInteger saturates far beyond any valid index.
func leadingInteger(text []byte) (value, length int) {
	sign := 1
	if len(text) > 1 && (text[0] == '-' || text[0] == '+') && text[1]-'0' <= 9 {
		if length = 1; text[0] == '-' {
			sign = -1
		}
	}
	for ; length < len(text) && text[length]-'0' <= 9; length++ {
		value = min(value*10+int(text[length]-'0'), 1<<31-1)
	}
	return sign * value, length
}
