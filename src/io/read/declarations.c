#include "io/read/declarations.h"

#include "base/error.h"
#include "base/name_forms.h"
#include "io/read/column_values.h"
#include "io/read/csv_reader.h"
#include "io/read/open_points.h"
#include "io/read/operation_rows.h"

#include <stdlib.h>
#include <string.h>

/* An operation's own cells are never taken from the row above: an empty setup is none. */
static void continue_rows(header *h) {
    table *t = h->t;
    size_t names = column_of_orders(h);
    size_t machines = header_find(h, "machine");
    size_t durations = header_find(h, "duration");
    for (size_t row = 2; row <= t->rows; row++) {
        const char *name = table_cell(t, row, names);
        bool continues = *name == '\0' || strcmp(name, table_cell(t, row - 1, names)) == 0;
        for (size_t column = 0; continues && column < t->columns; column++) {
            if (table_cell(t, row, column)[0] == '\0' && column != machines &&
                column != durations && key_machine_detail(header_key(h, column)) == NULL) {
                table_copy_cell(t, column, row - 1, row);
            }
        }
    }
    for (size_t column = 0; column < t->columns; column++) {
        header_survey(h, column);
    }
}

/* A setting of --empty may name its column by the heading, or once it has one, by the meaning. */
static kb_code fill_empty(header *h, const char *setting, bool has_meanings, kb_error *error) {
    size_t column = NO_COLUMN;
    const char *value = header_split_setting(h, setting, &column);
    if (value != NULL && column == NO_COLUMN && has_meanings) {
        column = column_meaning(h, key_of((span){setting, strcspn(setting, "=")}).text);
    }
    if (value == NULL || column == NO_COLUMN) {
        return has_meanings ? header_read_setting(h, "empty", setting, &column, &value, error)
                            : KB_OK;
    }
    for (size_t row = 1; row <= h->t->rows; row++) {
        if (table_cell(h->t, row, column)[0] == '\0') {
            header_set_cell(h, row, column, value);
        }
    }
    header_survey(h, column);
    return KB_OK;
}

static kb_code fill_all_empty(header *h, bool has_meanings, kb_error *error) {
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < h->settings->empty->count; i++) {
        code = fill_empty(h, text_at(h->settings->empty, i), has_meanings, error);
    }
    return code;
}

/* What all settings of one option list for a column. The list may be given, and yet empty. */
typedef struct {
    text_list items;
    bool is_given;
} column_list;

static kb_code gather_items(const header *h, const char *option, const text_list *settings,
                            size_t column, column_list *gathered, kb_error *error) {
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < settings->count; i++) {
        size_t named = NO_COLUMN;
        const char *list = NULL;
        code = header_read_setting(h, option, text_at(settings, i), &named, &list, error);
        gathered->is_given |= named == column;
        kb_code split =
            code == KB_OK && named == column ? csv_split(list, &gathered->items) : KB_OK;
        if (split == KB_ERROR_MEMORY) {
            return out_of_memory(error);
        }
        if (split != KB_OK) {
            return FAIL(error, KB_ERROR_OPTION, "--%s: \"%.60s\" has a stray quote", option, list);
        }
    }
    return code;
}

static bool is_listed(const text_list *items, const char *cell) {
    for (size_t i = 0; i < items->count; i++) {
        if (names_agree(text_at(items, i), cell)) {
            return true;
        }
    }
    return false;
}

/* "TECO CNF" may or may not be meant by TECO, and "Not started" by Started. */
static bool has_listed_word(const text_list *items, const char *cell) {
    for (size_t i = 0; i < items->count; i++) {
        if (text_at(items, i)[0] != '\0' && span_is_among(span_of(text_at(items, i)), cell)) {
            return true;
        }
    }
    return false;
}

/* Each odd value is named once, however many rows have it. */
static bool is_news(header *h, text_list *named, const char *cell) {
    if (named->count > MOST_BAD_CELLS || is_listed(named, cell)) {
        return false;
    }
    h->open.lacks_memory |= !text_list_add(named, cell);
    return true;
}

/* Marks the rows that the column rules out. */
static void sift(header *h, size_t column, const column_list *planned, const column_list *skipped,
                 bool *is_skipped) {
    text_list named = {0};
    for (size_t row = 1; row <= h->t->rows; row++) {
        const char *cell = table_cell(h->t, row, column);
        bool plans = is_listed(&planned->items, cell);
        bool skips = is_listed(&skipped->items, cell);
        bool is_open = plans == skips && ((planned->is_given && skipped->is_given) ||
                                          has_listed_word(&planned->items, cell) ||
                                          has_listed_word(&skipped->items, cell));
        if (is_open && !is_skipped[row] && is_news(h, &named, cell)) {
            refuse_cell(h, row, column, "\"%.60s\" is in %s; list it, as a whole, in one of them",
                        cell, plans ? "both --plan and --skip" : "neither --plan nor --skip");
        }
        is_skipped[row] |= !is_open && (skips || (!plans && planned->is_given));
    }
    text_list_free(&named);
}

