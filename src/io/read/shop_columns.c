#include "io/read/shop_columns.h"

problem_kind kind_by_columns(const header *h) {
    if (header_has(h, "assembly")) {
        return KIND_ASSEMBLY;
    }
    if (header_has(h, "parent") || (header_has(h, "operation") && !header_has(h, "job"))) {
        return KIND_JOB_SHOP;
    }
    return header_has(h, "duration") || header_has(h, "earliness") ? KIND_SINGLE_MACHINE
                                                                   : KIND_ASSEMBLY;
}

kb_code shop_claim_columns(header *h, problem_kind kind, shop_columns *columns, kb_error *error) {
    bool is_shop = kind == KIND_JOB_SHOP;
    *columns = (shop_columns){.parent = NO_COLUMN, .machine = NO_COLUMN};
    const struct {
        const char *name; /* NULL if the problem has no such column */
        size_t *column;
        bool is_needed;
    } wanted[] = {{is_shop ? "operation" : "job", &columns->name, is_shop},
                  {is_shop ? "parent" : NULL, &columns->parent, is_shop},
                  {is_shop ? "machine" : NULL, &columns->machine, is_shop},
                  {"duration", &columns->duration, true},
                  {"due", &columns->due, true},
                  {"earliness", &columns->earliness, true},
                  {"tardiness", &columns->tardiness, false}};
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < sizeof wanted / sizeof *wanted; i++) {
        if (wanted[i].name != NULL) {
            code = header_claim(h, wanted[i].name, "", wanted[i].column, error);
        }
        if (code == KB_OK && wanted[i].is_needed && *wanted[i].column == NO_COLUMN) {
            code = TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error,
                              "there is no \"%s\" column; a %s file has the columns %s,duration,"
                              "due,earliness and optionally tardiness",
                              wanted[i].name, problem_names[kind],
                              is_shop ? "operation,parent,machine" : "job");
        }
    }
    return code;
}
