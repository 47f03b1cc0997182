"""How the run ended, and what it warned of."""

from ..markup import NOTHING, Html, join, notice, tag
from ..run import Run
from .quality import exceeded_limits


def status(run: Run) -> Html:
    warnings = run.summary.texts("warnings") + run.unreadable
    listing = tag("ul", *(tag("li", warning) for warning in warnings))
    return join([_ending(run), notice("caution", "Warnings", listing) if warnings else NOTHING])


def _ending(run: Run) -> Html:
    summary = run.summary
    ending = summary.text("status")
    if ending == "failed":
        return notice("bad", "The run failed", tag("p", summary.text("error")),
                      tag("p", "What follows shows its last state, and is not a result."))
    if ending == "stopped":
        return notice("caution", "The run stopped early", tag("p", "What follows shows how far it came."))
    if ending != "completed":
        return notice("caution", "The run has not reported its end", tag("p", "It is still going, or was killed."))

    doubts = []
    if summary.flag("steady") is False and not run.thickness_varies:
        doubts.append("The cut did not become steady, so the results may change with a longer cut.")
    if exceeded := exceeded_limits(summary):
        doubts.append(f"Over the limit: {', '.join(exceeded).lower()}. See the quality of the solution below.")
    if summary.texts("warnings") and not doubts:
        doubts.append("Read the warnings below before you use its results.")
    if doubts:
        return notice("caution", "The run completed, with reservations", *(tag("p", doubt) for doubt in doubts))
    return notice("good", "The run completed" + (", and the cut became steady" if summary.flag("steady") else ""))