/* Columns with one list go first, so that a row which they rule out raises no question in others.
 */
static kb_code sift_by_columns(header *h, int lists, bool *is_skipped, kb_error *error) {
    kb_code code = KB_OK;
    for (size_t column = 0; code == KB_OK && column < h->t->columns; column++) {
        column_list planned = {0};
        column_list skipped = {0};
        code = gather_items(h, "plan", h->settings->planned, column, &planned, error);
        if (code == KB_OK) {
            code = gather_items(h, "skip", h->settings->skipped, column, &skipped, error);
        }
        if (planned.is_given + skipped.is_given == lists) {
            h->columns[column].is_consulted = true;
            sift(h, column, &planned, &skipped, is_skipped);
        }
        text_list_free(&planned.items);
        text_list_free(&skipped.items);
    }
    return code;
}

static kb_code drop_skipped(header *h, const bool *is_skipped, kb_error *error) {
    table *t = h->t;
    size_t all = t->rows;
    header_drop_rows(h, is_skipped);
    for (size_t column = 0; column < t->columns; column++) {
        if (h->columns[column].is_consulted) {
            add_note(h, HEADER_ROW, column, "%zu of the %zu rows are planned, with %s", t->rows,
                     all, column_sample_text(t, column, 6).text);
        }
    }
    return t->rows > 0 || all == 0
               ? KB_OK
               : TABLE_FAIL(t, HEADER_ROW, NO_COLUMN, error,
                            "--plan and --skip leave none of the %zu rows", all);
}

static kb_code choose_rows(header *h, kb_error *error) {
    if (h->settings->planned->count + h->settings->skipped->count == 0) {
        return KB_OK;
    }
    bool *is_skipped = calloc(h->t->rows + 1, sizeof *is_skipped);
    if (is_skipped == NULL) {
        return out_of_memory(error);
    }
    kb_code code = sift_by_columns(h, 1, is_skipped, error);
    code = code == KB_OK ? sift_by_columns(h, 2, is_skipped, error) : code;
    code = code == KB_OK ? drop_skipped(h, is_skipped, error) : code;
    free(is_skipped);
    return code;
}

/* Splits each WORD:VALUE at its last colon. */
static kb_code split_pairs(const text_list *pairs, text_list *words, text_list *values,
                           kb_error *error) {
    for (size_t i = 0; i < pairs->count; i++) {
        const char *pair = text_at(pairs, i);
        const char *colon = strrchr(pair, ':');
        span word = span_trim((span){pair, colon != NULL ? (size_t)(colon - pair) : 0});
        span value = span_trim(span_of(colon != NULL ? colon + 1 : ""));
        char whole[KEY_SIZE];
        snprintf(whole, sizeof whole, "%.*s", (int)word.length, word.start);
        if (value.length == 0 || is_listed(words, whole)) {
            return FAIL(error, KB_ERROR_OPTION,
                        "--values takes each word once, with a colon and its value, as in "
                        "Priority=High:2.5,Low:1, not \"%.60s\"",
                        pair);
        }
        if (!text_list_add(words, whole) ||
            !text_list_add_bytes(values, value.start, value.length)) {
            return out_of_memory(error);
        }
    }
    return KB_OK;
}

/* An empty cell is left to --empty, whose value may be a word or what a word stands for. */
static void translate(header *h, size_t column, const text_list *words, const text_list *values) {
    text_list named = {0};
    for (size_t row = 1; row <= h->t->rows; row++) {
        const char *cell = table_cell(h->t, row, column);
        size_t i = 0;
        while (i < words->count && !names_agree(text_at(words, i), cell)) {
            i++;
        }
        if (i < words->count) {
            header_set_cell(h, row, column, text_at(values, i));
        } else if (*cell != '\0' && (table_traits(h->t, row, column) & TRAIT_DECLARED) == 0) {
            if (is_news(h, &named, cell)) {
                refuse_cell(h, row, column, "--values does not say what \"%.60s\" stands for",
                            cell);
            }
            /* A value that fits the column keeps the cell from being reported a second time. */
            header_set_cell(h, row, column, text_at(values, 0));
        }
    }
    text_list_free(&named);
}

