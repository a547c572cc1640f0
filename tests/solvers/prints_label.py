import itertools
import sys

t = list(map(int, sys.stdin.read().split()))
n, cap, w, p = t[0], t[1], t[2::2], t[3::2]
pick = max(
    (
        s
        for k in range(n + 1)
        for s in itertools.combinations(range(n), k)
        if sum(w[i] for i in s) <= cap
    ),
    key=lambda s: sum(p[i] for i in s),
)
value = sum(p[i] for i in pick)
print("Best total:", value)
