"""The parts of the Nakayama benchmark."""
