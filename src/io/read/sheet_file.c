#include "io/read/sheet_file.h"

#include "base/error.h"
#include "io/benchmark/recognition.h"
#include "io/read/column_names.h"
#include "io/read/csv_reader.h"
#include "io/read/header_row.h"
#include "io/read/lookup.h"
#include "io/read/stated_units.h"
#include "io/read/text_file.h"
#include "io/read/worksheet_table.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>

/* A heading such as "Times (min)" above several columns gives them its unit. */
static const char *unit_of_heading(const char *heading) {
    column_key key = key_of(span_of(heading));
    bool is_a_unit = strlen(key.text) > 2 && key.units.unit == UNIT_UNKNOWN;
    return time_unit_names[is_a_unit ? time_unit_called(span_of(key.text)) : key.units.unit];
}

static worksheet read_sheet(workbook *book, size_t sheet, bool only_its_top) {
    enum { TOP_ROWS = ROWS_SEARCHED + 1 };
    return worksheet_read(book, sheet,
                          (sheet_request){only_its_top ? TOP_ROWS : TABLE_MAX_ROWS + TOP_ROWS,
                                          TABLE_MAX_COLUMNS,
                                          TABLE_MAX_CELLS + TOP_ROWS * TABLE_MAX_COLUMNS,
                                          only_its_top, unit_of_heading});
}

static void refuse_with_sheets(workbook *book, const char *cause) {
    char message[sizeof(kb_error)];
    snprintf(message, sizeof message, "%s", cause);
    for (size_t sheet = 0; sheet < book->sheet_names.count; sheet++) {
        size_t used = strlen(message);
        snprintf(message + used, sizeof message - used, "%s \"%s\"", sheet > 0 ? "," : "",
                 text_at(&book->sheet_names, sheet));
    }
    package_refuse(&book->parts, message);
}

static bool is_looked_up(const char *sheet_name, const text_list *lookups) {
    for (size_t i = 0; i < lookups->count; i++) {
        const char *source = strchr(text_at(lookups, i), '=');
        if (source != NULL && strcasecmp(source + 1 + strspn(source + 1, " "), sheet_name) == 0) {
            return true;
        }
    }
    return false;
}

/* The only visible sheet that has a table of jobs, or else the only one with any table. */
static size_t likeliest_sheet(workbook *book, const read_settings *settings) {
    size_t counts[TABLE_OF_JOBS + 1] = {0};
    size_t firsts[TABLE_OF_JOBS + 1] = {0};
    table_likeness best = NO_TABLE;
    for (size_t sheet = book->visible_count;
         book->visible_count > 1 && sheet-- > 0 && book->parts.code == KB_OK;) {
        if (is_looked_up(text_at(&book->sheet_names, sheet), settings->lookups)) {
            continue;
        }
        worksheet top = read_sheet(book, sheet, true);
        table_likeness likeness = worksheet_likeness(&top);
        counts[likeness]++;
        firsts[likeness] = sheet;
        best = likeness > best ? likeness : best;
        worksheet_free(&top);
    }
    if (counts[best] > 1 && best != NO_TABLE && !settings->is_proposal) {
        refuse_with_sheets(book, "several sheets could hold the jobs; pass --sheet with one of");
    }
    return firsts[best];
}

static size_t sheet_called(workbook *book, const char *name, const char *refusal) {
    for (size_t sheet = 0; sheet < book->sheet_names.count; sheet++) {
        if (strcasecmp(text_at(&book->sheet_names, sheet), name) == 0) {
            return sheet;
        }
    }
    refuse_with_sheets(book, refusal);
    return 0;
}

static void note_on_sheet(workbook *book, table *t, size_t sheet, const char *what) {
    kb_error note;
    error_set(&note, KB_ERROR_INPUT, "%s: the sheet \"%s\" %s", t->source,
              text_at(&book->sheet_names, sheet), what);
    package_check_memory(&book->parts, text_list_add(&t->notes, note.message));
}

static bool has_hidden_rows(const worksheet *sheet) {
    for (size_t row = 0; row < sheet->row_count; row++) {
        if (sheet->rows[row].is_hidden) {
            return true;
        }
    }
    return false;
}

