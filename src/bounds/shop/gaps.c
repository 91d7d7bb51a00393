#include "bounds/shop/gaps.h"

/* A machine with more operations gets no table, since the work grows with their cube. */
enum { MOST_IN_TABLE = 128 };

/* These are shortest paths, by Floyd's method. */
static void fill_table(const plant *site, const plant_machine *machine, int64_t *table) {
    int count = machine->operation_count;
    for (int from = 0; from <= count; from++) {
        int family = from < count ? site->operations[machine->operations[from]].family : NO_FAMILY;
        for (int to = 0; to < count; to++) {
            table[from * count + to] =
                setup_after(machine, family, &site->operations[machine->operations[to]]);
        }
    }
    for (int via = 0; via < count; via++) {
        int64_t duration = site->operations[machine->operations[via]].duration;
        for (int from = 0; from <= count; from++) {
            int64_t done = table[from * count + via] + duration;
            for (int to = 0; to < count; to++) {
                table[from * count + to] =
                    min64(table[from * count + to], done + table[via * count + to]);
            }
        }
    }
}

bool least_gaps_init(least_gaps *gaps, const plant *site, arena *memory) {
    *gaps = (least_gaps){site, ARENA_ARRAY(memory, int, site->operation_count),
                         ARENA_ARRAY(memory, int64_t *, site->machine_count)};
    for (int k = 0; k < site->machine_count && !memory->failed; k++) {
        const plant_machine *machine = &site->machines[k];
        int count = machine->operation_count;
        for (int i = 0; i < count; i++) {
            gaps->places[machine->operations[i]] = i;
        }
        if (machine->has_changeovers && count <= MOST_IN_TABLE) {
            gaps->tables[k] = ARENA_ARRAY(memory, int64_t, (count + 1) * count);
        }
        if (gaps->tables[k] != NULL) {
            fill_table(site, machine, gaps->tables[k]);
        }
    }
    return !memory->failed;
}
