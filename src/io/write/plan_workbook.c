/* The plan as a workbook: a summary, the jobs, and a list for each machine. */
#include "base/printable.h"
#include "io/write/schedule_tables.h"
#include "io/write/spreadsheet.h"
#include "io/write/writers.h"
#include "kitbound/names.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_TEXT = 8000, NUMBER_WIDTH = 12, DATE_WIDTH = 22, WIDEST_COLUMN = 70 };

typedef struct {
    const spreadsheet *calls;
    const schedule *plan;
    lxw_format *left_title;
    lxw_format *right_title;
    lxw_format *wrapped;
    lxw_format *date;
    lxw_format *fraction;
    lxw_worksheet *sheet; /* the one being filled */
    bool has_failed;
} page;

/* A string cell is never taken for a formula, a number or a date. */
static void put_text(page *p, size_t row, int column, const char *text, lxw_format *format) {
    char shown[LONGEST_TEXT];
    snprintf(shown, sizeof shown, "%s", text);
    kb_make_printable(shown);
    p->has_failed |= p->calls->worksheet_write_string(p->sheet, (lxw_row_t)row, (lxw_col_t)column,
                                                      shown, format) != LXW_NO_ERROR;
}

static void put_number(page *p, size_t row, int column, double number, lxw_format *format) {
    p->has_failed |= p->calls->worksheet_write_number(p->sheet, (lxw_row_t)row, (lxw_col_t)column,
                                                      number, format) != LXW_NO_ERROR;
}

/* Returns the width that the cell needs. */
static size_t put_cell(page *p, size_t row, int column, report_cell cell) {
    if (cell.shows == SHOWS_NAME) {
        put_text(p, row, column, cell.name, NULL);
        return printable_width(cell.name) + 2;
    }
    if (cell.shows == SHOWS_MOMENT) {
        enum { SERIAL_OF_1970 = 25569 };
        put_number(p, row, column,
                   SERIAL_OF_1970 + (double)(cell.moment - moment_of_day(1970, 1, 1)) / DAY,
                   p->date);
        return DATE_WIDTH;
    }
    if (cell.shows == SHOWS_NUMBER) {
        put_number(p, row, column, kb_decimal_to_double(cell.number) / (double)cell.divisor,
                   cell.divisor > 1 ? p->fraction : NULL);
    }
    return 0;
}

static void set_width(page *p, int column, size_t width) {
    p->calls->worksheet_set_column(p->sheet, (lxw_col_t)column, (lxw_col_t)column,
                                   (double)min64((int64_t)width, WIDEST_COLUMN), NULL);
}

static bool add_sheet(page *p, const char *name) {
    p->sheet = p->calls->workbook_add_worksheet(p->calls->book, name);
    p->has_failed |= p->sheet == NULL;
    if (p->sheet != NULL) {
        p->calls->worksheet_fit_to_pages(p->sheet, 1, 0);
    }
    return p->sheet != NULL;
}

/* LibreOffice does not always fit a row to its wrapped text. */
static void put_entry(page *p, size_t row, const char *label, const char *text) {
    enum { MOST_LINES = 27 /* in the highest row that Excel allows */ };
    int64_t lines = min64((int64_t)printable_width(text) / WIDEST_COLUMN + 1, MOST_LINES);
    p->calls->worksheet_set_row(p->sheet, (lxw_row_t)row, (double)lines * LXW_DEF_ROW_HEIGHT, NULL);
    put_text(p, row, 0, label, p->left_title);
    put_text(p, row, 1, text, p->wrapped);
}

/* Puts each line of the text summary on a row, and returns the next free row. */
static size_t put_summary_lines(page *p, const kb_result *result, size_t row) {
    char *text = NULL;
    size_t size = 0;
    FILE *lines = open_memstream(&text, &size);
    if (lines != NULL) {
        write_result_summary(result, lines);
    }
    p->has_failed |= lines == NULL || fclose(lines) != 0 || text == NULL;
    char *rest = p->has_failed ? NULL : text;
    for (char *line; (line = strsep(&rest, "\n")) != NULL && *line != '\0'; row++) {
        line[strcspn(line, ":")] = '\0';
        put_entry(p, row, line, line + SUMMARY_LABEL_WIDTH);
    }
    free(text);
    return row;
}

static void put_summary(page *p, const kb_result *result) {
    set_width(p, 0, SUMMARY_LABEL_WIDTH);
    set_width(p, 1, WIDEST_COLUMN);
    put_entry(p, 0, "File", result->source);
    size_t row = put_summary_lines(p, result, 1);
    for (size_t i = 0; i < result->notes->count; i++, row++) {
        put_entry(p, row, "Note", text_at(result->notes, i));
    }
}

