"""Links between words, multiword expressions, and the lexicons that come from them."""
