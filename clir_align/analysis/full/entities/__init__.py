"""Named entities, from lists and trigger rules. A language's lists are in `resources/entities`."""

from clir_align.analysis.full.entities.finder import find_entities

__all__ = ["find_entities"]
