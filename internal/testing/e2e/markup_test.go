package e2e_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wtc/wtc"
)

const teiPage = `<?xml version="1.0" encoding="%s"?>
<TEI><title>The <hi>old</hi> man</title><!-- the old
man -->
<p
 n="1">An <hi>o</hi>ld <hi rend="i">man,</hi> in a caf&#233;: ΑΒΓ</p><p>old</p><p>man</p></TEI>
`

func TestMarkupIsSearchedAsItIsRead(t *testing.T) {
	t.Parallel()
	greek := strings.Replace(fmt.Sprintf(teiPage, "iso-8859-7"), "ΑΒΓ", "\xc1\xc2\xc3", 1)
	for _, file := range []string{fmt.Sprintf(teiPage, "utf-8"), "\ufeff" + fmt.Sprintf(teiPage, "utf-8"), greek} {
		for _, opts := range []wtc.WriteOptions{{}, {SegmentSize: 20}, {Layout: wtc.Flat}} {
			opts.Markup = true
			path := buildFile(t, opts, writeDocs(t, "old man", file))
			must(wtc.Compact(background, path, wtc.WriteOptions{}))(t)
			checkTEI(t, open(t, path), file)
		}
	}
}

func checkTEI(t *testing.T, a *wtc.Archive, file string) {
	t.Helper()
	check(t, a.Verify(background))
	if got := must(cat(a))(t); got != "old man"+file {
		t.Errorf("the file comes back as %q", got)
	}
	for query, want := range map[[2]string]int64{
		{"old man"}: 4, {"café ΑΒΓ"}: 1, {"hi"}: 0, {"the"}: 0,
		{"old man", "tag:p"}: 1, {"old man", "tag:TITLE"}: 1, {"old", "tag:hi"}: 1, {"man", "tag:hi"}: 1, {",", "tag:hi"}: 1, {"in", "tag:hi"}: 0,
	} {
		if got := must(a.Count(background, wtc.Query{Text: query[0], Within: query[1], Exact: query[0] == ","}))(t); got != want {
			t.Errorf("%q has %d matches, want %d", query, got, want)
		}
	}
	pos := must(a.Nth(background, wtc.Query{Text: "café"}, 1))(t)
	if line, offset := must(a.Place(pos))(t).Line, must(a.Offset(pos))(t); line != 5 || !strings.HasPrefix(file[offset:], "caf&") {
		t.Errorf("café is on line %d, at %q", line, file[offset:])
	}
}

func TestMarkupGetsOneNoticeWithoutItsSetting(t *testing.T) {
	t.Parallel()
	var notices noticeLog
	a := archiveOf(t, wtc.WriteOptions{Notice: notices.add}, teiPage, teiPage)
	if n := must(a.Count(background, wtc.Query{Text: "title"}))(t); n != 4 || strings.Count(notices.String(), "WriteOptions.Markup") != 1 {
		t.Errorf("title has %d matches, and the notices are %q", n, notices.String())
	}
}
