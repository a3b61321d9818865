#!/usr/bin/env python3
"""Runs the commands of the manual as they are typed, each page in a fresh copy of the checkout.

Usage: tests/run-manual.py [--whole] [PAGE...], on Linux, with `lococtrl` on the PATH.

It runs each line of each `sh` block, and each `lococtrl` command in the text, in page order. A `yaml` block is saved if the
paragraph before it says "save this as `NAME`" or "replace the last line of `NAME`". A command must exit with 0, or with the
code in its comment "exits N". The constants below are the only departures from what is typed, and the log names each use.
--whole lifts those that only save time.
"""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Optional

ROOT = Path(__file__).resolve().parent.parent
WHOLE = "--whole" in sys.argv

# The sizes of campaigns are cut down to these.
MOST = {"--samples": 8, "--cases": 4, "--minutes": 0.005, "--runs": 1, "--hours": 1, "--rounds": 1}

# These, and any command in the text, get Ctrl-C after so much processor time. By then they have read all their input, and must still be at work.
LONG = {"score", "tune", "faults", "soak", "study", "verify", "optimum", "budget", "fmu"}
ENOUGH_S = 1.0

# The search exits with 1 when it finds something, which a smaller one may or may not.
SEARCH = "falsify"

# There is no board, so a port is given a name that does not exist. All else must be accepted, and the port alone refused.
NO_PORT = "no-board"

# These install software, flash a board, open ports or run the tests.
NOT_RUN = ("dotnet ", "nanoff ", "socat ", "tests/")

# The README's way to write `lococtrl`.
FROM_CHECKOUT = "dotnet run --project sim-host/LocoCtrl.Cli -c Release -- "

# A word in capitals stands for the reader's own. Such a command in the text is only parsed, by ManualTests.
PLACEHOLDER = re.compile(r"(?<!--port)(?<!--out) \[?[A-Z]+\b")

PATIENCE_S = 600
INTERRUPTED = 130


@dataclass
class Step:
    line: int
    text: str
    in_prose: bool = False
    save_as: Optional[str] = None
    replaces_last_line: bool = False


def steps_of(page: str) -> Iterator[Step]:
    parts = re.split(r"^ *```(\w*)\n(.*?)^ *```$", page, flags=re.M | re.S)
    line = 1
    for prose, language, block in zip(parts[::3], parts[1::3] + [""], parts[2::3] + [""]):
        for found in re.finditer(r"`(lococtrl [^`]+)`", prose):
            yield Step(line + prose.count("\n", 0, found.start()), found[1].replace("\n", " "), in_prose=True)
        line += prose.count("\n") + 1
        saved = re.search(r"(save this as|replace the last line of) `([^`]+)`", prose.strip().split("\n\n")[-1], re.I)
        if language == "yaml" and saved:
            yield Step(line, block, save_as=saved[2], replaces_last_line="last line" in saved[1])
        if language == "sh":
            tasks = re.search(r"--array=1-(\d+)", block)
            for found in re.finditer(r"^ *((?=[^#\s])(?:.*\\\n)*.*)", block, re.M):
                text = re.sub(r"\\\n *", "", found[1])
                for task in range(1, int(tasks[1]) + 1 if tasks and "$SLURM_ARRAY_TASK_ID" in text else 2):
                    yield Step(line + block.count("\n", 0, found.start()), text.replace("$SLURM_ARRAY_TASK_ID", str(task)))
        line += block.count("\n")


def processor_s(pid: int) -> float:
    """Of a process and all that it has started."""
    try:
        fields = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
        children = [int(child) for task in Path(f"/proc/{pid}/task").iterdir() for child in (task / "children").read_text().split()]
    except OSError:
        return 0
    return sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK") + sum(map(processor_s, children))


