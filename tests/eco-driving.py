#!/usr/bin/env python3
"""Sets the eco driver beside `lococtrl optimum`, and fails where it is late, above a limit, or further from the optimum than it should be.

  published   the TTOBench lines; needs the public reference data in LOCOCTRL_DATA
  drawn       random lines, trains and running times, on the ideal and the field plant
  grid        how far a grid twice as fine moves the optimum
  climbs      random steep climbs: where `driver: fastest` makes one, so must both timed drivers

It needs the Release build of the tool, and nothing beyond Python's own library.
"""

import argparse
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TOOL = ROOT / "sim-host/LocoCtrl.Cli/bin/Release/net10.0/lococtrl.dll"
DATA = Path(os.environ.get("LOCOCTRL_DATA", ROOT.parent / "shared/data"))

MOST_EXCESS_PERCENT = 3
MOST_GRID_PERCENT = 0.5
MOST_TIME_ERROR_S = 1

FLIRT = "ttobench/trains/CH_Stadler_FLIRT_TPF.json"
PUBLISHED = [
    (FLIRT, "CH_StGallen_Wil", [1100, 1200, 1500]),
    (FLIRT, "CH_Stadelhofen_Altstetten", [120, 140, 200]),
    ("trainruns/trains/local.yaml", "CH_StGallen_Wil", [1300]),
    ("trainruns/trains/local.yaml", "CH_Stadelhofen_Altstetten", [170]),
    ("trainruns/trains/freight.yaml", "CH_StGallen_Wil", [1900]),
]

# Each with the steepest grade that it is given, in per mille.
TRAINS = [
    ({"vehicle": "metro-765"}, 30),
    ({"vehicle": "bobo", "train": {"trailing_mass_t": 450, "brake_mps2": 0.9, "service_braking_mps2": 0.7}}, 20),
    ({"vehicle": "bobo", "units": 2, "train": {"trailing_mass_t": 1800, "brake_mps2": 0.5, "service_braking_mps2": 0.3}}, 12),
    ({"vehicle": "chme3", "train": {"trailing_mass_t": 800, "brake_mps2": 0.5}}, 10),
    ({"vehicle": "d1"}, 12),
    ({"vehicle": "del02"}, 15),
    ({"vehicle": "dr1a", "vehicle_overrides": {"store": None}}, 12),
]


def tool(command, scenario, *options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "case.json")
        path.write_text(json.dumps(scenario))
        done = subprocess.run(["dotnet", TOOL, command, path, "--summary-only", "--json", *options], capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"{done.stderr}\n{json.dumps(scenario)}")
    return json.loads(done.stdout), [line for line in done.stderr.splitlines() if line.startswith("FAILED")]


def report(name, scenario, figures, problems):
    print(f"{name:58} {figures}", *problems, flush=True)
    if problems:
        print(json.dumps(scenario))
    return not problems


def compare(cases, most_percent):
    passed, excesses = True, []
    for name, scenario in cases:
        result, problems = tool("optimum", scenario)
        excess, error_s = result["excess_percent"], result["max_time_error_s"]
        if problems or excess is None:
            passed &= report(name, scenario, "", problems or result["notes"][:1])
            continue
        checks = [
            (excess <= most_percent, "too far above the optimum"),
            (excess >= -MOST_GRID_PERCENT, "below the optimum"),
            (error_s <= MOST_TIME_ERROR_S, "not on time"),
            (result["max_overspeed_kmh"] == 0, f"{result['max_overspeed_kmh']:.2f} km/h above a limit"),
        ]
        figures = f"{result['optimum']:8.3f} {result['achieved']:8.3f} {result['unit']:3} {excess:6.2f} % {error_s:5.2f} s"
        passed &= report(name, scenario, figures, [f"FAILED: {words}" for met, words in checks if not met])
        excesses.append(excess)
    if excesses:
        print(f"Above the optimum: mean {statistics.mean(excesses):.2f} %, median {statistics.median(excesses):.2f} %, worst {max(excesses):.2f} %.")
    return passed


def published_cases(plant):
    for train, line, times_s in PUBLISHED:
        for time_s in times_s:
            yield f"{Path(train).stem} {line} {time_s} s", {
                "vehicle": str(DATA / train),
                "track": {"file": str(DATA / "ttobench" / f"{line}.json")},
                "driver": {"style": "eco", "run_time_s": time_s},
                "plant": {"realism": plant},
            }


