"""`python -m tsga` is the `tsga` command."""

from tsga.cli.main import main

main()