def execute(text: str, folder: Path, stop_after_s: Optional[float] = None, stop_at: Optional[str] = None) -> tuple[int, str, bool]:
    """Returns the exit code, all that was printed, and whether it was given Ctrl-C."""
    with tempfile.NamedTemporaryFile("r", errors="replace") as log, open(log.name, "a") as output:
        # A script in the background of a shell inherits an ignored Ctrl-C.
        shell = ["env", "--default-signal", "bash", "-c", f"exec {text}" if stop_after_s or stop_at else text]
        process = subprocess.Popen(shell, cwd=folder, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
        deadline, stopped, printed = time.monotonic() + PATIENCE_S, False, ""
        while process.poll() is None:
            printed += log.read()
            if not stopped and ((stop_at and stop_at in printed) or (stop_after_s and processor_s(process.pid) > stop_after_s)):
                process.send_signal(signal.SIGINT)
                stopped = True
            if time.monotonic() > deadline and not WHOLE:
                process.kill()
                return process.wait(), f"{printed}\nIt did not end.", stopped
            time.sleep(0.03)
        return process.returncode, printed + log.read(), stopped


def smaller(size: re.Match) -> str:
    return f"{size[1]} {min(float(size[2]), MOST[size[1]]):g}" if size[1] in MOST else size[0]


class Reader:
    """Follows one page."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.from_board: list[str] = []

    def follow(self, step: Step) -> tuple[str, Optional[str]]:
        """Returns how it went, and for a failure what was printed."""
        if step.save_as:
            file = self.folder / step.save_as
            kept = file.read_text().splitlines(keepends=True)[:-1] if step.replaces_last_line else []
            file.write_text("".join(kept) + step.text)
            return "saved", None
        text, _, comment = step.text.replace(FROM_CHECKOUT, "lococtrl ").partition(" #")
        words = text.split()
        if text.startswith(NOT_RUN):
            return "not run, as it is not lococtrl", None
        if step.in_prose and PLACEHOLDER.search(text):
            return "not run, as it has a placeholder", None
        if any(f" {folder}/" in text for folder in self.from_board):
            return "not run, as it reads what a board gave", None
        if words[0] == "cd":
            self.folder /= words[1]
            return "ran", None if self.folder.is_dir() else "There is no such folder."
        if "--port" in words:
            self.from_board += re.findall(r"--out (\S+)", text)
            code, printed, _ = execute(re.sub(r"--port \S+", f"--port ./{NO_PORT}", text.rstrip(" &")), self.folder)
            return "ran up to the port", None if code in (2, 3) and NO_PORT in printed else printed

        short = text if WHOLE else re.sub(r"(--\w+) ([\d.]+)", smaller, text)
        command = words[1] if words[0] == "lococtrl" else ""
        is_cut = (command in LONG or step.in_prose) and not WHOLE
        code, printed, stopped = execute(short, self.folder, ENOUGH_S if is_cut else None, "Live page:" if "--live" in words else None)
        how = ("ran until Ctrl-C" if stopped and code == INTERRUPTED else "ran") + (", smaller" if short != text else "")
        stated = re.search(r"exits (\d+)", comment)
        allowed = {int(stated[1]) if stated else 0} | ({INTERRUPTED} if stopped else set()) | ({1} if command == SEARCH else set())
        if step.in_prose and len(words) == 2 and code == 2 and re.search("Required|is required", printed):
            return "only names the command", None
        return how, None if code in allowed else f"{printed}\nExit code {code}."


def check(page: Path, done: set[str]) -> tuple[list[str], int]:
    """Returns the log, and the number of failures."""
    log, failures = [], 0
    steps = list(steps_of(page.read_text()))
    with tempfile.TemporaryDirectory() as work:
        copy = Path(work, "checkout")
        if steps:
            shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".git", "bin", "obj", "out", "artifacts", "packages"))
        reader = Reader(copy)
        for step in steps:
            # The text names the same few commands on many pages.
            if step.in_prose and step.text in done:
                continue
            done.add(step.text.partition(" #")[0].strip())
            how, failure = reader.follow(step)
            log.append(f"{'FAILED' if failure is not None else how}: {page.name}:{step.line}: {step.save_as or step.text}")
            if failure is not None:
                failures += 1
                log.extend(f"    {line}" for line in failure.splitlines()[-12:])
    return log, failures


def main() -> int:
    named = [Path(word).resolve() for word in sys.argv[1:] if word != "--whole"]
    pages = named or [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("hardware-notes/*.md"))]
    done: set[str] = set()
    lines, failures = 0, 0
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for log, failed in pool.map(lambda page: check(page, done), pages):
            print("".join(f"{line}\n" for line in log), end="", flush=True)
            lines, failures = lines + len(log), failures + failed
    print(f"{failures} of the manual's commands failed." if lines else "No command was found.")
    return 1 if failures or not lines else 0


if __name__ == "__main__":
    sys.exit(main())
