version: "2"

run:
  tests: true

linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - misspell
    - revive
    - unconvert
    - unparam
  settings:
    misspell:
      locale: UK
      # Spellings that CSS, spreadsheets and other people's formats fix for us.
      ignore-rules: [center, color, gray, meter, meters]
  exclusions:
    # Errors from closing a file that was only read, and from printing.
    presets: [std-error-handling]

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
