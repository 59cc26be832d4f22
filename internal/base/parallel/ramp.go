package parallel

// A Ramp gives the sizes of a [Pipeline]'s jobs, in any unit of work. The first job is small, so
// that the first result comes at once. Each later one is four times as large, up to a full size
// that outweighs the waking of a thread.
type Ramp struct{ next, full int }

// NewRamp returns a ramp that grows from the size first to the size full.
func NewRamp(first, full int) Ramp { return Ramp{first, full} }

// Next returns the size of the next job.
func (r *Ramp) Next() int {
	size := r.next
	r.next = min(4*size, r.full)
	return size
}

// Full returns the size that the jobs grow to.
func (r *Ramp) Full() int { return r.full }
