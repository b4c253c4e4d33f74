version: "2"
run:
  timeout: 30m
linters:
  enable: [errorlint, unconvert, unparam, wastedassign, predeclared, nolintlint]
  settings:
    errcheck:
      # Nothing useful can follow a failed write to the terminal.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
