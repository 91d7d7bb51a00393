#include "io/read/shop_columns.h"

#include "io/read/column_hints.h"
#include "io/read/job_links.h"

problem_kind kind_by_columns(const header *h) {
    if (h->lists_operations || header_has(h, "assembly")) {
        return KIND_ASSEMBLY;
    }
    if (header_has(h, "parent") || (header_has(h, "operation") && !header_has(h, "job"))) {
        return KIND_JOB_SHOP;
    }
    bool pays_for_earliness =
        header_has(h, "earliness") ||
        (only_hinted(h, "earliness") != NO_COLUMN && only_hinted(h, "assembly") == NO_COLUMN);
    return pays_for_earliness ? KIND_SINGLE_MACHINE : KIND_ASSEMBLY;
}

/* A column with nothing but words is a remark, even if it is called "wait". */
static size_t claim_times(header *h, const char *name) {
    size_t column = header_find(h, name);
    bool is_remark = column != NO_COLUMN && !h->columns[column].is_assigned &&
                     header_holds(h, column, CELL_TEXT) &&
                     h->columns[column].counts[CELL_TEXT] == header_filled(h, column);
    return header_take(h, is_remark ? NO_COLUMN : column, name);
}

static void claim_for_plant(header *h, shop_columns *columns) {
    size_t after = header_find(h, "after");
    bool lists_parts =
        after != NO_COLUMN && repeats_parents(h, after, columns->name, columns->parent);
    assembly_columns *own = &columns->of_plant;
    *own = (assembly_columns){
        .job = columns->name,
        .weight = NO_COLUMN,
        .parts_ready = NO_COLUMN,
        .machine = columns->machine,
        .assembly = {columns->duration, .family = NO_COLUMN, .release = NO_COLUMN}};
    own->deadline = header_take(h, header_find(h, "must_finish_by"), "must_finish_by");
    own->release = claim_times(h, "release");
    own->assembly.wait = claim_times(h, "wait");
    own->assembly.setup = claim_times(h, header_has(h, "setup") ? "setup" : "setup_time");
    own->family = header_take(h, header_find(h, "setup_family"), "setup_family");
    own->after = header_take(h, lists_parts ? NO_COLUMN : after, "after");
}

kb_code shop_claim_columns(header *h, problem_kind kind, shop_columns *columns, kb_error *error) {
    bool is_shop = kind == KIND_JOB_SHOP;
    *columns = (shop_columns){.parent = NO_COLUMN, .machine = NO_COLUMN};
    const struct {
        const char *name; /* NULL if the problem has no such column */
        size_t *column;
    } wanted[] = {{is_shop ? "operation" : "job", &columns->name},
                  {is_shop ? "parent" : NULL, &columns->parent},
                  {is_shop ? "machine" : NULL, &columns->machine},
                  {"duration", &columns->duration},
                  {"due", &columns->due},
                  {"earliness", &columns->earliness}};
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < sizeof wanted / sizeof *wanted; i++) {
        if (wanted[i].name != NULL) {
            code = header_claim(h, wanted[i].name, "", wanted[i].column, error);
        }
    }
    if (columns->earliness == NO_COLUMN) {
        columns->earliness = header_take(h, only_hinted(h, "earliness"), "earliness");
    }
    const char *rate = is_just_in_time(h, kind) ? "tardiness" : "weight";
    code = code == KB_OK ? header_claim(h, rate, "", &columns->tardiness, error) : code;
    if (is_shop) {
        claim_for_plant(h, columns);
    }
    claim_common_columns(h, rate);
    columns->due = columns->of_plant.due = column_meaning(h, "due");
    columns->tardiness = column_meaning(h, rate);
    return code;
}
