"""`python -m clir_align` runs the command."""

from clir_align.cli import main

main()
