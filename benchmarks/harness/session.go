package harness

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
)

// A Session is a program that stays up, and answers each line with a line.
type Session struct {
	cmd *exec.Cmd
	in  io.WriteCloser
	out *bufio.Reader
}

// Start starts c as a session, which must be closed.
func (w *Workspace) Start(c Command) (*Session, error) {
	cmd := exec.Command(c[0], c[1:]...)
	cmd.Dir, cmd.Stderr = w.dir, os.Stderr
	in, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	return &Session{cmd, in, bufio.NewReader(out)}, cmp.Or(inErr, outErr, cmd.Start())
}

// Ask returns the answer to a line.
func (s *Session) Ask(line string) (string, error) {
	_, writeErr := io.WriteString(s.in, line+"\n")
	answer, err := s.out.ReadString('\n')
	if err = cmp.Or(writeErr, err); err != nil {
		return "", fmt.Errorf("asking %s for %q: %w", s.cmd.Path, line, err)
	}
	return strings.TrimSpace(answer), nil
}

// Close closes the program's input, and waits for the program to exit.
func (s *Session) Close() error { return cmp.Or(s.in.Close(), s.cmd.Wait()) }
