"""The most that is read from a user's file. Past a limit, the file is refused."""

MAX_FILE_BYTES = 512 * 2**20  # About three million sentences of plain text.
MAX_UNPACKED_BYTES = MAX_FILE_BYTES  # Of a gzip file, or of the parts read from one archive.
MAX_XML_DEPTH = 256  # libxml2's own limit.
