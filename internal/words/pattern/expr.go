package pattern

// An expr is a node of a pattern's syntax tree.
type expr struct {
	op       op
	text     []byte  // for opText
	class    *class  // for opClass
	subs     []*expr // the operands; opRepeat and opExact have exactly one
	min, max int     // for opRepeat
}

type op uint8

const (
	opText op = iota
	opClass
	opSequence
	opUnion
	opRepeat
	opExact // <...>, inside which no errors are allowed
)

// unbounded is the max of a repetition that has no upper limit.
const unbounded = -1

func anyCharacter() *expr { return &expr{op: opClass, class: &class{negated: true}} }

func anyRun() *expr { return &expr{op: opRepeat, subs: []*expr{anyCharacter()}, max: unbounded} }

// join returns the sequence or the union of subs.
func join(op op, subs []*expr) *expr {
	if len(subs) == 1 {
		return subs[0]
	}
	return &expr{op: op, subs: subs}
}

// prefix returns text that every match starts with.
func (e *expr) prefix() []byte {
	if (e.op == opSequence || e.op == opExact) && len(e.subs) > 0 {
		return e.subs[0].prefix()
	}
	return e.text
}

// size returns roughly how many steps e compiles to, but never more than [MaxSize]+1.
func (e *expr) size() int {
	n := 1 + len(e.text)
	for _, sub := range e.subs {
		n += sub.size()
	}
	if e.op == opRepeat {
		n *= max(e.min+1, e.max)
	}
	return min(n, MaxSize+1)
}
