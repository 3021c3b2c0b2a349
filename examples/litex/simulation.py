# mypy: disable-error-code="import-not-found, import-untyped"
"""The SoC in LiteX's simulator. Its main memory is a model of the ULX3S's SDRAM, or on-chip RAM."""

import hashlib
import re
import subprocess
from pathlib import Path

import firmware
from litex.build.sim.config import SimConfig
from litex.build.sim.platform import SimFinish
from litex.soc.integration.builder import Builder
from litex.soc.integration.common import get_mem_data
from litex.tools.litex_sim import SimSoC
from migen import Finish, If, Signal
from soc import OPTIONS, SDRAM, add_cores
from tools import call, step

MAIN_RAM = 0x4000_0000
ON_CHIP_BYTES = 512 * 1024
MOST_CYCLES = 10_000_000


def run(folders: dict[str, Path], output: Path, on_chip: bool) -> bool:
    """Prints what the firmware prints, and tells whether it passed."""
    # The firmware needs the SoC's addresses, and the SoC's memory needs the firmware.
    with step("describing the SoC", output / "describe.log"):
        soc = _write(folders, output, on_chip, memory=[])
    binary = firmware.build(soc.cpu, folders, output)
    with step("building the simulator", output / "simulator.log"):
        _write(folders, output, on_chip, get_mem_data(str(binary), endianness="little"))
        _compile(output / "gateware")
    return _execute(output / "gateware")


def _write(folders: dict[str, Path], output: Path, on_chip: bool, memory: list[int]) -> SimSoC:
    # With no BIOS, the CPU starts in the firmware: the model of the SDRAM needs no setting up.
    soc = SimSoC(
        integrated_main_ram_size=ON_CHIP_BYTES if on_chip else 0,
        integrated_main_ram_init=memory,
        with_sdram=True,
        sdram_module=SDRAM,
        sdram_data_width=16,
        sdram_init=memory,
        cpu_reset_address=MAIN_RAM,
        uart_name="sim",
        **OPTIONS,
    )
    add_cores(soc, folders)
    soc.sim = SimFinish()
    soc.comb += soc.platform.trace.eq(0)
    cycles = Signal(32)
    soc.sync += [cycles.eq(cycles + 1), If(cycles == MOST_CYCLES, Finish())]
    # The code for waveforms would take as long to compile as the rest.
    (output / "untraced.vlt").write_text("`verilator_config\ntracing_off\n")
    soc.platform.sources.insert(0, (str(output / "untraced.vlt"), "verilog", "work"))

    config = SimConfig(default_clk="sys_clk")
    config.add_module("serial2console", "serial")
    builder = Builder(soc, output_dir=str(output), compile_software=False)
    # LiteX makes -g0 of this level, which saves writing debugging information.
    builder.build(sim_config=config, run=False, jobs=1, opt_level="g0")
    return soc


def _compile(gateware: Path) -> None:
    """The memory is read at run time, so new firmware needs no new simulator."""
    texts = [path.read_bytes() for path in sorted(gateware.glob("*.v"))]
    digest = hashlib.sha256(re.sub(rb"(?s)//[^\n]*|/\*.*?\*/", b"", b"".join(texts))).hexdigest()
    stamp = gateware / "obj_dir" / digest
    if not stamp.exists():
        # As one file, the C++ takes the least time.
        flags = "MAKEFLAGS=VM_PARALLEL_BUILDS=0 OPT_FAST=-O1"
        call(gateware, "env", flags, "bash", "build_sim.sh")
        stamp.touch()


def _execute(gateware: Path) -> bool:
    pipe, has_passed, has_ended = subprocess.PIPE, False, False
    with subprocess.Popen("obj_dir/Vsim", cwd=gateware, stdin=pipe, stdout=pipe, text=True) as sim:
        for line in sim.stdout or []:
            is_the_simulators = line.startswith(("[", "- ")) or not line.strip()
            if not is_the_simulators:
                print(line, end="", flush=True)
            has_passed |= line == "PASS\n"
            has_ended |= line in ("PASS\n", "FAIL\n")
    if not has_ended:
        print(f"FAIL: the simulator stopped, or {MOST_CYCLES:,} cycles passed, with no verdict")
    return has_passed and sim.returncode == 0
