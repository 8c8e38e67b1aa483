"""`python -m spright` is the `spright` command."""

from spright.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
