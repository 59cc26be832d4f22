// Package wtc reads and writes compressed text archives that are their own
// search index.
//
// [Build] codes files word by word into byte codewords, and scatters those
// bytes into a wavelet tree. The archive takes a third of the size of prose,
// and less for text that repeats, and it restores every byte. [Open] maps an
// archive, and the [Archive] then counts, locates and shows words, patterns and
// phrases without decompressing the whole text. Other codes, and a [Flat]
// layout that is scanned, are there for comparison.
//
// # From a task to its method
//
// To write:
//
//   - Make an archive: [Build] from paths, [BuildFS] from a file system, [BuildFrom] from readers
//   - Change one: [Add], [AddFS], [AddFrom], [Remove], [RemoveChosen]
//   - Free the space of removed documents, or upgrade the format: [Compact]
//   - Join several: [Merge]
//   - Do what gzip does: [Compress] and [Decompress] for streams, [CompressFile] and [DecompressFile] for files
//
// To open:
//
//   - A file, several, or a folder of them: [Open]
//   - Bytes that lie elsewhere: [OpenReaderAt]
//   - Only some documents, or the lines of a span of time: [Archive.View] by a [Filter], [Archive.ViewOf] by indexes
//
// To search, with a [Query] of words, patterns or phrases:
//
//   - Count matches: [Archive.Count], [Archive.CountByDocument], [Archive.Distribution]
//   - Count many queries at once: [Archive.CountEach]
//   - Find where they are: [Archive.Locate] or [Archive.Nth], and then [Archive.Place] or [Archive.Offset]
//   - Get their lines, as grep does: [Archive.Grep], [Archive.CountLines]
//   - Get the words around them: [Archive.Concordance], [Archive.Snippet], [Archive.Passage]
//   - Learn why nothing matches: [Archive.Suggest], [Archive.Widen], [Archive.Explain], [Query.Notice]
//
// To search in other ways:
//
//   - Get the lines that match a regular expression, as ripgrep does: [Archive.FindLines]
//   - Count such lines by a field: [Archive.CountLinesBy]
//   - Rank documents, or list all that meet a Boolean expression: [Archive.Search], [Archive.Matching]
//
// To measure:
//
//   - The words and their counts: [Archive.Words], [Archive.WordStats]
//   - The words near a query, or typical of some documents: [Archive.Collocates], [Archive.Keywords]
//   - The commonest runs of words: [Archive.NGrams]
//   - How much of some texts the archive has: [Archive.Overlap]
//   - Where the archive's bytes go: [Archive.Stats]
//
// To restore:
//
//   - List the documents: [Archive.Documents], [Archive.Folders], and [Archive.Fields] for a record
//   - Get their bytes: [Archive.Cat] by name, [Archive.CatIndex] by a result's index, [Archive.CatRange] for a part
//   - Have them as files: [Archive.Extract] on disk, [Archive.FS] in place
//   - Check them: [Archive.Verify] by checksums, [Archive.Compare] against the disk
//   - Recover from damage: [Assess], [Salvage]
//
// # Words and positions
//
// A word is a maximal run of Unicode letters, marks and numbers; in scripts
// written without spaces, each character with its marks is a word. From
// format 2 on there are a few exceptions: an invisible character, such as a soft
// hyphen, does not end a word, a superscript or a fraction is a word of its own,
// and a terminal's escape sequence is no part of any word.
//
// Everything between words is a separator. A token is a word, or a separator
// other than a single space between two words. A position counts tokens from 1
// through the archive:
//
//	text       Far  ,   far  away  .
//	position   1    2   3    4     5
package wtc
