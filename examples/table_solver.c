/* Bounded Knapsack by Bellman's table, as a contest-style program.
 *
 *   cc -O2 -o table_solver examples/table_solver.c
 *   knapcheck judge --text "n capacity / weight profit count" \
 *       --max-capacity 1e6 --max-total 2^63-1 -- ./table_solver
 */
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    long long n, capacity, weight, profit, count;
    if (scanf("%lld %lld", &n, &capacity) != 2) return 1;
    long long *best = calloc((size_t)capacity + 1, sizeof *best);
    if (!best) return 1;
    while (n-- > 0) {
        if (scanf("%lld %lld %lld", &weight, &profit, &count) != 3) return 1;
        while (count > 0) {
            /* Half of what is left, rounded up: these bundles can form every number of copies. */
            long long copies = count - count / 2;
            count -= copies;
            for (long long room = capacity; room >= copies * weight; room--) {
                long long with = best[room - copies * weight] + copies * profit;
                if (with > best[room]) best[room] = with;
            }
        }
    }
    printf("%lld\n", best[capacity]);
    free(best);
    return 0;
}
