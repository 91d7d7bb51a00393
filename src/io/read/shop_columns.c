#include "io/read/shop_columns.h"

#include "io/read/column_hints.h"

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
                  {"earliness", &columns->earliness},
                  {"tardiness", &columns->tardiness}};
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < sizeof wanted / sizeof *wanted; i++) {
        if (wanted[i].name != NULL) {
            code = header_claim(h, wanted[i].name, "", wanted[i].column, error);
        }
    }
    if (columns->earliness == NO_COLUMN) {
        columns->earliness = header_take(h, only_hinted(h, "earliness"), "earliness");
    }
    claim_common_columns(h, "tardiness");
    columns->due = column_meaning(h, "due");
    columns->tardiness = column_meaning(h, "tardiness");
    return code;
}
