package decode

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/provan/provan/instances"
)

const turkish = "ad;sokak\nAyşe Yılmaz;İnönü Cd. 4, Çiğli\n"

func TestEncodings(t *testing.T) {
	for _, test := range []struct {
		why, text string
		saved     encoding.Encoding
		named     string
		guessed   bool
	}{
		{"plain UTF-8", turkish, unicode.UTF8, "", false},
		{"Excel's CSV UTF-8", turkish, unicode.UTF8BOM, "", false},
		{"Notepad's Unicode", turkish, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "", false},
		{"big-endian", turkish, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "", false},
		{"UTF-16 with no mark", turkish, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "", false},
		{"and big-endian", turkish, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "", false},
		{"UTF-32's mark begins like UTF-16's", turkish, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "", false},
		{"Turkish Windows", turkish, charmap.Windows1254, "", true},
		{"Western Windows", "Zoë Müller;12 rue de l’Église;5 €\n", charmap.Windows1252, "", true},
		{"Icelandic shares its bytes with Turkish", "Þórður;Skólavörðustígur\n", charmap.Windows1252, "", true},
		{"Polish", "Michał Wąs;Łódź\n", charmap.Windows1250, "", true},
		{"Russian", "Мария Щукина;улица Южная\n", charmap.Windows1251, "", true},
		{"a named page is not guessed", turkish, charmap.Windows1254, "CP-1254", false},
		{"a DOS page must be named", "Müller\n", charmap.CodePage850, "ibm850", false},
		{"a name does not spoil a UTF-8 file in the same folder", turkish, unicode.UTF8, "windows-1254", false},
	} {
		for _, end := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			data, err := test.saved.NewEncoder().Bytes([]byte(strings.ReplaceAll(test.text, "\n", end)))
			if err != nil {
				t.Fatal(err)
			}
			warned := false
			got, err := Text("a.csv", data, Options{Encoding: test.named, Warn: func(instances.Problem) { warned = true }})
			if err != nil || string(got) != test.text || warned != test.guessed {
				t.Errorf("%s, lines ending %q: got %q, %v, warned %v", test.why, end, got, err, warned)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, test := range []struct{ why, data, named, want string }{
		{"a picture", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01\x01", "", "not a text file"},
		{"a mark that the text belies", "\ufeffa\nb\xfe\n", "", "a.csv, line 2"},
		{"an unknown code page", "a", "klingon", "not a known code page"},
	} {
		if _, err := Text("a.csv", []byte(test.data), Options{Encoding: test.named}); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", test.why, err, test.want)
		}
	}
}

func TestReadFileRefusals(t *testing.T) {
	folder := t.TempDir()
	huge := filepath.Join(folder, "huge.txt")
	if err := os.WriteFile(huge, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(huge, MaxFileSize+1); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{huge: "larger than the limit", folder: "a folder", huge + "x": "no such file"} {
		if _, err := ReadFile(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", path, err, want)
		}
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{turkish, "\xff\xfea\x00\r\x00", "\x00a\x00b", "Ay\xfee\r\n", "\xef\xbb\xbf1\x1a", "00000000000000000\xff\x00\x1a"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := Text("a", data, Options{})
		if err == nil && (!utf8.ValidString(string(text)) || strings.ContainsAny(string(text), "\r\x00") || strings.HasPrefix(string(text), "\ufeff")) {
			t.Fatalf("got %q", text)
		}
	})
}
