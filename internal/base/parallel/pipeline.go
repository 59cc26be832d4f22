package parallel

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/base/panics"
)

// A Step is the outcome of preparing a job. It tells a [Pipeline] whether to work ahead.
type Step uint8

// The outcomes of preparing a job.
const (
	End   Step = iota // there is no further job
	Light             // the job is not worth waking a thread for, or the caller is waiting for its result
	Heavy             // the next job may be prepared, and run beside this one
)

// A Pipeline does a series of jobs on several threads, a few ahead of its
// caller, and hands them back in order. Jobs are reused, so they can keep their
// buffers. A panic in a job goes on in the caller's goroutine.
// It must be closed, and is not safe for concurrent use.
type Pipeline[J any] struct {
	ctx     context.Context
	cancel  context.CancelFunc // nil until a goroutine is started
	prepare func(*J) (Step, error)
	work    func(context.Context, *J) error

	last    Step
	err     error // of prepare
	relay   panics.Relay
	resumed bool
	queue   []*slot[J]
	free    []*slot[J]
}

// A slot holds a job, and the goroutine that works on the job when the caller does not. That goroutine lasts until
// the pipeline is closed, since growing a new goroutine's stack would take a twentieth of a job's time.
type slot[J any] struct {
	job   J
	start chan struct{} // nil until the slot has a goroutine
	done  chan error
	busy  bool // the goroutine has the job
}

// launch gives the job to the slot's goroutine. Every call must have the same arguments, since the
// goroutine keeps the arguments of the first call.
func (s *slot[J]) launch(ctx context.Context, relay *panics.Relay, work func(context.Context, *J) error) {
	if s.start == nil {
		s.start, s.done = make(chan struct{}, 1), make(chan error, 1)
		go relay.Run(func() {
			for range s.start {
				s.done <- work(ctx, &s.job)
			}
		}, func() { s.done <- errAbandoned })
	}
	s.busy = true
	s.start <- struct{}{}
}

// NewPipeline returns a pipeline. It calls prepare to set up each job, in order and on the caller's
// goroutine, and work to do the job, on any goroutine.
func NewPipeline[J any](ctx context.Context, prepare func(*J) (Step, error), work func(context.Context, *J) error) *Pipeline[J] {
	return &Pipeline[J]{ctx: ctx, prepare: prepare, work: work, last: Light}
}

// Next returns the next job once it is done, or nil at the end. The job is valid
// until the next call. After an error, only Close may be called.
func (p *Pipeline[J]) Next() (*J, error) {
	if err := p.ctx.Err(); err != nil {
		return nil, err
	}
	for p.wantsJob() {
		p.enqueue()
	}
	if len(p.queue) == 0 {
		return nil, p.err
	}
	s := p.queue[0]
	p.queue, p.free = slices.Delete(p.queue, 0, 1), append(p.free, s)
	var err error
	if s.busy {
		err, s.busy = <-s.done, false
		p.resume()
	} else {
		err = p.work(p.ctx, &s.job)
	}
	if err != nil {
		return nil, err
	}
	return &s.job, nil
}

func (p *Pipeline[J]) wantsJob() bool {
	if len(p.queue) == 0 {
		return p.last != End
	}
	return p.last == Heavy && len(p.queue) < 2*Threads(0)-1
}

func (p *Pipeline[J]) enqueue() {
	if len(p.free) == 0 {
		p.free = append(p.free, new(slot[J]))
	}
	s := p.free[len(p.free)-1]
	p.last, p.err = p.prepare(&s.job)
	if p.err != nil || p.last == End {
		p.last = End
		return
	}
	p.free, p.queue = p.free[:len(p.free)-1], append(p.queue, s)
	if len(p.queue) > 1 { // Next does the first job on the caller's goroutine
		if p.cancel == nil {
			p.ctx, p.cancel = context.WithCancel(p.ctx)
		}
		s.launch(p.ctx, &p.relay, p.work)
	}
}

// Close stops the jobs that are under way, waits for them, and ends the slots' goroutines.
func (p *Pipeline[J]) Close() {
	if p.cancel != nil {
		p.cancel()
	}
	for _, s := range append(p.free, p.queue...) {
		if s.busy {
			<-s.done
		}
		if s.start != nil {
			close(s.start)
		}
	}
	p.queue, p.free, p.last = nil, nil, End
	p.resume()
}

// resume goes on with the panic of any job, unless that has been done already.
func (p *Pipeline[J]) resume() {
	if !p.resumed {
		p.resumed = true
		p.relay.Resume()
		p.resumed = false
	}
}