static kb_code begin_table(const char *source, const read_settings *settings, table *t,
                           kb_error *error) {
    /* Room for the header and for the row that is one too many. */
    *t = (table){.source = source,
                 .lines = calloc(TABLE_MAX_ROWS + 2, sizeof *t->lines),
                 .mark = settings->mark};
    return t->lines != NULL ? KB_OK : out_of_memory(error);
}

static kb_code end_table(kb_code code, table *t, kb_error *error) {
    if (code == KB_OK && t->columns == 0) {
        return LINE_FAIL(t, 1, error,
                         "the file is empty; it needs a header and a row for each job");
    }
    return code == KB_OK ? units_join_headings(t, error) : code;
}

static kb_code fill_from_sheet(workbook *book, size_t sheet, table *t, kb_error *error) {
    worksheet read = {0};
    t->is_worksheet = true;
    if (book->parts.code == KB_OK) {
        read = read_sheet(book, sheet, false);
    }
    if (book->parts.code == KB_OK && has_hidden_rows(&read)) {
        note_on_sheet(book, t, sheet,
                      "has hidden rows, which are read too; delete any that are not to be planned");
    }
    kb_code code =
        book->parts.code == KB_OK ? worksheet_fill_table(&read, t, error) : book->parts.code;
    worksheet_free(&read);
    return end_table(code, t, error);
}

/* Finds a lookup's file, which is sought beside the shop file first. */
static bool find_source(const char *name, const char *folder, char found[PATH_MAX]) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder != NULL ? folder : ".", name);
    return (name[0] != '/' && realpath(path, found) != NULL) || realpath(name, found) != NULL;
}

/* Reads the file of this name, or else the sheet in `book`, which may be NULL. Free the source
 * either way. */
static kb_code read_source(table *t, const char *name, workbook *book,
                           const read_settings *settings, table *source, kb_error *error) {
    *source = (table){0};
    char path[PATH_MAX];
    bool is_file = find_source(name, settings->folder, path);
    if (is_file && !text_list_add(&t->side_files, path)) {
        return out_of_memory(error);
    }
    FILE *stream = is_file ? fopen(path, "rbe") : NULL;
    if (stream != NULL) {
        read_settings plain = *settings;
        plain.sheet = NULL;
        plain.lookups = &(text_list){0};
        plain.is_proposal = false;
        kb_code code = sheet_file_read(stream, name, &plain, source, error);
        fclose(stream);
        return code;
    }
    if (book == NULL || errno != ENOENT) {
        return system_failure(error, errno == ENOMEM ? KB_ERROR_MEMORY : KB_ERROR_OPTION, name);
    }
    size_t sheet =
        sheet_called(book, name, "--lookup names neither a file nor a sheet; the sheets are");
    kb_code code = begin_table(name, settings, source, error);
    return code == KB_OK ? fill_from_sheet(book, sheet, source, error) : code;
}

kb_code sheet_read_side_file(table *t, const char *name, const read_settings *settings,
                             table *source, kb_error *error) {
    return read_source(t, name, NULL, settings, source, error);
}

static kb_code add_lookup(table *t, const char *setting, workbook *book,
                          const read_settings *settings, kb_error *error) {
    const char *equals = strchr(setting, '=');
    size_t key = equals != NULL ? lookup_key_column(t, (span){setting, (size_t)(equals - setting)})
                                : NO_COLUMN;
    if (key == NO_COLUMN) {
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: --lookup takes one of the sheet's headings, = and a file or a sheet, not "
                    "\"%.100s\"",
                    t->source, setting);
    }
    table source;
    kb_code code =
        read_source(t, equals + 1 + strspn(equals + 1, " "), book, settings, &source, error);
    code = code == KB_OK ? lookup_join(t, key, &source, error) : code;
    table_free(&source);
    return code;
}

static kb_code add_lookups(table *t, workbook *book, const read_settings *settings,
                           kb_error *error) {
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < settings->lookups->count; i++) {
        code = add_lookup(t, text_at(settings->lookups, i), book, settings, error);
    }
    return code;
}

