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
                    ", but kitbound plans only jobs that are all there at time 0",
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

kb_code block_check(const benchmark *set, const benchmark_block *block, kb_error *error) {
    if (block->jobs > PROBLEM_MAX_JOBS || block->machines > PROBLEM_MAX_MACHINES) {
        return FAIL(error, KB_ERROR_INPUT,
                    "%.500s: an instance may have %d jobs and %d machines at most",
                    set->file->source, PROBLEM_MAX_JOBS, PROBLEM_MAX_MACHINES);
    }
    kb_code code = KB_OK;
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
    fputs("job,assembly", stream);
    for (size_t k = 0; k < machines; k++) {
        fprintf(stream, ",m%zu", k + 1);
    }
    fputs(format_has(format, FIELD_DUE) ? ",due\n" : "\n", stream);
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
    if (block->machines > 0) {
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
