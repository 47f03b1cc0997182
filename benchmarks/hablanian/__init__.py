"""The parts of the Hablanian benchmark."""
