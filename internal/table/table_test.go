package table_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"hash/crc32"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/table"
)

const clean = "name,role\nZoë Ray,governor\n\"Lee, Ann\",voter\n"

var cleanRows = [][]string{{"Zoë Ray", "governor"}, {"Lee, Ann", "voter"}}

func known(cell string) bool { return table.Key(cell) == "name" || table.Key(cell) == "role" }

func encode(t *testing.T, as encoding.Encoding, text string) string {
	encoded, err := as.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

type sheet struct {
	name   string
	hidden bool
	rows   [][]any
}

func workbook(t testing.TB, sheets ...sheet) string {
	book := excelize.NewFile()
	for _, s := range sheets {
		_, err := book.NewSheet(s.name)
		for i, row := range s.rows {
			cell, _ := excelize.CoordinatesToCellName(1, i+1)
			err = errors.Join(err, book.SetSheetRow(s.name, cell, &row))
		}
		if err := errors.Join(err, book.SetSheetVisible(s.name, !s.hidden)); err != nil {
			t.Fatal(err)
		}
	}
	content, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func body(t *testing.T, content string, options table.Options) ([][]string, []string) {
	t.Helper()
	options.Known = known
	read, err := table.Read([]byte(content), options)
	if err != nil {
		t.Fatal(err)
	}
	_, rows, _ := read.Split(known)
	var cells [][]string
	for _, row := range rows {
		cells = append(cells, row.Cells)
	}
	return cells, read.Notes
}

func TestEveryWayOfSavingGivesTheSameRows(t *testing.T) {
	members := sheet{name: "Members", rows: [][]any{{"Founders"}, {}, {"name", "role"}, {"Zoë Ray ", "governor"}, {}, {"Lee, Ann", "voter"}}}
	for name, content := range map[string]string{
		"clean":                clean,
		"byte-order mark":      "\ufeff" + clean,
		"UTF-16":               encode(t, utf16.UTF16(utf16.LittleEndian, utf16.UseBOM), clean),
		"UTF-16 big-endian":    encode(t, utf16.UTF16(utf16.BigEndian, utf16.UseBOM), clean),
		"UTF-16 unmarked":      encode(t, utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM), clean),
		"UTF-32":               encode(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
		"Windows-1252":         encode(t, charmap.Windows1252, clean),
		"CRLF":                 strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                   strings.ReplaceAll(clean, "\n", "\r"),
		"Ctrl-Z":               clean + "\x1a",
		"no last line end":     strings.TrimSpace(clean),
		"fenced":               "```csv\n" + clean + "```\n",
		"semicolons":           "name;role\nZoë Ray;governor\nLee, Ann;voter\n",
		"tabs":                 "name\trole\nZoë Ray\tgovernor\nLee, Ann\tvoter\n",
		"sep line":             "sep=:\nname:role\nZoë Ray:governor\nLee, Ann:voter\n",
		"title with commas":    "Founders, 2026\nDraft, final\nname;role\nZoë Ray;governor\nLee, Ann;voter\n",
		"export details":       "Name,Founders\nRows,2\n\n" + clean,
		"empty rows":           "name,role,\n,,\nZoë Ray,governor,\n  \n\"Lee, Ann\",voter,\n,,\n",
		"spaces":               " Name , ROLE \n Zoë\u00a0 Ray ,governor\n \"Lee, Ann\" , \"voter\"\n",
		"decomposed accent":    strings.Replace(clean, "ë", "e\u0308", 1),
		"invisible characters": strings.Replace(clean, "Zoë Ray", "\"\x1b[1mZoë\nRay\x1b[0m\u200b\x00\"", 1),
		"header repeated":      "name,role\nZoë Ray,governor\n\ufeffname,role\n\"Lee, Ann\",voter\n",
		"comment":              clean + "# checked\n",
		"workbook":             workbook(t, members),
		"workbook with others": workbook(t, sheet{name: "Notes", rows: [][]any{{"read me"}}},
			sheet{name: "Old", hidden: true, rows: [][]any{{"name", "role"}, {"Bob", "voter"}}}, members),
	} {
		t.Run(name, func(t *testing.T) {
			rows, notes := body(t, content, table.Options{})
			if !reflect.DeepEqual(rows, cleanRows) {
				t.Errorf("got %q", rows)
			}
			if guessed := name == "Windows-1252" || name == "workbook with others"; guessed != (len(notes) == 1) {
				t.Errorf("notes %q: a guess must have one, and nothing else may", notes)
			}
		})
	}
}

func TestQuotesInsideCells(t *testing.T) {
	rows, _ := body(t, "name,role\nAnn \"Annie\" Lee,\"a \"\"b\"\"\"\n\"Bud\" Abbott,\"\"\n", table.Options{})
	if want := [][]string{{`Ann "Annie" Lee`, `a "b"`}, {`"Bud" Abbott`}}; !reflect.DeepEqual(rows, want) {
		t.Errorf("got %q", rows)
	}
}

func TestOtherCodePagesAreNeverGuessed(t *testing.T) {
	for _, test := range []struct {
		encodingName, name string
		as                 encoding.Encoding
	}{
		{"windows-1251", "Мария", charmap.Windows1251},
		{"windows-1250", "Michał", charmap.Windows1250},
		{"windows-1253", "Ελένη", charmap.Windows1253},
		{"shift_jis", "サトウ", japanese.ShiftJIS},
	} {
		content := encode(t, test.as, "name,role\n"+test.name+",voter\n")
		if _, err := table.Read([]byte(content), table.Options{}); err == nil || !strings.HasPrefix(err.Error(), "line 2:") ||
			!strings.Contains(hint.Of(err), "--encoding") {
			t.Errorf("%s without a name: %v", test.encodingName, err)
		}
		if rows, _ := body(t, content, table.Options{Encoding: test.encodingName}); rows[0][0] != test.name {
			t.Errorf("%s: got %q", test.encodingName, rows)
		}
	}
}

func TestLinesAreNumberedAsInTheFile(t *testing.T) {
	read, err := table.Read([]byte("sep=;\r\n\r\na;\"two\r\nlines\"\r\nb;c\r\n"), table.Options{})
	if err != nil || len(read.Rows) != 2 || read.Rows[0].Line != 3 || read.Rows[1].Line != 5 {
		t.Errorf("got %v, %v", read, err)
	}
}

func TestNamedSheet(t *testing.T) {
	content := workbook(t, sheet{name: "A", rows: [][]any{{"name"}, {"a"}}}, sheet{name: "B", rows: [][]any{{"name"}, {123456789012}}})
	if rows, _ := body(t, content, table.Options{Sheet: "b"}); rows[0][0] != "123456789012" {
		t.Errorf("got %q", rows)
	}
	if _, err := table.Read([]byte(content), table.Options{Sheet: "C"}); !strings.Contains(hint.Of(err), "A, B") {
		t.Errorf("got %v", err)
	}
}

func archive(t *testing.T, size uint64) string {
	var content bytes.Buffer
	writer := zip.NewWriter(&content)
	entry, err := writer.CreateRaw(&zip.FileHeader{
		Name: "content.xml", CompressedSize64: 1, UncompressedSize64: size, CRC32: crc32.ChecksumIEEE([]byte("x")),
	})
	if err != nil {
		t.Fatal(err)
	}
	_, err = entry.Write([]byte("x"))
	if err := errors.Join(err, writer.Close()); err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func TestRefusals(t *testing.T) {
	for want, content := range map[string]string{
		"line 2: a quotation mark is never closed": "name,role\n\"Ann,voter\nBob,voter\n\"Cy\",voter\n",
		"line 2: a cell is longer than the limit":  "name,role\n" + strings.Repeat("x", table.MaxCellBytes+1),
		"line 1: the row is wider than the limit":  strings.Repeat(",", 20_000),
		"neither text nor an xlsx workbook":        "\x7fELF" + strings.Repeat("\x00\x01", 40) + strings.Repeat("\x00", 80),
		"old .xls workbook":                        "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
		"the workbook cannot be read: zip":         workbook(t)[:500],
		"not an xlsx workbook":                     archive(t, 1),
		"unzip size exceeds":                       archive(t, table.MaxBytes+1),
	} {
		_, err := table.Read([]byte(content), table.Options{Known: known})
		if err == nil || !strings.Contains(err.Error(), want) || hint.Status(err) != hint.StatusInput || hint.Of(err) == "" {
			t.Errorf("got %v, want %q as bad input with a hint", err, want)
		}
	}
}

func TestOversizedFileIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge.csv")
	if err := os.WriteFile(path, nil, 0o600); err != nil || os.Truncate(path, table.MaxBytes+1) != nil {
		t.Fatal(err)
	}
	if _, err := table.ReadFile(path, table.Options{}); err == nil || !strings.Contains(err.Error(), "limit of 128 MiB") {
		t.Errorf("got %v", err)
	}
}

func TestFold(t *testing.T) {
	for a, b := range map[string]string{" ANN  lee": "Ann Lee", "ZOË": "zoe\u0308", "O’Neil": "o'neil", "STRASSE": "straße", "ｎｏｄｅ１": "node1"} {
		if table.Fold(a) != table.Fold(b) {
			t.Errorf("%q and %q differ", a, b)
		}
	}
	if table.Fold("Zoë") == table.Fold("Zoe") {
		t.Error("an accent was lost")
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{clean, "sep=;\na;\"b\"\"\n\";c", "\xff\xfea\x00,\x00", "a\xe9\x1a", workbook(f, sheet{name: "A", rows: [][]any{{"a", 1}}})} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		read, err := table.Read(data, table.Options{Known: known})
		if err != nil {
			if hint.Status(err) != hint.StatusInput {
				t.Fatalf("%v is not marked as bad input", err)
			}
			return
		}
		line := 0
		for _, row := range read.Rows {
			text := strings.Join(row.Cells, "")
			if row.Line <= line || text == "" || !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) {
				t.Fatalf("row %q at line %d follows line %d", row.Cells, row.Line, line)
			}
			line = row.Line
		}
	})
}
