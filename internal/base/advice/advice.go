// Package advice gives a setting's Go name or its flag, for error messages.
//
// An error or a notice often says which setting would help. A Go programmer knows that setting as
// WriteOptions.SkipBad, and a user of the command as --skip-bad. Messages hold a [Term], which has
// both names. It prints the library's, unless the program has called [UseCommandNames].
package advice

import "sync/atomic"

// A Term is a setting or an action, as the library names it and as the command does.
type Term struct{ library, command string }

var forCommand atomic.Bool

// UseCommandNames makes every term print the command's name from now on. A command calls it first.
func UseCommandNames() { forCommand.Store(true) }

func (t Term) String() string {
	if forCommand.Load() {
		return t.command
	}
	return t.library
}

// The settings.
var (
	Costs          = Term{"Query.Costs", "--cost"}
	Encoding       = Term{"WriteOptions.Encoding", "--encoding"}
	Exact          = Term{"Query.Exact", "--exact"}
	Exclude        = Term{"WriteOptions.Exclude", "--exclude"}
	FlatLayout     = Term{"the layout Flat", "--layout flat"}
	Force          = Term{"WriteOptions.Force", "--force"}
	ForceEncoding  = Term{"WriteOptions.ForceEncoding", "--force-encoding"}
	Globs          = Term{"Globs", "-g"}
	IDField        = Term{"WriteOptions.IDField", "--id-field"}
	Include        = Term{"WriteOptions.Include", "--include"}
	KeepOld        = Term{"WriteOptions.KeepOld", "--keep-old"}
	KeepPartial    = Term{"WriteOptions.KeepPartial", "--keep-partial"}
	Markup         = Term{"WriteOptions.Markup", "--markup"}
	MaxExpansion   = Term{"WriteOptions.MaxExpansion", "--max-expansion"}
	Multiline      = Term{"LinePattern.Multiline", "-U"}
	NoUnpack       = Term{"UnpackNone", "--no-unpack"}
	Recursive      = Term{"wtc.Recursive", "--recursive"}
	Regexp         = Term{"the syntax Regexp", "-E"}
	RemoveSources  = Term{"WriteOptions.RemoveSources", "--remove-sources"}
	ScanAuto       = Term{"ScanAuto", "--scan auto"}
	ScanSunday     = Term{"ScanSunday", "sunday"}
	ScansOfAnyCode = Term{"ScanFilter, ScanShiftOr or ScanAuto", "--scan filter, shift-or or auto"}
	SetID          = Term{"ExtractOptions.SetID", "--same-permissions"}
	SkipBad        = Term{"WriteOptions.SkipBad", "--skip-bad"}
	StdinName      = Term{"WriteOptions.StdinName", "--name"}
	Sync           = Term{"WriteOptions.Sync", "--sync"}
	Text           = Term{"a search of binary files", "--text"}
	TextField      = Term{"WriteOptions.TextField", "--text-field"}
	TextFieldName  = Term{"WriteOptions.TextField", "--text-field NAME"}
	TimeField      = Term{"Filter.TimeField", "--time-field"}
	TimeFormat     = Term{"Filter.TimeFormat", "--time-format"}
	TypeList       = Term{"the list of types", "--type-list"}
	Unpack         = Term{"UnpackAll", "--unpack"}
)

// The actions.
var (
	Add        = Term{"wtc.Add", "wtc add"}
	Assess     = Term{"wtc.Assess", "wtc verify"}
	Build      = Term{"wtc.Build", "wtc build"}
	Compact    = Term{"wtc.Compact", "wtc compact"}
	Decompress = Term{"wtc.Decompress", "wtc decompress"}
	Extract    = Term{"Archive.Extract", "wtc extract"}
	List       = Term{"Archive.Documents", "wtc ls"}
	Merge      = Term{"wtc.Merge", "wtc merge"}
	Remove     = Term{"wtc.Remove", "wtc rm"}
	Salvage    = Term{"wtc.Salvage", "wtc extract --salvage"}
)
