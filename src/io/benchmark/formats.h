/* The formats of the field's benchmark files. They have no headings, so a format is known by how
 * many numbers a file has, how they are laid out, and whether they are plausible. */
#ifndef KITBOUND_IO_BENCHMARK_FORMATS_H
#define KITBOUND_IO_BENCHMARK_FORMATS_H

#include "base/numbers.h"
#include "io/benchmark/number_file.h"

typedef enum {
    FIELD_END,
    FIELD_DURATION,
    FIELD_WEIGHT,
    FIELD_DUE,
    FIELD_RELEASE,
    FIELD_EARLINESS,
    FIELD_TARDINESS,
    FIELD_MACHINE_TIMES, /* one number for each machine */
} field;

enum { MOST_FIELDS = 5 };

typedef enum {
    OPENS_WITH_NOTHING, /* instances of one size follow each other */
    OPENS_WITH_JOBS,
    OPENS_WITH_INSTANCES, /* and each instance opens with its number of jobs */
    OPENS_WITH_MACHINES_AND_JOBS,
    OPENS_WITH_JOBS_AND_MACHINES,
} format_opening;

/* What an instance has that only a shop file can say. */
typedef enum {
    SHOP_IS_PLAIN,
    SHOP_HAS_STATIONS,    /* their number is in the file's name */
    SHOP_HAS_ROUTE,       /* through all machines, of which the last becomes the assembly */
    SHOP_HAS_CHANGEOVERS, /* each job follows each other and the start, as from, to and time */
} format_shop;

typedef struct {
    const char *name;
    const char *contents; /* for people */
    format_opening opening;
    field fields[MOST_FIELDS + 1];
    bool goes_by_field; /* it has one field of all jobs, and then the next */
    format_shop shop;
} benchmark_format;

/* Returns NULL past the last format. */
const benchmark_format *benchmark_format_at(size_t index);

bool format_has(const benchmark_format *format, field wanted);

/* Some sets have points in their names, as in bt_0.2_0.2_0001, so only known endings are cut. */
size_t length_without_benchmark_ending(const char *name);

/* A file, read in one format. */
typedef struct {
    const number_file *file;
    const benchmark_format *format;
    size_t given_jobs; /* of each instance, if the file opens with nothing */
} benchmark;

/* One instance in a benchmark file. */
typedef struct {
    size_t number; /* from 1 */
    size_t jobs;
    size_t machines;
    size_t first; /* the place of its first job's first number */
} benchmark_block;

/* Moves to the next instance, or from an all-zero block to the first. False if no whole instance is
 * left. */
bool benchmark_next(const benchmark *set, benchmark_block *block);

/* The place in the file of a job's field, or of its time on the first machine. */
size_t benchmark_place(const benchmark *set, const benchmark_block *block, size_t job,
                       field wanted);

/* How many numbers a job has for the field. */
static inline size_t field_width(const benchmark_block *block, field wanted) {
    return wanted == FIELD_MACHINE_TIMES ? block->machines : 1;
}

typedef struct {
    int64_t least;
    int64_t greatest;
    wide_int total;
} field_summary;

/* Covers all jobs and, for FIELD_MACHINE_TIMES, all machines. */
field_summary benchmark_summarise(const benchmark *set, const benchmark_block *block, field wanted);

/* How many numbers each job has. */
size_t benchmark_width(const benchmark *set, const benchmark_block *block);

/* Where the block's changeovers begin, and how many numbers they have. */
size_t benchmark_end_of_jobs(const benchmark *set, const benchmark_block *block);
static inline size_t changeover_numbers(const benchmark *set, const benchmark_block *block) {
    return set->format->shop == SHOP_HAS_CHANGEOVERS ? 3 * block->jobs * block->jobs : 0;
}

/* The number of instances if they use up the file exactly, and otherwise 0. */
size_t benchmark_count(const benchmark *set);

#endif
