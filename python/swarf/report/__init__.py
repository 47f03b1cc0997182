"""Turns the output folder of a run into report.html."""
