#include "io/read/assembly_columns.h"

#include "io/read/column_names.h"

static const char SETUP[] = "_setup";

static kb_code claim_machine(header *h, const char *name, assembly_columns *columns,
                             kb_error *error) {
    machine_columns machine;
    kb_code code = header_claim(h, name, "", &machine.time, error);
    if (code != KB_OK) {
        return code;
    }
    if (machine.time == NO_COLUMN) {
        return TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error,
                          "--machines names \"%.60s\", but no such column is there to use", name);
    }
    if (columns->machines == PROBLEM_MAX_MACHINES) {
        return TABLE_FAIL(h->t, HEADER_ROW, machine.time, error,
                          "too many component machines: the limit is %d", PROBLEM_MAX_MACHINES);
    }
    const char *short_name = key_after_machine(text_at(&h->keys, machine.time));
    code = header_claim(h, name, SETUP, &machine.setup, error);
    if (code == KB_OK && machine.setup == NO_COLUMN && short_name != NULL) {
        code = header_claim(h, short_name, SETUP, &machine.setup, error);
    }
    columns->component[columns->machines++] = machine;
    return code;
}

static kb_code claim_fixed_columns(header *h, assembly_columns *columns, kb_error *error) {
    const struct {
        const char *name;
        size_t *column;
    } fixed[] = {{"job", &columns->job},
                 {"due", &columns->due},
                 {"weight", &columns->weight},
                 {"assembly", &columns->assembly.time},
                 {"assembly_setup", &columns->assembly.setup}};
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < sizeof fixed / sizeof *fixed; i++) {
        code = header_claim(h, fixed[i].name, "", fixed[i].column, error);
    }
    if (code == KB_OK && columns->assembly.time == NO_COLUMN) {
        return TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error,
                          "there is no \"assembly\" column; a header must name the columns, such "
                          "as job,weight,due,assembly,m1,m2 or job,duration,due,earliness");
    }
    return code;
}

kb_code assembly_claim_columns(header *h, const text_list *named_machines,
                               assembly_columns *columns, kb_error *error) {
    *columns = (assembly_columns){0};
    kb_code code = claim_fixed_columns(h, columns, error);
    for (size_t i = 0; code == KB_OK && i < named_machines->count; i++) {
        code = claim_machine(h, text_at(named_machines, i), columns, error);
    }
    code = code == KB_OK ? header_claim(h, "parts_ready", "", &columns->parts_ready, error) : code;
    code = code == KB_OK ? header_claim(h, "must_finish_by", "", &columns->deadline, error) : code;
    for (size_t column = 0; code == KB_OK && column < h->t->columns; column++) {
        const char *key = text_at(&h->keys, column);
        if (h->roles[column] == ROLE_UNCLAIMED && key_is_machine(key)) {
            code = claim_machine(h, key, columns, error);
        }
    }
    return code;
}
