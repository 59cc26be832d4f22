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
        - {name: q, in: query, description: "A pattern for one word; by default all are listed", schema: {type: string}}
        - {name: near, in: query, description: Count only the words around the matches of this query, schema: {type: string}}
        - {name: window, in: query, description: "With near, the words on each side", schema: {type: integer, minimum: 1, maximum: 1000, default: 5}}
        - {name: sort, in: query, description: The second needs near, schema: {type: string, enum: [count, log_dice], default: count}}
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
      parameters: []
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
      description: "Lines for people on what takes no part in the search: signs in the query, or a glob that matches no document"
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
    Words:
      type: object
      required: [total, offset, next, items]
      properties:
        total: {type: integer}
        offset: {type: integer}
        next: {type: integer, nullable: true, description: "The offset of the next page, if there is one"}
        items: {type: array, items: {$ref: "#/components/schemas/Word"}}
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
        saved_bytes: {type: integer, description: "How much larger the archive would be if no page were packed"}
        documents: {type: integer}
        binaries: {type: integer}
        links: {type: integer}
        folders: {type: integer}
        segments: {type: integer}
        tokens: {type: integer}
        words: {type: integer}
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
