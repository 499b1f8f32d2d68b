# The quick part of `make lint`, with the pinned tools that it installs into .venv.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: .venv/bin/ruff check --fix --force-exclude
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: .venv/bin/ruff format --force-exclude
        language: system
        types: [python]
      - id: djlint
        name: djLint
        entry: .venv/bin/djlint --reformat --lint
        language: system
        files: ^templates/.*\.html$
      - id: template-line-length
        name: no template line over 160 characters
        entry: '^.{161}'
        language: pygrep
        files: ^templates/
