package usertext

import (
	"errors"
	"fmt"
	"strings"
)

// signatures are the first bytes of files that people mistake for text.
var signatures = []struct{ start, kind, advice string }{
	{"MATLAB 5.0 MAT-file", "a binary MAT-file", `export it from MATLAB with writematrix(s, "s.csv")`},
	{"MATLAB 7.3 MAT-file", "a binary MAT-file", `export it from MATLAB with writematrix(s, "s.csv")`},
	{"\x93NUMPY", "a binary NumPy file", "export it with numpy.savetxt"},
	{"\x89HDF", "a binary HDF5 file", "export the data as CSV"},
	{"PK\x03\x04", "a ZIP archive, as .xlsx, .ods and .npz files are", "unpack it, or save it as CSV"},
	{"\xd0\xcf\x11\xe0", "a binary Office file", "save it as CSV"},
	{"\x1f\x8b", "compressed with gzip", "unpack it"},
	{"%PDF-", "a PDF file", "copy the table into a text file"},
	{`{\rtf`, "rich text", "save it as plain text"},
}

// CheckBinary returns an error if text starts as a binary file does, or in an
// encoding that [Decode] refuses.
func CheckBinary(text string) error {
	for _, s := range signatures {
		if strings.HasPrefix(text, s.start) {
			return fmt.Errorf("the input is %s; %s", s.kind, s.advice)
		}
	}
	start, err := Decode(text[:min(len(text), 512)&^1])
	if err != nil {
		return err
	}
	controls := 0
	for i := range len(start) {
		if start[i] < '\a' {
			controls++
		}
	}
	if controls > 2 {
		return errors.New("the input is a binary file; export its data as text or CSV")
	}
	return nil
}
