#include "io/read/missing_columns.h"

#include "io/read/column_hints.h"
#include "io/read/column_looks.h"
#include "io/read/column_values.h"
#include "io/read/job_links.h"
#include "io/read/open_points.h"
#include "io/read/operation_rows.h"
#include "io/read/shop_columns.h"

static void ask_for_column(header *h, const char *meaning, const char *what) {
    point_out(h, HEADER_ROW, NO_COLUMN, "name %s with --column %s=HEADING", what, meaning);
    suggest_column(h, meaning, NO_COLUMN);
}

static void settle_due_date(header *h) {
    size_t column = NO_COLUMN;
    size_t count = count_hinted(h, "due", &column);
    count = count > 0 ? count : count_hinted(h, "date", &column);
    if (count == 1) {
        propose_column(h, column, "due", "these look like the due dates");
    } else if (count > 1) {
        ask_for_column(h, "due", "the due dates, which several columns could be,");
        /* One stands in, so that what dates need is asked now too. */
        h->columns[header_take(h, column, "due")].question = ASKS_MEANING;
    }
}

/* Where the times say "per piece", a column of bare numbers may count the pieces. */
static void settle_quantity(header *h) {
    bool is_per_piece = false;
    bool has_bare = false;
    for (size_t column = 0; column < h->t->columns; column++) {
        const column_facts *facts = &h->columns[column];
        is_per_piece |=
            facts->units.is_per_piece && (facts->role == ROLE_WORK || looks_like_work(h, column));
        has_bare |=
            looks_like_work(h, column) && !says_time(h, column) && !facts->units.is_per_piece;
    }
    if (count_hinted(h, "quantity", &(size_t){0}) > 0 || (is_per_piece && has_bare) ||
        h->settings->times == TIMES_PER_PIECE) {
        ask_for_column(h, "quantity", "the column of quantities");
    }
}

/* Deals with a missing column of work times, which no problem can do without. */
static void settle_work(header *h, const char *meaning) {
    size_t found = NO_COLUMN;
    size_t count = 0;
    for (size_t column = 0; column < h->t->columns; column++) {
        if (looks_like_work(h, column) && (!h->lists_operations || says_time(h, column))) {
            found = column;
            count++;
        }
    }
    bool has_machines = header_has_meaning(h, "component machine");
    bool is_only = count == 1 && !has_machines;
    size_t orders = column_of_orders(h);
    if (is_only && strcmp(meaning, "assembly") == 0 && orders != found &&
        header_holds(h, orders, CELL_TEXT) && !cells_all_differ(h, orders)) {
        REFUSE(h, HEADER_ROW, orders,
               "these names repeat, and there is one column of times. If each operation has a row, "
               "name the columns with --column machine=HEADING and --column duration=HEADING, and "
               "the last machine with --assembly. If "
               "each row is a job, pass --column assembly=HEADING");
        h->columns[orders].question = ASKS_MEANING;
        h->columns[header_take(h, found, meaning)].question = ASKS_MEANING;
    } else if (is_only) {
        point_out(h, HEADER_ROW, found,
                  "there is no \"%s\" column, and this is the only one of times", meaning);
        suggest_column(h, meaning, found);
    } else if (strcmp(meaning, "assembly") == 0 && (count > 0 || has_machines)) {
        point_out(
            h, HEADER_ROW, NO_COLUMN,
            "there is no \"assembly\" column. If all other machines work side by side and one "
            "waits for them all, name it with --column assembly=HEADING. But " ROUTING_ADVICE);
        suggest_column(h, meaning, NO_COLUMN);
    } else if (count > 0 || h->lists_operations) {
        ask_for_column(h, meaning, "the column of times");
    } else {
        REFUSE(h, HEADER_ROW, NO_COLUMN,
               "there is no \"%s\" column; a header must name the columns, such as "
               "job,weight,due,assembly,m1,m2 or job,duration,due,earliness. If the times are in "
               "another file, pass --lookup",
               meaning);
    }
}

static void settle_operations(header *h) {
    if (!header_has_meaning(h, "job") && header_is_free(h, 0)) {
        propose_column(h, 0, "job", "these look like the names of the orders");
    } else if (!header_has_meaning(h, "job")) {
        ask_for_column(h, "job", "the column of orders");
    }
    size_t machines = column_meaning(h, "machine");
    if (machines == NO_COLUMN && (machines = only_hinted(h, "machine")) != NO_COLUMN) {
        propose_column(h, machines, "machine", "these look like the names of machines");
    } else if (machines == NO_COLUMN) {
        ask_for_column(h, "machine", "the column of machines");
    }
    if (h->has_steps && machines != NO_COLUMN) {
        refuse_choice_of_machines(h, machines);
    } else if (h->settings->assembly == NULL && !h->has_steps) {
        REFUSE(h, HEADER_ROW, NO_COLUMN,
               "the rows are operations. If an order's run side by side and one machine then "
               "assembles, name that with --assembly; the machines are %s. But " ROUTING_ADVICE,
               machines != NO_COLUMN ? column_sample_text(h->t, machines, MOST_SAMPLED).text
                                     : "unknown");
        suggest(h, "assembly", "NAME");
    }
}

static void check_shop_is_whole(header *h, problem_kind kind) {
    static const char *const needed[] = {"due", "earliness", "operation", "parent", "machine"};
    bool is_shop = kind == KIND_JOB_SHOP;
    for (int i = is_just_in_time(h, kind) ? 0 : 2; i < (is_shop ? 5 : 2); i++) {
        if (!header_has_meaning(h, needed[i])) {
            REFUSE(h, HEADER_ROW, NO_COLUMN,
                   "there is no \"%s\" column; a %s file has the columns %s. If it has another "
                   "heading, pass --column %s=HEADING",
                   needed[i], problem_names[kind],
                   is_shop ? "operation,parent,machine,duration,due and optionally weight, or "
                             "earliness and tardiness"
                           : "job,duration,due,earliness and optionally tardiness",
                   needed[i]);
        }
    }
    if (header_has_meaning(h, "machine")) {
        refuse_choice_of_machines(h, column_meaning(h, "machine"));
    }
}

void settle_missing_columns(header *h, problem_kind kind) {
    if (h->lists_operations) {
        settle_operations(h);
    }
    if (!header_has_meaning(h, "due") &&
        (h->settings->needs_due_dates || is_just_in_time(h, kind))) {
        settle_due_date(h);
    }
    if (h->quantity == NO_COLUMN) {
        settle_quantity(h);
    }
    const char *work = kind == KIND_ASSEMBLY && !h->lists_operations ? "assembly" : "duration";
    if (!header_has_meaning(h, work)) {
        settle_work(h, work);
    }
    if (kind != KIND_ASSEMBLY) {
        check_shop_is_whole(h, kind);
    }
}
