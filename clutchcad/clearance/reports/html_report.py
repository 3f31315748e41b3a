"""Renders a check as one HTML page that needs no other file, no script and no network."""

from collections.abc import Iterator
from html import escape

from clutchcad.clearance.check_result import Check
from clutchcad.clearance.reports import pictures
from clutchcad.clearance.reports.text_report import consequences, summary, way_to_pass, where
from clutchcad.core import Finding, __version__, printable, shown
from clutchcad.model import Model

MOST_PICTURES = 60

_KEY = "In a section view, an overlap is filled in. Dashed lines are swept volumes, or the part's own holes."
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 74rem; margin: 1.5rem auto;
  padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.5rem } h2 { font-size: 1.15rem; margin-top: 2rem } h3 { font-size: 1rem; margin: 0 }
svg { max-width: 100%; height: auto; border: 1px solid #ccc; font-size: 13px }
.views, article { display: flex; flex-wrap: wrap; gap: 1rem; align-items: flex-start }
article { border-top: 1px solid #ccc; padding: 1rem 0; break-inside: avoid } article div { flex: 1 1 20rem }
b { color: #fff; padding: .1em .5em; border-radius: .3em; white-space: nowrap }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .3rem 1rem .3rem 0; border-top: 1px solid #ccc }
small { color: #555 }
""" + "".join(f".{verdict} {{ background: {colour} }}\n" for verdict, colour in pictures.COLOURS.items())


def render(check: Check) -> bytes:
    return "\n".join(_page(check)).encode("utf-8")


def _page(check: Check) -> Iterator[str]:
    title = _text(check.setup.title)
    yield '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
    yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
    yield f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    yield f"<title>{check.verdict}: {title}</title><style>{_STYLE}</style></head><body>"
    yield f'<h1><b class="{check.verdict}">{check.verdict}</b> {title}</h1>'
    yield f"<p>{'<br>'.join(map(_text, summary(check)))}</p>"
    numbered = list(enumerate(check.findings, 1))
    marked = [(number, each) for number, each in numbered if each.data.get("points_mm")][:MOST_PICTURES]
    yield f'<div class="views">{"".join(pictures.views(check, marked))}</div>'
    if numbered:
        more = f" The first {MOST_PICTURES} have pictures." if len(marked) == MOST_PICTURES else ""
        yield "<h2>Findings</h2>"
        yield f"<p><small>{_KEY}{more}</small></p>"
    for number, finding in numbered:
        picture = pictures.section(check, finding) if (number, finding) in marked else ""
        yield f'<article id="finding-{number}"><div>'
        yield f"<h3>{number} {_badge(finding)} {_text(' and '.join(finding.names))}</h3>"
        yield f"<p>{_text(finding.message + where(finding))}</p>"
        yield f"<small>{'<br>'.join(map(_text, consequences(finding)))}</small></div>{picture}</article>"
    if advice := way_to_pass(check):
        yield f"<h2>To verify it</h2><p>{'<br>'.join(map(_text, advice[:-1]))}</p><code>{_text(advice[-1])}</code>"
    if check.contacts:
        yield "<h2>Intended contact</h2><table>"
        for finding in check.contacts:
            yield f"<tr><td>{_badge(finding)}<td>{_text(' and '.join(finding.names))}<td>{_text(finding.message)}"
        yield "</table>"
    yield "<h2>What was checked</h2><table><tr><th>Name<th>What<th>Bodies<th>Origin, mm<th>Its Z axis"
    for item in check.setup.items:
        source = item.source
        what = ", ".join((source.order_line, *source.marks)) if isinstance(source, Model) else source.name
        origin, axis = (", ".join(map(shown, each)) for each in (item.pose().origin, item.pose().axis))
        yield f"<tr><td>{_text(item.name)}<td>{_text(what)}<td>{len(check._scene.of(item))}<td>{origin}<td>{axis}"
    yield "</table>"
    if check.notes:
        yield f"<h2>Notes</h2><ul>{''.join(f'<li>{_text(note)}' for note in check.notes)}</ul>"
    yield f"<p><small>clutchcad {__version__}. The models are not the makers' own; sizes are nominal.</small></p>"
    yield "</body></html>\n"


def _badge(finding: Finding) -> str:
    return f'<b class="{finding.verdict}">{finding.verdict}</b>'


def _text(text: str) -> str:
    return escape(printable(text))
