"""The review page: a thin web application over a stored corpus."""
