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
    write_counted((size_t)instance_size(instance),
                  instance->kind == KIND_JOB_SHOP && !h->has_steps ? "operation" : "job", out);
    fputs(" on ", out);
    int components = instance->assembly.values.machines;
    if (components > 0) {
        write_counted((size_t)components, "component machine", out);
        fputs(" and assembly", out);
    } else {
        write_counted(instance_machine_names(instance)->count, "machine", out);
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
    if (facts->role == ROLE_IGNORED) {
        fputs((table_traits(h->t, HEADER_ROW, column) & TRAIT_KEY) != 0 ? " (looked up)"
                                                                        : " (chooses rows)",
              out);
    } else if (column == h->quantity && h->settings->times != TIMES_UNSETTLED) {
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
        if (h->columns[column].role > ROLE_IGNORED || h->columns[column].is_consulted) {
            fprintf(out, "%s%s", ftell(out) > 0 ? ", " : "", header_heading(h, column));
            write_meaning(h, instance->kind, column, out);
        }
    }
}

static void write_ignored(const header *h, const kb_instance *instance, FILE *out) {
    (void)instance;
    for (size_t column = 0; column < h->t->columns; column++) {
        const char *heading = header_heading(h, column);
        if (h->columns[column].role <= ROLE_IGNORED && !h->columns[column].is_consulted &&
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
static bool suggest_list(const header *h, const char *option, text_list *settings) {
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
    return draft_close(&list, option, settings);
}

/* Lists the suggested options, each as a name and then its value. */
static bool list_settings(const header *h, text_list *settings) {
    bool has_room = true;
    for (size_t column = 0; has_room && column < h->t->columns; column++) {
        const column_facts *facts = &h->columns[column];
        if (facts->suggested != NULL && strcmp(facts->suggested, "column") == 0) {
            char value[2 * KEY_SIZE];
            snprintf(value, sizeof value, "%s=%s", facts->meaning, header_heading(h, column));
            has_room = text_list_add(settings, "column") && text_list_add(settings, value);
        }
    }
    for (size_t i = 0; has_room && i < h->open.count; i++) {
        const open_point *point = &h->open.points[i];
        has_room = point->option == NULL || (text_list_add(settings, point->option) &&
                                             text_list_add(settings, point->value));
    }
    return has_room && suggest_list(h, "machines", settings) && suggest_list(h, "ignore", settings);
}

static void write_advice(const header *h, FILE *out) {
    size_t source_length = strlen(h->t->source);
    for (size_t i = 0; i < h->open.count; i++) {
        const open_point *point = &h->open.points[i];
        const char *cause = point->message + point->cause;
        bool is_repeat = i > 0 && strcmp(cause, point[-1].message + point[-1].cause) == 0;
        size_t start = strncmp(point->message, h->t->source, source_length) == 0
                           ? source_length + strlen(": ")
                           : 0;
        fprintf(out, "- %.*s%s\n", (int)(point->cause - start), point->message + start,
                is_repeat ? "the same" : cause);
    }
    if (h->open.bad_cells > MOST_BAD_CELLS) {
        fprintf(out, "- and %zu more such cells\n", h->open.bad_cells - MOST_BAD_CELLS);
    }
}

static bool rests_on_guesses(const header *h) {
    bool has_guess = h->lists_operations && !h->has_steps && h->settings->assembly == NULL;
    for (size_t column = 0; column < h->t->columns; column++) {
        has_guess |=
            h->columns[column].suggested != NULL || h->columns[column].question != ASKS_NOTHING;
    }
    for (size_t i = 0; i < h->open.count; i++) {
        has_guess |=
            h->open.points[i].option != NULL && strcmp(h->open.points[i].option, "column") == 0;
    }
    return has_guess;
}

static bool advise_on_all(const header *h, const text_list *settings, kb_advice_callback *advise,
                          void *context) {
    draft review;
    text_list made = {0};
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
        advise(&(kb_advice){text_at(&made, 1), pairs, settings->count / 2, h->open.needs_mending,
                            rests_on_guesses(h)},
               context);
    }
    free(pairs);
    text_list_free(&made);
    return has_room;
}

kb_code report_open_points(const header *h, kb_advice_callback *advise, void *context,
                           kb_error *error) {
    text_list settings = {0};
    const open_point *first = h->open.points;
    bool is_one_bad_cell = h->open.count == 1 && h->open.bad_cells == 1 && first->option == NULL;
    bool has_room = list_settings(h, &settings) && (advise == NULL || is_one_bad_cell ||
                                                    advise_on_all(h, &settings, advise, context));
    char options[sizeof error->message] = "";
    for (size_t i = 0; has_room && i < settings.count && !h->open.needs_mending; i += 2) {
        size_t used = strlen(options);
        snprintf(options + used, sizeof options - used, "%s --%s \"%s\"",
                 i == 0 ? ". The command needs" : "", text_at(&settings, i),
                 text_at(&settings, i + 1));
    }
    text_list_free(&settings);
    if (!has_room) {
        return out_of_memory(error);
    }
    return FAIL(error, KB_ERROR_INPUT, "%s%s", first->message,
                rests_on_guesses(h)
                    ? ". kitbound init writes a shop file, which says what the columns mean"
                    : options);
}
