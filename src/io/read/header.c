#include "io/read/header.h"

#include "base/error.h"
#include "io/read/csv_reader.h"

#include <stdlib.h>

void header_survey(header *h, size_t column) {
    column_facts *facts = &h->columns[column];
    memset(facts->counts, 0, sizeof facts->counts);
    facts->least_unit = UNIT_UNKNOWN;
    facts->has_bare_numbers = facts->has_days = facts->has_times_of_day = false;
    for (size_t row = 1; row <= h->t->rows; row++) {
        const char *cell = table_cell(h->t, row, column);
        cell_value value;
        cell_look(cell, &value);
        facts->counts[value.kind]++;
        facts->has_days |= value.days > 0;
        facts->has_bare_numbers |= value.kind == CELL_NUMBER && strcmp(cell, "0") != 0;
        facts->has_times_of_day |= value.kind == CELL_DATE && value.date.time > 0;
        if (value.kind == CELL_TIMED &&
            (facts->least_unit == UNIT_UNKNOWN || value.unit < facts->least_unit)) {
            facts->least_unit = value.unit;
        }
    }
}

void header_drop_rows(header *h, const bool *is_dropped) {
    table *t = h->t;
    size_t kept = 0;
    for (size_t row = 1; row <= t->rows; row++) {
        kept += !is_dropped[row];
        for (size_t column = 0; !is_dropped[row] && column < t->columns; column++) {
            table_copy_cell(t, column, row, kept);
        }
        if (!is_dropped[row] && t->lines != NULL) {
            t->lines[kept] = t->lines[row];
        }
    }
    bool has_changed = kept < t->rows;
    t->rows = kept;
    for (size_t column = 0; has_changed && column < t->columns; column++) {
        header_survey(h, column);
    }
}

void header_set_cell(header *h, size_t row, size_t column, const char *text) {
    bool is_number = decimal_parse(text, &(kb_decimal){0}) == DECIMAL_OK;
    h->open.lacks_memory |=
        !table_set_cell(h->t, row, column, text, TRAIT_DECLARED | (is_number ? TRAIT_STORED : 0));
}

bool header_holds(const header *h, size_t column, cell_kind kind) {
    int count = h->columns[column].counts[kind];
    return count > 0 && 2 * count >= header_filled(h, column);
}

bool header_holds_figures(const header *h, size_t column) {
    const int *counts = h->columns[column].counts;
    int count = counts[CELL_NUMBER] + counts[CELL_TIMED] + counts[CELL_CLOCK] + counts[CELL_PIECES];
    return count > 0 && 2 * count >= header_filled(h, column);
}

/* A unit in the name picks between such as "due (days)" and "due (hours)". */
static bool is_called(const header *h, size_t column, const column_key *name) {
    column_key own = key_of(span_of(header_heading(h, column)));
    return keys_match(own.text, name->text) &&
           (name->units.unit == UNIT_UNKNOWN || name->units.unit == own.units.unit) &&
           (!name->units.is_measure || own.units.is_measure);
}

size_t header_column_called(const header *h, const char *heading) {
    column_key name = key_of(span_of(heading));
    size_t found = NO_COLUMN;
    for (size_t column = h->t->columns; column-- > 0;) {
        if (strcmp(header_heading(h, column), heading) == 0) {
            return column;
        }
        found = is_called(h, column, &name) ? column : found;
    }
    return found;
}

/* A heading may hold an equals sign too, so each one is tried. */
const char *header_split_setting(const header *h, const char *setting, size_t *column) {
    *column = NO_COLUMN;
    const char *first = strchr(setting, '=');
    for (const char *equals = first; equals != NULL; equals = strchr(equals + 1, '=')) {
        char heading[2 * KEY_SIZE];
        span name = span_unquote(span_trim((span){setting, (size_t)(equals - setting)}));
        snprintf(heading, sizeof heading, "%.*s", (int)name.length, name.start);
        *column = header_column_called(h, heading);
        if (*column != NO_COLUMN) {
            first = equals;
            break;
        }
    }
    return first != NULL ? first + 1 + strspn(first + 1, " ") : NULL;
}

