"""Running the tools, with their chatter in a log."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


class ToolError(Exception):
    pass


@contextmanager
def step(what: str, log: Path) -> Iterator[None]:
    """Announces a step, and sends all that it and its child processes print to `log`."""
    print(f"{what} ...", file=sys.stderr, flush=True)
    log.parent.mkdir(parents=True, exist_ok=True)
    saved = {stream: os.dup(stream.fileno()) for stream in (sys.stdout, sys.stderr)}
    try:
        with log.open("wb") as file:
            for stream in saved:
                stream.flush()
                os.dup2(file.fileno(), stream.fileno())
            yield
    except subprocess.CalledProcessError as cause:
        raise ToolError(f"{what} failed with status {cause.returncode}: see {log}") from None
    except OSError as cause:
        raise ToolError(f"{what} failed: {cause}") from None
    finally:
        for stream, descriptor in saved.items():
            stream.flush()
            os.dup2(descriptor, stream.fileno())
            os.close(descriptor)


def call(folder: Path, *command: str | Path) -> None:
    subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, check=True)
