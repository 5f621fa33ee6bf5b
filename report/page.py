"""The report as one HTML file that needs nothing else."""

import base64
from collections.abc import Mapping, Sequence

from markupsafe import Markup, escape

from ..assessment.verdicts.cfd_verdict import SAFE_SIDE, TOO_HIGH, TOO_LOW
from ..assessment.verdicts.verdict import OVER, UNDER
from .conclusions.loads_to_use import wind_in_words
from .conclusions.opening import Opening, doubts
from .document import Picture, Plate, Section
from .record import Record
from .templating import TEMPLATES
from .wording import SYMBOL, UNSETTLED, counted, listed, number

_LOOKS = {TOO_LOW: UNDER, TOO_HIGH: OVER, SAFE_SIDE: "safe-side"}
"""The style sheet's class for a verdict."""


def html_page(
    record: Record, opening: Opening, sections: Sequence[Section], files: Mapping[str, str | bytes]
) -> str:
    """`files` holds the pictures, by their paths."""

    def source(block: Picture | Plate) -> str:
        # With all the edges of a hull, a plate's SVG is several times larger.
        if isinstance(block, Plate):
            return _data_uri("png", files[f"figures/{block.name}.png"])
        return _data_uri("svg+xml", files[f"figures/{block.name}.svg"])

    TEMPLATES.filters |= {
        "kind": lambda block: type(block).__name__,
        "look": lambda verdict: _LOOKS.get(verdict, verdict),
        "symbols": _with_subscripts,
    }
    return TEMPLATES.get_template("report.html.j2").render(
        title=_title(record),
        description=record.study.description,
        facts=_facts(record),
        opening=opening,
        portrait=_portrait(sections),
        doubts=doubts(record),
        is_smoke=record.is_smoke,
        sections=sections,
        source=source,
        unsettled=UNSETTLED,
    )


def _portrait(sections: Sequence[Section]) -> dict[str, str] | None:
    """The ship at its berth, or else with its surface pressure."""
    pictures = (b for section in sections for b in section.blocks if isinstance(b, Picture))
    for picture in pictures:
        if (panel := picture.chart.panels[0]).png:
            key = "Pressure (red) and suction (blue): " * (picture.name == "surface_pressure")
            return {"title": key + panel.title, "source": _data_uri("png", panel.png)}
    return None


def _title(record: Record) -> str:
    """Every project that `init` makes has a study.yaml, which says nothing to a reader."""
    if record.study.name or record.resolved.name != "study":
        return record.resolved.name
    first, *others = record.resolved.ships
    return f"Wind loads on {f'{len(others) + 1} ships' if others else first.name}"


def _facts(record: Record) -> dict[str, str]:
    loads, ships, study = record.tables["loads"], record.resolved.ships, record.study
    facts = {"Ships" if ships[1:] else "Ship": listed([ship.name for ship in ships], 3)}
    if not ships[1:]:
        ship = ships[0].at(0).windage
        facts["Size"] = f"{number(ship.length_m)}\xa0m long, {number(ship.beam_m)}\xa0m wide"
        side, front = number(ship.lateral_area_m2), number(ship.frontal_area_m2)
        facts["Windage"] = f"{side}\xa0m² from the side, {front}\xa0m² from ahead"
    winds = [wind_in_words(record, name) for name in study.inflows]
    facts["Winds" if winds[1:] else "Wind"] = listed(winds, 4)
    facts["Angles"] = listed([f"{angle:g}°" for angle in study.angles])
    if len(study.angles) > 5:
        facts["Angles"] = (
            f"{len(study.angles)}, from {min(study.angles):g}° to {max(study.angles):g}°"
        )
    cases = [f"{counted(len(loads), 'case')} at {study.quality} quality"]
    if unsettled := sum(not row["converged"] for row in loads):
        cases.append(f"{unsettled:,} not converged")
    if failed := len(record.tables["failures"]):
        cases.append(f"and {failed:,} without a result")
    return facts | {"CFD": ", ".join(cases)} | {"Date": record.manifest["written"][:10]}


def _data_uri(kind: str, content: str | bytes) -> str:
    data = content.encode() if isinstance(content, str) else content
    return f"data:image/{kind};base64,{base64.b64encode(data).decode()}"


def _with_subscripts(text: str) -> Markup:
    return Markup(SYMBOL.sub(r"\1<sub>\2</sub>", str(escape(text))))
