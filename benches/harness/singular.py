"""Singular's `factorize`, timed by its own clocks. The script prints what a driver prints."""

import math

from .cases import Case

LARGEST_PRIME = 2**29
STARTUP_SECONDS = 0.5
"""Allowed for starting and reading the input, before the limit counts."""

SCRIPT = """
ring pfact_ring = ({modulus}, a), ({variables}), lp;
short = 0;
minpoly = {defining};
list inputs = {inputs};
list answers;
int row; int place; int began; int spent; int taken; int best; int used; int passes;
string line;
while (passes == 0 || used < {budget}) {{
    began = rtimer; spent = timer;
    for (row = 1; row <= size(inputs); row++) {{ answers[row] = factorize(inputs[row]); }}
    // Processor time comes in steps of 10 ms, so it only caps the elapsed time.
    taken = rtimer - began; spent = timer - spent + 10000;
    if (spent < taken) {{ taken = spent; }}
    if (passes == 0 || taken < best) {{ best = taken; }}
    used = used + taken + 1;
    passes++;
}}
for (row = 1; row <= size(inputs); row++) {{
    line = "answer " + string(answers[row][1][1]);
    for (place = 2; place <= ncols(answers[row][1]); place++) {{
        line = line + "\t" + string(answers[row][2][place]) + ":" + string(answers[row][1][place]);
    }}
    print(line);
}}
print("seconds " + string(best) + "e-6");
quit;
"""


def command(limit: float) -> list[str]:
    """The kernel kills it at the limit on processor time."""
    limited = ("prlimit", f"--cpu={math.ceil(limit + STARTUP_SECONDS)}")
    return [*limited, "Singular", "--quiet", "--no-rc", "--no-tty", "--ticks-per-sec=1000000"]


def script(case: Case, budget: float) -> str:
    return SCRIPT.format(
        modulus=case.field.modulus,
        variables=", ".join(case.ring.variables),
        defining=case.ring.defining,
        inputs=", ".join(map(str, case.polynomials)),
        budget=round(budget * 1e6),
    )
