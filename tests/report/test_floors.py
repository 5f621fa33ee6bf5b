"""Nothing that rests on a frictionless floor, or on the CFD's own load, may lower a load."""

import re
from dataclasses import replace

import pytest
from shipwind.cli.outcome import brief_lines
from shipwind.report.conclusions.findings import all_method_findings, gust_findings
from shipwind.report.conclusions.opening import opening, trust
from shipwind.report.conclusions.outcomes import pressure_sentence
from shipwind.report.conclusions.references import table_9
from shipwind.report.conclusions.standings import standing_blocks
from shipwind.report.document import Listing, Picture
from shipwind.report.latex import latex_table
from shipwind.report.record import Record
from shipwind.report.sections.comparison import comparison_section
from shipwind.report.sections.heeling import heeling_section
from shipwind.report.sections.loads import loads_section
from shipwind.report.sections.methods import method_cases_section, methods_section
from shipwind.report.sections.winds import winds_section
from shipwind.report.text import text_lines
from shipwind.report.wording import whole_percent
from shipwind.workflow.definition.reading import resolve_study

pytestmark = [pytest.mark.openfoam, pytest.mark.xdist_group("both_floors")]

JUDGING = (
    methods_section,
    method_cases_section,
    comparison_section,
    loads_section,
    heeling_section,
)


@pytest.fixture
def record(both_floors):
    return Record.read(both_floors)


def changed(record, change):
    tables = {name: [change(row) for row in rows] for name, rows in record.tables.items()}
    return replace(record, tables=tables)


def without(record, pattern):
    return changed(record, lambda row: {k: v for k, v in row.items() if not re.search(pattern, k)})


def text_of(blocks):
    return " ".join(" ".join(text_lines(blocks)).split())


def test_the_pressure_is_judged_on_the_tunnels_floor(record):
    row = next(row for row in record.tables["comparison"] if row["load"] == "Y")
    assert row["deviation"] > row["deviation_tunnel"] + 0.05
    assert f"{whole_percent(row['deviation_tunnel'])} in side force" in pressure_sentence(record)
    assert opening(record).findings == [pressure_sentence(record)]
    assert "comes closest" in opening(without(record, "ratio_cfd_tunnel")).findings[0]


def test_among_several_winds_the_pressures_is_named(record):
    (name,) = {row["inflow"] for row in record.tables["comparison"]}
    assert name not in pressure_sentence(record)
    winds = record.study.inflows | {"other": record.study.inflows[name]}
    study = record.study.model_copy(update={"inflows": winds})
    several = replace(record, resolved=record.resolved.model_copy(update={"study": study}))
    assert f"in “{name}” is off" in pressure_sentence(several)


def test_no_figure_of_the_frictionless_ratio_is_shown(record):
    def shown(record):
        blocks = [*opening(record).in_full, *comparison_section(record).blocks]
        lines = [
            repr((line.x, line.y))
            for block in blocks
            if isinstance(block, Picture)
            for panel in block.chart.panels
            for line in panel.series
        ]
        return text_of(blocks), lines

    frictionless = r"uniform|^(?!.*tunnel)(ratio_cfd|deviation|verdict_cfd|kq_implied|q_effective)"
    text, lines = shown(record)
    assert lines
    assert shown(without(record, frictionless)) == (text, lines)


def test_table_9_says_what_its_floor_is_wherever_it_goes(record):
    (table,) = table_9(changed(record, lambda row: row | {"paper_ratio_cfd": 1.063}))
    assert "without friction" in latex_table(table)
    assert "lower no load" in text_of([table])


def test_a_frictionless_wind_is_ranked_only_alone_and_then_says_so(record):
    assert {row["inflow"] for row in all_method_findings(record)} == {"sea"}
    tables = {k: [r for r in rows if r["inflow"] == "b"] for k, rows in record.tables.items()}
    alone = replace(record, tables=tables)
    table, *_ = standing_blocks(alone)
    assert {line.cells[-1].text[-1] for line in table.lines} == {"‡"}
    assert "without friction" in table.caption
    assert "no friction on the floor" in opening(alone).sentences[0]


