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
// UTF-16 and UTF-32 by their byte-order marks, UTF-16 without one, and otherwise Windows-1252.
// It may reuse data's memory.
func DecodeText(data []byte) ([]byte, error) {
	if source := detectEncoding(data); source != nil {
		var err error
		if data, err = source.NewDecoder().Bytes(data); err != nil {
			return nil, fmt.Errorf("its text encoding is damaged (%w): save it as UTF-8", err)
		}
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
	case utf8.Valid(data):
		return nil
	case startsWith("\ufeff"):
		return unicode.UTF8
	}
	return charmap.Windows1252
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
