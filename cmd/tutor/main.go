// Command tutor teaches Vulkan depth buffering on a live pipeline.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"depthtutor/cmd/tutor/internal/alert"
)

// version is set by make dist.
var version string

func init() { runtime.LockOSThread() } // window systems want the first thread

func main() {
	var said strings.Builder
	stderr := io.Writer(os.Stderr)
	isUnseen := len(os.Args) == 1 && goesUnread(os.Stderr)
	if isUnseen {
		stderr = io.MultiWriter(&said, os.Stderr)
	}
	status := run(os.Args[1:], os.Stdout, stderr)
	switch {
	case status != 0 && mousetrap.StartedByExplorer():
		holdConsole(os.Stdin, os.Stderr)
	case status != 0 && isUnseen:
		_, reason, _ := strings.Cut(said.String(), "tutor: ")
		_ = alert.Show("Depth Tutor cannot run", reason) // with no display, there is no one to tell
	}
	os.Exit(status)
}

// goesUnread is true of what a desktop's menu or file manager gives a program for its errors: a log, or nothing.
// A terminal has a person behind it, and a pipe has a program.
func goesUnread(stream *os.File) bool {
	info, err := stream.Stat()
	return err != nil || info.Mode()&os.ModeNamedPipe == 0 && !term.IsTerminal(int(stream.Fd()))
}

// holdConsole keeps an error readable in a console that closes with the program.
func holdConsole(input io.Reader, output io.Writer) {
	fmt.Fprintln(output, "Press Enter to close.")
	_, _ = bufio.NewReader(input).ReadString('\n') // a closed input ends the wait too
}

// errUnfinished gives the status 1 and no message, since a lab that is under way is no error.
var errUnfinished = errors.New("the lab is not finished")

// usageError is a mistake in the command line, which exits with status 2.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usage(err error) error {
	if err == nil {
		return nil
	}
	return usageError{err}
}

func run(arguments []string, stdout, stderr io.Writer) int {
	cobra.MousetrapHelpText = "" // or a double click on Windows would only print that text
	tutor := &invocation{stdout: stdout, stderr: stderr}
	root := tutor.rootCommand()
	if command, _, err := root.Find([]string{"lab"}); err == nil && namesOwnCourse(arguments) {
		root.RemoveCommand(command)
	}
	root.SetArgs(arguments)
	err := root.Execute()
	if err == nil {
		err = tutor.validationVerdict()
	}
	if err == nil {
		return 0
	}
	if !errors.Is(err, errUnfinished) {
		fmt.Fprintln(stderr, "tutor:", err)
	}
	if errors.As(err, new(usageError)) {
		return 2
	}
	return 1
}

func versionText() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok {
		return info.Main.Version
	}
	return version
}