kb_code header_read_setting(const header *h, const char *option, const char *setting,
                            size_t *column, const char **value, kb_error *error) {
    *value = header_split_setting(h, setting, column);
    if (*value == NULL) {
        return FAIL(error, KB_ERROR_OPTION, "--%s takes a heading, = and a value, not \"%.60s\"",
                    option, setting);
    }
    return *column != NO_COLUMN ? KB_OK
                                : TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error,
                                             "--%s names \"%.*s\", but there is no such column",
                                             option, (int)strcspn(setting, "="), setting);
}

static kb_code set_unit(header *h, const char *setting, kb_error *error) {
    size_t column = NO_COLUMN;
    const char *unit = NULL;
    kb_code code = header_read_setting(h, "unit-of", setting, &column, &unit, error);
    if (code != KB_OK) {
        return code;
    }
    if (strcasecmp(unit, "time of day") == 0) {
        h->columns[column].is_time_of_day = true;
        return KB_OK;
    }
    char heading[KEY_SIZE];
    snprintf(heading, sizeof heading, "%s (%s)", strncmp(unit, "per ", 4) == 0 ? "weight" : "work",
             unit);
    heading_units units = h->columns[column].units = key_of(span_of(heading)).units;
    return units.unit != UNIT_UNKNOWN || units.per != UNIT_UNKNOWN
               ? KB_OK
               : FAIL(error, KB_ERROR_OPTION,
                      "--unit-of takes a unit such as hours, min/piece, per day or time of day, "
                      "not \"%.60s\"",
                      unit);
}

static kb_code mark_accepted(header *h, kb_error *error) {
    text_list headings = {0};
    kb_code code = csv_split_all(h->settings->accepted, &headings) ? KB_OK : out_of_memory(error);
    for (size_t i = 0; code == KB_OK && i < headings.count; i++) {
        size_t column = header_column_called(h, text_at(&headings, i));
        if (column == NO_COLUMN) {
            code = TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error,
                              "--accept names \"%.60s\", but there is no such column",
                              text_at(&headings, i));
        } else {
            h->columns[column].is_accepted = true;
        }
    }
    text_list_free(&headings);
    return code;
}

static kb_code ignore(header *h, const char *heading, kb_error *error) {
    column_key name = key_of(span_of(heading));
    bool found = false;
    for (size_t column = 0; column < h->t->columns; column++) {
        column_facts *facts = &h->columns[column];
        if (is_called(h, column, &name) && !facts->is_assigned) {
            facts->role = ROLE_IGNORED;
            found = facts->is_ignored = true;
        }
    }
    return found ? KB_OK
                 : TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error,
                              "--ignore names \"%.60s\", but %s", heading,
                              header_column_called(h, heading) == NO_COLUMN
                                  ? "there is no such column"
                                  : "--column gives it a meaning");
}

/* Reads a NAME=HEADING of --column, and gives the name's key and the heading's column. */
static kb_code find_assigned(header *h, const char *setting, column_key *key, size_t *column,
                             kb_error *error) {
    const char *equals = strchr(setting, '=');
    *key = key_of((span){setting, equals != NULL ? (size_t)(equals - setting) : 0});
    if (equals == NULL ||
        (standard_column_called(key->text) == NULL && key_machine_detail(key->text) == NULL)) {
        return FAIL(error, KB_ERROR_OPTION,
                    "--column takes the name of one of kitbound's columns and then a heading, such "
                    "as due=\"Ship date\", not \"%.60s\"",
                    setting);
    }
    *column = header_column_called(h, equals + 1);
    if (*column == NO_COLUMN || h->columns[*column].is_assigned) {
        return TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error,
                          "--column names \"%.60s\", but no such column is there to use",
                          equals + 1);
    }
    h->columns[*column].is_assigned = true;
    return KB_OK;
}

/* An assigned column takes the standard name as its key. */
static kb_code set_keys(header *h, kb_error *error) {
    const text_list *settings = h->settings->assigned;
    text_list names = {0};
    size_t name_of[TABLE_MAX_COLUMNS] = {0};
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < settings->count; i++) {
        column_key key;
        size_t column = 0;
        code = find_assigned(h, text_at(settings, i), &key, &column, error);
        if (code == KB_OK) {
            name_of[column] = i;
            code = text_list_add(&names, key.text) ? KB_OK : out_of_memory(error);
        }
    }
    for (size_t column = 0; code == KB_OK && column < h->t->columns; column++) {
        column_key key = key_of(span_of(header_heading(h, column)));
        h->columns[column].units = key.units;
        header_survey(h, column);
        const char *text = names.count > 0 && h->columns[column].is_assigned
                               ? text_at(&names, name_of[column])
                               : key.text;
        code = text_list_add(&h->keys, text) ? KB_OK : out_of_memory(error);
    }
    text_list_free(&names);
    return code;
}

