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

static wide_int total_duration(const benchmark *set, const benchmark_block *block) {
    wide_int total = 0;
    for (size_t job = 0; job < block->jobs; job++) {
        total += benchmark_value(set, block, job, FIELD_DURATION);
    }
    return total;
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
            size_t count = *each == FIELD_MACHINE_TIMES ? block->machines : 1;
            for (size_t k = 0; code == KB_OK && k < count; k++) {
                code = check_number(set, benchmark_place(set, block, job, *each) + k, *each, error);
            }
        }
    }
    if (code == KB_OK && needs_due_factor(set->format) && total_duration(set, block) > MAX_VALUE) {
        return FAIL(error, KB_ERROR_INPUT, "%.500s: the durations are too long to add up",
                    set->file->source);
    }
    return code;
}

static bool some_order_skips_a_machine(const benchmark *set, const benchmark_block *block) {
    for (size_t job = 0; job < block->jobs; job++) {
        const int64_t *times =
            &set->file->values[benchmark_place(set, block, job, FIELD_MACHINE_TIMES)];
        for (size_t k = 0; k < block->machines; k++) {
            if (times[k] == 0) {
                return true;
            }
        }
    }
    return false;
}

/* An assembly of 0 keeps the instance plain, which every method takes. But it would make an order
 * wait for an earlier one, even on machines where it has no work. */
static void write_orders(const benchmark *set, const benchmark_block *block, FILE *stream) {
    const char *assembly = some_order_skips_a_machine(set, block) ? "-" : "0";
    fputs("job,assembly", stream);
    for (size_t k = 0; k < block->machines; k++) {
        fprintf(stream, ",m%zu", k + 1);
    }
    fputs(format_has(set->format, FIELD_DUE) ? ",due\n" : "\n", stream);
    size_t width = benchmark_width(set, block);
    for (size_t job = 0; job < block->jobs; job++) {
        fprintf(stream, "%zu,%s", job + 1, assembly);
        for (size_t i = 0; i < width; i++) {
            fprintf(stream, ",%" PRId64, set->file->values[block->first + job * width + i]);
        }
        fputc('\n', stream);
    }
}

static int64_t common_due_date(const benchmark *set, const benchmark_block *block,
                               kb_decimal factor) {
    wide_int due = total_duration(set, block) * factor.units;
    for (int i = 0; i < factor.decimals; i++) {
        due /= 10;
    }
    return (int64_t)due;
}

void block_write_csv(const benchmark *set, const benchmark_block *block, kb_decimal due_factor,
                     FILE *stream) {
    static const field weighted[] = {FIELD_WEIGHT, FIELD_DUE, FIELD_DURATION, FIELD_END};
    static const field just_in_time[] = {FIELD_DURATION, FIELD_DUE, FIELD_EARLINESS,
                                         FIELD_TARDINESS, FIELD_END};
    const benchmark_format *format = set->format;
    if (format_has(format, FIELD_MACHINE_TIMES)) {
        write_orders(set, block, stream);
        return;
    }
    bool is_weighted = format_has(format, FIELD_WEIGHT);
    int64_t common_due = needs_due_factor(format) ? common_due_date(set, block, due_factor) : 0;
    fputs(is_weighted ? "job,weight,due,assembly\n" : "job,duration,due,earliness,tardiness\n",
          stream);
    for (size_t job = 0; job < block->jobs; job++) {
        fprintf(stream, "%zu", job + 1);
        for (const field *each = is_weighted ? weighted : just_in_time; *each != FIELD_END;
             each++) {
            fprintf(stream, ",%" PRId64,
                    format_has(format, *each) ? benchmark_value(set, block, job, *each)
                                              : common_due);
        }
        fputc('\n', stream);
    }
}
