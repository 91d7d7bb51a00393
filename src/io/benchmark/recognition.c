#include "io/benchmark/recognition.h"

#include "base/error.h"
#include "model/assembly/problem.h"

#include <stdio.h>
#include <string.h>

/* OR-Library's weighted tardiness sets have these limits, and later sets keep their ranges. */
enum { ORLIB_INSTANCES = 125, LONGEST_ORLIB_DURATION = 100, GREATEST_ORLIB_WEIGHT = 10 };

static bool lies_within(const benchmark *set, const benchmark_block *block, field wanted,
                        int64_t most) {
    field_summary seen = benchmark_summarise(set, block, wanted);
    return seen.least >= 1 && seen.greatest <= most;
}

static bool has_a_line_for_each_job(const benchmark *set, const benchmark_block *block) {
    size_t width = benchmark_width(set, block);
    for (size_t job = 0; job < block->jobs; job++) {
        if (!fills_a_line(set->file, block->first + job * width, width)) {
            return false;
        }
    }
    return true;
}

static bool has_a_line_for_each_field(const benchmark *set, const benchmark_block *block) {
    bool has = true;
    for (const field *each = set->format->fields; *each != FIELD_END; each++) {
        has &= fills_a_line(set->file, benchmark_place(set, block, 0, *each), block->jobs);
    }
    return has;
}

static bool starts_with_job_numbers(const benchmark *set, const benchmark_block *block) {
    const int64_t *firsts = &set->file->values[block->first];
    size_t width = benchmark_width(set, block);
    bool counts_up = block->jobs > 2 && (firsts[0] == 0 || firsts[0] == 1);
    for (size_t job = 1; counts_up && job < block->jobs; job++) {
        counts_up = firsts[job * width] == firsts[0] + (int64_t)job;
    }
    return counts_up;
}

/* A due date follows the work of many jobs, so the latest is well above any other number. */
static bool has_late_due_dates(const benchmark *set, const benchmark_block *block) {
    int64_t greatest_other = 0;
    for (const field *each = set->format->fields; *each != FIELD_END; each++) {
        if (*each != FIELD_DUE) {
            greatest_other = max64(greatest_other, benchmark_summarise(set, block, *each).greatest);
        }
    }
    return benchmark_summarise(set, block, FIELD_DUE).greatest > 2 * greatest_other;
}

/* Other sets have the same counts, but other columns, or jobs before machines. */
static bool looks_usual(const benchmark *set, const benchmark_block *block) {
    const benchmark_format *format = set->format;
    if (set->file->has_labels || format->shop == SHOP_HAS_CHANGEOVERS) {
        return set->file->has_labels && format->shop == SHOP_HAS_CHANGEOVERS;
    }
    if (format_has(format, FIELD_WEIGHT) &&
        !lies_within(set, block, FIELD_WEIGHT, GREATEST_ORLIB_WEIGHT)) {
        return false;
    }
    if (format->goes_by_field) {
        return lies_within(set, block, FIELD_DURATION, LONGEST_ORLIB_DURATION) &&
               (format->opening == OPENS_WITH_NOTHING || has_a_line_for_each_field(set, block));
    }
    /* With as many machines as jobs, only the opening's two lines tell a flow shop. */
    if (block->machines == block->jobs && !format_has(format, FIELD_DUE) &&
        fills_a_line(set->file, 0, 1) != (format->shop == SHOP_HAS_ROUTE)) {
        return false;
    }
    return block->machines <= block->jobs && has_a_line_for_each_job(set, block) &&
           !starts_with_job_numbers(set, block) &&
           (!format_has(format, FIELD_DUE) || has_late_due_dates(set, block));
}

static bool all_look_usual(const benchmark *set) {
    benchmark_block block = {0};
    while (benchmark_next(set, &block)) {
        if (!looks_usual(set, &block)) {
            return false;
        }
    }
    return true;
}

/* A table of small numbers may pass for a few instances, but not for a whole set, nor with each
 * list on a new line. */
static bool is_laid_out_in_lists(const number_file *file, size_t jobs) {
    if (file->count == 3 * jobs * ORLIB_INSTANCES) {
        return true;
    }
    for (size_t place = jobs; place < file->count; place += jobs) {
        if (file->lines[place] == file->lines[place - 1]) {
            return false;
        }
    }
    return true;
}

/* The only number of jobs under which a file that opens with nothing looks usual, or 0. With one
 * job, any table of three columns would. */
