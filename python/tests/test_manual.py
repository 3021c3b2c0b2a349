"""The manual's pages that need the module. The program `grossfloat` must be on the path."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

GUIDES = Path(__file__).parents[2] / "docs/guides"


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", (GUIDES / name).read_text(), re.DOTALL)


def test_the_python_pages_sessions():
    sessions = "\n".join(blocks("python.md", "pycon"))
    test = doctest.DocTestParser().get_doctest(sessions, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed


def test_the_way_from_numpy_to_the_engine(tmp_path):
    for script in blocks("from-numpy.md", "python"):
        (tmp_path / script.split()[1]).write_text(script)
    steps = re.split(r"^\$ ", "".join(blocks("from-numpy.md", "shellsession")), flags=re.MULTILINE)
    assert any("--on rtl" in step for step in steps)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for step in steps[1:]:
        command, _, printed = step.partition("\n")
        ran = subprocess.run(
            ["bash", "-c", command],
            cwd=tmp_path,
            env=os.environ | {"PATH": path},
            capture_output=True,
            text=True,
            check=False,
        )
        assert (ran.returncode, ran.stdout) == (0, printed), ran.stderr
