"""Makes the samples again: `python tests/reading/samples/make.py`.

It needs LibreOffice, its French hyphenation and the Noto fonts. The tests need none of them.
"""

import subprocess
import tempfile
from pathlib import Path
from string import Template
from xml.sax.saxutils import escape

from clir_align.storage import RESOURCES

HERE = Path(__file__).parent
HEADS = {"ar": "مجلة المياه 2024", "fr": "Revue des eaux 2024"}
CHANGE = "<office:change-info><dc:date>2024-01-01T00:00:00</dc:date></office:change-info>"


def paragraph(content):
    return f'<text:p text:style-name="Body">{content}</text:p>'


def article(lang):
    text = (RESOURCES / "example" / f"article.{lang}.txt").read_text(encoding="utf-8")
    title, *rest = escape(text).strip().split("\n\n")
    return f'<text:h text:style-name="Heading">{title}</text:h>' + "".join(map(paragraph, rest))


def layout(lang):
    """Set the lines of `layout.LANG.txt` as a note's caller, the note, a list and a table."""
    text = (HERE / f"layout.{lang}.txt").read_text(encoding="utf-8")
    caller, note, *rest = escape(text).strip().split("\n\n")
    call = (
        '<text:note text:note-class="footnote"><text:note-citation>1</text:note-citation>'
        f'<text:note-body><text:p text:style-name="Footnote">{note}</text:p></text:note-body>'
        "</text:note>"
    )
    items = "".join(f"<text:list-item>{paragraph(item)}</text:list-item>" for item in rest[:2])
    cells = [f"<table:table-cell>{paragraph(cell)}</table:table-cell>" for cell in rest[2:6]]
    return (
        paragraph(caller.replace(". ", f"{call}. ", 1))
        + f'<text:list text:style-name="Bullets">{items}</text:list>'
        + '<table:table><table:table-column table:number-columns-repeated="2"/>'
        + "".join(f"<table:table-row>{a}{b}</table:table-row>" for a, b in (cells[:2], cells[2:]))
        + "</table:table>"
        + "".join(map(paragraph, rest[6:]))
    )


def revised():
    deletion = f"<text:deletion>{CHANGE}<text:p>rarement </text:p></text:deletion>"
    box = (
        '<draw:frame draw:style-name="Frame" text:anchor-type="char" svg:width="4cm">'
        f'<draw:text-box fo:min-height="1cm">{paragraph("Un encadré.")}'
        "</draw:text-box></draw:frame>"
    )
    comment = "<office:annotation><text:p>À revoir.</text:p></office:annotation>"
    return (
        f'<text:tracked-changes><text:changed-region text:id="gone">{deletion}'
        '</text:changed-region><text:changed-region text:id="new">'
        f"<text:insertion>{CHANGE}</text:insertion></text:changed-region></text:tracked-changes>"
    ) + paragraph(
        f'Il pleut {box}<text:change text:change-id="gone"/>'
        '<text:change-start text:change-id="new"/>'
        f'peu <text:change-end text:change-id="new"/>en été{comment}.'
    )


def convert(name, body, formats):
    lang = name.rpartition(".")[2]
    template = Template((HERE / "template.fodt").read_text(encoding="utf-8"))
    direction = "rl-tb" if lang == "ar" else "lr-tb"
    head = HEADS[lang] if name.startswith("article") else ""
    with tempfile.TemporaryDirectory() as folder:
        flat = Path(folder, f"{name}.fodt")
        flat.write_text(template.substitute(direction=direction, head=head, body=body), "utf-8")
        profile = f"-env:UserInstallation={Path(folder, 'profile').as_uri()}"
        for suffix in formats:
            options = ["--headless", "--convert-to", suffix, "--outdir", HERE]
            subprocess.run(["soffice", profile, *options, flat], check=True)


if __name__ == "__main__":
    for lang in HEADS:
        convert(f"article.{lang}", article(lang), ["docx", "odt", "pdf"])
        convert(f"layout.{lang}", layout(lang), ["docx", "odt", "pdf"])
    convert("revised.fr", revised(), ["docx", "odt"])
