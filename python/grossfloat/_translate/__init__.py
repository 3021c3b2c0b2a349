"""From a Python function to a kernel's text.

Each class of writer, arithmetic, arrays, expressions, statements and program builds on the one
before. `library` has the functions of `math`, `cmath` and NumPy.
"""

from .listing import Listing
from .program import translate

__all__ = ["Listing", "translate"]
