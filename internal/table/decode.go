package table

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	encodingHint = "save it as UTF-8, or name its code page, as in --encoding windows-1251"
	// sniffBytes is how much of a file's start decides whether it is text, and in which form.
	sniffBytes = 4096
)

// Text is a decoded file.
type Text struct {
	Content string   // UTF-8 with \n line ends, and the lines numbered as in the file
	Notes   []string // what was assumed, for the user to see
}

// Decode turns a text file into UTF-8. A byte-order mark decides its encoding; then the name, if
// one is given; then the content. Only Western text is ever taken for a code page unasked, with a
// note, since the others cannot be told apart.
func Decode(data []byte, encodingName string) (Text, error) {
	if len(data) > MaxBytes {
		return Text{}, errTooLarge
	}
	decoder, err := chooseEncoding(data, encodingName)
	if err != nil {
		return Text{}, err
	}
	if decoder != nil {
		if data, err = decoder.NewDecoder().Bytes(data); err != nil {
			return Text{}, Errorf(0, "the file cannot be decoded: %v", err).Hint(encodingHint)
		}
	}
	if looksBinary(data) {
		return Text{}, Errorf(0, "the file is neither text nor an xlsx workbook").
			Hint("export it as CSV or xlsx")
	}
	content := strings.TrimLeft(string(data), "\ufeff")
	if strings.Contains(content, "\r") {
		content = lineEnds.Replace(content)
	}
	if end := strings.LastIndexByte(content, '\x1a'); end >= 0 && strings.Trim(content[end:], padding) == "" {
		content = strings.TrimRight(content, padding)
	}
	content = unfence(content)
	if utf8.ValidString(content) {
		return Text{Content: content}, nil
	}
	return decodeWestern(content)
}

// DecodeUnicode is Decode for a format that is Unicode by definition: it never guesses a code page.
func DecodeUnicode(data []byte) (string, error) {
	text, err := Decode(data, "")
	if err == nil && len(text.Notes) > 0 {
		return "", Errorf(0, "the text is not UTF-8 or UTF-16").Hint("save it as UTF-8")
	}
	return text.Content, err
}

// padding is what DOS programs leave at a file's end, around a Ctrl-Z.
const padding = "\x1a\x00 \t\n,"

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// chooseEncoding returns nil for a file that is to be tried as UTF-8.
func chooseEncoding(data []byte, name string) (encoding.Encoding, error) {
	var named encoding.Encoding
	if name != "" {
		var err error
		if named, err = htmlindex.Get(name); err != nil {
			return nil, Errorf(0, "unknown encoding %s", Quote(name)).
				Hint("use a name such as windows-1250, windows-1251, shift_jis, gbk or macintosh")
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xef\xbb\xbf"):
		return nil, nil
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM), nil
	case starts("\xff\xfe"), starts("\xfe\xff"):
		return utf16.UTF16(utf16.LittleEndian, utf16.ExpectBOM), nil
	case named != nil:
		return named, nil
	}
	return unmarkedUTF16(data[:min(len(data), sniffBytes)]), nil
}

// unmarkedUTF16 recognises UTF-16 by the zero half of its separators, digits and Latin letters.
func unmarkedUTF16(start []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch enough := len(start) / 8; {
	case zeros[1] > enough && zeros[0] < zeros[1]/4:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case zeros[0] > enough && zeros[1] < zeros[0]/4:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

func looksBinary(data []byte) bool {
	const strayControls = 8
	start := data[:min(len(data), sniffBytes)]
	controls := 0
	for _, b := range start {
		if b < '\t' || b > '\r' && b < '\x1a' {
			controls++
		}
	}
	return controls > strayControls+len(start)/32 || bytes.HasPrefix(start, []byte("%PDF-"))
}

var openingFence = regexp.MustCompile("^```[a-z]* *\n")

// unfence blanks the Markdown fence around text that was copied from a chat or a README.
func unfence(content string) string {
	fence := openingFence.FindString(content)
	if fence == "" {
		return content
	}
	return "\n" + strings.TrimSuffix(strings.TrimRight(content[len(fence):], " \n"), "```")
}

// decodeWestern reads each byte that is not UTF-8 as Windows-1252, which also mends a UTF-8 file
// that an old editor added a letter to. It refuses text that is plainly in another code page.
func decodeWestern(content string) (Text, error) {
	// No Western word has this many accented letters together; most Cyrillic, Greek or CJK ones do.
	const foreignRun = 4
	var decoded strings.Builder
	decoded.Grow(len(content))
	line, firstLine, run, previous := 1, 0, 0, ' '
	for offset := 0; offset < len(content); {
		r, size := utf8.DecodeRuneInString(content[offset:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(content[offset])
			if firstLine == 0 {
				firstLine = line
			}
			if unicode.IsLetter(r) {
				run++
			}
			if run >= foreignRun || !fitsWesternText(previous, r, content[offset+1:]) {
				return Text{}, Errorf(line, "the text is not UTF-8, UTF-16 or Windows-1252").Hint(encodingHint)
			}
		} else if r < utf8.RuneSelf {
			run = 0
		}
		if r == '\n' {
			line++
		}
		decoded.WriteRune(r)
		previous, offset = r, offset+size
	}
	note := fmt.Sprintf("line %d is not UTF-8 and was read as Windows-1252; if names look wrong, %s", firstLine, encodingHint)
	return Text{Content: decoded.String(), Notes: []string{note}}, nil
}

// fitsWesternText reports whether r is likely at its place. The letters of other code pages come
// out of Windows-1252 as symbols inside words: Łukasz as £ukasz, Michał as Micha³.
func fitsWesternText(previous, r rune, rest string) bool {
	if r == utf8.RuneError || unicode.IsControl(r) {
		return false
	}
	if r == '¿' || r == '¡' {
		return !unicode.IsLetter(previous)
	}
	if !strings.ContainsRune("£¥¹³¯¼¾¤¦¨¬¸ƒ†‡ˆ‰˜", r) {
		return true
	}
	letterFollows := rest != "" && unicode.IsLetter(rune(rest[0]))
	return !unicode.IsLetter(previous) && !letterFollows
}
