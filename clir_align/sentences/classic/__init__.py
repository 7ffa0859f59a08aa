"""The parts of the published methods: ways to find anchors, and ways to score a bead."""
