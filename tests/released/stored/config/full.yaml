# A project's settings.
---
$schema: https://example.com/app.schema.json
team: no # Stays text.
token: "s3cr3t-token"
list:
  max_rows: 1000
  ratio: 0.25
  mask: 0x10
  big: 9007199254740993
  release: 1.10
  state: closed
  due: 2027-03-04
  since: 2026-03-01T12:00:00+02:00
  tags:
    - a,b
    - 007
  all: true
  cache: false
  debug: 2
  note: |
    Two
    lines
remote:
  add: { url: 'C:\repos\app' }
