package assets

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ReadFile reads an ordinary file of at most limit bytes. Its errors are worded for users.
func ReadFile(path string, limit int64) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s does not exist: check the name and the folder", path)
	case err != nil:
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is a folder, pipe or device: name an ordinary file", path)
	case info.Size() > limit:
		return nil, fmt.Errorf("%s is %.1f MB, past the limit of %d MB: use a smaller file", path, float64(info.Size())/(1<<20), limit>>20)
	default:
		var data []byte
		if data, err = os.ReadFile(path); err == nil {
			return data, nil
		}
	}
	return nil, fmt.Errorf("cannot read %s (%w): check its permissions", path, errors.Unwrap(err))
}

// DecodeText turns a file as editors save it into UTF-8 with \n line endings. It reads UTF-8,
// UTF-16 and UTF-32 by their byte-order marks, UTF-16 without one, and otherwise Windows-1252,
// in which it also takes the stray bytes of a file that is mostly UTF-8.
// It may reuse data's memory.
func DecodeText(data []byte) ([]byte, error) {
	if source := detectEncoding(data); source != nil {
		var err error
		if data, err = source.NewDecoder().Bytes(data); err != nil {
			return nil, fmt.Errorf("its text encoding is damaged (%w): save it as UTF-8", err)
		}
	} else if !utf8.Valid(data) {
		data = mendStrayBytes(data)
	}
	data = bytes.TrimLeft(data, "\ufeff")
	data = bytes.TrimRight(data, "\x1a\x00") // DOS's end-of-file mark, and padding
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, errors.New("this is a binary file: save or export it as plain text")
	}
	return unifyLineEndings(data), nil
}

func detectEncoding(data []byte) encoding.Encoding {
	startsWith := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	startsWithASCII := func(zeroAt int) bool {
		return len(data) >= 4 && data[zeroAt] == 0 && data[zeroAt+2] == 0 && data[1-zeroAt] != 0
	}
	switch {
	case startsWith("\xff\xfe\x00\x00"), startsWith("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case startsWith("\xff\xfe"), startsWith("\xfe\xff"), startsWithASCII(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case startsWithASCII(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data), startsWith("\ufeff"), isMostlyUTF8(data):
		return nil
	}
	return charmap.Windows1252
}

func isMostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		char, size := utf8.DecodeRune(data)
		switch isRare := char >= 0x180 && char < 0x300; { // what an accented capital and a curly quote spell by chance
		case isStray(char, size):
			balance--
		case size > 1 && !isRare:
			balance++
		}
		data = data[size:]
	}
	return balance >= 0
}

func isStray(char rune, size int) bool { return char == utf8.RuneError && size == 1 }

func mendStrayBytes(data []byte) []byte {
	mended := make([]byte, 0, len(data)+len(data)/8)
	for len(data) > 0 {
		char, size := utf8.DecodeRune(data)
		if isStray(char, size) {
			char = charmap.Windows1252.DecodeByte(data[0])
		}
		mended, data = utf8.AppendRune(mended, char), data[size:]
	}
	return mended
}

// StrayLines numbers the lines in which DecodeText has to guess at a byte that is not UTF-8.
func StrayLines(data []byte) (lines []int) {
	if utf8.Valid(data) || detectEncoding(data) != nil {
		return nil
	}
	for i, line := range bytes.Split(unifyLineEndings(bytes.Clone(data)), []byte("\n")) {
		if !utf8.Valid(line) {
			lines = append(lines, i+1)
		}
	}
	return lines
}

// unifyLineEndings works in place. CR CR LF, which a text-mode write of CR LF makes, is one ending.
func unifyLineEndings(data []byte) []byte {
	unified := data[:0]
	for {
		at := bytes.IndexByte(data, '\r')
		if at < 0 {
			return append(unified, data...)
		}
		line, rest := data[:at], data[at+1:]
		if bytes.HasPrefix(rest, []byte("\r\n")) {
			rest = rest[1:]
		}
		unified, data = append(append(unified, line...), '\n'), bytes.TrimPrefix(rest, []byte("\n"))
	}
}
