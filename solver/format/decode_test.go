package format_test

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/deciflow/deciflow/solver/format"
)

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func waysOfSaving(t testing.TB) map[string]func(string) string {
	t.Helper()
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	return map[string]func(string) string{
		"gzip":               func(s string) string { return gzipped(t, s) },
		"two gzip members":   func(s string) string { return gzipped(t, s[:9]) + gzipped(t, s[9:]) },
		"gzipped UTF-16":     func(s string) string { return gzipped(t, inUTF16(binary.LittleEndian, "\ufeff"+s)) },
		"BOM":                func(s string) string { return "\ufeff" + s },
		"UTF-16LE":           func(s string) string { return inUTF16(binary.LittleEndian, "\ufeff"+s) },
		"UTF-16BE":           func(s string) string { return inUTF16(binary.BigEndian, "\ufeff"+s) },
		"UTF-16LE, no BOM":   func(s string) string { return inUTF16(binary.LittleEndian, s) },
		"UTF-16BE, no BOM":   func(s string) string { return inUTF16(binary.BigEndian, s) },
		"DOS end of file":    func(s string) string { return s + "\x1a" },
		"upper case":         strings.ToUpper,
		"Windows-1252":       replace("é", "\xe9", " ", "\xa0", "-", "\x96"),
		"CRLF":               replace("\n", "\r\n"),
		"CR":                 replace("\n", "\r"),
		"blank and indented": replace("\n", " \n\n \t\n  "),
		"non-breaking space": replace(" ", "\u00a0"),
		"zero-width space":   replace(" ", "\u200b "),
		"minus sign":         replace("-", "\u2212"),
		"en dash":            replace("-", "\u2013"),
	}
}

func TestCharactersBeyondASCIISurvive(t *testing.T) {
	for text, want := range map[string]string{
		"c \x80 \x93\x9f\x94 \xff\np cnf 0 0":          "€ “Ÿ” ÿ",
		inUTF16(binary.BigEndian, "c 𝔽₂ é\np cnf 0 0"): "𝔽₂ é",
	} {
		if got := read(t, text).Comments[0]; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestEveryWayOfSavingGivesTheSameInstance(t *testing.T) {
	for want, clean := range map[format.Format]string{
		format.Occ: "c Mézard\np occ 3 2\n0100 1 2 3\n110001 -2*1 3*2 s=2\n",
		format.XNF: "c Mézard\np cnf 3 2\n1 -2 0\nx-1 3 0\n",
		format.OPB: "* #variable= 4 #constraint= 1\n* Mézard\nmin: 1 x1 ;\n+2 x3 -1 ~x2 >= -0 ;\n",
		format.DLX: "| Mézard\na b | s\na s\nb\n",
	} {
		expected := write(t, &format.File{Instance: read(t, clean).Instance}, format.Occ)
		for name, save := range waysOfSaving(t) {
			t.Run(string(want)+"/"+name, func(t *testing.T) {
				f := read(t, save(clean))
				if got := write(t, &format.File{Instance: f.Instance}, format.Occ); f.Format != want || got != expected {
					t.Errorf("read as %s:\n%swant\n%s", f.Format, got, expected)
				}
				if len(f.Comments) != 1 || !strings.EqualFold(f.Comments[0], "Mézard") {
					t.Errorf("comments %q", f.Comments)
				}
			})
		}
	}
}
