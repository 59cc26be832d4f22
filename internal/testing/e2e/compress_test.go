package e2e_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/testing/oracle"
)

func compressed(t *testing.T, input string, opts wtc.CompressOptions) []byte {
	var archive bytes.Buffer
	sizes := must(wtc.Compress(t.Context(), &archive, strings.NewReader(input), opts))(t)
	if want := (wtc.Sizes{Original: int64(len(input)), Compressed: int64(archive.Len())}); sizes != want {
		t.Errorf("got %v, want %v", sizes, want)
	}
	return archive.Bytes()
}

func TestAnyBytesComeBackFromCompress(t *testing.T) {
	t.Parallel()
	noise := make([]byte, 300_000)
	must(rand.NewChaCha8([32]byte{}).Read(noise))(t)
	prose := oracle.Prose(rand.New(rand.NewPCG(1, 2)), 20_000, 3000)
	var joined []byte
	var all string
	for i, input := range []string{
		"", "a", prose, string(noise), prose + string(noise), prose + strings.Repeat("\x00", 1<<20) + prose, "caf\xe9 cr\xe8me\r", "\xff\xfea\x00\xe9",
		tarred(t, "a", "text"), zipped(t, "a", "text"), "\x1f\x8b\x08 is no gzip data", `{"text":"a\nb"}` + "\n", "<p>fish &amp; chips", string(compressed(t, "twice", wtc.CompressOptions{})),
	} {
		joined, all = append(joined, compressed(t, input, wtc.CompressOptions{Level: i % 10})...), all+input
	}
	var got strings.Builder
	sizes := must(wtc.Decompress(t.Context(), &got, bytes.NewReader(joined)))(t)
	if got.String() != all || sizes != (wtc.Sizes{Original: int64(len(all)), Compressed: int64(len(joined))}) {
		t.Errorf("got %d bytes and %v, want %d", got.Len(), sizes, len(all))
	}
	for _, level := range []int{-1, 10} {
		if _, err := wtc.Compress(t.Context(), io.Discard, strings.NewReader(""), wtc.CompressOptions{Level: level}); !errors.Is(err, wtc.ErrOutOfRange) {
			t.Errorf("level %d gives %v", level, err)
		}
	}
}

func TestEveryCutOrFlipOfAStreamIsAnError(t *testing.T) {
	t.Parallel()
	first := compressed(t, "the first text\n", wtc.CompressOptions{})
	sound := slices.Concat(first, compressed(t, "the second\n", wtc.CompressOptions{}))
	for at := range sound {
		flipped := bytes.Clone(sound)
		flipped[at] ^= 1 << (at % 8)
		for what, stream := range map[string][]byte{"cut": sound[:at], "flip": flipped} {
			var got strings.Builder
			_, err := wtc.Decompress(t.Context(), &got, bytes.NewReader(stream))
			if whole := what == "cut" && at == len(first); !whole && !errors.Is(err, wtc.ErrDamaged) || got.Len() > 0 && got.String() != "the first text\n" {
				t.Fatalf("a %s at %d gives %q and %v", what, at, got.String(), err)
			}
		}
	}
}

// smallLog returns about size bytes of a web server's log.
func smallLog(size int) string {
	rng := rand.New(rand.NewPCG(1, 2))
	var log strings.Builder
	for second := 0; log.Len() < size; second += rng.IntN(3) {
		fmt.Fprintf(&log, "10.0.%d.%d - - [02/Mar/2026:%02d:%02d:%02d +0000] \"GET /shop/item/%d HTTP/1.1\" %d %d\n",
			rng.IntN(4), rng.IntN(50), second/3600, second/60%60, second%60, rng.IntN(300), []int{200, 200, 304, 404}[rng.IntN(4)], rng.IntN(9000))
	}
	return log.String()
}

func TestSmallFilesGiveSmallArchives(t *testing.T) {
	t.Parallel()
	if tiny := len(compressed(t, "hello\n", wtc.CompressOptions{})); tiny > 600 {
		t.Errorf("six bytes take %d", tiny)
	}
	log := smallLog(150_000)
	var peer bytes.Buffer
	w := gzip.NewWriter(&peer)
	must(io.WriteString(w, log))(t)
	check(t, w.Close())
	if size := len(compressed(t, log, wtc.CompressOptions{})); size > peer.Len() {
		t.Errorf("a log takes %d bytes, and %d in gzip", size, peer.Len())
	}
}

