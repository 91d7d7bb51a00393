#include "options/shop_proposal.h"

#include "base/error.h"
#include "io/read/column_values.h"
#include "io/read/sheet_review.h"
#include "kitbound/names.h"
#include "options/shop_value.h"

static const char LEGEND[] =
    "# What this sheet means. Check each line, and put your answer in place of each ?.\n"
    "# Delete a line that does not apply. Then pass this file as --shop.\n"
    "#\n"
    "# A line \"? = Heading\" becomes one of these:\n"
    "#   ignore = Heading              no bearing on the plan\n"
    "#   machines = Heading            times on a component machine; all of these work side by "
    "side\n"
    "#   column = assembly=Heading     times on the machine that then waits for them all\n"
    "#   column = job=Heading          or due, parts_ready, must_finish_by, unit, or a setup such "
    "as\n"
    "#                                 assembly_setup, or Saw_setup for the machine Saw\n"
    "#   column = quantity=Heading     with a line times = per-piece, or times = per-order\n"
    "#   column = weight=Heading       the cost of being late, so that higher matters more\n"
    "#   values = Heading=A:5,B:1      the same, for priorities in words or ranks\n"
    "#   plan = Heading=Open,New       the states of rows that count, with a line\n"
    "#   skip = Heading=Done           for those that do not; this list may be empty\n"
    "# If each operation has a row, use column = machine=Heading, column = duration=Heading and\n"
    "# column = setup=Heading, and name the machine that assembles in a line assembly = Name.\n"
    "# If the times are in another file or sheet, run init again with --lookup Heading=SOURCE.\n"
    "# A column may also be release, after, setup_family, or Saw_wait, Saw_release or Saw_family.\n"
    "# Machines that work one after another need a line route = Saw,Paint.\n"
    "# Two bays are count = assembly=2.\n"
    "\n"
    "# Stop when a later export has a new column.\n"
    "strict = yes\n";

/* A line break would end the line, and a heading matches without it. */
static void put_text(const char *text, char quote, FILE *out) {
    fprintf(out, "%.1s", &quote);
    for (const char *at = text; *at != '\0'; at++) {
        fprintf(out, "%.1s%c", *at == quote ? at : "", (unsigned char)*at < ' ' ? ' ' : *at);
    }
    fprintf(out, "%.1s", &quote);
}

/* Writes a heading or a cell, in quotes if it could be taken for more than a name. */
static void put_name(const char *before, const char *name, const char *after, FILE *out) {
    fputs(before, out);
    put_text(name, strpbrk(name, ",\"#?") != NULL || name[0] == '\'' ? '"' : '\0', out);
    fputs(after, out);
}

static void put_comment(const char *text, FILE *out) {
    enum { WIDTH = 98 };
    size_t used = WIDTH;
    for (const char *word = text; *word != '\0'; word += strspn(word, " \t\r\n")) {
        size_t length = strcspn(word, " \t\r\n");
        if (used + length >= WIDTH) {
            fputs(word == text ? "#" : "\n#", out);
            used = 0;
        }
        fprintf(out, " %.*s", (int)length, word);
        used += length + 1;
        word += length;
    }
    fputc('\n', out);
}

static void put_option(option_id id, const char *value, FILE *out) {
    span written = span_of(value);
    fprintf(out, "%s = ", option_row_of(id)->info.name);
    put_text(value, shop_value_has_remark(id, written) || shop_value_is_open(written) ? '\'' : '\0',
             out);
    fputc('\n', out);
}

static void put_texts(option_id id, const text_list *texts, FILE *out) {
    const option_row *row = option_row_of(id);
    for (size_t i = 0; i < texts->count; i++) {
        if (row->type == VALUE_LIST) {
            fprintf(out, "%s%s", i == 0 ? row->info.name : "", i == 0 ? " = " : ",");
            put_name("", text_at(texts, i), i + 1 == texts->count ? "\n" : "", out);
        } else {
            put_option(id, text_at(texts, i), out);
        }
    }
}

/* A proposal writes the options that name columns with their columns instead. */
static void write_given(const kb_options *options, bool is_proposal, FILE *out) {
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        const option_row *row = option_row_of(id);
        if (!option_given(options, id) || id == OPTION_SHOP ||
            (is_proposal && (option_declares_columns(id) || id == OPTION_STRICT))) {
            continue;
        }
        char number[KB_DECIMAL_TEXT_SIZE];
        if (row->type == VALUE_CHOICE) {
            put_option(id, row->info.choice((size_t)option_number(options, id)), out);
        } else if (row->type == VALUE_NUMBER || row->type == VALUE_BYTES) {
            kb_decimal_format((kb_decimal){option_number(options, id), row->decimals}, number);
            put_option(id, number, out);
        }
        put_texts(id, option_list(options, id), out);
    }
}

void shop_file_write_options(const kb_options *options, FILE *out) {
    write_given(options, false, out);
}

static bool is_for_column(const open_point *point) {
    return point->column != NO_COLUMN &&
           (point->option == NULL || strchr(point->value, '=') != NULL);
}

