/* A study for programs: a row for each method as CSV, and every run too as JSON. */
#include "io/write/csv_cell.h"
#include "io/write/json_buffer.h"
#include "io/write/writers.h"

#include <math.h>

typedef struct {
    const char *key;
    double value; /* NaN if there is none */
    bool is_count;
} figure;

enum { STANDING_FIGURES = 14 };

typedef struct {
    figure items[STANDING_FIGURES];
} standing_figures;

static standing_figures figures_of(const kb_standing *s) {
    return (standing_figures){{{"runs", (double)s->runs, true},
                               {"optimal", (double)s->optimal, true},
                               {"unscheduled", (double)s->unscheduled, true},
                               {"cut_short", (double)s->cut_short, true},
                               {"skipped", (double)s->skipped, true},
                               {"mean_percent_at_least", s->mean_percent.at_least, false},
                               {"mean_percent_at_most", s->mean_percent.at_most, false},
                               {"worst_percent_at_least", s->worst_percent.at_least, false},
                               {"worst_percent_at_most", s->worst_percent.at_most, false},
                               {"mean_excess_at_least", s->mean_excess.at_least, false},
                               {"mean_excess_at_most", s->mean_excess.at_most, false},
                               {"worst_excess_at_least", s->worst_excess.at_least, false},
                               {"worst_excess_at_most", s->worst_excess.at_most, false},
                               {"mean_seconds", s->mean_seconds, false}}};
}

static json_t *json_of(figure shown) {
    if (isnan(shown.value)) {
        return json_null();
    }
    return shown.is_count ? json_integer((json_int_t)shown.value) : json_real(shown.value);
}

static void put_key(json_buffer *out, const char *key) {
    put(out, ",\"");
    put(out, key);
    put(out, "\":");
}

static void put_figure(json_buffer *out, figure shown) {
    put_key(out, shown.key);
    put_value(out, json_of(shown));
}

static void put_exact(json_buffer *out, const char *key, kb_decimal number, bool is_known) {
    put_key(out, key);
    if (is_known) {
        put_number(out, number);
    } else {
        put(out, "null");
    }
}

static void put_standing(json_buffer *out, const kb_standing *standing) {
    put(out, "{\"method\":");
    put_value(out, any_string(standing->method));
    standing_figures figures = figures_of(standing);
    for (size_t i = 0; i < STANDING_FIGURES; i++) {
        put_figure(out, figures.items[i]);
    }
    put(out, "}");
}

static void put_file(json_buffer *out, const kb_study *study, size_t index) {
    const study_file *file = &study->files[index];
    put(out, "{\"file\":");
    put_value(out, any_string(text_at(&study->file_names, index)));
    put_key(out, "status");
    put_value(out, json_string(status_name(file->status)));
    put_key(out, "objective");
    put_value(out, json_string(file->objective));
    put_exact(out, "value", file->best.value, file->best.has_schedule);
    put_exact(out, "lower_bound", file->best.lower_bound, true);
    put(out, "}");
}

static void put_run(json_buffer *out, const kb_study *study, const study_run *run) {
    bool has_percent = run->has_schedule && has_percentages(&study->files[run->file]);
    kb_range percent = has_percent ? run_percent(study, run) : (kb_range){(double)NAN, (double)NAN};
    put(out, "{\"file\":");
    put_value(out, any_string(text_at(&study->file_names, run->file)));
    put_key(out, "method");
    put_value(out, any_string(study->methods[run->method].shown.method));
    put_exact(out, "value", run->entry.value, run->has_schedule);
    put_exact(out, "excess_at_least", run->entry.excess_at_least, run->has_schedule);
    put_exact(out, "excess_at_most", run->entry.excess_at_most, run->has_schedule);
    put_figure(out, (figure){"percent_at_least", percent.at_least, false});
    put_figure(out, (figure){"percent_at_most", percent.at_most, false});
    put_figure(out,
               (figure){"seconds", run->has_schedule ? run->entry.seconds : (double)NAN, false});
    put_key(out, "stopped_by");
    put_value(out, run->has_schedule ? json_string(stop_name(run->entry.stopped_by)) : json_null());
    put(out, "}");
}

bool write_study_json(const kb_study *study, FILE *stream) {
    json_buffer out = {.stream = stream};
    put(&out, "{\"methods\":[");
    for (size_t i = 0; i < study->method_count; i++) {
        put(&out, i == 0 ? "" : ",");
        put_standing(&out, kb_study_standing(study, i));
    }
    put(&out, "],\"files\":[");
    for (size_t file = 0, written = 0; file < study->file_names.count; file++) {
        if (study->files[file].objective != NULL) {
            put(&out, written++ == 0 ? "" : ",");
            put_file(&out, study, file);
        }
    }
    put(&out, "],\"runs\":[");
    for (size_t i = 0; i < study->run_count; i++) {
        put(&out, i == 0 ? "" : ",");
        put_run(&out, study, &study->runs[i]);
    }
    put(&out, "]}\n");
    drain_json(&out);
    return !out.lacks_memory;
}

static void put_row(json_buffer *out, standing_figures figures) {
    for (size_t i = 0; i < STANDING_FIGURES; i++) {
        put(out, i == 0 ? "" : ",");
        if (!isnan(figures.items[i].value)) {
            put_value(out, json_of(figures.items[i]));
        }
    }
    put(out, "\r\n");
    drain_json(out);
}

bool write_study_csv(const kb_study *study, FILE *stream) {
    standing_figures headings = figures_of(&(kb_standing){0});
    fputs("method", stream);
    for (size_t i = 0; i < STANDING_FIGURES; i++) {
        fprintf(stream, ",%s", headings.items[i].key);
    }
    fputs("\r\n", stream);
    json_buffer out = {.stream = stream};
    for (size_t i = 0; i < study->method_count; i++) {
        const kb_standing *standing = kb_study_standing(study, i);
        if (!write_name_cell(standing->method, stream)) {
            return false;
        }
        put_row(&out, figures_of(standing));
    }
    return !out.lacks_memory;
}
