#!/usr/bin/env python3
"""A small FMI 2.0 importer. It joins a controller FMU to a plant FMU name to name, and holds them against a run's summary.

Usage: join-fmus.py CONTROLLER.fmu PLANT.fmu SUMMARY.json [--brief]
"""

import _ctypes
import ctypes as c
import json
import math
import sys
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

OK, WARNING, ERROR = 0, 1, 3
TYPES: dict[str, type] = {"Real": c.c_double, "Integer": c.c_int, "Boolean": c.c_int}
LOGGER = c.CFUNCTYPE(None, c.c_void_p, c.c_char_p, c.c_int, c.c_char_p, c.c_char_p)


def check(holds: bool, what: str) -> None:
    print(f"{'passed' if holds else 'FAILED'}: {what}", flush=True)
    if not holds:
        sys.exit(1)


class Fmu:
    """An unpacked and loaded file."""

    def __init__(self, path: str, folder: Path) -> None:
        zipfile.ZipFile(path).extractall(folder)
        self.description = ElementTree.parse(folder / "modelDescription.xml").getroot()
        self.variables = {variable.attrib["name"]: variable for variable in self.description.iter("ScalarVariable")}
        identifier = next(self.description.iter("CoSimulation")).attrib["modelIdentifier"]
        self.library = c.CDLL(str(next(folder.glob(f"binaries/*/{identifier}.*"))))
        self.library.fmi2Instantiate.restype = c.c_void_p
        self.inputs = [name for name, variable in self.variables.items() if variable.attrib["causality"] == "input"]


class Instance:
    def __init__(self, fmu: Fmu, has_logger: bool = True) -> None:
        self.fmu = fmu
        self.log: list[str] = []
        self.logger = LOGGER(lambda _, __, ___, ____, message: self.log.append(message.decode()))
        self.callbacks = (c.c_void_p * 5)(c.cast(self.logger, c.c_void_p) if has_logger else None)
        self.handle = c.c_void_p(fmu.library.fmi2Instantiate(b"unit", 1, fmu.description.attrib["guid"].encode(), None, self.callbacks, 0, 0))

    def call(self, function: str, *arguments: object) -> int:
        return int(getattr(self.fmu.library, f"fmi2{function}")(self.handle, *arguments))

    def must(self, function: str, *arguments: object) -> None:
        if self.call(function, *arguments) > WARNING:
            check(False, f"fmi2{function}: {self.log}")

    def access(self, verb: str, name: str, value: float = 0) -> tuple[int, float]:
        variable = self.fmu.variables[name]
        cell = TYPES[variable[0].tag](value)
        status = self.call(verb + variable[0].tag, c.byref(c.c_uint(int(variable.attrib["valueReference"]))), c.c_size_t(1), c.byref(cell))
        return status, cell.value

    def __getitem__(self, name: str) -> float:
        status, value = self.access("Get", name)
        return value if status == OK else math.nan

    def __setitem__(self, name: str, value: float) -> None:
        if self.access("Set", name, value)[0] != OK:
            check(False, f"setting {name}: {self.log}")


def run(controller: Instance, plant: Instance, step_s: float, si: bool = False) -> tuple[float, float]:
    """Gives the distance and the utilisation at the scenario's end."""
    controller["si_inputs"] = si
    for unit in controller, plant:
        unit.must("SetupExperiment", 0, c.c_double(0), c.c_double(0), 0, c.c_double(0))
        unit.must("EnterInitializationMode")
        unit.must("ExitInitializationMode")
    steps = 0
    while not plant["ended"]:
        for taker, giver in (controller, plant), (plant, controller):
            for name in taker.fmu.inputs:
                taker[name] = giver[name]
        for unit in controller, plant:
            unit.must("DoStep", c.c_double(steps * step_s), c.c_double(step_s), 1)
        steps += 1
    return plant["position_m"], plant["adhesion_utilisation"]


def main(controller_path: str, plant_path: str, summary_path: str, folder: Path, is_brief: bool) -> None:
    summary = json.loads(Path(summary_path).read_text(encoding="utf-8"))
    wanted = summary["distance_m"], summary["adhesion_utilisation"]
    fmus = Fmu(controller_path, folder / "controller"), Fmu(plant_path, folder / "plant")
    step_s = float(next(fmus[1].description.iter("DefaultExperiment")).attrib["stepSize"])

    def beside(found: tuple[float, float]) -> str:
        return f"distance {found[0]:.3f} m ({found[0] / wanted[0] - 1:+.3%}), utilisation {found[1]:.4f} ({found[1] / wanted[1] - 1:+.3%})"

    def compare(what: str, found: tuple[float, float], tolerance: float = 0.01) -> None:
        check(all(abs(ours / theirs - 1) <= tolerance for ours, theirs in zip(found, wanted)), f"{what}: {beside(found)}")

    first = [Instance(fmu) for fmu in fmus]
    second = [Instance(fmu, has_logger=False) for fmu in fmus]
    compare("at the control step", run(*first, step_s))
    if is_brief:
        return

    compare("second instances, at half that step", run(*second, step_s / 2))
    for unit in first:
        unit.must("Reset")
    compare("after a reset, in SI units", run(*first, step_s, si=True), tolerance=0.05)

    for multiple in 2, 5:
        for unit in first:
            unit.must("Reset")
        found = run(*first, multiple * step_s)
        check(found[0] > 0 and not first[0]["fault_lamp"], f"no fault at {multiple} control steps: {beside(found)}")

    check(first[0].access("Set", "lever", math.nan)[0] == ERROR and "lever cannot be NaN" in first[0].log[-1], "a NaN is an error, and is logged")
    check(second[1].call("DoStep", c.c_double(math.nan), c.c_double(step_s), 1) == ERROR, "a bad step is an error with no logger too")
    for unit in first + second:
        unit.must("Terminate")
        unit.call("FreeInstance")
    check(first[0].call("Reset") == ERROR, "a freed instance is an error")
    for fmu in fmus:
        _ctypes.dlclose(fmu.library._handle)


if __name__ == "__main__":
    if len(sys.argv) < 4 or sys.argv[4:] not in ([], ["--brief"]):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as work:
        main(sys.argv[1], sys.argv[2], sys.argv[3], Path(work), is_brief=len(sys.argv) > 4)
