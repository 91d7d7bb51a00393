/* Sequences do not pass through a `table`, whose limits on rows and cells suit instances only. */
#include "io/read/sequence_table.h"

#include "base/error.h"
#include "io/benchmark/formats.h"
#include "io/read/sequence_cell.h"
#include "io/read/text_file.h"

#include <csv.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>

enum { FILE_COLUMN, METHOD_COLUMN, SEQUENCE_COLUMN, SECONDS_COLUMN, COLUMN_COUNT };

static const struct {
    const char *name;
    const char *headings;
} columns[COLUMN_COUNT] = {{"file", "file instance"},
                           {"method", "method algorithm heuristic"},
                           {"sequence", "sequence order permutation"},
                           {"seconds", "seconds"}};

typedef struct {
    table *origin; /* has the source's name and the notes */
    kb_study *study;
    kb_error *error;
    kb_code code;
    size_t line; /* where the row in progress starts */
    bool inside_row;
    text_list cells;
    size_t width; /* of the header; 0 until it is read */
    size_t places[COLUMN_COUNT];
    text_list headings; /* by place; empty but for the user's own columns */
    size_t foreign_rows;
    size_t first_foreign_line;
    char first_foreign_name[200];
} sequence_reader;

#define REFUSE_ROW(self, ...)                                                                      \
    (kb_code) LINE_FAIL((self)->origin, (self)->line, (self)->error, __VA_ARGS__)

/* A column without a heading, such as the index that pandas writes, is left out. So is the second
 * of one name. */
static kb_code take_own_headings(sequence_reader *self) {
    text_list *known = &self->study->headings;
    for (size_t place = 0; place < self->width; place++) {
        const char *heading = text_at(&self->cells, place);
        bool is_own = heading[0] != '\0';
        for (size_t column = 0; column < COLUMN_COUNT; column++) {
            is_own &= self->places[column] != place;
        }
        if (!text_list_add(&self->headings, is_own ? heading : "") ||
            (is_own && text_list_find(known, heading) == NULL && !text_list_add(known, heading))) {
            return out_of_memory(self->error);
        }
    }
    return KB_OK;
}

static kb_code read_header(sequence_reader *self) {
    self->width = self->cells.count;
    for (size_t column = 0; column < COLUMN_COUNT; column++) {
        self->places[column] = NO_COLUMN;
        for (size_t place = 0; place < self->width; place++) {
            if (!span_is_among(span_of(text_at(&self->cells, place)), columns[column].headings)) {
                continue;
            }
            if (self->places[column] != NO_COLUMN) {
                return REFUSE_ROW(self, "two columns could be \"%s\"; rename one",
                                  columns[column].name);
            }
            self->places[column] = place;
        }
    }
    bool has_runs = self->places[METHOD_COLUMN] != NO_COLUMN ||
                    self->places[SEQUENCE_COLUMN] != NO_COLUMN || self->width == 1;
    for (size_t column = 0; column < (has_runs ? SECONDS_COLUMN : METHOD_COLUMN); column++) {
        if (self->places[column] == NO_COLUMN) {
            return REFUSE_ROW(
                self, "there is no column \"%s\"; the table needs file, method and sequence",
                columns[column].name);
        }
    }
    return take_own_headings(self);
}

static const char *cell_in(const sequence_reader *self, size_t column) {
    return self->places[column] == NO_COLUMN ? "" : text_at(&self->cells, self->places[column]);
}

/* Whether the name is the path, perhaps without its leading folders or its ending. */
static bool is_short_for(span name, const char *path) {
    for (const char *tail = path; tail != NULL; tail = strchr(tail, '/')) {
        tail += *tail == '/';
        if (strncmp(tail, name.start, name.length) == 0 &&
            (tail[name.length] == '\0' ||
             span_is_among(span_of(tail + name.length), ".csv .xlsx"))) {
            return true;
        }
    }
    return false;
}

/* A file may also go by the name that it had before it was converted. */
static span plain_name(const char *name) {
    name += strncmp(name, "./", 2) == 0 ? 2 : 0;
    return (span){name, length_without_benchmark_ending(name)};
}

/* An exact match beats a shortened name. `found` is left alone if no file of the study matches. */
static kb_code find_file(sequence_reader *self, const char *name, size_t *found) {
    const text_list *files = &self->study->file_names;
    span plain = plain_name(name);
    size_t count = 0;
    for (int pass = 0; pass < 2 && count == 0; pass++) {
        for (size_t file = 0; file < files->count; file++) {
            const char *path = text_at(files, file);
            if (pass == 0 ? strcmp(name, path) != 0 : !is_short_for(plain, path)) {
                continue;
            }
            if (count++ > 0) {
                return REFUSE_ROW(self, "\"%.200s\" could be %.200s or %.200s; tell them apart",
                                  name, text_at(files, *found), path);
            }
            *found = file;
        }
    }
    return KB_OK;
}

