"""Hardware."""

import json
import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from . import _native
from ._format import DEFAULT, Format, count
from ._kernel import Kernel


def generate(
    folder: str | os.PathLike[str],
    format: Format = DEFAULT,
    *,
    arch: str | None = None,
    name: str | None = None,
    ops: str | Iterable[str] | None = None,
    lanes: int | None = None,
    dsp: str | None = None,
    dsp_registers: bool = False,
    ram_registers: bool = False,
    pipeline: str | None = None,
    clock: float | None = None,
    device: str | None = None,
    tag_bits: int | None = None,
    window: int | None = None,
    cores: int | None = None,
    kernel: Kernel | str | os.PathLike[str] | None = None,
    force: bool = False,
    **options: int | str | bool | None,
) -> dict[str, Any]:
    """Writes the folder that `grossfloat generate` writes, and gives its manifest.

    Any other hardware option of that command is a keyword too, with `_` for `-`.
    `kernel` is a file, or a `Kernel`, which brings its format, its tables and its options.
    """
    if isinstance(kernel, Kernel):
        if format is not DEFAULT and format != kernel._format:
            raise ValueError(f"the kernel was compiled for {kernel._format}, not for {format}")
        format, options = kernel._format, _settings_of(kernel, options)
    elif kernel is not None:
        options["kernel"] = os.fspath(kernel)
    counts = {"lanes": lanes, "tag_bits": tag_bits, "window": window, "cores": cores}
    settings = {
        "name": name,
        "ops": ops if ops is None or isinstance(ops, str) else ",".join(ops),
        "dsp": dsp,
        "dsp_registers": bool(dsp_registers),
        "ram_registers": bool(ram_registers),
        "pipeline": pipeline,
        **{key: count(key, value) for key, value in counts.items() if value is not None},
        **options,
    }
    texts = {
        key: json.dumps(value) if isinstance(value, bool) else str(value)
        for key, value in settings.items()
        if value is not None
    }
    choices: dict[str, object] = {
        "arch": arch,
        "clock": clock,
        "device": device,
        "settings": texts,
        "kernel": kernel._compiled if isinstance(kernel, Kernel) else None,
    }
    for kept in _native.generate(folder, format._full, choices, force):
        warnings.warn(f"{kept} is no longer generated, but was edited, so it stays", stacklevel=2)
    manifest: dict[str, Any] = json.loads((Path(folder) / "manifest.json").read_bytes())
    return manifest


def _settings_of(kernel: Kernel, given: dict[str, Any]) -> dict[str, Any]:
    """The kernel's own options, but where others are given."""
    own = {key: kernel._choices[key] for key in ("bits", "core", "max_steps")}
    own |= {"digits": kernel._digits, "kernel": getattr(kernel, "__name__", "kernel")}
    given = {key: value for key, value in given.items() if value is not None}
    if "digits" in given or "bits" in given:
        own |= {"digits": None, "bits": None}
    if "digits" not in given and (kernel._choices["nearest"] or kernel._choices["atol"]):
        raise ValueError("a core for one kernel has neither nearest nor atol")
    return own | given
