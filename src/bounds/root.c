#include "bounds/root.h"

#include "bounds/lee_bounds.h"

bool root_bound_report(const problem *p, monitor *watch) {
    arena memory = arena_unlimited();
    lee_bounds sorted;
    int64_t *scratch = ARENA_ARRAY(&memory, int64_t, p->jobs);
    if (lee_bounds_init(&sorted, p, &memory)) {
        int64_t loads[PROBLEM_MAX_MACHINES] = {0};
        int64_t bounds[LEE_BOUND_COUNT];
        lee_bounds_compute(&sorted, (open_work){NULL, loads, earliest_assembly_use(p)}, scratch,
                           bounds);
        for (int i = 0; i < LEE_BOUND_COUNT; i++) {
            monitor_raise_bound(watch, bounds[i]);
        }
    }
    arena_free(&memory);
    return !memory.failed;
}