static kb_code read_seconds(sequence_reader *self, double *seconds) {
    const char *cell = cell_in(self, SECONDS_COLUMN);
    *seconds = (double)NAN;
    if (cell[0] == '\0' || span_is_among(span_of(cell), "na nan none null -")) {
        return KB_OK;
    }
    /* Jansson reads any double that a program prints, whatever the locale. */
    json_t *number = json_loads(cell, JSON_DECODE_ANY, NULL);
    *seconds = json_is_number(number) ? json_number_value(number) : -1;
    json_decref(number);
    return *seconds >= 0
               ? KB_OK
               : REFUSE_ROW(self, "\"%.60s\" is not a number of seconds, such as 0.25", cell);
}

/* Rows for a.csv and for big/a.csv are for two files, even if only the second is given. */
static kb_code check_one_spelling(sequence_reader *self, table_row *own) {
    const char *name = cell_in(self, FILE_COLUMN);
    for (const char *at = plain_name(name).start; *at != '\0'; at++) {
        own->folders_named += *at == '/';
    }
    const kb_study *study = self->study;
    for (size_t i = study->row_count; i-- > 0;) {
        const table_row *other = &study->rows[i];
        if (other->file == own->file &&
            strcmp(other->method != NULL ? other->method : "", cell_in(self, METHOD_COLUMN)) == 0) {
            return other->folders_named == own->folders_named
                       ? KB_OK
                       : REFUSE_ROW(
                             self,
                             "this and %.400s name their files differently, but both could be "
                             "for %.200s; give both files, or drop the row for the other",
                             other->place, text_at(&study->file_names, own->file));
        }
    }
    return KB_OK;
}

static bool copy_own_cells(const sequence_reader *self, text_list *cells) {
    const text_list *known = &self->study->headings;
    bool has_room = true;
    for (size_t column = 0; has_room && column < known->count; column++) {
        size_t place = 0;
        while (place < self->width &&
               strcmp(text_at(&self->headings, place), text_at(known, column)) != 0) {
            place++;
        }
        has_room = text_list_add(cells, study_cell(&self->cells, place));
    }
    return has_room;
}

static kb_code add_row(sequence_reader *self, size_t file) {
    table_row own = {.file = file};
    kb_code code = check_one_spelling(self, &own);
    code = code == KB_OK ? read_seconds(self, &own.seconds) : code;
    if (code != KB_OK) {
        return code;
    }
    code = sequence_cell_split(cell_in(self, SEQUENCE_COLUMN), &own.jobs);
    if (code != KB_OK) {
        text_list_free(&own.jobs);
        return code == KB_ERROR_INPUT ? REFUSE_ROW(self, "the sequence has a stray quote")
                                      : out_of_memory(self->error);
    }
    char place[sizeof(kb_error)];
    snprintf(place, sizeof place, "the sequence on line %zu of %.300s", self->line,
             self->origin->source);
    bool has_run = self->places[METHOD_COLUMN] != NO_COLUMN;
    own.place = strdup(place);
    own.method = has_run ? strdup(cell_in(self, METHOD_COLUMN)) : NULL;
    bool has_room = copy_own_cells(self, &own.cells) && has_run == (own.method != NULL);
    return study_add_row(self->study, own) && has_room ? KB_OK : out_of_memory(self->error);
}

static kb_code read_row(sequence_reader *self) {
    if (self->cells.count != self->width) {
        return REFUSE_ROW(self, "the row has %zu cells, and the header %zu%s", self->cells.count,
                          self->width,
                          self->cells.count > self->width
                              ? "; put the sequence in quotes, or spaces between its jobs"
                              : "");
    }
    for (size_t column = 0; column < SECONDS_COLUMN; column++) {
        if (self->places[column] != NO_COLUMN && cell_in(self, column)[0] == '\0') {
            return REFUSE_ROW(self, "the %s is missing", columns[column].name);
        }
    }
    size_t file = SIZE_MAX;
    kb_code code = find_file(self, cell_in(self, FILE_COLUMN), &file);
    if (code == KB_OK && file == SIZE_MAX && self->foreign_rows++ == 0) {
        self->first_foreign_line = self->line;
        snprintf(self->first_foreign_name, sizeof self->first_foreign_name, "%s",
                 cell_in(self, FILE_COLUMN));
    }
    return code == KB_OK && file != SIZE_MAX ? add_row(self, file) : code;
}

