openapi: 3.0.3
info:
  title: wtc
  version: "1"
  description: |
    Reads an archive, or several as one. A position counts tokens from 1 through the archive, and holds until that is changed.
    An unknown parameter is an error. A switch is `true` or `1`. Bytes that are not UTF-8 come as U+FFFD.
    Later releases may add routes, parameters and fields.
servers:
  - url: /api/v1
security:
  - {}
  - token: []
paths:
  /count:
    get:
      operationId: count
      summary: The number of matches
      parameters:
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/syntax"
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/exact"
        - $ref: "#/components/parameters/errors"
        - $ref: "#/components/parameters/word_errors"
        - $ref: "#/components/parameters/slop"
        - $ref: "#/components/parameters/any_order"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/join_hyphens"
        - $ref: "#/components/parameters/within"
        - $ref: "#/components/parameters/glob"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Count"}
        default: {$ref: "#/components/responses/Failure"}
  /locate:
    get:
      operationId: locate
      summary: Where the matches are, ascending
      parameters:
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/syntax"
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/exact"
        - $ref: "#/components/parameters/errors"
        - $ref: "#/components/parameters/word_errors"
        - $ref: "#/components/parameters/slop"
        - $ref: "#/components/parameters/any_order"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/join_hyphens"
        - $ref: "#/components/parameters/within"
        - $ref: "#/components/parameters/glob"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Locations"}
        default: {$ref: "#/components/responses/Failure"}
  /kwic:
    get:
      operationId: kwic
      summary: The matches with their context
      parameters:
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/syntax"
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/exact"
        - $ref: "#/components/parameters/errors"
        - $ref: "#/components/parameters/word_errors"
        - $ref: "#/components/parameters/slop"
        - $ref: "#/components/parameters/any_order"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/join_hyphens"
        - $ref: "#/components/parameters/within"
        - $ref: "#/components/parameters/glob"
        - $ref: "#/components/parameters/words"
        - $ref: "#/components/parameters/order"
        - $ref: "#/components/parameters/sample"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Rows"}
        default: {$ref: "#/components/responses/Failure"}
  /kwic.csv:
    get:
      operationId: kwicCSV
      summary: A whole concordance, as `wtc kwic --csv` prints it. A failure after its start breaks the connection
      parameters:
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/syntax"
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/exact"
        - $ref: "#/components/parameters/errors"
        - $ref: "#/components/parameters/word_errors"
        - $ref: "#/components/parameters/slop"
        - $ref: "#/components/parameters/any_order"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/join_hyphens"
        - $ref: "#/components/parameters/within"
        - $ref: "#/components/parameters/glob"
        - $ref: "#/components/parameters/words"
        - $ref: "#/components/parameters/order"
        - $ref: "#/components/parameters/sample"
        - $ref: "#/components/parameters/seed"
      responses:
        "200":
          description: The answer
          content:
            text/csv:
              schema: {type: string}
        default: {$ref: "#/components/responses/Failure"}
  /plot:
    get:
      operationId: plot
      summary: The matches in each of some equal stretches of the archive
      parameters:
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/syntax"
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/exact"
        - $ref: "#/components/parameters/errors"
        - $ref: "#/components/parameters/word_errors"
        - $ref: "#/components/parameters/slop"
        - $ref: "#/components/parameters/any_order"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/join_hyphens"
        - $ref: "#/components/parameters/within"
        - $ref: "#/components/parameters/glob"
        - {name: bins, in: query, schema: {type: integer, minimum: 1, maximum: 2000, default: 100}}
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Plot"}
        default: {$ref: "#/components/responses/Failure"}
  /snippet:
    get:
      operationId: snippet
      summary: The text around a position
      parameters:
        - $ref: "#/components/parameters/pos"
        - $ref: "#/components/parameters/words"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Snippet"}
        default: {$ref: "#/components/responses/Failure"}
  /text:
    get:
      operationId: text
      summary: The text from a position on, within its document, with any matches marked. Successive ranges join into the document
      parameters:
        - $ref: "#/components/parameters/pos"
        - {name: tokens, in: query, schema: {type: integer, minimum: 1, maximum: 100000, default: 2000}}
        - {name: q, in: query, description: What to mark, schema: {type: string}}
        - {name: expression, in: query, description: "Read q and its settings as /search does", schema: {type: boolean}}
        - $ref: "#/components/parameters/case_sensitive"
        - $ref: "#/components/parameters/syntax"
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/exact"
        - $ref: "#/components/parameters/errors"
        - $ref: "#/components/parameters/word_errors"
        - $ref: "#/components/parameters/slop"
        - $ref: "#/components/parameters/any_order"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/join_hyphens"
        - $ref: "#/components/parameters/within"
        - $ref: "#/components/parameters/glob"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Passage"}
        default: {$ref: "#/components/responses/Failure"}
  /path:
    get:
      operationId: path
      summary: The nodes of the tree that hold the token at a position, from the root. A flat archive has none
      parameters:
        - $ref: "#/components/parameters/pos"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Path"}
        default: {$ref: "#/components/responses/Failure"}
  /search:
    get:
      operationId: search
      summary: The best documents by BM25
      parameters:
        - {name: q, in: query, required: true, description: "An expression, as for `wtc search`", schema: {type: string}}
        - $ref: "#/components/parameters/case_sensitive"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/exact"
        - $ref: "#/components/parameters/glob"
        - {name: words, in: query, description: "The length of each passage, or 0 for none", schema: {type: integer, minimum: 0, maximum: 1000, default: 30}}
        - {name: offset, in: query, schema: {type: integer, minimum: 0, maximum: 100000, default: 0}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 10}}
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Hits"}
        default: {$ref: "#/components/responses/Failure"}
  /lines:
    get:
      operationId: lines
      summary: The lines that a regular expression matches, as for `wtc rg --text`, in text documents
      parameters:
        - {name: q, in: query, required: true, description: "A pattern in ripgrep's syntax. It may be repeated", schema: {type: array, items: {type: string}}}
        - {name: fixed, in: query, description: Take no character as special, schema: {type: boolean}}
        - $ref: "#/components/parameters/ignore_case"
        - {name: whole_words, in: query, description: "As -w", schema: {type: boolean}}
        - {name: whole_lines, in: query, description: "As -x", schema: {type: boolean}}
        - {name: multiline, in: query, description: "As -U. An item is then all the lines that adjacent matches touch", schema: {type: boolean}}
        - {name: crlf, in: query, description: Take CRLF for a line end, schema: {type: boolean}}
        - {name: invert, in: query, description: Select the lines that do not match, schema: {type: boolean}}
        - $ref: "#/components/parameters/glob"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Lines"}
        default: {$ref: "#/components/responses/Failure"}
  /words:
    get:
      operationId: words
      summary: Words with their counts, the most frequent first, or the collocates of a query
      parameters:
        - $ref: "#/components/parameters/pattern"
        - $ref: "#/components/parameters/near"
        - $ref: "#/components/parameters/window"
        - $ref: "#/components/parameters/left"
        - $ref: "#/components/parameters/right"
        - $ref: "#/components/parameters/measure"
        - $ref: "#/components/parameters/min_count"
        - $ref: "#/components/parameters/merge_case"
        - $ref: "#/components/parameters/merge_accents"
        - $ref: "#/components/parameters/word_stats"
        - $ref: "#/components/parameters/syntax"
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/exact"
        - $ref: "#/components/parameters/errors"
        - $ref: "#/components/parameters/word_errors"
        - $ref: "#/components/parameters/slop"
        - $ref: "#/components/parameters/any_order"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/join_hyphens"
        - $ref: "#/components/parameters/within"
        - $ref: "#/components/parameters/glob"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Words"}
        default: {$ref: "#/components/responses/Failure"}
  /words.csv:
    get:
      operationId: wordsCSV
      summary: All of /words as CSV, as `wtc words --csv` prints it
      parameters:
        - $ref: "#/components/parameters/pattern"
        - $ref: "#/components/parameters/near"
        - $ref: "#/components/parameters/window"
        - $ref: "#/components/parameters/left"
        - $ref: "#/components/parameters/right"
        - $ref: "#/components/parameters/measure"
        - $ref: "#/components/parameters/min_count"
        - $ref: "#/components/parameters/merge_case"
        - $ref: "#/components/parameters/merge_accents"
        - $ref: "#/components/parameters/word_stats"
        - $ref: "#/components/parameters/syntax"
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/exact"
        - $ref: "#/components/parameters/errors"
        - $ref: "#/components/parameters/word_errors"
        - $ref: "#/components/parameters/slop"
        - $ref: "#/components/parameters/any_order"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/join_hyphens"
        - $ref: "#/components/parameters/within"
        - $ref: "#/components/parameters/glob"
      responses:
        "200":
          description: The answer
          content:
            text/csv:
              schema: {type: string}
        default: {$ref: "#/components/responses/Failure"}
  /ngrams:
    get:
      operationId: ngrams
      summary: The commonest runs of words, up to the 100,000th. A run with a stop word is left out
      parameters:
        - $ref: "#/components/parameters/holding"
        - $ref: "#/components/parameters/length"
        - $ref: "#/components/parameters/syntax"
        - $ref: "#/components/parameters/errors"
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/glob"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/NGrams"}
        default: {$ref: "#/components/responses/Failure"}
  /ngrams.csv:
    get:
      operationId: ngramsCSV
      summary: All of /ngrams as CSV, as `wtc ngrams --csv` prints it
      parameters:
        - $ref: "#/components/parameters/holding"
        - $ref: "#/components/parameters/length"
        - $ref: "#/components/parameters/syntax"
        - $ref: "#/components/parameters/errors"
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/glob"
        - {name: top, in: query, schema: {type: integer, minimum: 1, maximum: 100000, default: 100000}}
      responses:
        "200":
          description: The answer
          content:
            text/csv:
              schema: {type: string}
        default: {$ref: "#/components/responses/Failure"}
  /keywords:
    get:
      operationId: keywords
      summary: The words that mark the documents which glob picks out from the rest
      parameters:
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/glob"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Keywords"}
        default: {$ref: "#/components/responses/Failure"}
  /keywords.csv:
    get:
      operationId: keywordsCSV
      summary: All of /keywords as CSV, as `wtc keywords --csv` prints it
      parameters:
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/glob"
      responses:
        "200":
          description: The answer
          content:
            text/csv:
              schema: {type: string}
        default: {$ref: "#/components/responses/Failure"}
  /hits:
    get:
      operationId: hits
      summary: The number of matches in each document that has any
      parameters:
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/hits_order"
        - $ref: "#/components/parameters/syntax"
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/exact"
        - $ref: "#/components/parameters/errors"
        - $ref: "#/components/parameters/word_errors"
        - $ref: "#/components/parameters/slop"
        - $ref: "#/components/parameters/any_order"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/join_hyphens"
        - $ref: "#/components/parameters/within"
        - $ref: "#/components/parameters/glob"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/HitsByDocument"}
        default: {$ref: "#/components/responses/Failure"}
  /hits.csv:
    get:
      operationId: hitsCSV
      summary: All of /hits as CSV
      parameters:
        - $ref: "#/components/parameters/q"
        - $ref: "#/components/parameters/hits_order"
        - $ref: "#/components/parameters/syntax"
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/exact"
        - $ref: "#/components/parameters/errors"
        - $ref: "#/components/parameters/word_errors"
        - $ref: "#/components/parameters/slop"
        - $ref: "#/components/parameters/any_order"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/join_hyphens"
        - $ref: "#/components/parameters/within"
        - $ref: "#/components/parameters/glob"
      responses:
        "200":
          description: The answer
          content:
            text/csv:
              schema: {type: string}
        default: {$ref: "#/components/responses/Failure"}
  /overlap:
    get:
      operationId: overlap
      summary: How much of each text the archive has word for word, as for `wtc overlap`
      parameters:
        - {name: q, in: query, required: true, description: A text. It may be repeated, schema: {type: array, items: {type: string}}}
        - {name: min, in: query, description: The least words of a run that covers them, schema: {type: integer, minimum: 1, default: 8}}
        - $ref: "#/components/parameters/ignore_case"
        - $ref: "#/components/parameters/ignore_accents"
        - $ref: "#/components/parameters/stopwords"
        - $ref: "#/components/parameters/glob"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overlaps"}
        default: {$ref: "#/components/responses/Failure"}
  /documents:
    get:
      operationId: documents
      summary: The documents, in their order
      parameters:
        - {name: q, in: query, description: "Only those whose name holds this, in any case", schema: {type: string}}
        - {name: pos, in: query, description: Only the one that holds this position. It takes no other parameter, schema: {type: integer, minimum: 1}}
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Documents"}
        default: {$ref: "#/components/responses/Failure"}
  /stats:
    get:
      operationId: stats
      summary: The size of the archive, and where its bytes go
      parameters:
        - $ref: "#/components/parameters/glob"
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Stats"}
        default: {$ref: "#/components/responses/Failure"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed if the server was started with one}
  parameters:
    q: {name: q, in: query, required: true, description: "A word, a pattern or a phrase, as for `wtc count`", schema: {type: string}}
    syntax: {name: syntax, in: query, description: "`fixed` is `-F`, and `regexp` is `-E`", schema: {type: string, enum: [wildcards, fixed, regexp], default: wildcards}}
    ignore_case: {name: ignore_case, in: query, schema: {type: boolean}}
    case_sensitive: {name: case_sensitive, in: query, description: For an expression, schema: {type: boolean}}
    ignore_accents: {name: ignore_accents, in: query, schema: {type: boolean}}
    exact: {name: exact, in: query, description: Separators must be as typed, schema: {type: boolean}}
    errors: {name: errors, in: query, description: "Character errors, summed over the words", schema: {type: integer, minimum: 0, maximum: 64}}
    word_errors: {name: word_errors, in: query, description: "Words inserted, missing or replaced", schema: {type: integer, minimum: 0, maximum: 64}}
    slop: {name: slop, in: query, description: Other words between the query's, schema: {type: integer, minimum: 0, maximum: 10000}}
    any_order: {name: any_order, in: query, schema: {type: boolean}}
    stopwords: {name: stopwords, in: query, schema: {type: string, enum: [none, en], default: none}}
    join_hyphens: {name: join_hyphens, in: query, description: A word also matches where a hyphen and a line break cut it in two, schema: {type: boolean}}
    within: {name: within, in: query, description: "`line`, `sentence`, `paragraph` or `tag:NAME`", schema: {type: string}}
    glob: {name: glob, in: query, description: "Only documents whose name matches, or with `!` does not", schema: {type: array, items: {type: string}}}
    pattern: {name: q, in: query, description: "A pattern for one word; by default all are listed", schema: {type: string}}
    near: {name: near, in: query, description: Count only the words around the matches of this query, schema: {type: string}}
    window: {name: window, in: query, description: "With near, the words on each side", schema: {type: integer, minimum: 1, maximum: 1000, default: 5}}
    left: {name: left, in: query, description: "With near, the words before a match", schema: {type: integer, minimum: 0, maximum: 1000}}
    right: {name: right, in: query, description: "With near, the words after a match", schema: {type: integer, minimum: 0, maximum: 1000}}
    measure: {name: sort, in: query, description: All but the first need near, schema: {type: string, enum: [count, log_dice, mi, ll], default: count}}
    min_count: {name: min_count, in: query, description: Leave out the words that are counted fewer times, schema: {type: integer, minimum: 0}}
    merge_case: {name: merge_case, in: query, description: Count spellings that differ in case as one word, schema: {type: boolean}}
    merge_accents: {name: merge_accents, in: query, description: Count spellings that differ in accents as one word, schema: {type: boolean}}
    word_stats: {name: stats, in: query, description: "Add each word's rate and dispersion. It does not go with near", schema: {type: boolean}}
    holding: {name: q, in: query, description: Count only the runs that hold a match of this query, schema: {type: string}}
    length: {name: "n", in: query, description: The words in a run, schema: {type: integer, minimum: 1, maximum: 100, default: 2}}
    hits_order: {name: sort, in: query, schema: {type: string, enum: [position, count, per_million], default: position}}
    pos: {name: pos, in: query, required: true, schema: {type: integer, minimum: 1}}
    words: {name: words, in: query, description: The words on each side, schema: {type: integer, minimum: 0, maximum: 1000, default: 10}}
    order: {name: sort, in: query, description: "At most 5,000,000 rows can be sorted by a side", schema: {type: string, enum: [position, left, right], default: position}}
    sample: {name: sample, in: query, description: "Only so many matches, drawn at random", schema: {type: integer, minimum: 1, maximum: 5000000}}
    seed: {name: seed, in: query, description: Which sample, schema: {type: integer, minimum: 0}}
    offset: {name: offset, in: query, description: The items to leave out, schema: {type: integer, minimum: 0, default: 0}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
  responses:
    Failure:
      description: >
        400 for a bad query or parameter, or an answer over 16 MiB; 401 without the token; 403 for another host name, or another
        site's page; 500 for a damaged archive; 503 when the time is up
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties:
              error: {type: string}
              character: {type: integer, description: "Where the query cannot be read, in code points from 1"}
              problem: {type: string, description: Why it cannot}
  schemas:
    Count:
      type: object
      required: [count]
      properties:
        count: {type: integer}
        notices: {$ref: "#/components/schemas/Notices"}
    Notices:
      description: "Lines for people on what takes no part in the search: punctuation in the query, or a glob that matches no document"
      type: array
      items: {type: string}
    Location:
      type: object
      required: [pos, file, line]
      properties:
        pos: {type: integer}
        file: {type: string}
        fields: {type: object, description: "Those of a JSONL record, but for its text"}
        line: {type: integer}
    Locations:
      type: object
      required: [total, offset, next, items]
      properties:
        total: {type: integer}
        offset: {type: integer}
        next: {type: integer, nullable: true, description: "The offset of the next page, if there is one"}
        items: {type: array, items: {$ref: "#/components/schemas/Location"}}
    Row:
      type: object
      required: [pos, file, line, left, match, right]
      properties:
        pos: {type: integer}
        file: {type: string}
        fields: {type: object, description: "Those of a JSONL record, but for its text"}
        line: {type: integer}
        left: {type: string}
        match: {type: string}
        right: {type: string}
    Rows:
      type: object
      required: [total, offset, next, items]
      properties:
        total: {type: integer}
        offset: {type: integer}
        next: {type: integer, nullable: true, description: "The offset of the next page, if there is one"}
        items: {type: array, items: {$ref: "#/components/schemas/Row"}}
    Line:
      type: object
      required: [file, line, pos, pieces]
      properties:
        file: {type: string}
        fields: {type: object, description: "Those of a JSONL record, but for its text"}
        line: {type: integer}
        pos: {type: integer, description: "Of the first match, or of the line if it has none"}
        cut: {type: boolean, description: "The line is long, and the pieces are about 2,000 bytes around its first match"}
        pieces:
          type: array
          items: {type: object, required: [text], properties: {text: {type: string}, match: {type: boolean}}}
    Lines:
      type: object
      required: [offset, next, items]
      properties:
        total: {type: integer, description: Only the last page has it}
        offset: {type: integer}
        next: {type: integer, nullable: true, description: "The offset of the next page, if there is one"}
        items: {type: array, items: {$ref: "#/components/schemas/Line"}}
        notices: {$ref: "#/components/schemas/Notices"}
    Bin:
      type: object
      required: [first, tokens, count, file]
      properties:
        first: {type: integer}
        tokens: {type: integer}
        count: {type: integer}
        file: {type: string, description: "The document in which it starts"}
    Plot:
      type: object
      required: [count, bins]
      properties:
        count: {type: integer}
        bins: {type: array, items: {$ref: "#/components/schemas/Bin"}}
    Snippet:
      type: object
      required: [pos, file, line, text]
      properties:
        pos: {type: integer}
        file: {type: string}
        fields: {type: object, description: "Those of a JSONL record, but for its text"}
        line: {type: integer}
        text: {type: string}
    Piece:
      type: object
      required: [text]
      properties:
        text: {type: string}
        match: {type: integer, description: "The position of the match that it belongs to"}
    Passage:
      type: object
      required: [pos, file, line, tokens, pieces]
      properties:
        pos: {type: integer}
        file: {type: string}
        line: {type: integer}
        tokens: {type: integer}
        pieces: {type: array, items: {$ref: "#/components/schemas/Piece"}}
    Step:
      type: object
      required: [length, offset, count, byte]
      properties:
        length: {type: integer, description: "The bytes in the node"}
        offset: {type: integer, description: "Where the byte stands in it"}
        count: {type: integer, description: "How often the node has that byte"}
        byte: {type: integer}
    Path:
      type: object
      required: [token, steps]
      properties:
        token: {type: string}
        steps: {type: array, items: {$ref: "#/components/schemas/Step"}}
    Hit:
      type: object
      required: [score, file]
      properties:
        score: {type: number}
        file: {type: string}
        fields: {type: object, description: "Those of a JSONL record, but for its text"}
        passage: {$ref: "#/components/schemas/Passage"}
    Hits:
      type: object
      required: [offset, next, items]
      properties:
        offset: {type: integer}
        next: {type: integer, nullable: true, description: "The offset of the next page, if there is one"}
        items: {type: array, items: {$ref: "#/components/schemas/Hit"}}
        notices: {$ref: "#/components/schemas/Notices"}
    Word:
      type: object
      required: [word, count]
      properties:
        word: {type: string}
        count: {type: integer}
        overall: {type: integer, description: "Of a collocate: its count anywhere in the documents searched"}
        log_dice: {type: number, description: "Of a collocate: 14 + log2(2 count / (matches + overall))"}
        mi: {type: number, description: "Of a collocate: its mutual information"}
        ll: {type: number, description: "Of a collocate: its log-likelihood, negative if it is rarer than expected"}
        per_million: {type: number, description: With stats}
        documents: {type: integer, description: "With stats: those that have it"}
        dp: {type: number, description: "With stats: Gries's deviation of proportions"}
    Words:
      type: object
      required: [total, offset, next, items]
      properties:
        total: {type: integer}
        offset: {type: integer}
        next: {type: integer, nullable: true, description: "The offset of the next page, if there is one"}
        items: {type: array, items: {$ref: "#/components/schemas/Word"}}
        notices: {$ref: "#/components/schemas/Notices"}
    NGram:
      type: object
      required: [count, words]
      properties:
        count: {type: integer}
        words: {type: string}
    NGrams:
      type: object
      required: [offset, next, items]
      properties:
        offset: {type: integer}
        next: {type: integer, nullable: true, description: "The offset of the next page, if there is one"}
        items: {type: array, items: {$ref: "#/components/schemas/NGram"}}
        total: {type: integer, description: Only the last page has it}
        notices: {$ref: "#/components/schemas/Notices"}
    Keyword:
      type: object
      required: [score, count, other, word, log_ratio]
      properties:
        score: {type: number, description: The log-likelihood}
        count: {type: integer}
        other: {type: integer, description: The count in the other documents}
        word: {type: string}
        log_ratio: {type: number}
    Keywords:
      type: object
      required: [total, offset, next, items]
      properties:
        total: {type: integer}
        offset: {type: integer}
        next: {type: integer, nullable: true, description: "The offset of the next page, if there is one"}
        items: {type: array, items: {$ref: "#/components/schemas/Keyword"}}
        notices: {$ref: "#/components/schemas/Notices"}
    DocumentHits:
      type: object
      required: [file, count, words, per_million, before]
      properties:
        file: {type: string}
        count: {type: integer}
        words: {type: integer}
        per_million: {type: number}
        before: {type: integer, description: The matches in earlier documents}
    HitsByDocument:
      type: object
      required: [total, offset, next, items]
      properties:
        total: {type: integer}
        offset: {type: integer}
        next: {type: integer, nullable: true, description: "The offset of the next page, if there is one"}
        items: {type: array, items: {$ref: "#/components/schemas/DocumentHits"}}
        notices: {$ref: "#/components/schemas/Notices"}
    Overlap:
      type: object
      required: [longest, covered, words, line, run]
      properties:
        longest: {type: integer}
        covered: {type: integer}
        words: {type: integer}
        line: {type: integer, description: "Which q it is, from 1"}
        run: {type: string}
        place: {$ref: "#/components/schemas/Location"}
    Overlaps:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Overlap"}}
        notices: {$ref: "#/components/schemas/Notices"}
    Document:
      type: object
      required: [file, kind, size, mode, first, tokens, words]
      properties:
        file: {type: string}
        fields: {type: object, description: "Those of a JSONL record, but for its text"}
        source: {type: string, description: The file that a record is from}
        kind: {type: string, enum: [text, record, binary, link]}
        target: {type: string}
        size: {type: integer}
        mode: {type: string}
        modified: {type: string, format: date-time}
        first: {type: integer, description: "Its first position"}
        tokens: {type: integer}
        words: {type: integer}
    Documents:
      type: object
      required: [total, offset, next, items]
      properties:
        total: {type: integer}
        offset: {type: integer}
        next: {type: integer, nullable: true, description: "The offset of the next page, if there is one"}
        items: {type: array, items: {$ref: "#/components/schemas/Document"}}
    Stats:
      type: object
      required: [name, archives, coder, layout, pack, format, saved_bytes, documents, binaries, links, folders, segments, tokens, words, text_bytes, binary_bytes, archive_bytes, removed_bytes, vocabulary_entries, codeword_bytes, directory_bytes, vocabulary_bytes, table_bytes, data_bytes, unused_bytes, other_bytes]
      properties:
        name: {type: string}
        archives: {type: integer}
        coder: {type: string}
        layout: {type: string}
        pack: {type: string, description: "auto, all or none; mixed where the archives differ"}
        format: {type: integer, description: "The version of the file format; the oldest, among several archives"}
        parity: {type: number, description: "The percentage given to --parity, if any; the least, among several archives"}
        saved_bytes: {type: integer, description: "How much larger the archive would be if no page were packed"}
        documents: {type: integer}
        binaries: {type: integer}
        links: {type: integer}
        folders: {type: integer}
        segments: {type: integer}
        tokens: {type: integer}
        words: {type: integer}
        words_picked: {type: integer, description: "With glob: the words of the documents that it picks"}
        text_bytes: {type: integer}
        binary_bytes: {type: integer}
        archive_bytes: {type: integer}
        removed_bytes: {type: integer}
        vocabulary_entries: {type: integer}
        codeword_bytes: {type: integer}
        directory_bytes: {type: integer}
        vocabulary_bytes: {type: integer}
        table_bytes: {type: integer}
        data_bytes: {type: integer}
        unused_bytes: {type: integer}
        other_bytes: {type: integer}
