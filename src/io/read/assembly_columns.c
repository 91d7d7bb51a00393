#include "io/read/assembly_columns.h"

#include "io/read/column_hints.h"
#include "io/read/column_looks.h"

/* Claims the column that is called as the machine's times are, with this suffix. */
static kb_code claim_detail(header *h, size_t times, const char *suffix, size_t *column,
                            kb_error *error) {
    column_key own = key_of(span_of(header_heading(h, times)));
    const char *short_name = key_after_machine(own.text);
    kb_code code = *column == NO_COLUMN ? header_claim(h, own.text, suffix, column, error) : KB_OK;
    return code == KB_OK && *column == NO_COLUMN && short_name != NULL
               ? header_claim(h, short_name, suffix, column, error)
               : code;
}

static kb_code claim_other_details(header *h, machine_columns *machine, kb_error *error) {
    kb_code code = claim_detail(h, machine->time, "_wait", &machine->wait, error);
    code =
        code == KB_OK ? claim_detail(h, machine->time, "_release", &machine->release, error) : code;
    return code == KB_OK ? claim_detail(h, machine->time, "_family", &machine->family, error)
                         : code;
}

static kb_code claim_machine(header *h, size_t column, assembly_columns *columns, kb_error *error) {
    if (columns->machines == PROBLEM_MAX_MACHINES) {
        return TABLE_FAIL(h->t, HEADER_ROW, column, error,
                          "too many component machines: the limit is %d", PROBLEM_MAX_MACHINES);
    }
    machine_columns *machine = &columns->component[columns->machines++];
    *machine = (machine_columns){NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN};
    kb_code code = header_claim(h, header_key(h, column), "", &machine->time, error);
    machine->time = header_take(h, column, "component");
    return code == KB_OK ? claim_detail(h, column, "_setup", &machine->setup, error) : code;
}

/* Claims the columns of --machines, except those that --column has given another meaning. */
static kb_code claim_named_machines(header *h, assembly_columns *columns, kb_error *error) {
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < h->settings->machines->count; i++) {
        const char *name = text_at(h->settings->machines, i);
        size_t column = header_column_called(h, name);
        if (column != NO_COLUMN && h->columns[column].is_assigned) {
            continue;
        }
        if (column == NO_COLUMN || !header_is_free(h, column)) {
            return TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error,
                              "--machines names \"%.60s\", but no such column is there to use",
                              name);
        }
        h->columns[column].is_listed = true;
        code = claim_machine(h, column, columns, error);
    }
    return code;
}

typedef struct {
    const char *name;
    size_t *column;
} wanted_column;

static kb_code claim_all(header *h, const wanted_column *wanted, kb_error *error) {
    kb_code code = KB_OK;
    for (; code == KB_OK && wanted->name != NULL; wanted++) {
        code = header_claim(h, wanted->name, "", wanted->column, error);
    }
    return code;
}

/* "Machine rate" is headed as a machine is. A column of text stays one, so that its cells are
 * refused rather than passed over. */
static bool is_evidently_no_time(const header *h, size_t column) {
    if (key_after_machine(header_key(h, column)) == NULL) {
        return false;
    }
    const hint *found = hint_for(h, column);
    bool is_other_figure = found->kind == HINT_REMARK || hint_proposes(found, "quantity") ||
                           hint_proposes(found, "weight");
    return hint_proposes(found, "machine") ||
           (is_other_figure &&
            (column_looks(h, column) & (SAYS_TIME | HOLDS_NAUGHTS | HOLDS_TEXT)) == 0);
}

/* The assembly may be called "Final assembly", or be a sheet's only times. */
static void claim_assembly_by_words(header *h, assembly_columns *columns) {
    size_t *time = &columns->assembly.time;
    size_t last = NO_COLUMN;
    if (*time == NO_COLUMN) {
        *time = header_take(h, only_hinted(h, "assembly"), "assembly");
    }
    if (*time == NO_COLUMN && columns->machines == 0 && count_hinted(h, "component", &last) == 1) {
        *time = header_take(h, header_find(h, "duration"), "assembly");
    }
}

static kb_code claim_for_operations(header *h, assembly_columns *columns, kb_error *error) {
    const wanted_column wanted[] = {
        {"job", &columns->job},
        {"due", &columns->due},
        {"weight", &columns->weight},
        {"parts_ready", &columns->parts_ready},
        {"must_finish_by", &columns->deadline},
        {"release", &columns->release},
        {"after", &columns->after},
        {"setup_family", &columns->family},
        {"wait", &columns->assembly.wait},
        {"machine", &columns->machine},
        {"duration", &columns->assembly.time},
        {header_has(h, "setup") ? "setup" : "setup_time", &columns->assembly.setup},
        {NULL, NULL}};
    kb_code code = claim_all(h, wanted, error);
    columns->step = h->has_steps ? header_take(h, header_find(h, "step"), "step") : NO_COLUMN;
    claim_common_columns(h, "weight");
    columns->due = column_meaning(h, "due");
    columns->weight = column_meaning(h, "weight");
    return code;
}

kb_code assembly_claim_columns(header *h, assembly_columns *columns, kb_error *error) {
    *columns = (assembly_columns){
        .machine = NO_COLUMN, .assembly.family = NO_COLUMN, .assembly.release = NO_COLUMN};
    if (h->lists_operations) {
        return claim_for_operations(h, columns, error);
    }
    const wanted_column before_machines[] = {{"job", &columns->job},
                                             {"due", &columns->due},
                                             {"weight", &columns->weight},
                                             {"assembly", &columns->assembly.time},
                                             {"assembly_setup", &columns->assembly.setup},
                                             {NULL, NULL}};
    const wanted_column after_machines[] = {{"parts_ready", &columns->parts_ready},
                                            {"must_finish_by", &columns->deadline},
                                            {"release", &columns->release},
                                            {"after", &columns->after},
                                            {"setup_family", &columns->family},
                                            {"assembly_wait", &columns->assembly.wait},
                                            {"assembly_family", &columns->assembly.family},
                                            {NULL, NULL}};
    kb_code code = claim_all(h, before_machines, error);
    code = code == KB_OK ? claim_named_machines(h, columns, error) : code;
    code = code == KB_OK ? claim_all(h, after_machines, error) : code;
    for (size_t column = 0; code == KB_OK && column < h->t->columns; column++) {
        if (header_is_free(h, column) && key_is_machine(header_key(h, column)) &&
            !is_evidently_no_time(h, column)) {
            code = claim_machine(h, column, columns, error);
        }
    }
    for (int k = 0; code == KB_OK && k < columns->machines; k++) {
        code = claim_other_details(h, &columns->component[k], error);
    }
    if (code != KB_OK) {
        return code;
    }
    claim_common_columns(h, "weight");
    claim_assembly_by_words(h, columns);
    columns->due = column_meaning(h, "due");
    columns->weight = column_meaning(h, "weight");
    if (columns->assembly.time == NO_COLUMN) {
        return KB_OK;
    }
    code = claim_detail(h, columns->assembly.time, "_setup", &columns->assembly.setup, error);
    return code == KB_OK ? claim_other_details(h, &columns->assembly, error) : code;
}
