package original

import "github.com/wtc/wtc/internal/text/token"

// FirstOfLast returns the number, counting from 0, of the first of the last n lines of a file from [OpenLines]. As
// for tail, whatever follows the last line end is a line too. With lfOnly, a lone CR ends none of the n lines, but it
// still counts in the result, which is for [File.LineOffset]. It decodes the text of those lines at most.
func (o *File) FirstOfLast(n int, lfOnly bool) (first int, _ error) {
	lines, err := o.lines()
	if err != nil || n >= lines {
		return 0, err
	} else if !lfOnly {
		return lines - n, nil
	}
	err = o.eachLineFromEnd(lines, func(line int, afterLoneCR bool) bool {
		if !afterLoneCR {
			n--
		}
		if n == 0 {
			first = line
		}
		return n > 0
	})
	return first, err
}

// LoneCRsShiftLast reports whether the last n lines of a file from [OpenLines] start elsewhere if only LFs end lines.
func (o *File) LoneCRsShiftLast(n int) (shift bool, _ error) {
	if may, err := mayHaveLoneCRs(o.corpus, o.Document); err != nil || !may {
		return false, err
	}
	lines, err := o.lines()
	if err != nil || n >= lines {
		return false, err
	}
	err = o.eachLineFromEnd(lines, func(line int, afterLoneCR bool) bool {
		shift = afterLoneCR
		return !shift && line > lines-n
	})
	return shift, err
}

// lines returns the number of the file's lines. The text alone does not show it, since a last line of markup may
// have no text.
func (o *File) lines() (int, error) {
	breaks := o.End.Line - o.Start.Line
	end, err := o.LineOffset(breaks)
	if end < o.Size() {
		return breaks + 1, err
	}
	return breaks, err
}

// eachLineFromEnd calls yield with the number of each of the file's lines but the first, from the last one back, until
// yield returns false. lines is the result of [File.lines].
func (o *File) eachLineFromEnd(lines int, yield func(line int, afterLoneCR bool) bool) error {
	line := o.End.Line - o.Start.Line + 1
	return o.failed(token.EachBreakFromEnd(o.text, o.End.Byte-o.Start.Byte, func(_ int, loneCR bool) bool {
		line--
		return line == lines || yield(line, loneCR)
	}))
}
