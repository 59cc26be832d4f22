package main

import (
	"cmp"
	"errors"
	"fmt"
	"log"
	"net"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/ui/web"
)

const (
	defaultAddress = "127.0.0.1:8080"
	defaultTimeout = 30 * time.Second
)

func serveCommand() *cli.Command {
	return &cli.Command{
		Usage:     "serve a web page and a JSON API for the archive",
		UsageText: examples("wtc serve", "wtc serve -a shards/ --listen 9000"),
		Flags: readingFlags(
			textFlag("listen", "listen on `ADDR`, as HOST:PORT or a port; port 0 picks a free one (default: "+defaultAddress+")"),
			textFlag("token", "require the bearer token `TOKEN` (default: $WTC_TOKEN, which other users cannot see)"),
			switchFlag("public", "let anyone who can reach the address read the archive, with no token"),
			listFlag("allow-host", "also answer requests that are addressed to `NAME`, as a proxy's may be"),
			textFlag("timeout", "give up on a request after `TIME`, such as 5s or 2m (default: 30s)"),
			textFlag("cache", "keep up to `SIZE` of a packed archive's pages unpacked, for all requests (default: 64M)"), jsonFlag(),
		),
		Action: func(c *cli.Context) error {
			return withArchives(c, func(paths []string, out *output) error { return serve(c, paths, out) })
		},
	}
}

func serve(c *cli.Context, paths []string, out *output) error {
	first, _ := shards.CutRecursive(paths[0])
	opts := web.Options{
		Name: filepath.Base(first), Open: func() (*wtc.Archive, error) { return openArchives(c.Context, paths...) },
		Token: cmp.Or(c.String("token"), os.Getenv("WTC_TOKEN")), Hosts: c.StringSlice("allow-host"),
		Log: log.New(noticeWriter{}, "", 0),
	}
	if len(paths) > 1 {
		opts.Name += fmt.Sprintf(" and %d more", len(paths)-1)
	}
	if several(paths) {
		opts.Recheck = time.Second // checking thousands of archives for changes takes longer than a query
	}
	address, addressErr := addressOf(c)
	timeout, timeoutErr := timeoutOf(c)
	if err := cmp.Or(noArguments(c), exclusive(c, "token", "public"), addressErr, timeoutErr, setCache(c)); err != nil {
		return err
	}
	switch {
	case c.Bool("public"):
		opts.Token = ""
	case strings.ContainsFunc(opts.Token, func(r rune) bool { return r <= ' ' || r > '~' }) || c.IsSet("token") && c.String("token") == "":
		return errors.New("a token is one or more ASCII letters, digits and punctuation marks, with no space")
	case !address.IP.IsLoopback() && opts.Token == "":
		return fmt.Errorf("other machines could read the archive at %s; set $WTC_TOKEN or --token, or give --public", c.String("listen"))
	}
	opts.Timeout, opts.AnyHost = timeout, !address.IP.IsLoopback() && len(opts.Hosts) == 0
	server, err := web.New(opts)
	if err != nil {
		return err
	}
	defer server.Close()
	ctx, stop := interruptible(c.Context)
	defer stop()
	listener, err := net.ListenTCP("tcp", address)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --listen", err)
	}
	url := fmt.Sprintf("http://%s/", listener.Addr())
	notice(fmt.Sprintf("serving %s at %s", opts.Name, url))
	if out.json {
		if err := cmp.Or(object(out, map[string]string{"url": url}), out.flush()); err != nil {
			return errors.Join(err, listener.Close())
		}
	}
	return server.Serve(ctx, listener)
}

func addressOf(c *cli.Context) (*net.TCPAddr, error) {
	text := cmp.Or(c.String("listen"), defaultAddress)
	if strings.Trim(text, "0123456789") == "" {
		text = "127.0.0.1:" + text
	}
	address, err := net.ResolveTCPAddr("tcp", text)
	if err != nil {
		return nil, fmt.Errorf("--listen takes HOST:PORT, such as %s: %w", defaultAddress, err)
	}
	return address, nil
}

func timeoutOf(c *cli.Context) (time.Duration, error) {
	if !c.IsSet("timeout") {
		return defaultTimeout, nil
	}
	timeout, err := time.ParseDuration(c.String("timeout"))
	if err != nil || timeout <= 0 || timeout > 24*time.Hour {
		return 0, fmt.Errorf("--timeout takes a time of up to 24h, such as 5s or 2m, not %q", c.String("timeout"))
	}
	return timeout, nil
}

// setCache gives the cache of unpacked pages the size that --cache asks for, if any.
func setCache(c *cli.Context) error {
	if !c.IsSet("cache") {
		return nil
	}
	size, ok := units.ParseSize(c.String("cache"))
	if !ok {
		return fmt.Errorf("--cache takes a size such as 512M, not %q", c.String("cache"))
	}
	wtc.SetCacheSize(size)
	return nil
}

// A noticeWriter turns each message of a log into a notice.
type noticeWriter struct{}

func (noticeWriter) Write(message []byte) (int, error) {
	notice(strings.TrimSpace(string(message)))
	return len(message), nil
}
