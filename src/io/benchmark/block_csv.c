#include "io/benchmark/block_csv.h"

#include "base/error.h"
#include "model/assembly/problem.h"

#include <inttypes.h>

static kb_code check_number(const benchmark *set, size_t place, field meaning, kb_error *error) {
    const number_file *file = set->file;
    int64_t value = file->values[place];
    if (meaning == FIELD_RELEASE && value != 0) {
        return FAIL(error, KB_ERROR_INPUT,
                    "%.500s: line %u: a job is released at %" PRId64
                    ", but just in time all jobs must be there at time 0",
                    file->source, file->lines[place], value);
    }
    if (meaning != FIELD_DUE && value < 0) {
        return FAIL(error, KB_ERROR_INPUT,
                    "%.500s: line %u: %" PRId64 " is negative, which only a due date may be",
                    file->source, file->lines[place], value);
    }
    return KB_OK;
}

bool needs_due_factor(const benchmark_format *format) {
    return format_has(format, FIELD_EARLINESS) && !format_has(format, FIELD_DUE);
}

static kb_code check_changeovers(const benchmark *set, const benchmark_block *block,
                                 kb_error *error) {
    const number_file *file = set->file;
    size_t first = benchmark_end_of_jobs(set, block);
    for (size_t at = first; at < first + changeover_numbers(set, block); at += 3) {
        const int64_t *each = &file->values[at];
        if (each[0] < -1 || min64(each[1], each[2]) < 0 ||
            max64(each[0], each[1]) >= (int64_t)block->jobs || !fills_a_line(file, at, 3)) {
            return FAIL(error, KB_ERROR_INPUT,
                        "%.500s: line %u: a setup is two of the jobs, from 0, and then a time",
                        file->source, file->lines[at]);
        }
    }
    return KB_OK;
}

kb_code block_check(const benchmark *set, const benchmark_block *block, kb_error *error) {
    if (block->jobs > PROBLEM_MAX_JOBS || block->machines > PROBLEM_MAX_MACHINES) {
        return FAIL(error, KB_ERROR_INPUT,
                    "%.500s: an instance may have %d jobs and %d machines at most",
                    set->file->source, PROBLEM_MAX_JOBS, PROBLEM_MAX_MACHINES);
    }
    kb_code code = check_changeovers(set, block, error);
    for (size_t job = 0; job < block->jobs; job++) {
        for (const field *each = set->format->fields; *each != FIELD_END; each++) {
            for (size_t k = 0; code == KB_OK && k < field_width(block, *each); k++) {
                code = check_number(set, benchmark_place(set, block, job, *each) + k, *each, error);
            }
        }
    }
    if (code == KB_OK && needs_due_factor(set->format) &&
        benchmark_summarise(set, block, FIELD_DURATION).total > MAX_VALUE) {
        return FAIL(error, KB_ERROR_INPUT, "%.500s: the durations are too long to add up",
                    set->file->source);
    }
    return code;
}

static int64_t common_due_date(const benchmark *set, const benchmark_block *block,
                               kb_decimal factor) {
    wide_int due = benchmark_summarise(set, block, FIELD_DURATION).total * factor.units;
    for (int i = 0; i < factor.decimals; i++) {
        due /= 10;
    }
    return (int64_t)due;
}

/* Returns the fields of the columns that follow the job's name and an order's assembly. */
static const field *write_header(const benchmark_format *format, size_t machines, FILE *stream) {
    static const field weighted[] = {FIELD_WEIGHT, FIELD_DUE, FIELD_DURATION, FIELD_END};
    static const field just_in_time[] = {FIELD_DURATION, FIELD_DUE, FIELD_EARLINESS,
                                         FIELD_TARDINESS, FIELD_END};
    if (machines == 0) {
        bool is_weighted = format_has(format, FIELD_WEIGHT);
        fputs(is_weighted ? "job,weight,due,assembly\n" : "job,duration,due,earliness,tardiness\n",
              stream);
        return is_weighted ? weighted : just_in_time;
    }
    bool is_flow = format->shop == SHOP_HAS_ROUTE;
    fputs(is_flow ? "job" : "job,assembly", stream);
    for (size_t k = 0; k < machines - is_flow; k++) {
        fprintf(stream, ",m%zu", k + 1);
    }
    fputs(is_flow ? ",assembly\n" : format_has(format, FIELD_DUE) ? ",due\n" : "\n", stream);
    return format->fields;
}

void block_write_csv(const benchmark *set, const benchmark_block *block, kb_decimal due_factor,
                     FILE *stream) {
    const benchmark_format *format = set->format;
    const field *columns = write_header(format, block->machines, stream);
    int64_t common_due = needs_due_factor(format) ? common_due_date(set, block, due_factor) : 0;
    /* Every method takes an assembly of 0. But it would make an order wait for an earlier one, even
     * on machines where it has no work. */
    const char *assembly = "";
    if (block->machines > 0 && format->shop != SHOP_HAS_ROUTE) {
        assembly = benchmark_summarise(set, block, FIELD_MACHINE_TIMES).least == 0 ? ",-" : ",0";
    }
    for (size_t job = 0; job < block->jobs; job++) {
        fprintf(stream, "%zu%s", job + 1, assembly);
        for (const field *each = columns; *each != FIELD_END; each++) {
            const int64_t *values =
                format_has(format, *each)
                    ? &set->file->values[benchmark_place(set, block, job, *each)]
                    : &common_due;
            for (size_t k = 0; k < field_width(block, *each); k++) {
                fprintf(stream, ",%" PRId64, values[k]);
            }
        }
        fputc('\n', stream);
    }
}

void block_write_shop(const benchmark *set, const benchmark_block *block, int stations,
                      const char *stem, FILE *stream) {
    if (set->format->shop == SHOP_HAS_STATIONS) {
        fprintf(stream, "count = assembly=%d\n", stations);
    } else if (set->format->shop == SHOP_HAS_CHANGEOVERS) {
        fprintf(stream, "changeovers = '%s" CHANGEOVERS_ENDING "'\n", stem);
    } else {
        for (size_t k = 1; k < block->machines; k++) {
            fprintf(stream, "%sm%zu,%s", k == 1 ? "route = " : "", k,
                    k + 1 == block->machines ? "assembly\n" : "");
        }
        fputs("same-order = yes\n", stream);
    }
}

void block_write_changeovers(const benchmark *set, const benchmark_block *block, FILE *stream) {
    const int64_t *first = &set->file->values[benchmark_end_of_jobs(set, block)];
    fputs("machine,from,to,time\n", stream);
    for (const int64_t *each = first; each < first + changeover_numbers(set, block); each += 3) {
        fprintf(stream, each[0] >= 0 ? "assembly,%" PRId64 : "assembly,", each[0] + 1);
        fprintf(stream, ",%" PRId64 ",%" PRId64 "\n", each[1] + 1, each[2]);
    }
}
