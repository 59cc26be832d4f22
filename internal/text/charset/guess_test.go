package charset

import (
	"strings"
	"testing"
)

func TestGuesses(t *testing.T) {
	const (
		ukrainian = "Маяк стоїть на краю скелі, і його світло видно з моря щоночі.\n"
		polish    = "Latarnia świeci nocą, a żeglarze widzą ją z daleka, gdy płyną wzdłuż brzegu.\n"
		czech     = "Maják svítí každou noc a námořníci ho vidí, když se vracejí domů přes moře.\n"
		greekText = "Άναψε ο φάρος στην άκρη του βράχου, και η θάλασσα ήταν ήσυχη όλη τη νύχτα.\n"
		arabText  = "كانت المنارة تقف على حافة الصخرة وكان البحر هادئا طوال الليل\n"
	)
	for text, encodings := range map[string]string{
		french: "windows-1252 macintosh", "Der Leuchtturm glänzt über der Küste, schön und groß.\n": "windows-1252 ibm850",
		"don’t, can’t, won’t\n": "windows-1252", "È così: la città è più lontana.\n": "windows-1252", "© 1999 Jørgen Muñoz\n": "windows-1252",
		"Það er viti við sjóinn og hann lýsir í myrkri.\n": "windows-1252",
		russian:   "windows-1251 koi8-r ibm866 iso-8859-5 x-mac-cyrillic ibm855",
		ukrainian: "windows-1251 koi8-u",
		polish:    "windows-1250 iso-8859-2 ibm852", czech: "windows-1250 iso-8859-2",
		"A világítótorony fénye messziről látható, és a hajósok örülnek a gyönyörű időnek.\n": "iso-8859-2",
		"Deniz feneri kayalığın ucunda ışık saçıyor, İzmir'e dönen gemiler görüyor.\n":        "windows-1254",
		"Švyturys šviečia naktį, ir jūreiviai jį mato iš tolo, grįždami į uostą.\n":           "windows-1257",
		greekText: "windows-1253 iso-8859-7", arabText: "windows-1256 iso-8859-6",
		"המגדלור עמד על קצה הצוק והים היה שקט כל הלילה\n":    "windows-1255 iso-8859-8",
		"ประภาคารตั้งอยู่บนหน้าผา และทะเลก็สงบตลอดทั้งคืน\n": "windows-874",
		chinese: "gbk", "燈塔立在海角上，我們在這裡可以看到它的光。\n": "big5",
		japan: "shift_jis euc-jp iso-2022-jp", "등대는 바위 끝에 서 있었고 바다는 조용했다.\n": "euc-kr",
	} {
		for name := range strings.FieldsSeq(encodings) {
			file := strings.Repeat(text, 3)
			s := splitFile(t, lookup(t, name).encode(nil, []byte(file)), "")
			if string(s.text) != file || !strings.HasPrefix(s.remark, "is not UTF-8, and is read as ") {
				t.Errorf("%s becomes %.60q, with the remark %q", name, s.text, s.remark)
			}
		}
	}
}

func TestDoubtfulFiles(t *testing.T) {
	const (
		accident = "int x; // \xcf\xb5\xcd\xb3\xd7\xb4\xcc\xac\n" // GBK that is also valid UTF-8
		note     = " a note about the harbour\n"
	)
	log, intro := strings.Repeat("a line\n", 400), strings.Repeat("x", headSize-1)
	for _, c := range []struct{ file, given, text, remark string }{
		{accident, "", accident, "may be GB18030"},
		{accident, "gbk", "int x; // 系统状态\n", "fits it better"},
		{accident, "utf-8", accident, ""},
		{accident + "\xb5\xc6\xcc\xa8", "", "int x; // 系统状态\n灯台", "read as GB18030"},
		{"été déjà, «ça»", "gbk", "été déjà, «ça»", ""},
		{"мир", "koi8-r", "мир", ""},
		{"Բարեւ µΩ", "", "Բարեւ µΩ", ""},
		{"é", "latin-1!", "Ã©", ""},
		{french + "\xff", "", french + "\xff", "count as separators"},

		{"\xff\xfe" + note, "latin1", note, "the mark of UTF-16"},
		{"\xff\xfe" + note + "caf\xe9 noir", "", note + "café noir", "the mark of UTF-16"},
		{"\xff\xfe`O}Y", "", "你好", ""},
		{"\xff\xfe`O}Y", "latin1!", "ÿþ`O}Y", ""},
		{Mark + "caf\xe9", "", "café", "read as Windows-1252"},

		{"\x1b$)C\n\x0e5n4k\x0f sea\n", "", "\n등대 sea\n", "ISO-2022-KR"},
		{"\x1b$)A\x0e5FK~\x0f\n", "", "灯塔\n", "ISO-2022-CN"},
		{intro + "\x1b$BEtBf\x1b(B", "", intro + "灯台", "ISO-2022-JP"},
		{"\x1b(B\x1b[m\x1b$ plain", "", "\x1b(B\x1b[m\x1b$ plain", ""},

		{log + strings.Repeat("\x00", 4096) + log, "", log + strings.Repeat("\x00", 4096) + log, ""},
		{strings.Repeat("\x00", 200_000) + log + "caf\xe9", "", log + "café", "Windows-1252"},
	} {
		s := splitFile(t, []byte(c.file), c.given)
		if string(s.text) != c.text || !strings.Contains(s.remark, c.remark) || c.remark == "" && s.remark != "" {
			t.Errorf("%.40q as %q becomes %.40q, with the remark %q", c.file, c.given, s.text, s.remark)
		}
	}
	for _, rest := range []string{"", "\x01\x02\x03"} {
		if splitFile(t, []byte(strings.Repeat("\x00", 70_000)+rest), "").isText {
			t.Errorf("a hole and %q is taken for text", rest)
		}
	}
}

func TestNamesOfPythonAndIconv(t *testing.T) {
	for typed, name := range map[string]string{
		"cp932": "shift_jis", "SJIS-WIN": "shift_jis", "cp949": "euc-kr", "UHC": "euc-kr", "cp950": "big5", "latin-1": "iso-8859-1",
		"latin_2": "iso-8859-2", "iso8859_15": "iso-8859-15", "1251": "windows-1251", "cp874": "windows-874", "TIS620": "windows-874",
		"mac_roman": "macintosh", "MAC-CYRILLIC": "x-mac-cyrillic", "euc_kr": "euc-kr", "koi8_u": "koi8-u", "utf_8_sig": "utf-8",
		"UTF-8//IGNORE": "utf-8", "iso2022_jp": "iso-2022-jp", "iso2022_kr": "iso-2022-kr", "EUC-CN": "gbk", "cp858": "ibm00858",
	} {
		if e := lookup(t, typed); e.codec != lookup(t, name).codec || find(e.name) != e.codec {
			t.Errorf("%s is %v, and is stored as %s; want %s", typed, e.codec, e.name, name)
		}
	}
}
