"""Sentences to terms: tokens, clitics and lemmas."""
