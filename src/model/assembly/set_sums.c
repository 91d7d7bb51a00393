#include "model/assembly/set_sums.h"

bool set_sums_init(set_sums *table, const problem *p, arena *memory) {
    int width = (p->machines + 2 + SUMS_AT_ONCE - 1) / SUMS_AT_ONCE * SUMS_AT_ONCE;
    *table = (set_sums){p, width, ARENA_ARRAY(memory, int64_t, (p->jobs + 3) / 4 * 16 * width)};
    for (int job = 0; job < p->jobs && !memory->failed; job++) {
        for (int subset = 0; subset < 16; subset++) {
            if ((subset >> (job % 4)) % 2 == 1) {
                int64_t *row = &table->rows[(ptrdiff_t)(job / 4 * 16 + subset) * width];
                loads_append(p, job, row, row);
                row[p->machines] += p->weight[job];
                row[p->machines + 1] += job_span(p, job);
            }
        }
    }
    return !memory->failed;
}
