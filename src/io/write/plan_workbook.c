/* The plan as a workbook to hand out: a summary, the jobs, and a list for each machine. */
#include "base/name_forms.h"
#include "base/printable.h"
#include "io/write/briefing_text.h"
#include "io/write/sheet_cells.h"
#include "io/write/writers.h"

#include <stdlib.h>
#include <string.h>

/* LibreOffice does not always fit a row to its wrapped text. */
static void put_entry(sheet_writer *self, size_t row, const char *label, const char *text) {
    enum { MOST_LINES = 27 /* in the highest row that Excel allows */ };
    int64_t lines = min64((int64_t)printable_width(text) / WIDEST_COLUMN + 1, MOST_LINES);
    self->calls->worksheet_set_row(self->sheet, (lxw_row_t)row, (double)lines * LXW_DEF_ROW_HEIGHT,
                                   NULL);
    sheet_put_text(self, row, 0, label, self->label);
    sheet_put_text(self, row, 1, text, self->wrapped);
}

/* Programs read the summary as labels and texts, so it has two columns, and the lines that they
 * look for come after any job's name. */
static void put_summary(sheet_writer *self, const kb_result *result) {
    const schedule *plan = &result->plan;
    text_list lines = {0};
    self->has_failed |=
        !(list_headlines(plan, &lines) && list_other_plans(plan, &lines) &&
          list_details(plan, &lines) && (lines.count == 0 || list_empty_line(&lines)) &&
          list_result_summary(result, &lines));
    int64_t width = SUMMARY_LABEL_WIDTH;
    for (size_t i = 0; !self->has_failed && i < lines.count; i += 2) {
        put_entry(self, i / 2, text_at(&lines, i), text_at(&lines, i + 1));
        width = max64(width, (int64_t)printable_width(text_at(&lines, i)) + 4);
    }
    sheet_set_width(self, 0, (size_t)min64(width, WIDEST_COLUMN / 2));
    sheet_set_width(self, 1, WIDEST_COLUMN);
    text_list_free(&lines);
}

/* The library compares only the letters of ASCII without their case, but Excel compares all. */
static bool is_free_name(const sheet_writer *self, const char *name) {
    bool is_free = *name != '\0' && !names_agree(name, "History");
    const lxw_worksheet *sheet = NULL;
    STAILQ_FOREACH(sheet, self->calls->book->worksheets, list_pointers) {
        is_free = is_free && !names_agree(name, sheet->name);
    }
    return is_free;
}

/* A sheet's name is short, unique whatever its case, and without some signs. Excel counts its
 * length in units of UTF-16, which take three bytes of UTF-8 at most. */
static bool add_machine_sheet(sheet_writer *self, const schedule *plan, size_t machine) {
    enum { BYTES_IN_A_UNIT = 3 };
    char name[BYTES_IN_A_UNIT * LXW_SHEETNAME_MAX + 1] = "";
    const char *rest = schedule_machine_label(plan, (int)machine);
    for (size_t length = 0, units = 0; *rest != '\0';) {
        printable character = printable_take(&rest);
        units += character.length > BYTES_IN_A_UNIT ? 2 : 1;
        if (units > LXW_SHEETNAME_MAX) {
            break;
        }
        memcpy(name + length,
               strchr("[]:*?/\\'", character.bytes[0]) != NULL ? "-" : character.bytes,
               character.length);
        length += character.length;
    }
    for (size_t number = machine + 1; !is_free_name(self, name); number++) {
        snprintf(name, sizeof name, "Machine %zu", number);
    }
    return sheet_begin(self, name);
}

static void put_machines(sheet_writer *self, const schedule *plan) {
    size_t *rows = calloc(plan->operation_count + 1, sizeof *rows);
    report_table work = work_table(plan);
    self->has_failed |= rows == NULL;
    for (size_t machine = 0; rows != NULL && machine < plan->machine_names->count &&
                             add_machine_sheet(self, plan, machine);
         machine++) {
        sheet_put_list(self, &work, rows, work_on_machine(plan, (int)machine, rows));
    }
    /* Programs look for the assembly's list under the name that it has in every shop. */
    if (!self->has_failed && plan->assembly_name != NULL && is_free_name(self, "assembly") &&
        sheet_begin(self, "assembly")) {
        schedule plain = *plan;
        plain.assembly_name = NULL;
        work = work_table(&plain);
        sheet_put_list(self, &work, rows,
                       work_on_machine(plan, (int)plan->machine_names->count - 1, rows));
        self->calls->worksheet_hide(self->sheet);
    }
    free(rows);
}

static bool fill(const spreadsheet *made, const void *context) {
    const kb_result *result = context;
    const schedule *plan = &result->plan;
    sheet_writer self;
    if (!sheet_writer_init(&self, made) || !sheet_begin(&self, "Summary")) {
        return false;
    }
    put_summary(&self, result);
    if (result->progress.has_schedule &&
        sheet_begin(&self, plan->kind == KIND_JOB_SHOP ? "Products" : "Jobs")) {
        report_table jobs = job_table(plan);
        sheet_put_list(&self, &jobs, NULL, jobs.row_count);
        put_machines(&self, plan);
    }
    return !self.has_failed;
}

kb_code write_plan_workbook(const kb_result *result, FILE *stream, kb_error *error) {
    return spreadsheet_write(fill, result, stream, error);
}
