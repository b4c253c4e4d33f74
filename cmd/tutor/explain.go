package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"depthtutor/assets"
	"depthtutor/internal/inspect/readlog"
)

func (t *invocation) explainCommand() *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:   `explain [FILE | VUID | "WORDS"]`,
		Short: "Explain the validation messages in a log, or find the steps that fit your own words",
		Args:  arguments(0, 1),
		RunE: func(command *cobra.Command, arguments []string) error {
			if len(arguments) > 0 && isQuestion(arguments[0]) {
				return t.answer(arguments[0], asJSON)
			}
			log, err := readLog(command.InOrStdin(), arguments)
			if err != nil {
				return err
			}
			said, err := readlog.Explain(log)
			switch {
			case err != nil:
				return fmt.Errorf("cannot read the log: %w", err)
			case asJSON:
				return jsonEncoder(t.stdout).Encode(explanationWithSteps{said, []foundStep{}})
			case said.IsEmpty():
				fmt.Fprintln(t.stdout, "There is no validation message here. One has an id such as VUID-…, or starts with a call such as vkCreateImage().")
				fmt.Fprintln(t.stdout, "If the picture is wrong and validation is silent, try tutor inspect -- PROGRAM.")
			}
			printExplanation(t.stdout, said)
			return nil
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return command
}

// readLog takes an argument that names no file, and has a message or an id, as the log itself.
func readLog(input io.Reader, arguments []string) ([]byte, error) {
	if len(arguments) == 0 || arguments[0] == "-" {
		if file, isFile := input.(*os.File); isFile {
			if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 && !isNullDevice(info) {
				fmt.Fprintln(os.Stderr, "Paste the messages, then press Ctrl+D (on Windows, Ctrl+Z and Enter).")
			}
		}
		return io.ReadAll(io.LimitReader(input, readlog.MostBytes+1))
	}
	if _, err := os.Stat(arguments[0]); err != nil {
		if said, _ := readlog.Explain([]byte(arguments[0])); !said.IsEmpty() || strings.HasPrefix(arguments[0], "VUID-") {
			return []byte(arguments[0]), nil
		}
	}
	if info, err := os.Stat(arguments[0]); err == nil && info.Mode()&os.ModeNamedPipe != 0 {
		pipe, err := os.Open(arguments[0])
		if err != nil {
			return nil, err
		}
		log, err := readLog(pipe, nil)
		return log, errors.Join(err, pipe.Close())
	}
	return assets.ReadFile(arguments[0], readlog.MostBytes)
}

func isNullDevice(info os.FileInfo) bool {
	null, err := os.Stat(os.DevNull)
	return err == nil && os.SameFile(info, null)
}
