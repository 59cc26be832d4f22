//go:build unix

package main

import (
	"fmt"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/benchmarks/baseline"
	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/benchmarks/report"
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/segment/flat"
)

// codes compares the sizes, and the times that do not depend on a query.
func (l *lab) codes() {
	l.Printf("\n## Codes\n")
	l.Table("Sizes are in percent of the text. Times are in ms of CPU, with a tree's against flat.",
		"Code", "Layout", "Codewords", "File", "Build", "Decompress", "Load")
	c := &report.Chart{Name: "codes", Title: "Building and decompressing", X: "code, and its codewords in % of the text", Y: "ms"}
	for column, coder := range coders.All() {
		forms := layoutsOf(coder)
		var builds, cats, loads []job
		for _, f := range forms {
			a := l.archive(f)
			builds = append(builds, func() int { return int(l.build(f, l.Path("timed.wtc")).Tokens) })
			cats = append(cats, func() int {
				var n harness.ByteCounter
				check(a.Cat(background, &n))
				return int(n)
			})
			loads = append(loads, func() int { // Stats loads each segment
				opened := must(wtc.Open(a.path))
				defer opened.Close()
				return int(must(opened.Stats()).Tokens)
			})
		}
		// The papers' differences are small here, so these take more rounds.
		build, cat, load := race(10*l.Budget, builds...), race(3*l.Budget, cats...), race(l.Budget/4, loads...)
		for i, f := range forms {
			against := func(times []float64) string {
				if i == 0 {
					return report.Figure(1e3 * times[0])
				}
				return fmt.Sprintf("%s (%+.0f%%)", report.Figure(1e3*times[i]), 100*(times[i]/times[0]-1))
			}
			a := l.archive(f)
			l.Row(coder.Name(), f.layoutName(), report.Share(l.percent(a.CodewordBytes)), report.Share(l.percent(a.ArchiveBytes)), against(build), against(cat), report.Figure(1e3*load[i]))
			c.Add("build, "+f.layoutName(), float64(column), 1e3*build[i])
			c.Add("decompress, "+f.layoutName(), float64(column), 1e3*cat[i])
		}
		c.Categories = append(c.Categories, coder.Name()+" "+report.Share(l.percent(l.archive(forms[0]).CodewordBytes)))
	}
	l.Plot(c)
	l.bits()
}

// bits compares the Huffman codes of bits and of bytes, between tokens and codewords.
func (l *lab) bits() {
	symbols, n := l.text.Symbols, int(l.archive(scanned).VocabularyEntries)
	var bits *baseline.BinaryHuffman
	var bytes *flat.Text
	encode := race(l.Budget, func() int {
		bits = baseline.NewBinaryHuffman(symbols, n)
		return 0
	}, func() int {
		counts, freqs := make([]uint32, n), make([]uint32, n)
		for _, symbol := range symbols {
			counts[symbol]++
		}
		code, renamed := coders.Plain{}.Assign(counts)
		for old, symbol := range renamed {
			freqs[symbol] = counts[old]
		}
		stored := must(flat.Build(background, code, freqs, renaming{symbols, renamed}, 1))
		bytes = must(flat.Load(code, paged.InPlace(stored.Blocks, nil), paged.InPlace(stored.Data, nil), (*paged.Bytes).Read))
		return 0
	})
	decode := race(l.Budget, func() (decoded int) {
		for buf, bit := make([]uint32, 1024), 0; decoded < len(symbols); decoded += len(buf) {
			buf = buf[:min(len(buf), len(symbols)-decoded)]
			bit = bits.Decode(buf, bit)
		}
		return decoded
	}, func() (decoded int) {
		for _, run := range bytes.NewReader().Runs(0, len(symbols)) {
			decoded += len(run)
		}
		return decoded
	})
	l.Table("Huffman codes of bits and of bytes, from numbered tokens to codewords and back, in ms.", "Digits", "Codewords", "Encode", "Decode")
	for i, size := range []int{bits.Size(), bytes.Size()} {
		l.Row([]string{"bits", "bytes"}[i], report.Share(l.percent(int64(size))), report.Figure(1e3*encode[i]), report.Figure(1e3*decode[i]))
	}
}

// A renaming is a text with other numbers for its symbols.
type renaming struct{ symbols, renamed []uint32 }

const partSize = 1 << 16

func (r renaming) Parts() int { return (len(r.symbols) + partSize - 1) / partSize }

func (r renaming) Part(i int, buf []uint32) []uint32 {
	buf = append(buf[:0], r.symbols[i*partSize:min((i+1)*partSize, len(r.symbols))]...)
	for j, symbol := range buf {
		buf[j] = r.renamed[symbol]
	}
	return buf
}
