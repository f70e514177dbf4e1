"""Singular's `factorize`, timed by its own clock. The script prints what a driver prints."""

from .cases import Case

LARGEST_PRIME = 2**29
STARTUP_SECONDS = 1.0
"""Allowed for starting and reading the input, before the limit counts."""
COMMAND = ("Singular", "--quiet", "--no-rc", "--no-tty", "--ticks-per-sec=1000000")

SCRIPT = """
ring pfact_ring = ({modulus}, a), ({variables}), lp;
short = 0;
minpoly = {defining};
list inputs = {inputs};
list answers;
int row; int place; int began; int taken; int best; int used; int passes; string line;
while (passes == 0 || used < {budget}) {{
    began = rtimer;
    for (row = 1; row <= size(inputs); row++) {{ answers[row] = factorize(inputs[row]); }}
    taken = rtimer - began;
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


def script(case: Case, budget: float) -> str:
    return SCRIPT.format(
        modulus=case.field.modulus,
        variables=", ".join(case.ring.variables),
        defining=case.ring.defining,
        inputs=", ".join(map(str, case.polynomials)),
        budget=round(budget * 1e6),
    )