kb_code sheet_add_lookups(table *t, const read_settings *settings, kb_error *error) {
    return add_lookups(t, NULL, settings, error);
}

static kb_code propose(table *t, const char *option, const char *value, kb_error *error) {
    return text_list_add(&t->proposed, option) && text_list_add(&t->proposed, value)
               ? KB_OK
               : out_of_memory(error);
}

/* Proposes to look up another sheet if its first column has the keys of one of the table's. A sheet
 * that cannot be read is none to look up. */
static kb_code propose_lookup(table *t, workbook *book, size_t sheet, const read_settings *settings,
                              kb_error *error) {
    const char *name = text_at(&book->sheet_names, sheet);
    table source;
    kb_code code = begin_table(name, settings, &source, error);
    code = code == KB_OK ? fill_from_sheet(book, sheet, &source, error) : code;
    size_t key = NO_COLUMN;
    if (code == KB_OK && source.rows > 0 && source.columns > 1 &&
        !lookup_find_key(t, &source, &key)) {
        key = NO_COLUMN;
        code = out_of_memory(error);
    }
    code = code == KB_ERROR_INPUT ? KB_OK : code;
    if (key != NO_COLUMN) {
        char value[2 * KEY_SIZE];
        snprintf(value, sizeof value, "%s=%s", table_cell(t, HEADER_ROW, key), name);
        code = propose(t, "lookup", value, error);
        code = code == KB_OK ? lookup_join(t, key, &source, error) : code;
    }
    table_free(&source);
    return code;
}

static kb_code read_workbook(text_file *file, const read_settings *settings) {
    table *t = file->t;
    workbook book;
    workbook_load(&book, t->source, file->bytes, file->length, file->error);
    size_t sheet = settings->sheet != NULL
                       ? sheet_called(&book, settings->sheet,
                                      "there is no sheet of that name; pass --sheet with one of")
                       : likeliest_sheet(&book, settings);
    bool has_chosen =
        book.parts.code == KB_OK && settings->sheet == NULL && book.sheet_names.count > 1;
    if (has_chosen) {
        note_on_sheet(&book, t, sheet, "is the one read; --sheet chooses another");
    }
    kb_code code = fill_from_sheet(&book, sheet, t, file->error);
    if (code == KB_OK && has_chosen && settings->is_proposal) {
        code = propose(t, "sheet", text_at(&book.sheet_names, sheet), file->error);
    }
    code = code == KB_OK ? add_lookups(t, &book, settings, file->error) : code;
    bool proposes_lookups = settings->is_proposal && settings->lookups->count == 0;
    for (size_t other = 0; code == KB_OK && proposes_lookups && other < book.visible_count;
         other++) {
        code = other != sheet ? propose_lookup(t, &book, other, settings, file->error) : KB_OK;
    }
    workbook_free(&book);
    return code;
}

static kb_code read_text(text_file *file, const read_settings *settings) {
    table *t = file->t;
    kb_code code = text_file_decode(file, settings->encoding);
    if (code == KB_OK && settings->sheet != NULL) {
        code = FAIL(file->error, KB_ERROR_OPTION,
                    "%s: --sheet is for workbooks, and this is a text file", t->source);
    }
    if (code == KB_OK && settings->assigned->count == 0) {
        code = refuse_benchmark_text(file->bytes, t->source, file->error);
    }
    code = code == KB_OK ? csv_read_table(file->bytes, t, file->error) : code;
    code = end_table(code, t, file->error);
    return code == KB_OK ? add_lookups(t, NULL, settings, file->error) : code;
}

kb_code sheet_file_read(FILE *stream, const char *source, const read_settings *settings, table *t,
                        kb_error *error) {
    text_file file = {t, error, NULL, 0};
    kb_code code = begin_table(source, settings, t, error);
    code = code == KB_OK ? text_file_load(&file, stream) : code;
    if (code == KB_OK) {
        code =
            text_file_is_zip(&file) ? read_workbook(&file, settings) : read_text(&file, settings);
    }
    free(file.bytes);
    return code;
}
