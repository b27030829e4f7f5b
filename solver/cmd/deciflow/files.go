package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/deciflow/deciflow/solver/format"
)

// standardStream is the path that means standard input or output.
const standardStream = "-"

// readFile returns the bytes at path, and never holds more than the limit.
func readFile(path string) ([]byte, error) {
	source := os.Stdin
	if path != standardStream {
		var err error
		if source, err = os.Open(path); err != nil {
			return nil, err
		}
		defer source.Close()
	}
	errTooLarge := fmt.Errorf("%s is larger than the limit of %d MiB", displayName(path), format.MaxBytes>>20)
	if info, err := source.Stat(); err == nil && info.Size() > format.MaxBytes {
		return nil, errTooLarge
	}
	data, err := io.ReadAll(io.LimitReader(source, format.MaxBytes+1))
	if len(data) > format.MaxBytes {
		return nil, errTooLarge
	}
	return data, err
}

// readInstance reads a file in any format and shows its warnings.
func readInstance(path string) (*format.File, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	file, err := format.Read(data)
	if err != nil {
		return nil, inFile(path, err)
	}
	for _, warning := range file.Warnings {
		fmt.Fprintf(os.Stderr, "deciflow: warning: %s: %s\n", displayName(path), warning)
	}
	return file, nil
}

// inFile adds the file's name to an error, and the faulty line if it has one.
func inFile(path string, err error) error {
	if syntax, ok := errors.AsType[*format.SyntaxError](err); ok && syntax.Text != "" {
		return fmt.Errorf("%s: %w\n  %d | %s", displayName(path), err, syntax.Line, syntax.Text)
	}
	return fmt.Errorf("%s: %w", displayName(path), err)
}

func displayName(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}

// printJSON prints one object on one line, so that many runs can share a file.
func printJSON(value any) error { return json.NewEncoder(os.Stdout).Encode(value) }
