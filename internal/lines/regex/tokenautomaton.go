package regex

import (
	"bytes"
	"iter"
	"math"
	"math/bits"
	"unicode/utf8"
)

// A TokenAutomaton is a pattern's automaton for a text of which only the class of each token is known. A class
// is a number below 256 that stands for a set of tokens, and its transitions are those of all its tokens together.
// So the automaton accepts every line that has a match, and the fewer others the more alike each class's tokens are.
// For the pattern \d\.\d:
//
//	classes   0 = {"1", "22"}   1 = {"."}   2 = {"3", "x"}
//	text      22 . 1    22 . x    22 22
//	read as   0  1 0    0  1 2    0  0
//	accepted  yes       yes       no
//
// This is the automaton over words of Moura, Navarro, Ziviani and Baeza-Yates (2000), with classes for words. It is
// nondeterministic, and a [TokenScanner] runs it. It is safe for concurrent use.
type TokenAutomaton struct {
	// moves has, for each state and class, the states that the token leads to within the line.
	moves [][]tokenStates
	// afterLF has, for each class, the states in which a token may leave the line that it starts.
	afterLF []tokenStates
	// lineStart has the state before a line's first token, and atLineEnd those that accept if the line ends.
	lineStart, atLineEnd tokenStates
}

// A TokenClass is a set of tokens.
type TokenClass struct {
	Tokens []Token
	// Others describe any further tokens, which are too many to list.
	Others []TokenShape
}

// A Token is a word or a separator. Spaced says that a space stands before it if it follows a word.
type Token struct {
	Text           []byte
	IsWord, Spaced bool
}

// A TokenShape stands for all words, for all separators without an LF, or for all that have one.
type TokenShape struct{ IsWord, HasLF bool }

// tokenStates are a set of states of a [TokenAutomaton], with a bit for each.
type tokenStates [4]uint64

// accepted is the state after a match. It also takes the place of the states for which there is no bit.
const accepted, maxTokenStates = 0, 64 * len(tokenStates{})

func (s *tokenStates) add(i int)      { s[i/64] |= 1 << (i % 64) }
func (s *tokenStates) has(i int) bool { return s[i/64]>>(i%64)&1 != 0 }

func (s *tokenStates) addAll(other *tokenStates) {
	for i := range s {
		s[i] |= other[i]
	}
}

func (s tokenStates) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// RunsOnTokens reports whether the pattern has a [TokenAutomaton].
func (re *Regex) RunsOnTokens() bool { return re.list == nil && !re.spans }

// TokenAutomaton returns the automaton for some classes, or nil if it would take more than about the given
// number of steps to build. mayHold reports whether a word, or else a separator, may have any character of a set.
func (re *Regex) TokenAutomaton(classes []TokenClass, mayHold func(_ Set, inWord bool) bool, steps int) *TokenAutomaton {
	b := &tokenBuilder{dfa: newDFA(re.forward(), re.units, math.MaxInt), numbers: map[tokenState]int{}, all: []tokenState{accepted: {}}, maxSteps: steps, maxSize: re.maxCache}
	for c, set := range re.classSets() {
		if set != nil && mayHold(set, true) {
			b.inWords = append(b.inWords, class(c))
		}
		if set != nil && mayHold(set, false) && re.units.sides[c] != sideLF {
			b.inSeparators = append(b.inSeparators, class(c))
		}
	}
	a := &TokenAutomaton{moves: [][]tokenStates{accepted: make([]tokenStates, len(classes))}, afterLF: make([]tokenStates, len(classes)), lineStart: b.statesOf(b.begin(edge), false)}
	for i := range classes {
		a.afterLF[i] = b.afterLF(&classes[i])
	}
	for n := 1; n < len(b.all); n++ { // the loop finds more states
		a.moves = append(a.moves, make([]tokenStates, len(classes)))
		byShape := map[TokenShape]tokenStates{}
		for i := range classes {
			a.moves[n][i] = b.move(b.all[n], &classes[i], byShape)
			if b.exhausted() {
				return nil
			}
		}
		if b.endsMatch(b.all[n].state) {
			a.atLineEnd.add(n)
		}
	}
	if b.exhausted() {
		return nil
	}
	return a
}

// sets returns the members of each class. A byte beyond ASCII is given as a raw byte.
func (a *alphabet) sets() []Set {
	sets := make([]Set, len(a.members))
	for i, c := range a.classes {
		r := Range{a.starts[i], rawByte + 0xff}
		if i+1 < len(a.starts) {
			r.Hi = a.starts[i+1] - 1
		}
		if a.bytewise && r.Hi >= utf8.RuneSelf {
			r.Hi = rawByte + 0xff
		}
		sets[c] = append(sets[c], r)
	}
	return sets
}

// A tokenState is a state of a [TokenAutomaton]. Its state of the [dfa] has one thread, or else is only seeking.
type tokenState struct {
	state
	afterWord bool
}

// A tokenBuilder works out a [TokenAutomaton] by running tokens through a dfa that forgets nothing. It shows the dfa
// each line as a whole text, with an edge in place of the LF. No look that holds at an LF fails at an edge.
type tokenBuilder struct {
	*dfa
	all                   []tokenState // by number
	numbers               map[tokenState]int
	split                 [][2]*tokenStates // the results of statesOf, by the dfa's row and then by afterWord
	inWords, inSeparators []class
	steps                 int
	maxSteps, maxSize     int
}

// exhausted reports whether the builder has passed a limit. Its results from then on are incomplete. Making a state of
// the dfa takes about a step for each of its bytes.
func (b *tokenBuilder) exhausted() bool { return b.steps+b.size > b.maxSteps || b.size > b.maxSize }

