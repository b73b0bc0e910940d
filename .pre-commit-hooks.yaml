# Each run reads the whole project, so one process for all files is fastest, and no two write at once.
- id: denest
  name: denest
  description: Rewrite anonymous classes, inner classes and double braces in the staged Java files.
  entry: denest --write
  language: node
  types: [java]
  require_serial: true

- id: denest-check
  name: denest (check)
  description: Fail, and show the diff, if denest would change a staged Java file.
  entry: denest --check
  language: node
  types: [java]
  require_serial: true