// A small archive's parity is narrower than a page.
func TestAnyBadByteOfASmallArchiveIsMended(t *testing.T) {
	t.Parallel()
	for _, text := range []string{"hello\n", smallLog(60_000)} {
		sound, dir, rng := compressed(t, text, wtc.CompressOptions{}), t.TempDir(), rand.New(rand.NewPCG(3, 4))
		salvaged := func(file []byte) string {
			archive := filepath.Join(dir, "a.wtc")
			check(t, errors.Join(os.RemoveAll(filepath.Join(dir, "a")), os.WriteFile(archive, file, 0o644)))
			must(wtc.Salvage(contextOf(t), archive, dir, wtc.ExtractOptions{}))(t)
			got, _ := os.ReadFile(filepath.Join(dir, "a"))
			return string(got)
		}
		for at := 0; at < len(sound); at += 1 + rng.IntN(1+min(at/20, len(sound)/100)) {
			damaged := bytes.Clone(sound)
			damaged[at] ^= byte(1 + rng.IntN(255))
			if salvaged(damaged) != text {
				t.Fatalf("a bad byte at %d of %d is not mended", at, len(sound))
			}
		}
		// Two flips that lie a stripe apart cancel out in the parity, and must not pass for a bad checksum.
		for apart := 1; apart < 200; apart++ {
			damaged := bytes.Clone(sound)
			damaged[len(sound)/3] ^= 4
			damaged[len(sound)/3+apart] ^= 4
			if got := salvaged(damaged); got != "" && got != text {
				t.Fatalf("two flips %d bytes apart give another text", apart)
			}
		}
	}
}

// Whichever step fails, writes something else, or is overtaken by a writer of the source, the text is in one of the files.
func TestCompressingAFileLosesNothing(t *testing.T) {
	t.Parallel()
	const text = "the only copy\n"
	for _, trouble := range []string{"fails", "writes zeros", "is overtaken"} {
		for _, decompressing := range []bool{false, true} {
			if decompressing && trouble != "fails" {
				continue
			}
			for fatal, steps := 0, 1; fatal < steps; fatal++ {
				path, want := filepath.Join(t.TempDir(), "a"), text
				check(t, os.WriteFile(path, []byte(text), 0o644))
				steps = 0
				ctx := store.WithSettings(t.Context(), store.Settings{Seam: func(step store.Step, do func() error) error {
					steps++
					switch {
					case steps-1 != fatal:
					case trouble == "fails":
						return syscall.EIO
					case trouble == "writes zeros" && step.Op == "write":
						_, err := step.File.WriteAt(make([]byte, len(step.Data)), step.Offset)
						return err
					case trouble == "is overtaken" && step.Op != "remove":
						want += "and more\n"
						check(t, os.WriteFile(path, []byte(want), 0o644))
					}
					return do()
				}})
				var err error
				if decompressing {
					must(wtc.CompressFile(t.Context(), path, wtc.CompressOptions{}))(t)
					_, err = wtc.DecompressFile(ctx, path+".wtc", wtc.CompressOptions{})
				} else {
					_, err = wtc.CompressFile(ctx, path, wtc.CompressOptions{})
				}
				got, missing := os.ReadFile(path)
				if missing != nil {
					var restored bytes.Buffer
					must(wtc.Decompress(t.Context(), &restored, bytes.NewReader(must(os.ReadFile(path+".wtc"))(t))))(t)
					got = restored.Bytes()
				}
				if string(got) != want || fatal < steps && trouble == "fails" && err == nil {
					t.Errorf("step %d %s, decompressing %v: got %q and %v", fatal, trouble, decompressing, got, err)
				}
				steps = max(steps, fatal+1)
				if err != nil {
					steps++ // later steps may not have been reached
				}
			}
		}
	}
}

func TestAFileThatIsOpenForWritingIsKept(t *testing.T) {
	t.Parallel()
	if runtime.GOOS != "linux" {
		t.Skip("only Linux tells")
	}
	live := must(os.Create(filepath.Join(t.TempDir(), "a")))(t)
	defer live.Close()
	_, err := wtc.CompressFile(t.Context(), live.Name(), wtc.CompressOptions{})
	if left := must(os.ReadDir(filepath.Dir(live.Name())))(t); !errors.Is(err, wtc.ErrKeepSource) || len(left) != 2 {
		t.Errorf("got %v, and the files %v", err, left)
	}
}
