// Command bleve drives the bleve search library as a peer in the comparison. It is a module of its
// own, because its dependencies are large.
//
//	bleve INDEX build FILE     indexes the paragraphs of FILE, which each end with byte 1e
//	bleve INDEX REQUEST WORD...   prints how many paragraphs match
//	bleve INDEX                does that for each line of standard input
//
// A request is "count", which counts a phrase; "snippets", which highlights every match of a word;
// or "top", which ranks the paragraphs that have all the words.
package main

import (
	"bufio"
	"fmt"
	"log"
	"math"
	"os"
	"strconv"
	"strings"
	"unicode"

	"github.com/blevesearch/bleve/v2"
	"github.com/blevesearch/bleve/v2/analysis"
	"github.com/blevesearch/bleve/v2/analysis/analyzer/custom"
	"github.com/blevesearch/bleve/v2/analysis/token/lowercase"
	"github.com/blevesearch/bleve/v2/analysis/tokenizer/character"
	"github.com/blevesearch/bleve/v2/registry"
)

const field = "body"

func main() {
	log.SetFlags(0)
	var err error
	switch args := os.Args[1:]; {
	case len(args) == 0:
		log.Fatal("bleve: give an index")
	case len(args) == 3 && args[1] == "build":
		err = build(args[0], args[2])
	default:
		err = serve(args[0], args[1:])
	}
	if err != nil {
		log.Fatal("bleve: ", err)
	}
}

// build makes an index of one segment, which is the fastest to search. It stores nothing that the
// requests do not need.
func build(path, source string) error {
	text, err := os.ReadFile(source)
	if err != nil {
		return err
	}
	m, body := bleve.NewIndexMapping(), bleve.NewTextFieldMapping()
	body.IncludeInAll, body.DocValues, body.Analyzer = false, false, "words"
	m.ScoringModel, m.DefaultField, m.DefaultMapping = "bm25", field, bleve.NewDocumentStaticMapping()
	m.DefaultMapping.AddFieldMappingsAt(field, body)
	if err := m.AddCustomAnalyzer("words", map[string]any{"type": custom.Name, "tokenizer": "words", "token_filters": []string{lowercase.Name}}); err != nil {
		return err
	}
	builder, err := bleve.NewBuilder(path, m, map[string]any{"buildPathPrefix": ".", "batchSize": 10_000})
	if err != nil {
		return err
	}
	for i, paragraph := range strings.Split(strings.TrimSuffix(string(text), "\x1e"), "\x1e") {
		if err := builder.Index(strconv.Itoa(i+1), map[string]string{field: paragraph}); err != nil {
			return err
		}
	}
	return builder.Close()
}

// This tokenizer finds the same words as wtc's, except in scripts written without spaces.
func init() {
	err := registry.RegisterTokenizer("words", func(map[string]any, *registry.Cache) (analysis.Tokenizer, error) {
		return character.NewCharacterTokenizer(func(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r) }), nil
	})
	if err != nil {
		log.Fatal("bleve: ", err)
	}
}

func serve(path string, request []string) error {
	index, err := bleve.OpenUsing(path, map[string]any{"read_only": true})
	if err != nil {
		return err
	} else if len(request) > 0 {
		return answer(index, request)
	}
	lines := bufio.NewScanner(os.Stdin)
	for lines.Scan() {
		if err := answer(index, strings.Fields(lines.Text())); err != nil {
			return err
		}
	}
	return lines.Err()
}

func answer(index bleve.Index, words []string) error {
	if len(words) < 2 {
		return fmt.Errorf("%q is no request", words)
	}
	r := bleve.NewSearchRequest(bleve.NewTermQuery(words[1]))
	switch words[0] {
	case "count":
		r.Size, r.Score = 0, "none"
		if len(words) > 2 {
			r.Query = bleve.NewPhraseQuery(words[1:], field)
		}
	case "snippets":
		r.Size, r.Score, r.Highlight = math.MaxInt32, "none", bleve.NewHighlight()
	case "top":
		all := bleve.NewConjunctionQuery()
		for _, word := range words[1:] {
			all.AddQuery(bleve.NewTermQuery(word))
		}
		r.Query = all
	default:
		return fmt.Errorf("%q is no request", words[0])
	}
	result, err := index.Search(r)
	if err == nil {
		_, err = fmt.Println(result.Total)
	}
	return err
}
