#include "io/read/sheet_file.h"

#include "base/error.h"
#include "io/benchmark/recognition.h"
#include "io/read/column_names.h"
#include "io/read/csv_reader.h"
#include "io/read/header_row.h"
#include "io/read/stated_units.h"
#include "io/read/text_file.h"
#include "io/read/worksheet_table.h"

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
    snprintf(message, sizeof message, "%s; pass --sheet with one of", cause);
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
    if (counts[best] > 1 && best != NO_TABLE) {
        refuse_with_sheets(book, "several sheets could hold the jobs");
    }
    return firsts[best];
}

static size_t sheet_called(workbook *book, const char *name) {
    for (size_t sheet = 0; sheet < book->sheet_names.count; sheet++) {
        if (strcasecmp(text_at(&book->sheet_names, sheet), name) == 0) {
            return sheet;
        }
    }
    refuse_with_sheets(book, "there is no sheet of that name");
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

static kb_code read_workbook(text_file *file, const read_settings *settings) {
    workbook book;
    worksheet read = {0};
    workbook_load(&book, file->t->source, file->bytes, file->length, file->error);
    size_t sheet = settings->sheet != NULL ? sheet_called(&book, settings->sheet)
                                           : likeliest_sheet(&book, settings);
    if (book.parts.code == KB_OK) {
        read = read_sheet(&book, sheet, false);
    }
    if (book.parts.code == KB_OK && settings->sheet == NULL && book.sheet_names.count > 1) {
        note_on_sheet(&book, file->t, sheet, "is the one read; --sheet chooses another");
    }
    if (book.parts.code == KB_OK && has_hidden_rows(&read)) {
        note_on_sheet(&book, file->t, sheet,
                      "has hidden rows, which are read too; delete any that are not to be planned");
    }
    kb_code code = book.parts.code;
    workbook_free(&book);
    code = code == KB_OK ? worksheet_fill_table(&read, file->t, file->error) : code;
    worksheet_free(&read);
    return code;
}

static kb_code read_text(text_file *file, const read_settings *settings) {
    const char *source = file->t->source;
    kb_code code = text_file_decode(file, settings->encoding);
    if (code == KB_OK && settings->sheet != NULL) {
        code = FAIL(file->error, KB_ERROR_OPTION,
                    "%s: --sheet is for workbooks, and this is a text file", source);
    }
    if (code == KB_OK && settings->assigned->count == 0) {
        code = refuse_benchmark_text(file->bytes, source, file->error);
    }
    return code == KB_OK ? csv_read_table(file->bytes, file->t, file->error) : code;
}

kb_code sheet_file_read(FILE *stream, const char *source, const read_settings *settings, table *t,
                        kb_error *error) {
    /* Room for the header and for the row that is one too many. */
    *t = (table){.source = source,
                 .lines = calloc(TABLE_MAX_ROWS + 2, sizeof *t->lines),
                 .mark = settings->mark};
    text_file file = {t, error, NULL, 0};
    kb_code code = t->lines != NULL ? text_file_load(&file, stream) : out_of_memory(error);
    t->is_worksheet = code == KB_OK && text_file_is_zip(&file);
    if (code == KB_OK) {
        code = t->is_worksheet ? read_workbook(&file, settings) : read_text(&file, settings);
    }
    free(file.bytes);
    if (code == KB_OK && t->columns == 0) {
        return LINE_FAIL(t, 1, error,
                         "the file is empty; it needs a header and a row for each job");
    }
    return code == KB_OK ? units_join_headings(t, error) : code;
}
