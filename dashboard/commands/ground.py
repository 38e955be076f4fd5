"""`springline ground`."""

import re
import sys
from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from pathlib import Path
from typing import Any

from dashboard.commands.common import (
    add_json,
    add_set,
    print_blocks,
    print_json,
    read_pairs,
    read_settings,
    write_file,
)
from dashboard.content.blocks import Note
from dashboard.design.ground.content import (
    location_tables,
    overview,
    proposal_blocks,
    proposed_values,
    remarks_beside,
)
from engine.common.errors import InputError, shown
from engine.design import Design, dump_case, load
from engine.notation.units import read_amount
from engine.readers.site.evidence.options import Interpretation
from engine.readers.site.files import load_ground
from engine.readers.site.formats.choices import CHANNELS, ConeChoices
from engine.readers.site.proposal import Proposal, propose
from engine.readers.site.records import Investigation

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="AGS, GEF, BRO-XML, SGF, or a cone test as CSV or xlsx"
    )
    add_json(parser)
    parser.add_argument(
        "--location", metavar="NAME", help="show its log, and propose layers from it"
    )
    parser.add_argument(
        "--boundaries", metavar="DEPTHS", help="the layers' depths in m, top first, such as 0,1.5,8"
    )
    parser.add_argument(
        "--soil",
        action="append",
        default=[],
        metavar="N=TYPE",
        help="a layer's soil type, such as 2=peat",
    )
    for flag, value, words in (
        (
            "column",
            "NAME=HEADING",
            f"a table's column, by heading or number, for {', '.join(CHANNELS)}",
        ),
        ("unit", "NAME=UNIT", "the unit of a column or an AGS heading: qc=MPa, IVAN_IVAN=kPa"),
        ("use", "KEY", "take back a value that was set aside, such as T3"),
    ):
        parser.add_argument(f"--{flag}", action="append", default=[], metavar=value, help=words)
    add_set(parser, f"cone_factor=14; the keys are {', '.join(Interpretation.fields())}")
    parser.add_argument(
        "--case", metavar="CASE", help="the case, or example, that takes the layers"
    )
    parser.add_argument(
        "-o", "--output", metavar="FILE.toml", help="write that case with the layers"
    )


def run(arguments: Namespace) -> int:
    stated = (read_pairs(f"--{flag}", getattr(arguments, flag)) for flag in ("column", "unit"))
    file = load_ground(arguments.file, ConeChoices(*stated))
    if arguments.case and not arguments.output:
        raise InputError.at("--case", "needs -o FILE.toml, to which the case is written")
    design = load(arguments.case) if arguments.case else Design()
    asked = ("location", "boundaries", "soil", "settings", "output", "use")
    proposal = None
    if any(getattr(arguments, name) for name in asked):
        proposal = _proposal(file, design, arguments)
    if proposal and arguments.output:
        if Path(arguments.output).resolve() == Path(arguments.file).resolve():
            raise InputError.at(arguments.output, "is the ground file; name a case file to write")
        write_file(arguments.output, dump_case(proposal.adopted(design)).encode())
        print(f"Wrote {len(proposal.layers)} layers to {arguments.output}.", file=sys.stderr)
    if arguments.json:
        print_json(file.to_json() | ({"proposal": _json(proposal, design)} if proposal else {}))
        return 0
    print_blocks(overview(file, remarks=not proposal))
    if proposal:
        print_blocks(location_tables(proposal.location, proposal.set_aside))
        print_blocks(proposal_blocks(proposal, design))
        print_blocks(Note(remark, "warning") for remark in remarks_beside(file))
    else:
        print_blocks(() if file.locations[1:] else location_tables(file.locations[0]))
        print(
            "\nAdd --location NAME for proposed layers, and --case CASE -o FILE.toml to save them."
        )
    return 0


def _proposal(file: Investigation, design: Design, arguments: Namespace) -> Proposal:
    try:
        depths = re.split("[,;]", arguments.boundaries) if arguments.boundaries else []
        boundaries = [read_amount(depth, "m") for depth in depths] or None
    except ValueError as error:
        raise InputError.at("--boundaries", str(error)) from None
    soils = [re.fullmatch(r"(\d{1,3})=(.+)", soil) for soil in arguments.soil]
    if not all(soils):
        raise InputError.at("--soil", "takes a layer's number and a type, such as 2=peat")
    keys = {key.strip().upper(): None for given in arguments.use for key in given.split(",")}
    proposal = propose(
        file.location(arguments.location),
        file.source,
        boundaries=boundaries,
        soil_types={int(soil[1]): soil[2] for soil in soils if soil},
        options=Interpretation().replace(**read_settings(arguments)),
        water=design.water,
        taken_back=keys,
    )
    known = [aside.key for aside in proposal.set_aside]
    if unknown := [key for key in keys if key not in known]:
        allowed = f"allowed: {', '.join(known[:20])}" if known else "nothing was"
        raise InputError.at("--use", f"{shown(unknown[0])} was not set aside; {allowed}")
    return proposal


def _json(proposal: Proposal, design: Design) -> dict[str, Any]:
    layers = [
        {
            "description": layer.description,
            "soil_type": layer.soil_type,
            "values": {key: asdict(value) for key, value in values.items()},
        }
        for layer, values in zip(proposal.layers, proposed_values(proposal, design), strict=True)
    ]
    return {
        "location": proposal.location.name,
        "boundaries": proposal.boundaries,
        "water_depth": proposal.water.depth,
        "layers": layers,
        "warnings": proposal.warnings,
        "set_aside": [asdict(aside) for aside in proposal.set_aside],
    }