kb_code header_init(header *h, table *t, const read_settings *settings, time_frame *frame,
                    kb_error *error) {
    *h = (header){t, settings, frame, .columns = calloc(t->columns + 1, sizeof(column_facts)),
                  .quantity = NO_COLUMN};
    *frame = (time_frame){.time_divisor = 1, .rate_divisor = 1, .start = NO_MOMENT};
    if (h->columns == NULL) {
        return out_of_memory(error);
    }
    kb_code code = set_keys(h, error);
    code = code == KB_OK ? mark_accepted(h, error) : code;
    for (size_t i = 0; code == KB_OK && i < settings->ignored->count; i++) {
        code = ignore(h, text_at(settings->ignored, i), error);
    }
    for (size_t i = 0; code == KB_OK && i < settings->units->count; i++) {
        code = set_unit(h, text_at(settings->units, i), error);
    }
    return code;
}

void header_free(header *h) {
    text_list_free(&h->keys);
    for (size_t i = 0; i < h->open.count; i++) {
        free(h->open.points[i].message);
        free(h->open.points[i].value);
    }
    free(h->open.points);
    free(h->columns);
}

/* Searches from `column` on. A "weight" in kilograms is no cost, unless the user says so. */
static size_t find(const header *h, const char *key, size_t column, bool is_assigned) {
    for (; column < h->t->columns; column++) {
        const column_facts *facts = &h->columns[column];
        if (facts->role == ROLE_UNCLAIMED && facts->is_assigned == is_assigned &&
            keys_match(header_key(h, column), key) &&
            (is_assigned || !facts->units.is_measure || standard_column_meant(key) == NULL)) {
            return column;
        }
    }
    return NO_COLUMN;
}

size_t header_find(const header *h, const char *name) {
    size_t column = find(h, name, 0, true);
    column = column != NO_COLUMN ? column : find(h, name, 0, false);
    const standard_column *standard = standard_column_called(name);
    for (size_t i = 1; column == NO_COLUMN && standard != NULL && standard->keys[i] != NULL; i++) {
        column = find(h, standard->keys[i], 0, false);
    }
    return column;
}

size_t header_take(header *h, size_t column, const char *name) {
    const standard_column *standard = standard_column_called(name);
    const char *detail = key_machine_detail(name);
    if (column != NO_COLUMN && standard != NULL) {
        h->columns[column].role = standard->role;
        h->columns[column].meaning = standard->keys[0];
    } else if (column != NO_COLUMN) {
        h->columns[column].role = detail == NULL                          ? ROLE_WORK
                                  : strcmp(detail, "family") == 0         ? ROLE_NAMES
                                  : strcmp(detail, MACHINES_RELEASE) == 0 ? ROLE_FROM
                                                                          : ROLE_SETUP;
        h->columns[column].meaning = detail != NULL ? detail : "component machine";
    }
    return column;
}

kb_code header_claim(header *h, const char *name, const char *suffix, size_t *column,
                     kb_error *error) {
    char key[2 * KEY_SIZE];
    snprintf(key, sizeof key, "%s%s", name, suffix);
    *column = header_take(h, header_find(h, key), key);
    if (*column == NO_COLUMN) {
        return KB_OK;
    }
    size_t other = find(h, header_key(h, *column), *column, h->columns[*column].is_assigned);
    return other == NO_COLUMN
               ? KB_OK
               : TABLE_FAIL(h->t, HEADER_ROW, other, error,
                            "duplicate column: column %zu has the same name; rename or remove one",
                            *column + 1);
}

size_t column_meaning(const header *h, const char *meaning) {
    for (size_t column = 0; column < h->t->columns; column++) {
        if (header_means(h, column, meaning)) {
            return column;
        }
    }
    return NO_COLUMN;
}