/* Shows `count` rows of the table: those that `chosen` lists, or with NULL the first. */
static void put_table(page *p, const report_table *report, const size_t *chosen, size_t count) {
    report_row *rows = calloc(count + 1, sizeof *rows);
    if (rows == NULL) {
        p->has_failed = true;
        return;
    }
    for (size_t row = 0; row < count; row++) {
        rows[row] = report->row(report->context, chosen != NULL ? chosen[row] : row);
    }
    p->calls->worksheet_freeze_panes(p->sheet, 1, 0);
    int place = 0;
    for (int column = 0; column < REPORT_COLUMNS; column++) {
        const char *title = report->titles[column];
        if (title == NULL) {
            continue;
        }
        int64_t width = max64(NUMBER_WIDTH, (int64_t)strlen(title) + 2);
        for (size_t row = 0; row < count; row++) {
            width = max64(width, (int64_t)put_cell(p, row + 1, place, rows[row].cells[column]));
        }
        bool holds_names = column == 0 || (count > 0 && column <= report->last_name_column);
        put_text(p, 0, place, title, holds_names ? p->left_title : p->right_title);
        set_width(p, place++, (size_t)width);
    }
    free(rows);
}

/* A sheet's name is short, unique whatever its case, and without some signs. */
static bool add_machine_sheet(page *p, size_t machine) {
    char name[LXW_SHEETNAME_MAX + 1] = "";
    const char *rest = text_at(p->plan->machine_names, machine);
    for (size_t length = 0; *rest != '\0';) {
        printable character = printable_take(&rest);
        if (length + character.length >= sizeof name) {
            break;
        }
        memcpy(name + length,
               strchr("[]:*?/\\'", character.bytes[0]) != NULL ? "-" : character.bytes,
               character.length);
        length += character.length;
    }
    for (size_t number = machine + 1;
         name[0] == '\0' || strcasecmp(name, "History") == 0 ||
         p->calls->workbook_validate_sheet_name(p->calls->book, name) != LXW_NO_ERROR;
         number++) {
        snprintf(name, sizeof name, "Machine %zu", number);
    }
    return add_sheet(p, name);
}

static int by_start(const void *one, const void *other, void *operations) {
    size_t first = *(const size_t *)one;
    size_t second = *(const size_t *)other;
    const scheduled_operation *timed = operations;
    if (timed[first].start != timed[second].start) {
        return timed[first].start < timed[second].start ? -1 : 1;
    }
    return (first > second) - (first < second);
}

static void put_machines(page *p) {
    const schedule *plan = p->plan;
    size_t *rows = calloc(plan->operation_count + 1, sizeof *rows);
    report_table operations = operation_table(plan);
    p->has_failed |= rows == NULL;
    for (size_t machine = 0;
         rows != NULL && machine < plan->machine_names->count && add_machine_sheet(p, machine);
         machine++) {
        size_t count = 0;
        for (size_t i = 0; i < plan->operation_count; i++) {
            const scheduled_operation *timed = &plan->operations[i];
            rows[count] = i;
            count += (size_t)timed->machine == machine && timed->end > timed->start - timed->setup;
        }
        qsort_r(rows, count, sizeof *rows, by_start, plan->operations);
        put_table(p, &operations, rows, count);
    }
    free(rows);
}

static bool add_formats(page *p) {
    lxw_format **formats[] = {&p->left_title, &p->right_title, &p->wrapped, &p->date, &p->fraction};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        *formats[i] = p->calls->workbook_add_format(p->calls->book);
        if (*formats[i] == NULL) {
            return false;
        }
    }
    p->calls->format_set_bold(p->left_title);
    p->calls->format_set_bold(p->right_title);
    p->calls->format_set_text_wrap(p->wrapped);
    p->calls->format_set_align(p->wrapped, LXW_ALIGN_VERTICAL_TOP);
    p->calls->format_set_align(p->left_title, LXW_ALIGN_VERTICAL_TOP);
    p->calls->format_set_align(p->right_title, LXW_ALIGN_RIGHT);
    p->calls->format_set_num_format(p->date, "ddd yyyy-mm-dd hh:mm");
    p->calls->format_set_num_format(p->fraction, "0.00");
    return true;
}

static bool fill(const spreadsheet *made, const void *context) {
    const kb_result *result = context;
    page p = {made, .plan = &result->plan};
    if (!add_formats(&p) || !add_sheet(&p, "Summary")) {
        return false;
    }
    put_summary(&p, result);
    if (result->progress.has_schedule &&
        add_sheet(&p, p.plan->kind == KIND_JOB_SHOP ? "Products" : "Jobs")) {
        report_table jobs = job_table(p.plan);
        put_table(&p, &jobs, NULL, jobs.row_count);
        put_machines(&p);
    }
    return !p.has_failed;
}

kb_code write_plan_workbook(const kb_result *result, FILE *stream, kb_error *error) {
    return spreadsheet_write(fill, result, stream, error);
}
