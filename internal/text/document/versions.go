package document

import (
	"strconv"
	"strings"
)

// PartialSuffix ends the name of what is left of a damaged file.
const PartialSuffix = ".partial"

// VersionName returns the name under which an earlier version of a document is kept, such as a.log.~2~. The
// oldest version has the lowest number.
func VersionName(name string, number int) string { return name + ".~" + strconv.Itoa(number) + "~" }

// CutVersion is the inverse of [VersionName]. For any other name, it returns the name and 0.
func CutVersion(name string) (base string, number int) {
	rest, closed := strings.CutSuffix(name, "~")
	if !closed {
		return name, 0
	}
	at := strings.LastIndex(rest, ".~")
	if at < 0 {
		return name, 0
	}
	n, err := strconv.ParseUint(rest[at+2:], 10, 32)
	if err != nil || n == 0 {
		return name, 0
	}
	return rest[:at], int(n)
}
