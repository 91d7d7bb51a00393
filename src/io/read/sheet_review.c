#include "io/read/sheet_review.h"

#include "base/error.h"
#include "io/read/cell_review.h"
#include "io/read/column_review.h"
#include "io/read/decimal_mark.h"
#include "io/read/declarations.h"
#include "io/read/number_columns.h"
#include "io/read/open_points.h"
#include "io/read/operation_rows.h"
#include "io/read/plausibility.h"
#include "io/read/sheet_checks.h"
#include "io/read/time_review.h"

/* An option that is given, and that only two-stage assembly takes; or NULL. */
static const char *option_for_assembly(const header *h, problem_kind kind) {
    const read_settings *settings = h->settings;
    if (kind == KIND_ASSEMBLY && !h->has_steps) {
        return NULL;
    }
    return settings->machines->count > 0 ? "machines"
           : kind == KIND_SINGLE_MACHINE ? settings->machine_option
           : settings->routes->count > 0 ? "route"
           : settings->is_same_order     ? "same-order"
                                         : NULL;
}

static kb_code claim_columns(header *h, sheet_layout *layout, kb_error *error) {
    const read_settings *settings = h->settings;
    problem_kind kind = layout->kind = kind_by_columns(h);
    if (option_for_assembly(h, kind) != NULL) {
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: --%s is for files with an \"assembly\" column, not the %s problem",
                    h->t->source, option_for_assembly(h, kind),
                    problem_names[h->has_steps ? KIND_JOB_SHOP : kind]);
    }
    if (settings->assembly != NULL && settings->machines->count > 0) {
        return FAIL(error, KB_ERROR_OPTION,
                    "--assembly is for a row for each operation, and --machines for a column for "
                    "each machine; for the assembly's column, pass --column assembly=HEADING");
    }
    kb_code code = kind == KIND_ASSEMBLY ? assembly_claim_columns(h, &layout->assembly, error)
                                         : shop_claim_columns(h, kind, &layout->shop, error);
    if (code == KB_OK && h->t->rows == 0) {
        return TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error, "there are no jobs below the header");
    }
    return code;
}

static kb_code review_values(header *h, sheet_layout *layout, kb_error *error) {
    bool is_file = h->t->lines != NULL;
    const char *names = layout->kind == KIND_JOB_SHOP ? "operation" : "job";
    if (is_file) {
        decimal_mark_settle(h);
    }
    if (has_open_points(h) || h->settings->is_proposal) {
        suggest_job_names(h);
    }
    layout->names = column_meaning(h, names);
    if (is_file) {
        check_rows(h, layout->names);
    }
    kb_code code = review_times(h, error);
    if (code != KB_OK) {
        return code;
    }
    if (is_file) {
        check_stated_times(h);
    }
    question_columns(h);
    if (has_open_points(h) && !h->open.needs_mending) {
        offer_rounding(h);
    }
    review_cells(h, layout->kind, layout->names);
    return KB_OK;
}

kb_code sheet_review(header *h, sheet_layout *layout, kb_error *error) {
    size_t steps = header_find(h, "step");
    h->has_steps = steps != NO_COLUMN && h->columns[steps].is_assigned;
    h->lists_operations = h->has_steps || h->settings->assembly != NULL || looks_like_operations(h);
    kb_code code = declare_rows(h, error);
    code = code == KB_OK ? claim_columns(h, layout, error) : code;
    if (code != KB_OK) {
        return code;
    }
    review_columns(h, layout->kind);
    size_t due = column_meaning(h, "due");
    if (layout->kind == KIND_ASSEMBLY && due != NO_COLUMN && header_says_deadline(h, due)) {
        add_note(h, HEADER_ROW, due,
                 "read as a soft due date, which a job may miss at a cost; for a hard one, call it "
                 "must_finish_by");
    }
    code = declare_cells(h, error);
    return code == KB_OK ? review_values(h, layout, error) : code;
}
