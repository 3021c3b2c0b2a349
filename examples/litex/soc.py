# mypy: disable-error-code="import-not-found, import-untyped"
"""What the simulated SoC and the board's have in common."""

from pathlib import Path

from grossfloat.litex.core import add_core
from litex.soc.integration.soc_core import SoCCore

OPTIONS = {"cpu_type": "vexriscv", "l2_size": 8192, "timer_uptime": True}
SDRAM = "MT48LC16M16"


def add_cores(soc: SoCCore, folders: dict[str, Path]) -> None:
    for name, folder in folders.items():
        add_core(soc, name, folder)