// statesOf returns the states that together equal a state of the dfa.
func (b *tokenBuilder) statesOf(s state, afterWord bool) (states tokenStates) {
	if s == b.dead() {
		return states
	} else if s < 0 {
		states.add(accepted)
		return states
	}
	row, column := int(s)/len(b.units.members), 0
	if afterWord {
		column = 1
	}
	for len(b.split) <= row {
		b.split = append(b.split, [2]*tokenStates{})
	}
	if known := b.split[row][column]; known != nil {
		return *known
	}
	key := b.keys[row]
	if key[1]&seeking != 0 {
		states.add(b.number(tokenState{b.intern([]byte{key[0], seeking}), afterWord}))
	}
	for at := keyHead; at < len(key) && !b.exhausted(); at += 4 {
		states.add(b.number(tokenState{b.intern(append([]byte{key[0], 0}, key[at:at+4]...)), afterWord}))
	}
	b.split[row][column] = new(states)
	return states
}

func (b *tokenBuilder) number(s tokenState) int {
	n, known := b.numbers[s]
	if !known && len(b.all) < maxTokenStates {
		n, b.numbers[s], b.all = len(b.all), len(b.all), append(b.all, s)
	}
	return n
}

// after returns the state after a text. It stops at a state that is dead, or that follows a match.
func (b *tokenBuilder) after(s state, text []byte) state {
	at := 0
	for s > 0 && at < len(text) && !b.exhausted() {
		if s, at = b.run(s, text, at); at < len(text) {
			c, size := b.units.first(text[at:])
			s, at = b.next(s, c), at+size
		}
	}
	b.steps += 1 + at
	return s
}

// endsMatch reports whether a line has a match if it ends in a state.
func (b *tokenBuilder) endsMatch(s state) bool {
	if s > 0 {
		s = b.next(s, edge)
	}
	return s < 0 && s != b.dead()
}

// move returns the states that the tokens of a class lead to. byShape keeps the results for shapes.
func (b *tokenBuilder) move(from tokenState, tokens *TokenClass, byShape map[TokenShape]tokenStates) (to tokenStates) {
	spaced, last := b.after(from.state, []byte{' '}), tokenState{state: b.dead()}
	dead := b.dead()
	for i := range tokens.Tokens {
		t, s := &tokens.Tokens[i], from.state
		if from.afterWord && t.Spaced {
			s = spaced
		}
		if s == dead || s > 0 && t.Text[0] != '\n' && b.table[int(s)+int(b.units.ofByte[t.Text[0]])] == dead { // as with most tokens
			continue
		}
		line, hasLF := t.Text, false
		if !t.IsWord {
			line, _, hasLF = bytes.Cut(t.Text, []byte{'\n'})
		}
		if s = b.after(s, line); hasLF && b.endsMatch(s) {
			to.add(accepted)
		} else if next := (tokenState{s, t.IsWord}); !hasLF && s != b.dead() && next != last {
			last = next
			to.addAll(new(b.statesOf(s, t.IsWord)))
		}
	}
	for _, shape := range tokens.Others {
		states, known := byShape[shape]
		if !known {
			states = b.moveByShape(from, spaced, shape)
			byShape[shape] = states
		}
		to.addAll(&states)
	}
	return to
}

func (b *tokenBuilder) moveByShape(from tokenState, spaced state, shape TokenShape) (to tokenStates) {
	switch {
	case shape.HasLF:
		if b.mayEndMatch(b.orAfterSeparator(b.statesOf(from.state, false))) {
			to.add(accepted)
		}
		return to
	case !shape.IsWord:
		return b.afterAny(b.statesOf(from.state, false), b.inSeparators, false)
	case from.afterWord:
		to = b.statesOf(spaced, true)
	}
	to.addAll(new(b.statesOf(from.state, true)))
	return b.afterAny(to, b.inWords, true)
}

// afterAny returns the states that one or more units of some classes lead to.
func (b *tokenBuilder) afterAny(from tokenStates, units []class, inWord bool) (to tokenStates) {
	if from.has(accepted) {
		to.add(accepted)
	}
	var tried tokenStates
	tried.add(accepted)
	for left := true; left; from = to {
		left = false
		for n := range from.all() {
			if !tried.has(n) {
				tried.add(n)
				for i := 0; i < len(units) && !b.exhausted(); i++ {
					to.addAll(new(b.statesOf(b.next(b.all[n].state, units[i]), inWord)))
				}
				left, b.steps = true, b.steps+len(units)
			}
		}
	}
	return to
}

// orAfterSeparator returns some states, and those that any part of a separator leads to from them.
func (b *tokenBuilder) orAfterSeparator(from tokenStates) tokenStates {
	to := b.afterAny(from, b.inSeparators, false)
	to.addAll(&from)
	return to
}

func (b *tokenBuilder) mayEndMatch(states tokenStates) bool {
	for n := range states.all() {
		if n == accepted || b.endsMatch(b.all[n].state) {
			return true
		}
	}
	return false
}

// afterLF returns the states after the tokens of a class that have an LF. They include accepted if a line that
// lies within such a token has a match.
func (b *tokenBuilder) afterLF(tokens *TokenClass) (to tokenStates) {
	for _, t := range tokens.Tokens {
		_, rest, more := bytes.Cut(t.Text, []byte{'\n'})
		for more {
			var line []byte
			line, rest, more = bytes.Cut(rest, []byte{'\n'})
			if s := b.after(b.begin(edge), line); !more {
				to.addAll(new(b.statesOf(s, false)))
			} else if b.endsMatch(s) {
				to.add(accepted)
			}
		}
	}
	for _, shape := range tokens.Others {
		if shape.HasLF {
			states := b.orAfterSeparator(b.statesOf(b.begin(edge), false))
			to.addAll(&states)
			if b.mayEndMatch(states) {
				to.add(accepted)
			}
		}
	}
	return to
}
