"""`shipwind export`: coefficients in the form that another program expects."""

from ..calculators.coefficients.exporting import DESIGN_NOTE
from ..calculators.export import export_of
from ..calculators.options.export import ExportOptions
from .option_groups import with_option_groups


@with_option_groups
def export(options: ExportOptions) -> None:
    """Write coefficients for a mooring or manoeuvring program."""
    text = export_of(options)
    if options.out is None:
        print(text, end="")
    elif DESIGN_NOTE in text:
        print(f"{options.out} has the design loads of the mean wind. Gusts come on top.")
    else:
        print(f"{options.out} has no margin. --design gives that of a study or the fleet method.")
