package webtest

import (
	"bytes"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
)

// A client checks each answer against the server's own OpenAPI file.
type client struct {
	*testing.T
	base string
	spec *openapi3.T
}

func newClient(t *testing.T) client {
	c := client{T: t, base: serve(t, "").URL + "/api/v1"}
	_, data := c.fetch("/openapi.yaml")
	spec, err := openapi3.NewLoader().LoadFromData(data)
	check(t, err)
	check(t, spec.Validate(t.Context()))
	for _, schema := range spec.Components.Schemas {
		if len(schema.Value.Properties) > 0 { // so that a field which is not described fails
			schema.Value.AdditionalProperties.Has = new(false)
		}
	}
	c.spec = spec
	return c
}

func (c client) fetch(path string) (*http.Response, []byte) {
	c.Helper()
	response, err := http.Get(c.base + path)
	check(c.T, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	check(c.T, err)
	return response, body
}

func (c client) get(path string) string {
	c.Helper()
	response, body := c.fetch(path)
	name, _, _ := strings.Cut(path, "?")
	item := c.spec.Paths.Find(name)
	route := &routers.Route{Spec: c.spec, Path: name, PathItem: item, Method: http.MethodGet, Operation: item.Get}
	err := openapi3filter.ValidateResponse(c.Context(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: &openapi3filter.RequestValidationInput{Request: response.Request, Route: route},
		Status:                 response.StatusCode, Header: response.Header, Body: io.NopCloser(bytes.NewReader(body)),
	})
	if err != nil {
		c.Errorf("%s: %v", path, err)
	}
	return string(body)
}

func TestAnswers(t *testing.T) {
	c := newClient(t)
	for path, part := range map[string]string{
		"/count?q=lamp&ignore_case=true":                           `{"count":4}`,
		"/count?q=lamp&glob=sea.txt":                               `{"count":1}`,
		"/count?q=lamp+out&slop=1":                                 `{"count":1}`,
		"/count?q=lamp|out&glob=none":                              `"notices":["only words are matched`,
		"/count?q=lamp&within=sentence&join_hyphens=1":             `{"count":3}`,
		"/search?q=lamp%2B%2B":                                     `"notices":["only words are matched`,
		"/search?q=lamp%2B%2B&exact=1":                             `"items":[]}`,
		"/count?q=(&syntax=regexp":                                 `"character":1`,
		"/locate?q=log&offset=29998&limit=1":                       `{"total":30000,"offset":29998,"next":29999,"items":[{"pos":`,
		"/locate?q=log&offset=29999":                               `"file":"log.txt","line":30000}]}`,
		"/locate?q=absent":                                         `{"total":0,"offset":0,"next":null,"items":[]}`,
		"/kwic?q=lamp&sort=left&words=1&limit=1":                   `"file":"sea.txt","line":1,"left":"no ","match":"lamp","right":".\n"}]`,
		"/kwic.csv?q=slept&words=1":                                ",keeper.txt,2,lamplighter,slept,in\n",
		"/plot?q=storm&bins=2":                                     `"count":2,"file":"log.txt"}]}`,
		"/snippet?pos=1&words=1":                                   `"line":1,"text":"Beware \u003cimg"}`,
		"/text?pos=1&tokens=3&q=img":                               `"pieces":[{"text":"Beware \u003c"},{"text":"img","match":3}]`,
		"/text?pos=1&tokens=1&q=a+OR+beware&expression=1":          `"pieces":[{"text":"Beware","match":1}]`,
		"/path?pos=1":                                              `{"token":"Beware","steps":[{"length":`,
		"/lines?q=One+l.mp":                                        `"pieces":[{"text":"One lamp","match":true},{"text":" shone`,
		"/lines?q=n%5Cd&limit=1":                                   `{"offset":0,"next":1,`,
		"/lines?q=absent&q=also+absent&fixed=1":                    `{"total":0,`,
		"/search?q=lamp&limit=1":                                   `"next":1,"items":[{"score":`,
		"/search?q=lamp+NOT+keeper&offset=1&words=0":               `"file":"sea.txt"}]}`,
		"/words?q=lamp*":                                           `[{"word":"lamp","count":3},{"word":"lamplighter","count":1}]`,
		"/words?near=storm&window=1&sort=log_dice&limit=1":         `[{"word":"a","count":1,"overall":1,"log_dice":13.415`,
		"/words?q=lamp&merge_case=1&stats=1":                       `{"word":"lamp","count":4,"per_million":`,
		"/words.csv?near=storm&left=0&right=1&sort=mi&min_count=1": "score,count,word\n",
		"/ngrams?n=3&limit=1":                                      `"next":1,"items":[{"count":30000,"words":"of the log"}]`,
		"/ngrams.csv?q=storm&top=1&ignore_case=1":                  "count,words\n2,a storm\n",
		"/keywords?glob=sea.txt&limit=1":                           `"count":2,"other":0,"word":"storm"`,
		"/hits?q=lamp&sort=per_million&limit=1":                    `{"file":"keeper.txt","count":2,"words":17,`,
		"/hits.csv?q=storm":                                        "count,file,words,per_million\n2,sea.txt,11,181818.1818\n",
		"/overlap?q=Was+a+storm+on+land&q=none&min=4":              `{"longest":4,"covered":4,"words":5,"line":1,"run":"a storm on land","place":`,
		"/stats?glob=sea.txt":                                      `"words_picked":11`,
		"/documents?q=SEA":                                         `{"total":1,"offset":0,"next":null,"items":[{"file":"sea.txt","kind":"text","size":46,`,
		"/documents?pos=5000":                                      `"file":"log.txt"`,
		"/stats":                                                   `"documents":4,`,
	} {
		if got := c.get(path); !strings.Contains(got, part) {
			t.Errorf("%s gives %.500s, want %s in it", path, got, part)
		}
	}
}

func TestEveryDescribedParameterIsRead(t *testing.T) {
	c := newClient(t)
	for path, item := range c.spec.Paths.Map() {
		for _, p := range item.Get.Parameters {
			values := url.Values{}
			for _, other := range item.Get.Parameters {
				if other == p || other.Value.Required {
					values.Set(other.Value.Name, "1")
				}
			}
			if values.Has("glob") { // an overlap with no text is refused
				values.Set("glob", "sea*")
			}
			// These parameters are valid only together with another one.
			if p.Value.Name == "case_sensitive" && path == "/text" {
				values.Set("expression", "1")
			}
			if got := c.get(path + "?" + values.Encode()); strings.Contains(got, "there is no") {
				t.Errorf("%s?%s gives %s", path, values.Encode(), got)
			}
		}
	}
}