/* A suggestion's word in capitals becomes a ?. */
static void write_point(const header *h, const open_point *point, FILE *out) {
    put_comment(point->message + point->cause, out);
    if (point->option == NULL) {
        return;
    }
    fprintf(out, "%s = ", point->option);
    if (is_for_column(point)) {
        put_name("", header_heading(h, point->column), "=?\n", out);
    } else {
        size_t known = strcspn(point->value, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
        fprintf(out, "%.*s%s\n", (int)known, point->value, point->value[known] != '\0' ? "?" : "");
    }
}

static void write_weights(const char *heading, column_sample sample, FILE *out) {
    put_name("column = weight=", heading, "\n", out);
    put_name("values = ", heading, "=", out);
    for (size_t i = 0; i < sample.count; i++) {
        put_name(i > 0 ? "," : "", sample.values[i], ":?", out);
    }
    fputc('\n', out);
}

/* --values splits its list as CSV before it looks for colons, so its words cannot be quoted. */
static bool suits_values(column_sample sample) {
    bool suits = !sample.has_more;
    for (size_t i = 0; i < sample.count; i++) {
        suits &= strpbrk(sample.values[i], ",\"#?'") == NULL;
    }
    return suits;
}

static void write_declaration(const header *h, size_t column, FILE *out) {
    const column_facts *facts = &h->columns[column];
    const char *heading = header_heading(h, column);
    column_sample sample = column_sample_of(h->t, column, MOST_SAMPLED);
    if (facts->question == ASKS_STATES) {
        put_name("plan = ", heading, "=?\n", out);
        put_name("skip = ", heading, "=?\n", out);
    } else if (facts->question == ASKS_WEIGHTS && suits_values(sample)) {
        write_weights(heading, sample, out);
    } else if (facts->question != ASKS_NOTHING) {
        put_name("? = ", heading, "\n", out);
    } else if (header_means(h, column, "component machine")) {
        put_name("machines = ", heading, "\n", out);
    } else if (facts->role > ROLE_IGNORED) {
        bool is_of_machine = standard_column_called(facts->meaning) == NULL && !h->lists_operations;
        put_name("column = ", is_of_machine ? header_key(h, column) : facts->meaning, "=", out);
        put_name("", heading, "\n", out);
    } else if (!facts->is_consulted) {
        put_name("ignore = ", heading, "\n", out);
    }
}

static void write_column(const header *h, size_t column, FILE *out) {
    enum { VALUES_SHOWN = 4 };
    const char *heading = header_heading(h, column);
    bool shows_all =
        h->columns[column].question != ASKS_NOTHING && header_holds(h, column, CELL_TEXT);
    char title[2 * sizeof(sample_text)];
    snprintf(title, sizeof title, "%.250s: %s",
             *heading != '\0' ? heading : "A column without a heading",
             column_sample_text(h->t, column, shows_all ? MOST_SAMPLED : VALUES_SHOWN).text);
    kb_make_printable(title);
    fputc('\n', out);
    put_comment(title, out);
    const char *last_cause = "";
    for (size_t i = 0; i < h->open.count; i++) {
        const open_point *point = &h->open.points[i];
        if (point->column == column && is_for_column(point) &&
            strcmp(point->message + point->cause, last_cause) != 0) {
            write_point(h, point, out);
            last_cause = point->message + point->cause;
        }
    }
    if (*heading != '\0') {
        write_declaration(h, column, out);
    }
}

/* The table's first `file_notes` notes are on how the file was opened, such as its encoding. */
static void write_proposal(const header *h, size_t file_notes, const kb_options *options,
                           FILE *out) {
    fputs(LEGEND, out);
    for (size_t i = 0; i < file_notes; i++) {
        put_comment(text_at(&h->t->notes, i), out);
    }
    const text_list *assumed = &h->t->proposed;
    for (size_t i = 0; i < assumed->count; i += 2) {
        put_option(option_called(text_at(assumed, i), KB_TASK_SOLVE), text_at(assumed, i + 1), out);
    }
    write_given(options, true, out);
    bool has_open_column = false;
    for (size_t column = 0; column < h->t->columns; column++) {
        has_open_column |=
            h->columns[column].question == ASKS_MEANING && !header_holds(h, column, CELL_TEXT);
    }
    for (size_t i = 0; i < h->open.count; i++) {
        open_point point = h->open.points[i];
        if (!is_for_column(&point)) {
            /* A missing column is named where that column's own ? stands. */
            point.option =
                has_open_column && point.option != NULL && strcmp(point.option, "column") == 0
                    ? NULL
                    : point.option;
            fputc('\n', out);
            write_point(h, &point, out);
        }
    }
    for (size_t column = 0; column < h->t->columns; column++) {
        if (header_heading(h, column)[0] != '\0' || header_filled(h, column) > 0) {
            write_column(h, column, out);
        }
    }
}

kb_code shop_file_propose(table *t, const kb_options *options, const read_settings *settings,
                          FILE *out, kb_error *error) {
    size_t file_notes = t->notes.count;
    header h;
    time_frame frame;
    sheet_layout layout;
    kb_code code = header_init(&h, t, settings, &frame, error);
    code = code == KB_OK ? sheet_review(&h, &layout, error) : code;
    code = h.open.lacks_memory ? out_of_memory(error) : code;
    if (code == KB_OK) {
        write_proposal(&h, file_notes, options, out);
    }
    header_free(&h);
    frame_free(&frame);
    return code;
}
