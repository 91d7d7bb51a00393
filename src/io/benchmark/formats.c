#include "io/benchmark/formats.h"

#include <string.h>

static const benchmark_format formats[] = {
    {"orlib-wt",
     "instances in a row, each with all durations, all weights and all due dates",
     OPENS_WITH_NOTHING,
     {FIELD_DURATION, FIELD_WEIGHT, FIELD_DUE},
     true,
     SHOP_IS_PLAIN},
    {"tanaka-wt",
     "the number of jobs, then each job's duration, due date and weight",
     OPENS_WITH_JOBS,
     {FIELD_DURATION, FIELD_DUE, FIELD_WEIGHT},
     false,
     SHOP_IS_PLAIN},
    {"orlib-sch",
     "the number of instances, and for each its number of jobs, then each job's duration, "
     "earliness rate and tardiness rate",
     OPENS_WITH_INSTANCES,
     {FIELD_DURATION, FIELD_EARLINESS, FIELD_TARDINESS},
     false,
     SHOP_IS_PLAIN},
    {"sourd-et",
     "the number of jobs, then each job's duration, release date, due date, earliness rate and "
     "tardiness rate",
     OPENS_WITH_JOBS,
     {FIELD_DURATION, FIELD_RELEASE, FIELD_DUE, FIELD_EARLINESS, FIELD_TARDINESS},
     false,
     SHOP_IS_PLAIN},
    {"orders",
     "the numbers of machines and of orders, then each order's time on each machine",
     OPENS_WITH_MACHINES_AND_JOBS,
     {FIELD_MACHINE_TIMES},
     false,
     SHOP_IS_PLAIN},
    {"orders-due",
     "the numbers of machines and of orders, then each order's time on each machine and its due "
     "date",
     OPENS_WITH_MACHINES_AND_JOBS,
     {FIELD_MACHINE_TIMES, FIELD_DUE},
     false,
     SHOP_IS_PLAIN},
    {"pessoa-wt",
     "the number of jobs, then all durations, all weights and all due dates, for parallel machines",
     OPENS_WITH_JOBS,
     {FIELD_DURATION, FIELD_WEIGHT, FIELD_DUE},
     true,
     SHOP_HAS_STATIONS},
    {"taillard-flow",
     "the numbers of jobs and of machines, then each job's time on each machine of a flow shop",
     OPENS_WITH_JOBS_AND_MACHINES,
     {FIELD_MACHINE_TIMES},
     false,
     SHOP_HAS_ROUTE},
    {"cicirello-wt",
     "labelled lists of durations, weights and due dates, then the setup from each job to each "
     "other",
     OPENS_WITH_JOBS,
     {FIELD_DURATION, FIELD_WEIGHT, FIELD_DUE},
     true,
     SHOP_HAS_CHANGEOVERS},
};

const benchmark_format *benchmark_format_at(size_t index) {
    return index < sizeof formats / sizeof *formats ? &formats[index] : NULL;
}

bool format_has(const benchmark_format *format, field wanted) {
    const field *each = format->fields;
    while (*each != FIELD_END && *each != wanted) {
        each++;
    }
    return *each != FIELD_END;
}

size_t length_without_benchmark_ending(const char *name) {
    const char *ending = strrchr(name, '.');
    bool is_known = ending != NULL && ending > name &&
                    (strcasecmp(ending, ".txt") == 0 || strcasecmp(ending, ".dat") == 0 ||
                     strcasecmp(ending, ".instance") == 0);
    return is_known ? (size_t)(ending - name) : strlen(name);
}

static size_t numbers_before(const benchmark *set, const benchmark_block *block, field wanted) {
    size_t count = 0;
    for (const field *each = set->format->fields; *each != FIELD_END && *each != wanted; each++) {
        count += field_width(block, *each);
    }
    return count;
}

size_t benchmark_width(const benchmark *set, const benchmark_block *block) {
    return numbers_before(set, block, FIELD_END);
}

size_t benchmark_place(const benchmark *set, const benchmark_block *block, size_t job,
                       field wanted) {
    size_t before = numbers_before(set, block, wanted);
    return block->first + (set->format->goes_by_field ? before * block->jobs + job
                                                      : job * benchmark_width(set, block) + before);
}

field_summary benchmark_summarise(const benchmark *set, const benchmark_block *block,
                                  field wanted) {
    field_summary seen = {INT64_MAX, INT64_MIN, 0};
    for (size_t job = 0; job < block->jobs; job++) {
        const int64_t *values = &set->file->values[benchmark_place(set, block, job, wanted)];
        for (size_t k = 0; k < field_width(block, wanted); k++) {
            seen = (field_summary){min64(seen.least, values[k]), max64(seen.greatest, values[k]),
                                   seen.total + values[k]};
        }
    }
    return seen;
}

size_t benchmark_end_of_jobs(const benchmark *set, const benchmark_block *block) {
    return block->first + block->jobs * benchmark_width(set, block);
}

static size_t end_of(const benchmark *set, const benchmark_block *block) {
    return benchmark_end_of_jobs(set, block) + changeover_numbers(set, block);
}

/* Gives 0 for a number that is too small or too large to count anything in the file. */
static size_t take_count(const number_file *file, size_t *place) {
    int64_t count = *place < file->count ? file->values[*place] : 0;
    ++*place;
    return count > 0 && (size_t)count <= file->count ? (size_t)count : 0;
}

bool benchmark_next(const benchmark *set, benchmark_block *block) {
    const number_file *file = set->file;
    format_opening opening = set->format->opening;
    bool holds_one = opening != OPENS_WITH_NOTHING && opening != OPENS_WITH_INSTANCES;
    size_t place = block->number == 0 ? opening == OPENS_WITH_INSTANCES : end_of(set, block);
    benchmark_block next = {.number = block->number + 1, .jobs = set->given_jobs};
    if (opening == OPENS_WITH_MACHINES_AND_JOBS) {
        next.machines = take_count(file, &place);
    }
    if (opening != OPENS_WITH_NOTHING) {
        next.jobs = take_count(file, &place);
    }
    if (opening == OPENS_WITH_JOBS_AND_MACHINES) {
        next.machines = take_count(file, &place);
    }
    next.first = place;
    bool is_whole = next.jobs > 0 && end_of(set, &next) <= file->count &&
                    (next.machines > 0) == format_has(set->format, FIELD_MACHINE_TIMES) &&
                    (next.number == 1 || !holds_one);
    *block = is_whole ? next : *block;
    return is_whole;
}

size_t benchmark_count(const benchmark *set) {
    benchmark_block last = {0};
    while (benchmark_next(set, &last)) {
    }
    bool is_announced = set->format->opening != OPENS_WITH_INSTANCES ||
                        set->file->values[0] == (int64_t)last.number;
    return is_announced && end_of(set, &last) == set->file->count ? last.number : 0;
}