def timed(scenario, share, style):
    """The scenario with this share of its least running time. None where it cannot be run at all."""
    fastest, problems = tool("run", {**scenario, "driver": "fastest"})
    return None if problems else {**scenario, "driver": {"style": style, "run_time_s": round(share * fastest["running_time_s"], 1)}}


def drawn_cases(seed, count):
    for number in range(count):
        dice = random.Random(f"{seed} {number}")
        train, steepest = TRAINS[number % len(TRAINS)]
        length_m = dice.randrange(2000, 12000)
        changes = [
            {"from_m": at_m, "grade_permille": round(dice.uniform(-steepest, steepest), 1)}
            | ({"speed_limit_kmh": dice.randrange(40, 141, 10)} if dice.random() < 0.35 else {})
            for at_m in sorted(dice.sample(range(200, length_m, 100), length_m // 700))
        ]
        tunnel_m = dice.randrange(length_m)
        tunnels = [{"from_m": tunnel_m, "to_m": tunnel_m + 1500, "cross_section_m2": 30}] if dice.random() < 0.3 else []
        plant, rail, share = ("ideal", "field")[number % 2], dice.choice(["dry", "dry", "wet"]), dice.uniform(1.05, 1.4)
        line = {"length_m": length_m, "speed_limit_kmh": 100, "changes": changes, "tunnels": tunnels}
        if scenario := timed(train | {"track": line, "rail": {"condition": rail}, "plant": {"realism": plant}}, share, "eco"):
            yield f"{number} {train['vehicle']} {length_m} m, {plant}, {rail}, {share:.2f} of the least time", scenario


def grid(cases):
    passed, moves = True, []
    for name, scenario in cases:
        usual, fine = (tool("optimum", scenario, "--fineness", times)[0]["optimum"] for times in "12")
        moves.append(100 * abs(fine / usual - 1))
        passed &= report(name, scenario, f"{usual:8.3f} {fine:8.3f} {moves[-1]:6.3f} %", ["FAILED: it moves too far"] if moves[-1] > MOST_GRID_PERCENT else [])
    print(f"A grid twice as fine moves the optimum by {max(moves):.2f} % at most.")
    return passed


def climbs(seed, count):
    passed, made = True, 0
    for number in range(count):
        dice = random.Random(f"climb {seed} {number}")
        vehicle, force_kn = dice.choice([("chme3", 330), ("bobo", 270)])
        mass_t, foot_m = dice.randrange(600, 2500), dice.randrange(600, 2000)

        # From a little less than the train could start on, to much more.
        grade = min(100, round(dice.uniform(0.8, 1.6) * force_kn * 100 / (mass_t + 100), 1))
        top_m = foot_m + dice.randrange(100, 700)
        changes = [{"from_m": foot_m, "grade_permille": grade}, {"from_m": top_m, "grade_permille": dice.choice([0, 0, -5, 4])}]
        line = {
            "vehicle": vehicle,
            "train": {"trailing_mass_t": mass_t, "brake_mps2": 0.5},
            "track": {"length_m": top_m + dice.randrange(600, 1500), "speed_limit_kmh": 70, "changes": changes},
            "rail": {"condition": dice.choice(["dry", "wet"])},
            "plant": {"realism": dice.choice(["ideal", "ideal", "field"])},
        }
        if scenario := timed(line, dice.uniform(1.1, 3), "coast"):
            made += 1
            for style in ("coast", "eco"):
                scenario["driver"]["style"] = style
                passed &= report(f"{number} {vehicle} {mass_t} t, {top_m - foot_m} m at {grade} per mille, {style}", scenario, "", tool("run", scenario)[1])
    print(f"{made} of {count} climbs can be made.")
    return passed and made > 0


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("check", choices=["published", "drawn", "grid", "climbs"])
    parser.add_argument("--cases", type=int, default=7, help="how many are drawn")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--plant", default="ideal", help="for the published lines")
    parser.add_argument("--most-percent", type=float, default=MOST_EXCESS_PERCENT, help="how far above the optimum a run may be")
    given = parser.parse_args()
    if given.check == "published" and not (DATA / FLIRT).exists():
        print("SKIPPED: the public reference data is not here; set LOCOCTRL_DATA to its folder.")
        return True
    return {
        "published": lambda: compare(published_cases(given.plant), given.most_percent),
        "drawn": lambda: compare(drawn_cases(given.seed, given.cases), given.most_percent),
        "grid": lambda: grid(drawn_cases(given.seed, given.cases)),
        "climbs": lambda: climbs(given.seed, given.cases),
    }[given.check]()


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
