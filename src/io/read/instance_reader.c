#include "io/read/instance_reader.h"

#include "base/error.h"
#include "io/read/assembly_reader.h"
#include "io/read/carried_reader.h"
#include "io/read/open_points.h"
#include "io/read/promised_dates.h"
#include "io/read/reading_report.h"
#include "io/read/sheet_review.h"
#include "io/read/shop_reader.h"

static kb_code review_and_read(header *h, kb_instance *instance, kb_error *error) {
    sheet_layout layout;
    kb_code code = sheet_review(h, &layout, error);
    if (code != KB_OK || has_open_points(h) || h->open.lacks_memory) {
        return code;
    }
    if (h->t->rows > PROBLEM_MAX_JOBS && (!h->lists_operations || h->has_steps)) {
        return TABLE_FAIL(h->t, PROBLEM_MAX_JOBS + 1, NO_COLUMN, error,
                          "too many %s: the limit is %d", h->has_steps ? "steps" : "jobs",
                          PROBLEM_MAX_JOBS);
    }
    instance->kind = h->has_steps ? KIND_JOB_SHOP : layout.kind;
    instance->has_job_names = layout.names != NO_COLUMN;
    code = promised_dates_read(h, error);
    if (code != KB_OK) {
        return code;
    }
    return layout.kind == KIND_ASSEMBLY
               ? assembly_read(h, &layout.assembly, &instance->assembly, error)
               : shop_read(h, &layout.shop, instance, error);
}

kb_code instance_read(table *t, const read_settings *settings, kb_advice_callback *advise,
                      void *context, kb_instance *instance, kb_error *error) {
    header h;
    kb_code code = header_init(&h, t, settings, &instance->frame, error);
    code = code == KB_OK ? review_and_read(&h, instance, error) : code;
    if (code == KB_OK && !has_open_points(&h) && !h.open.lacks_memory) {
        code = carried_read(&h, instance, error);
    }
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
    for (size_t i = 0; code == KB_OK && i < t->side_files.count; i++) {
        code = text_list_add(&instance->side_files, text_at(&t->side_files, i))
                   ? KB_OK
                   : out_of_memory(error);
    }
    instance->notes = t->notes;
    t->notes = (text_list){0};
    return code;
}