def test_a_method_in_the_evidence_is_marked_wherever_it_is_judged(record):
    record = changed(record, lambda row: row | {"in_evidence": "blend" in row.get("method", "")})
    blocks = [block for section in JUDGING for block in section(record).blocks]
    judged = [
        (table, line.cells[-1].text)
        for table in blocks
        if isinstance(table, Listing) and table.name in ("standings", "methods", "heeling")
        for line in table.lines
        if any(cell.text.startswith("Blendermann") for cell in line.cells)
    ]
    assert len({table.name for table, _ in judged}) == 3
    assert all("*" in verdict and "independent" in table.caption for table, verdict in judged)
    assert "no independent check" in blocks[0].caption


def test_tables_without_a_best_estimate_clear_no_method(record):
    assert {"too high", "safe side"} & {row["verdict_cfd"] for row in record.tables["heeling"]}
    for lacking in ("best|design|tunnel", "best|design|tunnel|verdict_cfd|_low|_high|scaled"):
        old = without(record, lacking)
        blocks = [*opening(old).blocks, *(b for section in JUDGING for b in section(old).blocks)]
        tables = [block for block in blocks if isinstance(block, Listing)]
        verdicts = {cell.verdict for table in tables for line in table.lines for cell in line.cells}
        assert {"undecided"} <= verdicts <= {"", "too low", "undecided"}
        assert "Design for" not in text_of(blocks)
        assert "run the study again" in text_of(blocks)


def test_a_gust_factor_is_too_high_only_beyond_the_models_error(record):
    rows = [
        {"deviation": 0.1, "verdict_cfd": against_the_cfd, "verdict": in_truth}
        for against_the_cfd, in_truth in (
            ("too high", "undecided"),
            ("too high", "over-predicts"),
            ("too low", "undecided"),
        )
    ]
    found = gust_findings(replace(record, tables={"gusts": rows}))
    assert [row["finding"] for row in found] == ["undecided", "too high", "too low"]


def test_the_tunnels_layer_is_drawn_and_called_an_assumption(record):
    blocks = winds_section(record).blocks
    assert "2 % of the ship's length is an assumption" in text_of(blocks)
    (picture,) = (block for block in blocks if isinstance(block, Picture))
    profile = picture.chart.panels[0].series[0]
    speed, height = profile.x[0], profile.y[0]
    assert speed == pytest.approx(12 * (height / 1.2) ** (1 / 7))


def test_warnings_that_were_stored_as_sentences_alone_are_shown(record, monkeypatch):
    manifest = {key: value for key, value in record.manifest.items() if key != "cautions"}
    old = replace(record, manifest=manifest | {"warnings": ["Mind this: box, sea, 90°."]})
    monkeypatch.setattr(Record, "read", lambda _: old)
    assert "warning: Mind this: box, sea, 90°." in brief_lines(record.folder)


def test_a_study_with_both_models_is_told_the_default_ones_errors_by_name(record):
    alone, both = (
        trust(replace(record, resolved=resolve_study(n))) for n in ("ulcs", "ulcs-models")
    )
    assert both == f"{alone} That is with realizable-k-epsilon."


def test_only_a_study_of_measured_bodies_alone_has_no_loads_to_use(record):
    two = record.resolved.model_copy(update={"ships": record.resolved.ships * 2})
    fields = {"held": True, "further_check": False, "deviation": -0.2}
    measured = [row | fields for row in record.tables["loads"]]
    for rows, has_loads in ((measured, False), (measured[:1], True)):
        study = replace(record, resolved=two, tables=record.tables | {"validation": rows})
        told = text_of(opening(study).in_full)
        assert "the CFD is off by 20 % on average" in told
        assert ("Design for" in told) == has_loads
