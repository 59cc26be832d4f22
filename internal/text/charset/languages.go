package charset

import (
	"math"
	"sync"
	"unicode/utf8"
)

// A script says how a language's letters beyond ASCII stand among the others.
type script uint8

const (
	latin      script = iota // singly, in words of ASCII letters
	alphabet                 // in words of their own
	ideographs               // in runs, and there are too many to list
)

// A language holds what [guess] needs to recognise text in one language: its letters beyond ASCII, in lower case
// and the commonest first. Only the rough order matters.
type language struct {
	script  script
	letters string
	kana    bool // the language also uses kana

	once  sync.Once
	costs map[rune]bits
}

// cost returns the cost of a small letter, and whether the language lists it.
func (l *language) cost(letter rune) (_ bits, listed bool) {
	l.once.Do(func() {
		n, share := float64(utf8.RuneCountInString(l.letters)), 1.0
		if l.script == ideographs {
			share = 0.5 // of the text is in the letters that are listed
		}
		l.costs = map[rune]bits{}
		for i, r := range []rune(l.letters) {
			// Gusein-Zade's law gives a letter's frequency from its rank.
			l.costs[r] = bits(-math.Log2(share * math.Log((n+1)/float64(i+1)) / n))
		}
	})
	cost, listed := l.costs[letter]
	return cost, listed
}

var (
	western = []*language{
		{letters: "éèàêçôîâùûœëï"},  // French
		{letters: "üäöß"},           // German
		{letters: "óíáéñúºªü"},      // Spanish
		{letters: "ãçéáíóêõúàâôºª"}, // Portuguese
		{letters: "èàùòéì"},         // Italian
		{letters: "óéàèíçòúïü"},     // Catalan
		{letters: "äöåé"},           // Swedish and Finnish
		{letters: "åøæéô"},          // Danish and Norwegian
		{letters: "ðíáþóæéöúý"},     // Icelandic
		{letters: "äõüöšž"},         // Estonian
		{letters: "ëéçïèö"},         // Dutch and Albanian
		{letters: "éüöäáèóíçñøåàëãæïêúôâßòîµìûùõšýœžðþÿ"}, // names from all of those
	}
	central = []*language{
		{letters: "íáěéřýčžšůúňťďó"},   // Czech
		{letters: "áíčýéžúšľťôňóďäĺŕ"}, // Slovak
		{letters: "łęąóżśćńź"},         // Polish
		{letters: "áéóöőíüúű"},         // Hungarian
		{letters: "čšžćđ"},             // Croatian and Slovene
		{letters: "ăîşţâșț"},           // Romanian
	}
	baltic  = []*language{{letters: "šėųąžįūčę"}, {letters: "āīēšūņļžķģč"}} // Lithuanian and Latvian
	turkish = []*language{{letters: "ıüşçğöiâîû"}}                          // i is the small letter of İ

	cyrillic = []*language{
		{script: alphabet, letters: "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъ"}, // Russian
		{script: alphabet, letters: "оанивітерсклудмпязьбгчхцїйжюшєщфґ"}, // Ukrainian
		{script: alphabet, letters: "аоеинтрсвлкдпмзъяугбчцжйщхшфюь"},    // Bulgarian
		{script: alphabet, letters: "аиоенрстјвдукмплзгбшчцжћњљхђфќѓџѕ"}, // Serbian and Macedonian
		{script: alphabet, letters: "аніерыслктодвмуўпзяцбчгьшйхжэюёф"},  // Belarusian
	}
	greek  = []*language{{script: alphabet, letters: "ατοεινρσπκμυληςίόάέδγωήύχθφώβξζψϊΐϋ"}}
	hebrew = []*language{{script: alphabet, letters: "יוהלמאתברשנעםדקחפכסןגטצזךףץ"}}
	arabic = []*language{
		{script: alphabet, letters: "اليمونرتبةعدفسهكقأحجشطصىخإذثضزغئءظآؤ"}, // Arabic
		{script: alphabet, letters: "ايردنهومتبسلشكکزفگعخقجحآپچطصضغظذثژئ"},  // Persian
	}
	thai = []*language{{script: alphabet, letters: "านรอก\u0e48เงม\u0e49ย\u0e31ว\u0e35ดลท\u0e34ตสะปบคหแพขจไใ\u0e37ช\u0e38\u0e47\u0e39โำ\u0e36\u0e4cณถซผศญธษภฟฝฉฐๆฤฎฏฮฒฑฆฬ\u0e4a\u0e4bฯ"}}

	simplified = []*language{{script: ideographs, letters: "的一是不了在有人这中大为上个我以要他时来用们到国地生可出就会于也和对下子" +
		"说年作成能分过发后行方面文多自同而你之得道学家如定所都然法经本工现里那件起小着其开些心前主理动进使将没好部当看天系统" +
		"实还因它与从但数无日只新者力想机高关等此已通间并名长很加两内问意置应公表性第被么相点最外正事情命令程序包务器设据信安装"}}
	traditional = []*language{{script: ideographs, letters: "的一是不了在有人這中大為上個我以要他時來用們到國地生可出就會於也和對下子" +
		"說年作成能分過發後行方面文多自同而你之得道學家如定所都然法經本工現裡那麼件起小著其開些心前主理動進使將沒好部當看天系統" +
		"實還因它與從但數無日只新者力想機高關等此已通間並名長很加兩內問意置應公表性第被相點最外正事情命令程式檔案器設資訊安裝"}}
	kanji = []*language{{script: ideographs, kana: true, letters: "日人一大年本中出行用合上時者事分見生国定場的会自子方前間使後作手要" +
		"言思理動学入同下業対気体実地長発部今最新報名内設文数私何能情目全通関成来可以明度性意問高化書物力務"}}
	hangul = []*language{{script: ideographs, letters: "이다는의에을하가고를지로한기서은사니리도시자수어대스있인으나일정그해들적아" +
		"것라게용부과보만제전상면주구여되우할와장문요성합습없했었내트드러모거소않된경치개비동위화신터야원마관"}}
)

// A candidate is an encoding that [guess] may choose, and the languages that are written in it.
type candidate struct {
	name      string
	languages []*language
	// rare marks an encoding that must fit a text clearly better than the others do.
	rare bool
}

// candidates lists the encodings. Of two that fit a text equally well, the earlier is chosen.
var candidates = [...]candidate{
	{fallback, western, false},
	{"Windows-1251", cyrillic, false}, {"KOI8-R", cyrillic[:3], false}, {"KOI8-U", cyrillic[1:2], false},
	{"IBM866", cyrillic[:3], false}, {"ISO-8859-5", cyrillic, false},
	{"GB18030", simplified, false}, {"Big5", traditional, false}, {"GBK", traditional, true},
	{"Shift_JIS", kanji, false}, {"EUC-JP", kanji, false}, {"EUC-KR", hangul, false},
	{"Windows-1250", central, false}, {"ISO-8859-2", central, false},
	{"Windows-1254", turkish, false}, {"Windows-1257", baltic, false},
	{"Windows-1253", greek, false}, {"ISO-8859-7", greek, false},
	{"Windows-1255", hebrew, false}, {"Windows-1256", arabic, false}, {"ISO-8859-6", arabic, false}, {"Windows-874", thai, false},
	{"x-mac-cyrillic", cyrillic[:3], false}, {"IBM855", cyrillic[:1], true}, {"IBM862", hebrew, true},
	{"IBM850", western, true}, {"macintosh", western, true}, {"IBM852", central, true},
	{"ISO-8859-15", western, true}, {"ISO-8859-16", central[5:], true},
}
