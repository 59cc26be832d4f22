package edit

// An Action is one thing that a change does to a file or a record.
type Action struct {
	Kind string // one of the constants below
	Name string
	// As is the name under which the text stays, for Keep and Move.
	As string
}

// The kinds of action.
const (
	Add     = "add"
	Replace = "replace" // the earlier text is dropped
	Remove  = "remove"
	Keep    = "keep" // the text is stored again, as an earlier version
	Move    = "move" // the text is not stored again, since another file has the same bytes
)

// act notes an action, which is reported once the change has taken effect. It passes over an action that repeats
// the last, so that the records of a file may each give the file's name.
func (e *Editor) act(a Action) {
	if last := len(e.actions) - 1; e.Report != nil && (last < 0 || e.actions[last] != a) {
		e.actions = append(e.actions, a)
	}
}

// tell notes a notice about what the change does, which is given once the change has taken effect.
func (e *Editor) tell(message string) {
	if !e.DryRun {
		e.notices = append(e.notices, message)
	}
}
