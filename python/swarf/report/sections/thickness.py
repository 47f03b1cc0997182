"""Force against an uncut thickness that varies."""

from .. import units
from ..markup import NOTHING, Html, card, columns, note, picture, section, tag
from ..plotting import curves_png
from ..run import Run
from .tool import FORCES


def against_thickness(run: Run) -> Html:
    if not run.thickness_varies:
        return NOTHING
    table = run.history.columns
    thickness = table["uncut_chip_thickness_m"]
    critical = card("Critical thickness", units.MICROMETRE.show(run.summary.number("critical_thickness_m")),
                    "where ploughing turns into cutting")
    plot = curves_png(thickness / units.MILLIMETRE.size, table, FORCES, 1, ("Uncut thickness [mm]", "Force [N]"))
    return section("Force against thickness", tag("div", critical, style="cards"),
                   columns(picture(plot, "Each point is a row of the history.")),
                   note("swarf fit two-lines, linear or power fits a law to history.csv."))
