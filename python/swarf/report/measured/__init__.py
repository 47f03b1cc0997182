"""The reports on measurements: a comparison, a calibration or a fitted law."""
