package table

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

const (
	zipMagic = "PK\x03\x04"
	oleMagic = "\xd0\xcf\x11\xe0" // an .xls file, or an .xlsx file with a password

	workbookHint = "save it as .xlsx or CSV, without a password"
)

// IsWorkbook reports whether data is a spreadsheet's own file rather than text.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte(zipMagic)) || bytes.HasPrefix(data, []byte(oleMagic))
}

func readWorkbook(data []byte, options Options) (table *Table, err error) {
	if len(data) > MaxBytes {
		return nil, errTooLarge
	}
	if bytes.HasPrefix(data, []byte(oleMagic)) {
		return nil, Errorf(0, "the file is an old .xls workbook, or has a password").Hint(workbookHint)
	}
	// The library indexes by numbers that it finds in the file.
	defer func() {
		if fault := recover(); fault != nil {
			table, err = nil, errWorkbook(fmt.Errorf("%v", fault))
		}
	}()
	// Equal limits keep every part in memory: a roster's identities must not reach a temporary file.
	book, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes})
	if errors.Is(err, io.EOF) { // a part that every workbook has is absent
		return nil, Errorf(0, "the file is an archive, but not an xlsx workbook").Hint(workbookHint)
	}
	if err != nil {
		return nil, errWorkbook(err)
	}
	defer book.Close()
	sheets, err := sheetsToTry(book, options.Sheet)
	if err != nil {
		return nil, err
	}
	return bestSheet(book, sheets, options.Known)
}

func sheetsToTry(book *excelize.File, wanted string) ([]string, error) {
	sheets := book.GetSheetList()
	if wanted == "" {
		return slices.DeleteFunc(sheets, func(sheet string) bool {
			visible, err := book.GetSheetVisible(sheet)
			return err == nil && !visible
		}), nil
	}
	index := slices.IndexFunc(sheets, func(sheet string) bool { return Fold(sheet) == Fold(wanted) })
	if index < 0 {
		return nil, Errorf(0, "the workbook has no sheet %s", Quote(wanted)).
			Hint("its sheets are %s", Clean(strings.Join(sheets, ", ")))
	}
	return sheets[index : index+1], nil
}

// bestSheet returns the first sheet with the most known column names.
func bestSheet(book *excelize.File, sheets []string, known func(string) bool) (*Table, error) {
	var collected collector // one for all sheets, so that the limits are the workbook's
	table, chosen, bestMatches, filled := &Table{}, "", -1, 0
	for _, sheet := range sheets {
		collected.rows = nil
		if err := readSheet(book, sheet, &collected); err != nil {
			return nil, err
		}
		if len(collected.rows) == 0 {
			continue
		}
		filled++
		if _, matches := bestHeader(collected.rows, known); matches > bestMatches {
			table.Rows, chosen, bestMatches = collected.rows, sheet, matches
		}
	}
	if filled > 1 {
		table.Notes = []string{fmt.Sprintf("of %d sheets, %s was read; --sheet names another", filled, Quote(chosen))}
	}
	return table, nil
}

func readSheet(book *excelize.File, sheet string, collected *collector) error {
	rows, err := book.Rows(sheet)
	if err != nil {
		return errWorkbook(err)
	}
	defer rows.Close()
	for line := 1; rows.Next(); line++ {
		if line > MaxRows {
			return errTooManyCells(line)
		}
		// Raw values, since a number format can round a rank or shorten a long number.
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return errWorkbook(err)
		}
		if err := collected.add(line, cells); err != nil {
			return err
		}
	}
	if err := rows.Error(); err != nil {
		return errWorkbook(err)
	}
	return nil
}

func errWorkbook(cause error) error {
	return Errorf(0, "the workbook cannot be read: %s", Clean(cause.Error())).Hint(workbookHint)
}
