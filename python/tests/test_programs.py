"""Cases, kernels and `generate`."""

import doctest
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import grossfloat as gf


def test_cases_are_answered_as_by_run():
    case = {"op": "sub", "a": "0x1.b6bep+0", "b": "0x1.b6bb6db9p+0", "b_digits": 2, "round": "rtz"}
    wanted = {"result": "0x1p-14", "len": 1, "flags": [], "cancelled": 14}
    assert gf.Format(7, 3, 16).answer(case) == wanted
    answer = gf.Format().answer
    terms = [gf.Number(2**100), 0.1, Fraction(-1, 10), -(2**100), np.int8(3)]
    assert answer({"op": "dot", "a": terms, "b": np.ones(5)})["result"] == "0x1.8p+1"
    assert answer({"op": "cmp", "a": float("inf"), "b": 10**200})["result"] == "gt"
    with pytest.raises(ValueError, match="unknown operation"):
        answer({"op": "cos", "a": 1})


def test_a_kernel_at_one_digit_gives_numpys_doubles():
    kernel = gf.Kernel("input x, y; s = sqrt(x*x + y*y); q = x / y; output s, q", digits=1)
    x, y = np.linspace(1, 2, 300)[::-3, None], np.arange(1, 6)
    found = kernel(x, y=y)
    assert np.array_equal(found["s"], np.sqrt(x * x + y * y)) and np.array_equal(found["q"], x / y)
    assert (found.status == "ok").all() and kernel([], 1)["s"].shape == (0,)
    with pytest.raises(TypeError, match="x, y"):
        kernel(x)
    with pytest.raises(ValueError):
        kernel([1, 2], [1, 2, 3])


def test_a_kernel_proves_its_bits_or_says_that_it_cannot():
    kernel = gf.Kernel("input x; y = (1 + x) - 1; output y", bits=100)
    found = kernel.exact(["0.1", "1e-200"])
    assert list(found.status) == ["ok", "uncertain"] and found["y"][1].is_nan()
    assert abs(found["y"][0].as_fraction() * 10 - 1) < Fraction(1, 2**100)
    with pytest.raises(ValueError, match="line 1"):
        gf.Kernel("input x; y = x +; output y")


def test_rows_keep_their_places_across_lots():
    kernel = gf.Kernel(
        "input x, y; while x < 0; x = x - 1; end; z = x + y; output z, y", max_steps=1
    )
    x, y = np.arange(40_000.0).reshape(200, 200).T.copy(), np.arange(200)
    x[-1, 7] = x[100, 0] = -1
    found = kernel(x.T, y)
    assert np.array_equal(found.status == "step_limit", x.T < 0) and (found.digits == 5).all()
    assert np.array_equal(found["z"], np.where(x.T < 0, np.nan, x.T + y), equal_nan=True)


CRAMPED = """
import os, resource, numpy as np, grossfloat as gf
kernel, x = gf.Kernel("input x; y = x*x; output y", digits=1), np.broadcast_to(3.0, 2_000_000)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (SPARE + 2 * os.cpu_count() << 20),) * 2)
try:
    print((kernel.CALL(x)["y"] == 9).all())
except MemoryError:
    print("MemoryError")
"""


@pytest.mark.parametrize(
    "call, spare, wanted",
    [("__call__", 110, "True"), ("__call__", 40, "MemoryError"), ("exact", 95, "MemoryError")],
)
def test_a_kernel_needs_little_beside_its_arrays_and_never_aborts(call, spare, wanted):
    program = CRAMPED.replace("CALL", call).replace("SPARE", str(spare))
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == wanted


def test_a_kernel_is_read_from_fpcore(tmp_path):
    (tmp_path / "half.fpcore").write_text("(FPCore (x) (/ x 2))", encoding="utf-16")
    assert gf.Kernel.read(tmp_path / "half.fpcore")(3)["result"] == 1.5


def test_generate_writes_a_folder_and_keeps_edits(tmp_path):
    options = {"format": gf.Format(3, 1, 5), "ops": ["add"], "name": "tiny"}
    assert gf.generate(tmp_path, **options)["parameters"]["t"] == 3
    (tmp_path / "rtl/tiny_fpu.v").write_text("// mine")
    with pytest.raises(FileExistsError):
        gf.generate(tmp_path, **options)
    gf.generate(tmp_path, **options, force=True)
    assert "module tiny_fpu" in (tmp_path / "rtl/tiny_fpu.v").read_text()
    with pytest.raises(ValueError, match="engine"):
        gf.generate(tmp_path, cores=2)


def test_the_manuals_sessions():
    page = (Path(__file__).parents[2] / "docs/guides/python.md").read_text()
    sessions = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(sessions, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed
