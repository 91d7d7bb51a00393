#include "io/read/reading_report.h"

#include "base/error.h"
#include "base/printable.h"
#include "io/read/open_points.h"
#include "kitbound/names.h"

typedef struct {
    FILE *stream;
    char *text;
    size_t size;
} draft;

static bool draft_open(draft *self) {
    *self = (draft){0};
    self->stream = open_memstream(&self->text, &self->size);
    return self->stream != NULL;
}

/* Adds the label and then the draft's text to the list, unless that text is empty. */
static bool draft_close(draft *self, const char *label, text_list *list) {
    bool is_whole = !ferror(self->stream);
    is_whole = fclose(self->stream) == 0 && is_whole && self->text != NULL &&
               (self->size == 0 || (text_list_add(list, label) && text_list_add(list, self->text)));
    free(self->text);
    return is_whole;
}

static void write_counted(size_t count, const char *noun, FILE *out) {
    fprintf(out, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

static void write_size(const header *h, const kb_instance *instance, FILE *out) {
    write_counted(h->t->rows, instance->kind == KIND_JOB_SHOP ? "operation" : "job", out);
    fputs(" on ", out);
    int components = instance->assembly.values.machines;
    if (components > 0) {
        write_counted((size_t)components, "component machine", out);
        fputs(" and assembly", out);
    } else {
        write_counted(
            instance->kind == KIND_JOB_SHOP ? (size_t)instance->just_in_time.values.machines : 1,
            "machine", out);
    }
    unit_of_time unit = h->frame->unit;
    fprintf(out, ", in %s", unit != UNIT_UNKNOWN ? time_unit_names[unit] : "the file's own unit");
    if (h->settings->rounding >= 0) {
        fputs(", rounded to ", out);
        write_counted((size_t)h->settings->rounding, "decimal", out);
    }
}

static void write_calendar(const header *h, const kb_instance *instance, FILE *out) {
    (void)instance;
    if (!frame_has_dates(h->frame)) {
        return;
    }
    const char *hours = h->settings->working_hours;
    fprintf(out, "from %s, working %s", format_moment(h->frame->start, ' ').text,
            hours != NULL ? hours : "around the clock");
    if (h->frame->hours.holiday_count > 0) {
        fputs(", but for ", out);
        write_counted(h->frame->hours.holiday_count, "holiday", out);
    }
}

static void write_meaning(const header *h, problem_kind kind, size_t column, FILE *out) {
    const column_facts *facts = &h->columns[column];
    if (column == h->quantity && h->settings->times != TIMES_UNSETTLED) {
        fprintf(out, " (quantity; times are per %s)",
                h->settings->times == TIMES_PER_PIECE ? "piece" : "order");
    } else if (kind == KIND_ASSEMBLY && header_says_deadline(h, column)) {
        fputs(" (a soft due date; a hard one is must_finish_by)", out);
    } else if (strcmp(facts->meaning, "component machine") == 0) {
        fputs(key_is_machine(header_key(h, column)) ? "" : " (machine)", out);
    } else if (strcasecmp(header_heading(h, column), facts->meaning) != 0 &&
               facts->role != ROLE_SETUP) {
        fprintf(out, " (%s)", facts->meaning);
    }
}

static void write_used(const header *h, const kb_instance *instance, FILE *out) {
    for (size_t column = 0; column < h->t->columns; column++) {
        if (h->columns[column].role > ROLE_IGNORED) {
            fprintf(out, "%s%s", ftell(out) > 0 ? ", " : "", header_heading(h, column));
            write_meaning(h, instance->kind, column, out);
        }
    }
}

static void write_ignored(const header *h, const kb_instance *instance, FILE *out) {
    (void)instance;
    for (size_t column = 0; column < h->t->columns; column++) {
        const char *heading = header_heading(h, column);
        if (h->columns[column].role <= ROLE_IGNORED &&
            (*heading != '\0' || header_filled(h, column) > 0)) {
            fprintf(out, "%s%s", ftell(out) > 0 ? ", " : "",
                    *heading != '\0' ? heading : "one without a name");
        }
    }
}

bool report_reading(const header *h, kb_instance *instance) {
    static const struct {
        const char *label;
        void (*write)(const header *h, const kb_instance *instance, FILE *out);
    } lines[] = {{"Read", write_size},
                 {"Calendar", write_calendar},
                 {"Columns", write_used},
                 {"Ignored", write_ignored}};
    bool has_room = true;
    for (size_t i = 0; has_room && i < sizeof lines / sizeof *lines; i++) {
        draft line;
        has_room = draft_open(&line);
        if (has_room) {
            lines[i].write(h, instance, line.stream);
            has_room = draft_close(&line, lines[i].label, &instance->reading);
        }
    }
    return has_room;
}

/* Suggests the option once, with a list of all the columns that it is suggested for. */
static bool suggest_list(header *h, const char *option) {
    draft list;
    if (!draft_open(&list)) {
        return false;
    }
    for (size_t column = 0; column < h->t->columns; column++) {
        const char *heading = header_heading(h, column);
        if (h->columns[column].suggested != NULL &&
            strcmp(h->columns[column].suggested, option) == 0) {
            const char *quote = strpbrk(heading, ",\"\n") != NULL ? "\"" : "";
            fprintf(list.stream, "%s%s", ftell(list.stream) > 0 ? "," : "", quote);
            for (const char *at = heading; *at != '\0'; at++) {
                fprintf(list.stream, "%s%c", *at == '"' ? "\"" : "", *at == '\n' ? ' ' : *at);
            }
            fputs(quote, list.stream);
        }
    }
    return draft_close(&list, option, &h->open.settings);
}

static const char *contents_of(const header *h, size_t column) {
    static const char *const names[CELL_KINDS] = {
        "nothing", "numbers", "times", "times", "quantities", "money", "dates", "formulas", "text"};
    const int *counts = h->columns[column].counts;
    cell_kind commonest = header_filled(h, column) > 0 ? CELL_NUMBER : CELL_EMPTY;
    for (cell_kind kind = CELL_NUMBER; kind < CELL_KINDS; kind++) {
        commonest = counts[kind] > counts[commonest] ? kind : commonest;
    }
    return names[commonest];
}

static void write_padded(const char *text, size_t width, FILE *out) {
    char shown[KEY_SIZE];
    snprintf(shown, sizeof shown, "%.60s", text);
    kb_make_printable(shown);
    fprintf(out, "  %s%*s", shown,
            (int)(width - (size_t)min64((int64_t)printable_width(shown), (int64_t)width)), "");
}

static void write_advice(const header *h, FILE *out) {
    size_t width = strlen("Column");
    for (size_t column = 0; column < h->t->columns; column++) {
        width = (size_t)max64((int64_t)width,
                              min64((int64_t)printable_width(header_heading(h, column)), 60));
    }
    write_padded("Column", width, out);
    fputs("  Holds       Would be\n", out);
    for (size_t column = 0; column < h->t->columns; column++) {
        const char *meaning = h->columns[column].meaning;
        if (header_heading(h, column)[0] != '\0' || header_filled(h, column) > 0) {
            write_padded(header_heading(h, column), width, out);
            fprintf(out, "  %-10s  %s\n", contents_of(h, column),
                    meaning != NULL ? meaning : "left out");
        }
    }
    fputc('\n', out);
    for (size_t i = 0; i < h->open.remarks.count; i++) {
        const char *remark = text_at(&h->open.remarks, i);
        size_t skipped =
            strncmp(remark, h->t->source, strlen(h->t->source)) == 0 ? strlen(h->t->source) + 2 : 0;
        fprintf(out, "- %s\n", remark + skipped);
    }
}

static bool advise_on_all(header *h, kb_advice_callback *advise, void *context) {
    draft review;
    text_list made = {0};
    const text_list *settings = &h->open.settings;
    kb_setting *pairs = calloc(settings->count / 2 + 1, sizeof *pairs);
    bool has_room = pairs != NULL && draft_open(&review);
    if (has_room) {
        write_advice(h, review.stream);
        has_room = draft_close(&review, "", &made) && made.count > 0;
    }
    for (size_t i = 0; has_room && i < settings->count / 2; i++) {
        pairs[i] = (kb_setting){text_at(settings, 2 * i), text_at(settings, 2 * i + 1)};
    }
    if (has_room) {
        advise(&(kb_advice){text_at(&made, 1), pairs, settings->count / 2, h->open.needs_mending},
               context);
    }
    free(pairs);
    text_list_free(&made);
    return has_room;
}

kb_code report_open_points(header *h, kb_advice_callback *advise, void *context, kb_error *error) {
    if (!suggest_list(h, "machines") || !suggest_list(h, "ignore") ||
        (advise != NULL && !advise_on_all(h, advise, context))) {
        return out_of_memory(error);
    }
    char options[sizeof error->message] = "";
    const text_list *settings = &h->open.settings;
    for (size_t i = 0; i < settings->count && !h->open.needs_mending; i += 2) {
        size_t used = strlen(options);
        snprintf(options + used, sizeof options - used, "%s --%s \"%s\"",
                 i == 0 ? ". The command needs" : "", text_at(settings, i),
                 text_at(settings, i + 1));
    }
    return FAIL(error, KB_ERROR_INPUT, "%s%s", text_at(&h->open.remarks, 0), options);
}