static kb_code put_values(header *h, size_t column, kb_error *error) {
    column_list pairs = {0};
    text_list words = {0};
    text_list values = {0};
    kb_code code = gather_items(h, "values", h->settings->values, column, &pairs, error);
    code = code == KB_OK ? split_pairs(&pairs.items, &words, &values, error) : code;
    if (code == KB_OK && words.count > 0) {
        h->columns[column].has_values = true;
        translate(h, column, &words, &values);
        header_survey(h, column);
    }
    text_list_free(&pairs.items);
    text_list_free(&words);
    text_list_free(&values);
    return code;
}

/* A row that is skipped needs no match in a lookup. */
static void refuse_unmatched(header *h, size_t column) {
    text_list named = {0};
    for (size_t row = 1; row <= h->t->rows; row++) {
        const char *cell = table_cell(h->t, row, column);
        if ((table_traits(h->t, row, column) & TRAIT_UNMATCHED) != 0 && is_news(h, &named, cell)) {
            refuse_cell(h, row, column,
                        "the lookup has no row for \"%.60s\", or several that differ", cell);
        }
    }
    text_list_free(&named);
}

kb_code declare_rows(header *h, kb_error *error) {
    if (h->lists_operations) {
        continue_rows(h);
    }
    kb_code code = fill_all_empty(h, false, error);
    code = code == KB_OK ? choose_rows(h, error) : code;
    for (size_t column = 0; code == KB_OK && column < h->t->columns; column++) {
        if ((table_traits(h->t, HEADER_ROW, column) & TRAIT_KEY) != 0) {
            h->columns[column].is_consulted = true;
            refuse_unmatched(h, column);
        }
        code = put_values(h, column, error);
    }
    return code;
}

/* A cell or a heading that has a unit of its own keeps it, and a column that is still in question
 * may hold no times at all. */
static void add_row_units(header *h, size_t row, size_t units) {
    for (size_t column = 0; column < h->t->columns; column++) {
        const column_facts *facts = &h->columns[column];
        const char *cell = table_cell(h->t, row, column);
        if ((facts->role != ROLE_WORK && facts->role != ROLE_SETUP) ||
            facts->question != ASKS_NOTHING || facts->units.unit != UNIT_UNKNOWN ||
            !cell_is_number(span_of(cell))) {
            continue;
        }
        unit_of_time unit = time_unit_called(span_of(table_cell(h->t, row, units)));
        if (unit == UNIT_UNKNOWN && strcmp(cell, "0") != 0) {
            refuse_cell(
                h, row, units,
                "\"%.60s\" is no unit of time, such as h or min; --values can say which it is",
                table_cell(h->t, row, units));
            return;
        }
        char timed[2 * BARE_SIZE];
        snprintf(timed, sizeof timed, "%s %s", cell,
                 unit != UNIT_UNKNOWN ? time_unit_names[unit] : "");
        h->open.lacks_memory |=
            unit != UNIT_UNKNOWN &&
            !table_set_cell(h->t, row, column, timed, table_traits(h->t, row, column));
    }
}

/* A spreadsheet takes a typed 4:30 for hours and minutes, whatever the heading says. */
static void read_minutes_first(header *h, size_t column) {
    for (size_t row = 1; row <= h->t->rows; row++) {
        cell_value value;
        cell_look(table_cell(h->t, row, column), &value);
        long long seconds = value.kind == CELL_CLOCK ? strtoll(value.bare, NULL, 10) : 0;
        if (value.has_two_fields && value.kind == CELL_CLOCK) {
            char timed[BARE_SIZE];
            snprintf(timed, sizeof timed, "%lld seconds", seconds / MINUTE);
            header_set_cell(h, row, column, timed);
        } else if (seconds >= HOUR && !h->columns[column].is_accepted) {
            refuse_cell(h, row, column,
                        "\"%.60s\" has hours, but the heading says minutes and seconds",
                        table_cell(h->t, row, column));
        }
    }
}

kb_code declare_cells(header *h, kb_error *error) {
    kb_code code = fill_all_empty(h, true, error);
    size_t units = column_meaning(h, "unit");
    for (size_t row = 1; units != NO_COLUMN && row <= h->t->rows; row++) {
        add_row_units(h, row, units);
    }
    for (size_t column = 0; column < h->t->columns; column++) {
        const column_facts *facts = &h->columns[column];
        if (facts->role >= ROLE_WORK && facts->units.has_minutes_first) {
            read_minutes_first(h, column);
        }
        if (facts->role >= ROLE_WORK && (units != NO_COLUMN || facts->units.has_minutes_first)) {
            header_survey(h, column);
        }
    }
    return code;
}