static size_t likely_jobs(benchmark set) {
    size_t found = 0;
    for (set.given_jobs = 2; set.given_jobs <= PROBLEM_MAX_JOBS; set.given_jobs++) {
        if (set.file->count % (3 * set.given_jobs) == 0 && all_look_usual(&set)) {
            if (found > 0) {
                return 0;
            }
            found = set.given_jobs;
        }
    }
    return found;
}

static kb_code check_named_format(benchmark *set, kb_error *error) {
    const char *source = set->file->source;
    const benchmark_format *format = set->format;
    size_t likely = format->opening == OPENS_WITH_NOTHING ? likely_jobs(*set) : 0;
    if (format->opening != OPENS_WITH_NOTHING && set->given_jobs > 0) {
        return FAIL(error, KB_ERROR_OPTION, "%.500s: drop --jobs, since the format %s states them",
                    source, format->name);
    }
    if (likely > 0 && set->given_jobs > 0 && set->given_jobs != likely) {
        return FAIL(
            error, KB_ERROR_OPTION,
            "%.500s: its durations and weights are those of instances with %zu jobs, not %zu",
            source, likely, set->given_jobs);
    }
    set->given_jobs = likely > 0 ? likely : set->given_jobs;
    if (format->opening == OPENS_WITH_NOTHING && set->given_jobs == 0) {
        return FAIL(error, KB_ERROR_INPUT,
                    "%.500s: the numbers do not show how many jobs an instance has; pass --jobs",
                    source);
    }
    return benchmark_count(set) > 0
               ? KB_OK
               : FAIL(error, KB_ERROR_INPUT,
                      "%.500s: its %zu numbers are too few or too many for the format %s: %s",
                      source, set->file->count, format->name, format->contents);
}

typedef struct {
    size_t usual_count;
    benchmark usual;
    size_t fitting_count;
    char fitting[sizeof(kb_error) / 2]; /* the formats that only the count of numbers suits */
} candidates;

static candidates find_candidates(const number_file *file) {
    candidates found = {0};
    for (size_t index = 0; benchmark_format_at(index) != NULL; index++) {
        benchmark tried = {file, benchmark_format_at(index), 0};
        bool is_unannounced = tried.format->opening == OPENS_WITH_NOTHING;
        tried.given_jobs = is_unannounced ? likely_jobs(tried) : 0;
        if (benchmark_count(&tried) == 0) {
            continue;
        }
        if (all_look_usual(&tried) &&
            (!is_unannounced || is_laid_out_in_lists(file, tried.given_jobs))) {
            found.usual_count++;
            found.usual = tried;
        }
        size_t used = strlen(found.fitting);
        snprintf(found.fitting + used, sizeof found.fitting - used, "%s--format %s if it holds %s",
                 found.fitting_count++ > 0 ? ", or " : "", tried.format->name,
                 tried.format->contents);
    }
    return found;
}

kb_code benchmark_recognise(benchmark *set, kb_error *error) {
    if (set->format != NULL) {
        return check_named_format(set, error);
    }
    candidates found = find_candidates(set->file);
    if (found.usual_count == 1) {
        set->format = found.usual.format;
        return check_named_format(set, error);
    }
    if (found.fitting_count > 0) {
        return FAIL(error, KB_ERROR_INPUT, "%.400s: the format is in doubt; pass %s",
                    set->file->source, found.fitting);
    }
    return FAIL(
        error, KB_ERROR_INPUT,
        "%.500s: its %zu numbers fit no known format, so it may be cut short. If it is whole "
        "and holds %s, pass --format %s and --jobs",
        set->file->source, set->file->count, benchmark_format_at(0)->contents,
        benchmark_format_at(0)->name);
}

kb_code refuse_benchmark_text(const char *text, const char *source, kb_error *error) {
    if (!is_numbers_only(text) && !has_labelled_lists(text)) {
        return KB_OK;
    }
    number_file file;
    kb_code code = number_file_read(text, source, &file, error);
    candidates found = code == KB_OK ? find_candidates(&file) : (candidates){0};
    number_file_free(&file);
    if (code == KB_ERROR_MEMORY) {
        return code;
    }
    if (found.usual_count == 1) {
        return FAIL(
            error, KB_ERROR_INPUT,
            "%.400s: this is a benchmark file in the format %s; make CSV of it first, with: "
            "kitbound convert %.400s",
            source, found.usual.format->name, source);
    }
    return FAIL(error, KB_ERROR_INPUT,
                "%.400s: the file has numbers only; add a header, such as job,weight,due,assembly, "
                "or if it is a benchmark file, try: kitbound convert %.400s",
                source, source);
}
