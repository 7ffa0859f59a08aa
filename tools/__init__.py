"""Scripts that fit, measure and set up the project. Run them as `python -m tools.NAME`."""
