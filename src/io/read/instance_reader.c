#include "io/read/instance_reader.h"

#include "base/error.h"
#include "io/read/assembly_reader.h"
#include "io/read/column_review.h"
#include "io/read/decimal_mark.h"
#include "io/read/job_links.h"
#include "io/read/number_columns.h"
#include "io/read/open_points.h"
#include "io/read/reading_report.h"
#include "io/read/sheet_checks.h"
#include "io/read/shop_reader.h"
#include "io/read/time_review.h"

static void check_currency(header *h, char currency[CURRENCY_SIZE], size_t column) {
    for (size_t row = 1; row <= h->t->rows; row++) {
        cell_value value;
        cell_look(table_cell(h->t, row, column), &value);
        if (value.kind == CELL_MONEY && currency[0] != '\0' &&
            strcmp(currency, value.currency) != 0) {
            REFUSE(h, row, column,
                   "this is in %s, and another cost in %s; give them all in one currency",
                   value.currency, currency);
            return;
        }
        if (value.kind == CELL_MONEY) {
            memcpy(currency, value.currency, CURRENCY_SIZE);
        }
    }
}

/* Reports a bad cell with the other open points, or the user would meet it only on the next
 * attempt. */
static void point_out_bad_cell(header *h, size_t column, problem_kind kind) {
    const column_facts *facts = &h->columns[column];
    bool may_be_empty = kind == KIND_JOB_SHOP || facts->role == ROLE_SETUP ||
                        facts->role == ROLE_FROM || facts->role == ROLE_QUANTITY ||
                        strcmp(facts->meaning, "must_finish_by") == 0 ||
                        strcmp(facts->meaning, "component machine") == 0;
    for (size_t row = 1; row <= h->t->rows; row++) {
        const char *cell = table_cell(h->t, row, column);
        cell_value value;
        cell_look(cell, &value);
        if (value.kind >= CELL_FORMULA) {
            REFUSE(h, row, column, "\"%.60s\" %s", cell,
                   facts->counts[CELL_DATE] > 0 ? NOT_A_DATE : cell_number_fault(cell, h->t->mark));
            return;
        }
        if (cell[0] == '\0' && !may_be_empty) {
            REFUSE(h, row, column, "the cell is empty, but needs a value%s",
                   kind == KIND_ASSEMBLY && facts->role != ROLE_RATE ? ", or - for none" : "");
            return;
        }
    }
}

static size_t column_of_names(const header *h, problem_kind kind) {
    return column_meaning(h, kind == KIND_JOB_SHOP ? "operation" : "job");
}

static kb_code review_cells(header *h, problem_kind kind, kb_error *error) {
    char currency[CURRENCY_SIZE] = "";
    for (size_t column = 0; column < h->t->columns; column++) {
        if (h->columns[column].role == ROLE_RATE && h->columns[column].counts[CELL_MONEY] > 0) {
            check_currency(h, currency, column);
        }
        if (kind == KIND_ASSEMBLY && header_says_deadline(h, column)) {
            add_note(h, HEADER_ROW, column,
                     "read as a soft due date, which a job may miss at a cost; for a hard one, "
                     "call it must_finish_by");
        }
    }
    bool is_file = h->t->lines != NULL;
    if (!is_file) {
        return KB_OK;
    }
    decimal_mark_settle(h);
    kb_error cause;
    size_t names = column_of_names(h, kind);
    return point_out_error(h, sheet_check(h, names, column_meaning(h, "due"), &cause), &cause,
                           error);
}

static kb_code review(header *h, problem_kind kind, kb_error *error) {
    if (refuse_routings(h)) {
        return KB_OK;
    }
    review_columns(h, kind);
    kb_code code = review_times(h, error);
    if (code == KB_OK && has_open_points(h)) {
        suggest_job_names(h);
    }
    code = code == KB_OK ? review_cells(h, kind, error) : code;
    if (code == KB_OK && has_open_points(h) && !h->open.needs_mending) {
        offer_rounding(h);
        for (size_t column = 0; column < h->t->columns; column++) {
            if (h->columns[column].role >= ROLE_QUANTITY) {
                point_out_bad_cell(h, column, kind);
            }
        }
    }
    return code;
}

static kb_code review_and_read(header *h, kb_instance *instance, kb_error *error) {
    const read_settings *settings = h->settings;
    problem_kind kind = instance->kind = kind_by_columns(h);
    if (kind != KIND_ASSEMBLY &&
        (settings->machines->count > 0 || settings->busy_until->count > 0)) {
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: --%s is for files with an \"assembly\" column, not the %s problem",
                    h->t->source, settings->machines->count > 0 ? "machines" : "busy-until",
                    problem_names[kind]);
    }
    assembly_columns assembly;
    shop_columns just_in_time;
    kb_code code = kind == KIND_ASSEMBLY ? assembly_claim_columns(h, &assembly, error)
                                         : shop_claim_columns(h, kind, &just_in_time, error);
    if (code == KB_OK && h->t->rows == 0) {
        return TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error, "there are no jobs below the header");
    }
    if (code == KB_OK && h->t->rows > PROBLEM_MAX_JOBS) {
        return TABLE_FAIL(h->t, PROBLEM_MAX_JOBS + 1, NO_COLUMN, error,
                          "too many jobs: the limit is %d", PROBLEM_MAX_JOBS);
    }
    code = code == KB_OK ? review(h, kind, error) : code;
    if (code != KB_OK || has_open_points(h) || h->open.lacks_memory) {
        return code;
    }
    instance->has_job_names = column_of_names(h, kind) != NO_COLUMN;
    return kind == KIND_ASSEMBLY ? assembly_read(h, &assembly, &instance->assembly, error)
                                 : shop_read(h, &just_in_time, &instance->just_in_time, error);
}

kb_code instance_read(table *t, const read_settings *settings, kb_advice_callback *advise,
                      void *context, kb_instance *instance, kb_error *error) {
    instance->frame = (time_frame){.time_divisor = 1, .rate_divisor = 1, .start = NO_MOMENT};
    header h;
    kb_code code = header_init(&h, t, settings, &instance->frame, error);
    code = code == KB_OK ? review_and_read(&h, instance, error) : code;
    if (code == KB_OK && settings->rounding >= 0) {
        add_note(&h, HEADER_ROW, NO_COLUMN, "the plan is for times rounded to %d decimals",
                 settings->rounding);
    }
    if (h.open.lacks_memory ||
        (code == KB_OK && !has_open_points(&h) && !report_reading(&h, instance))) {
        code = out_of_memory(error);
    } else if (has_open_points(&h) && (code == KB_OK || code == KB_ERROR_INPUT)) {
        code = report_open_points(&h, advise, context, error);
    }
    header_free(&h);
    instance->notes = t->notes;
    t->notes = (text_list){0};
    return code;
}