static void end_cell(void *cell, size_t length, void *context) {
    sequence_reader *self = context;
    span text = span_trim((span){length > 0 ? cell : "", length});
    if (self->code == KB_OK && !text_list_add_bytes(&self->cells, text.start, text.length)) {
        self->code = out_of_memory(self->error);
    }
}

static void end_row(int terminator, void *context) {
    (void)terminator;
    sequence_reader *self = context;
    bool is_blank = self->cells.byte_count == self->cells.count;
    if (self->code == KB_OK && !is_blank) {
        self->code = self->width == 0 ? read_header(self) : read_row(self);
    }
    text_list_free(&self->cells);
    self->inside_row = false;
}

static int is_space(unsigned char byte) {
    return byte == ' ';
}

static void parse(sequence_reader *self, struct csv_parser *parser, span text) {
    if (csv_parse(parser, text.start, text.length, end_cell, end_row, self) != text.length &&
        self->code == KB_OK) {
        self->code = csv_error(parser) == CSV_EPARSE
                         ? REFUSE_ROW(self, "a stray quote; double those inside a quoted cell")
                         : out_of_memory(self->error);
    }
}

static kb_code read_rows(sequence_reader *self, const char *text) {
    struct csv_parser parser;
    if (csv_init(&parser, CSV_STRICT | CSV_REPALL_NL) != 0) {
        return out_of_memory(self->error);
    }
    const char *separator = strpbrk(text, ",;\t");
    csv_set_delim(&parser, separator != NULL ? (unsigned char)*separator : ',');
    csv_set_space_func(&parser, is_space);
    for (size_t number = 1; self->code == KB_OK && *text != '\0'; number++) {
        span line = line_at(text);
        self->line = self->inside_row ? self->line : number;
        self->inside_row = true;
        parse(self, &parser, line);
        parse(self, &parser, span_of("\n"));
        text = after_line(line);
    }
    csv_free(&parser);
    text_list_free(&self->cells);
    return self->code == KB_OK && self->inside_row
               ? REFUSE_ROW(self, "a quote is opened and never closed")
               : self->code;
}

static bool has_row(const kb_study *study, size_t file) {
    for (size_t i = 0; i < study->row_count; i++) {
        if (study->rows[i].file == file) {
            return true;
        }
    }
    return false;
}

static kb_code note_what_is_unmatched(const sequence_reader *self) {
    const text_list *files = &self->study->file_names;
    size_t bare_files = 0;
    size_t first_bare = 0;
    for (size_t file = files->count; file-- > 0;) {
        if (!has_row(self->study, file)) {
            bare_files++;
            first_bare = file;
        }
    }
    if (bare_files == files->count && self->foreign_rows == 0) {
        return FAIL(self->error, KB_ERROR_INPUT, "%s: the table has no rows", self->origin->source);
    }
    if (bare_files == files->count) {
        return FAIL(
            self->error, KB_ERROR_INPUT,
            "%.300s: no row is for a given file; it has \"%s\", and the first file is \"%.300s\"",
            self->origin->source, self->first_foreign_name, text_at(files, 0));
    }
    kb_error note;
    kb_code code = KB_OK;
    if (self->foreign_rows > 0) {
        line_describe(self->origin, self->first_foreign_line, &note,
                      "rows for files that were not given are left out, %zu in all",
                      self->foreign_rows);
        code = table_add_note(self->origin, &note, self->error);
    }
    if (code == KB_OK && bare_files > 0) {
        error_set(&note, KB_ERROR_INPUT, "%.400s has no %s for %zu of the files, such as %.400s",
                  self->origin->source, self->study->has_sequences ? "sequence" : "row", bare_files,
                  text_at(files, first_bare));
        code = table_add_note(self->origin, &note, self->error);
    }
    return code;
}

kb_code sequence_table_read(FILE *stream, const char *source, kb_study *study, text_list *notes,
                            kb_error *error) {
    table origin = {.source = source};
    text_file file = {&origin, error, NULL, 0};
    sequence_reader self = {.origin = &origin, .study = study, .error = error};
    kb_code code = text_file_read_plain(&file, stream);
    code = code == KB_OK ? read_rows(&self, file.bytes) : code;
    code = code == KB_OK ? note_what_is_unmatched(&self) : code;
    text_list_free(&self.headings);
    free(file.bytes);
    *notes = origin.notes;
    return code;
}
