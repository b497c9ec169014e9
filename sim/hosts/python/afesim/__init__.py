"""afesim's models and golden streams, set up by scenario files.

This module needs NumPy alone. `afesim.parts` has a class for each part, for cocotb.
"""

from .library import AfesimError, Chip, Golden, Logic, Scenario, Violation, Wave

__all__ = ["AfesimError", "Chip", "Golden", "Logic", "Scenario", "Violation", "Wave"]
