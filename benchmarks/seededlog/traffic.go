package seededlog

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"time"
)

// An entry records one request.
type entry struct {
	visitor
	time                        time.Time
	level, service, host, id    string
	method, path, message       string
	status, bytes, milliseconds int
	stack                       []string // an exception and its frames, or nil
}

type visitor struct{ address, user string }

// A route is a kind of request. A # in its path stands for an item's number, and a * for a search term.
type route struct {
	service, method, path string
	milliseconds, bytes   float64 // the medians
}

// routes are in the order of their popularity.
var routes = []route{
	{"catalog", "GET", "/api/products/#", 14, 2400},
	{"media", "GET", "/static/images/#.webp", 4, 48000},
	{"search", "GET", "/api/search?q=*", 60, 9000},
	{"catalog", "GET", "/api/products/#/reviews", 25, 6100},
	{"cart", "GET", "/api/cart", 9, 900},
	{"auth", "POST", "/api/sessions/refresh", 7, 310},
	{"cart", "PUT", "/api/cart/items/#", 18, 950},
	{"billing", "GET", "/api/invoices/#", 35, 1800},
	{"orders", "GET", "/api/orders/#", 22, 1500},
	{"auth", "POST", "/api/login", 120, 420},
	{"billing", "POST", "/api/payments", 450, 520},
	{"orders", "POST", "/api/orders", 160, 1300},
	{"cart", "DELETE", "/api/cart/items/#", 12, 700},
	{"shipping", "GET", "/api/shipments/#/tracking", 210, 1100},
}

// An outcome is a way for a request to end.
type outcome struct {
	perTenThousand, status int
	level, message         string
}

// outcomes end with the failures of the server, of which there are serverFailures.
var outcomes = []outcome{
	{8600, 200, "INFO", "request completed"},
	{700, 304, "INFO", "not modified"},
	{150, 302, "INFO", "redirected"},
	{270, 404, "WARN", "no such resource"},
	{130, 401, "WARN", "token has expired"},
	{60, 400, "WARN", "invalid request body"},
	{40, 429, "WARN", "rate limit exceeded"},
	{15, 500, "ERROR", "unhandled exception"},
	{12, 502, "ERROR", "connection reset by upstream"},
	{13, 503, "ERROR", "no healthy upstream"},
	{10, 504, "ERROR", "upstream timed out"},
}

const serverFailures = 4

var (
	terms      = strings.Fields("shoes lamp kettle headphones backpack charger desk jacket blender tent notebook mirror candle drill socks")
	exceptions = []string{
		"java.lang.NullPointerException: account is null",
		"java.lang.IllegalStateException: transaction is already closed",
		"java.sql.SQLTransientConnectionException: connection is not available",
		"java.util.concurrent.TimeoutException: no reply within the deadline",
	}
	classes = strings.Fields("Repository Client Cache Validator Service Controller Filter Dispatcher")
	methods = strings.Fields("load find apply execute handle invoke")
)

// traffic draws the requests of the day. Visitors, routes and items each follow Zipf's law.
type traffic struct {
	rng                     *rand.Rand
	visitors                []visitor
	visitor, route, product *rand.Zipf
}

func newTraffic(seed uint64) *traffic {
	const visitors, products = 50_000, 200_000
	rng := rand.New(rand.NewPCG(seed, 0))
	t := &traffic{
		rng: rng, visitor: rand.NewZipf(rng, 1.1, 50, visitors-1),
		route: rand.NewZipf(rng, 1.3, 2, uint64(len(routes)-1)), product: rand.NewZipf(rng, 1.1, 10, products-1),
	}
	for range visitors {
		address := fmt.Sprintf("%d.%d.%d.%d", 11+rng.IntN(110), rng.IntN(256), rng.IntN(256), 1+rng.IntN(254))
		t.visitors = append(t.visitors, visitor{address, "u" + strconv.Itoa(100_000+rng.IntN(900_000))})
	}
	return t
}

// timeOfDay returns when the given share of the day's requests have ended. The busiest hour, from 13:00, has
// three times the requests of the quietest.
func timeOfDay(share float64) time.Duration {
	const swing, quietest = 0.08, 0.05
	wave := math.Sin(2*math.Pi*(share-quietest)) + math.Sin(2*math.Pi*quietest)
	return time.Duration((share + swing*wave) * float64(24*time.Hour))
}

// next returns the entry that follows the given share of the day's entries.
func (t *traffic) next(share float64) entry {
	const outageStart, outageEnd = 14*time.Hour + 2*time.Minute, 14*time.Hour + 5*time.Minute
	r := routes[t.route.Uint64()]
	e := entry{
		visitor: t.visitors[t.visitor.Uint64()], service: r.service, host: r.service + "-" + strconv.Itoa(1+t.rng.IntN(4)),
		id: fmt.Sprintf("%016x", t.rng.Uint64()), method: r.method, path: t.path(r), milliseconds: t.around(r.milliseconds),
	}
	began := max(0, timeOfDay(share)-time.Duration(e.milliseconds)*time.Millisecond)
	e.time = time.Date(2026, time.March, 14, 0, 0, 0, 0, time.UTC).Add(began)
	o := t.outcome(r.service == "billing" && outageStart <= began && began < outageEnd)
	e.status, e.level, e.message = o.status, o.level, o.message
	switch {
	case o.status == 200:
		e.bytes = t.around(r.bytes)
	case o.status >= 400:
		e.bytes = 60 + len(o.message)
	}
	if o.status == 500 {
		e.stack = t.stack(r.service)
	}
	return e
}

func (t *traffic) path(r route) string {
	if before, after, found := strings.Cut(r.path, "#"); found {
		return before + strconv.FormatUint(1000+t.product.Uint64()*7919%900_000, 10) + after // a popular item's number is no shorter
	}
	return strings.Replace(r.path, "*", t.oneOf(terms), 1)
}

func (t *traffic) outcome(inOutage bool) outcome {
	if inOutage && t.rng.IntN(2) == 0 {
		return outcomes[len(outcomes)-1-t.rng.IntN(serverFailures)]
	}
	i := 0
	for n := t.rng.IntN(10_000); n >= outcomes[i].perTenThousand; i++ {
		n -= outcomes[i].perTenThousand
	}
	return outcomes[i]
}

// stack returns one of a few stack traces for each service, since a fault in a program recurs.
func (t *traffic) stack(service string) []string {
	fault := t.rng.IntN(len(exceptions))
	stack := []string{exceptions[fault]}
	for depth, class := range classes[fault:] {
		method, line := methods[(fault+depth)%len(methods)], 20+(97*fault+41*depth+13*len(service))%400
		stack = append(stack, fmt.Sprintf("at com.example.shop.%s.%s.%s(%[2]s.java:%[4]d)", service, class, method, line))
	}
	return append(stack, "at java.base/java.lang.Thread.run(Thread.java:1583)")
}

// around draws from a log-normal distribution with the given median.
func (t *traffic) around(median float64) int { return int(median * math.Exp(0.8*t.rng.NormFloat64())) }

func (t *traffic) oneOf(choices []string) string { return choices[t.rng.IntN(len(choices))] }
