"""Sentence alignment: sure matches, blocks, the four passes and the decoder."""
