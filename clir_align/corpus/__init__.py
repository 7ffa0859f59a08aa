"""Documents, folders and stored corpora: from files to alignments."""
