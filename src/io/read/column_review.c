#include "io/read/column_review.h"

#include "io/read/column_hints.h"
#include "io/read/column_looks.h"
#include "io/read/column_values.h"
#include "io/read/job_links.h"
#include "io/read/missing_columns.h"
#include "io/read/open_points.h"

#define AS_A_JOB_SHOP                                                                              \
    "plan the jobs as a job shop, with a machine column and an empty parent column"

enum { VALUES_SHOWN = 4 };

static void leave_out(header *h, size_t column, column_question question) {
    h->columns[column].role = ROLE_IGNORED;
    h->columns[column].question = question;
}

static void refuse_column(header *h, size_t column, const char *cause) {
    leave_out(h, column, ASKS_MEANING);
    REFUSE(h, HEADER_ROW, column, "%s", cause);
}

/* Text is passed over with a note. Numbers never are, nor dates that could hold a job up. */
static void suggest_ignoring(header *h, size_t column, const hint *found, const char *why) {
    size_t due = column_meaning(h, "due");
    bool holds_dates = header_holds(h, column, CELL_DATE);
    bool may_hold_up = holds_dates && found->kind == HINT_MEANING && due != NO_COLUMN &&
                       header_holds(h, due, CELL_DATE);
    bool stops = may_hold_up || header_holds_figures(h, column) ||
                 (hint_proposes(found, "weight") && (column_looks(h, column) & LACKS_WEIGHTS) != 0);
    /* Many different words are names or remarks, rather than states or priorities. */
    bool is_plain = found->kind == HINT_REMARK || header_heading(h, column)[0] == '\0' ||
                    (header_holds(h, column, CELL_TEXT) &&
                     column_sample_of(h->t, column, MOST_SAMPLED).has_more);
    leave_out(h, column, is_plain ? h->columns[column].question : ASKS_MEANING);
    if (stops) {
        h->columns[column].suggested = "ignore";
        point_out(h, HEADER_ROW, column, "unknown column of %s; %s%s",
                  holds_dates ? "dates" : "numbers", why,
                  may_hold_up ? ". If parts arrive then, pass it as --column parts_ready=HEADING"
                              : "");
    } else if (header_filled(h, column) > 0 || header_heading(h, column)[0] != '\0') {
        h->columns[column].is_noted = true;
        add_note(h, HEADER_ROW, column, "ignored this column of %s: %s",
                 holds_dates ? "dates" : "text",
                 column_sample_text(h->t, column, VALUES_SHOWN).text);
    }
}

/* Why a column of numbers is likelier something else than a component machine, or NULL. */
static const char *doubt_about_machine(const header *h, size_t column) {
    int with_unit = 0;
    int without = 0;
    bool has_work_before = false;
    size_t assembly = column_meaning(h, "assembly");
    for (size_t other = 0; other < h->t->columns; other++) {
        if (h->columns[other].role != ROLE_WORK && !looks_like_work(h, other)) {
            continue;
        }
        with_unit += says_time(h, other);
        without += !says_time(h, other);
        has_work_before |= other < assembly;
        const char *key = header_key(h, column);
        if (other != column && strchr(key, '_') != NULL &&
            key_has_word(key, header_key(h, other))) {
            return "its heading holds that of another, so it may be that machine's setup";
        }
    }
    if (with_unit >= 2 && without == 1 && !says_time(h, column)) {
        return "it is the only one without a unit, so it may be no time";
    }
    return has_work_before && column > assembly
               ? "it stands after the assembly, and work that follows the assembly needs --route "
                 "assembly,HEADING too"
               : NULL;
}

static void review_work(header *h, size_t column, const char *doubt, bool has_machines) {
    if (!has_machines) {
        refuse_column(h, column,
                      "unknown column of numbers; if it is work, add it to the duration, and if it "
                      "has no bearing on the plan, pass it to --ignore");
    } else if (doubt != NULL) {
        leave_out(h, column, ASKS_MEANING);
        REFUSE(
            h, HEADER_ROW, column,
            "unknown column of numbers; %s. Pass it to --machines only if it is a machine's times",
            doubt);
    } else {
        bool is_likely = says_time(h, column) && header_has_meaning(h, "assembly");
        point_out(h, HEADER_ROW, column, "unknown column of numbers; %s",
                  is_likely ? "it looks like a component machine, which works beside the others"
                  : says_time(h, column)
                      ? "it could be a machine"
                      : "it could be a machine, a quantity, a priority or none of these");
        header_take(h, column, "component");
        h->columns[column].suggested = "machines";
        h->columns[column].question = is_likely ? ASKS_NOTHING : ASKS_MEANING;
        char setup[2 * KEY_SIZE];
        snprintf(setup, sizeof setup, "%s_setup", header_key(h, column));
        header_take(h, header_find(h, setup), setup);
    }
}

/* The doubts come first, since each review changes what the next one would see. */
static void review_all_work(header *h, problem_kind kind) {
    const char *doubts[TABLE_MAX_COLUMNS] = {NULL};
    bool has_machines = kind == KIND_ASSEMBLY && !h->lists_operations;
    for (size_t column = 0; has_machines && column < h->t->columns; column++) {
        doubts[column] = looks_like_work(h, column) ? doubt_about_machine(h, column) : NULL;
    }
    for (size_t column = 0; column < h->t->columns; column++) {
        if (looks_like_work(h, column)) {
            review_work(h, column, doubts[column], has_machines);
        }
    }
}

static void review_setup(header *h, problem_kind kind, size_t column) {
    if (kind == KIND_SINGLE_MACHINE) {
        refuse_column(
            h, column,
            "setups have no column of their own on a single machine just in time; add them "
            "to the durations, or " AS_A_JOB_SHOP);
    } else if (kind == KIND_JOB_SHOP && header_has_meaning(h, "setup")) {
        refuse_column(h, column, "an operation has one setup; add this one to the other");
    } else if ((h->lists_operations || kind == KIND_JOB_SHOP) && !header_has_meaning(h, "setup")) {
        propose_column(h, column, "setup", "this looks like each operation's setup");
    } else if ((column_looks(h, column) & BESIDE_COMPONENTS) != 0) {
        refuse_column(h, column,
                      "unknown column of numbers; say whose setup it is, as in --column "
                      "assembly_setup=HEADING or the same with a machine's name");
    } else {
        propose_column(h, column, "assembly_setup",
                       "this looks like the setup of the only machine");
    }
}

static void review_arrival(header *h, problem_kind kind, size_t column, const hint *found) {
    bool holds_up_assembly_only = hint_proposes(found, "parts_ready") ||
                                  ((column_looks(h, column) & BESIDE_COMPONENTS) == 0 &&
                                   !key_has_word(header_key(h, column), "start"));
    if (kind == KIND_SINGLE_MACHINE) {
        refuse_column(
            h, column,
            "release dates are not supported on a single machine just in time; " AS_A_JOB_SHOP);
    } else if (kind == KIND_JOB_SHOP) {
        refuse_column(h, column,
                      "these look like the times before which operations cannot start; if so, pass "
                      "--column release=HEADING");
    } else if (holds_up_assembly_only && !header_has_meaning(h, "parts_ready")) {
        propose_column(h, column, "parts_ready",
                       "this looks like the time before which a job cannot be assembled");
    } else {
        refuse_column(
            h, column,
            "these look like the times before which work cannot start. Pass --column "
            "release=HEADING if that is all of a job's work, MACHINE_release=HEADING if it "
            "is one machine's, or parts_ready=HEADING if it is the assembly alone");
    }
}

static void review_link(header *h, problem_kind kind, size_t column, size_t names) {
    if (repeats_parents(h, column, names, column_meaning(h, "parent"))) {
        suggest_ignoring(h, column, &(hint){.kind = HINT_REMARK}, "the parents say the same");
    } else if (kind == KIND_JOB_SHOP) {
        refuse_column(
            h, column,
            "this links operations, but each precedes only its parent. If it names products that "
            "must be finished before a final operation starts, pass --column after=HEADING");
    } else if (kind != KIND_ASSEMBLY) {
        refuse_column(h, column,
                      "precedence between jobs is not supported just in time. If one job is a part "
                      "of another, "
                      "plan them as a job shop, with a parent column");
    } else if (!header_has_meaning(h, "after") &&
               key_has_word(header_key(h, column), "predecessor predecessors pred depends "
                                                   "prerequisite prerequisites follows awaits")) {
        propose_column(
            h, column, "after",
            "these look like the jobs that must be finished before this one is assembled");
    } else {
        refuse_column(h, column,
                      "this links jobs. If those that it names must be finished before this one is "
                      "assembled, pass --column after=HEADING. If one job is a part of another, "
                      "plan them as a job shop, with a parent column");
    }
}

static void review_meaning(header *h, problem_kind kind, size_t column, const hint *found) {
    bool is_hard =
        hint_proposes(found, "must_finish_by") && !header_has_meaning(h, "must_finish_by");
    bool is_due = hint_proposes(found, "due");
    bool is_text = (column_looks(h, column) & HOLDS_TEXT) != 0;
    if (hint_proposes(found, "machine")) {
        if (refuse_machine_names(h, column, kind == KIND_ASSEMBLY)) {
            leave_out(h, column, ASKS_MEANING);
        } else {
            suggest_ignoring(h, column, found, "it does not seem to bear on the plan");
        }
    } else if (hint_proposes(found, "unit") && !header_has_meaning(h, "unit")) {
        propose_column(h, column, "unit", "these look like the units of each row's times");
    } else if (is_text && is_due && (column_looks(h, column) & LACKS_DUE) != 0) {
        refuse_column(h, column, UNREADABLE_DUE_DATES);
    } else if (is_text && !is_due) {
        refuse_column(
            h, column,
            "this seems to bear on the plan, but its cells cannot be read; write each as a "
            "plain number with the unit in the heading, or as a date such as 2027-01-31");
    } else if (hint_proposes(found, "setup")) {
        review_setup(h, kind, column);
    } else if (hint_proposes(found, "parts_ready") || hint_proposes(found, "release")) {
        review_arrival(h, kind, column, found);
    } else if (hint_proposes(found, "earliness")) {
        refuse_column(h, column,
                      "a cost of being early is supported only just in time, on a single machine "
                      "or in a job shop");
    } else if (is_hard && kind != KIND_SINGLE_MACHINE) {
        propose_column(h, column, "must_finish_by", "these look like hard deadlines");
    } else if (is_hard) {
        refuse_column(h, column,
                      "hard deadlines beside due dates are not supported on a single machine just "
                      "in time; " AS_A_JOB_SHOP);
    } else {
        suggest_ignoring(
            h, column, found,
            hint_proposes(found, "weight") ? "the cost of lateness is elsewhere or unclear, and "
                                             "--column weight=HEADING names it"
            : hint_proposes(found, "quantity") ? "it looks like one of several quantities"
                                               : "the due dates are elsewhere");
    }
}

static void review_other(header *h, problem_kind kind, size_t column) {
    const hint *found = hint_for(h, column);
    size_t names = column_meaning(h, kind == KIND_JOB_SHOP ? "operation" : "job");
    if (hint_proposes(found, "after") ||
        (found->kind <= HINT_UNKNOWN && names_other_jobs(h, column, names))) {
        review_link(h, kind, column, names);
    } else if (found->kind == HINT_MEANING) {
        review_meaning(h, kind, column, found);
    } else if (found->kind == HINT_REFUSAL) {
        refuse_column(h, column, found->says);
    } else if (found->kind <= HINT_UNKNOWN) {
        suggest_ignoring(h, column, found,
                         found->says != NULL ? found->says : "it may bear on the plan");
    } else if (found->says == NULL) {
        suggest_ignoring(h, column, found, "");
        h->columns[column].question = ASKS_STATES;
    } else {
        leave_out(h, column, found->kind == HINT_STATES ? ASKS_STATES : ASKS_WEIGHTS);
        REFUSE(h, HEADER_ROW, column, "%s%s%s", found->says,
               h->settings->is_proposal ? "" : ". The column has ",
               h->settings->is_proposal ? "" : column_sample_text(h->t, column, MOST_SAMPLED).text);
    }
}

/* Data frames are saved with the numbers of their rows in a first column without a name. */
static bool is_row_index(header *h, size_t column) {
    const char *key = header_key(h, column);
    return column == 0 && (*key == '\0' || strcmp(key, "unnamed_0") == 0) &&
           h->columns[column].counts[CELL_NUMBER] == (int)h->t->rows && cells_all_differ(h, column);
}

static bool is_named_by_options(const column_facts *facts) {
    return facts->is_ignored || facts->is_assigned || facts->is_listed || facts->is_consulted ||
           facts->has_values;
}

/* Deals with the columns on which the options, or the lack of a heading, have the last word. */
static void review_declared(header *h, problem_kind kind, size_t column) {
    column_facts *facts = &h->columns[column];
    bool is_free = header_is_free(h, column);
    bool has_heading = header_heading(h, column)[0] != '\0';
    if (is_free && facts->is_assigned) {
        leave_out(h, column, ASKS_MEANING);
        REFUSE(h, HEADER_ROW, column,
               "--column makes this %.60s, which the %s problem has no use for here",
               header_key(h, column), problem_names[kind]);
    } else if (is_free && facts->is_consulted) {
        leave_out(h, column, ASKS_NOTHING);
    } else if (is_free && is_row_index(h, column)) {
        leave_out(h, column, ASKS_NOTHING);
        add_note(h, HEADER_ROW, column, "ignored these numbers of rows");
    } else if (is_free && !has_heading && header_holds_figures(h, column)) {
        leave_out(h, column, ASKS_NOTHING);
        REFUSE(h, HEADER_ROW, column, "a column of numbers has no name; name it or remove it");
    } else if (h->settings->is_strict && has_heading && !is_named_by_options(facts)) {
        REFUSE(h, HEADER_ROW, column,
               "this column is new, with %s; say what it is with --column, --machines or --ignore",
               column_sample_text(h->t, column, VALUES_SHOWN).text);
        facts->role = is_free ? ROLE_IGNORED : facts->role;
    }
}

void review_columns(header *h, problem_kind kind) {
    for (size_t column = 0; column < h->t->columns; column++) {
        review_declared(h, kind, column);
    }
    settle_missing_columns(h, kind);
    /* What a setup or a release date means depends on the machines. */
    review_all_work(h, kind);
    for (size_t column = 0; column < h->t->columns; column++) {
        if (header_is_free(h, column)) {
            review_other(h, kind, column);
        }
    }
}

void suggest_job_names(header *h) {
    bool is_wanted = !header_has_meaning(h, "job") && !header_has_meaning(h, "operation");
    for (size_t column = 0; is_wanted && column < h->t->columns; column++) {
        column_facts *facts = &h->columns[column];
        bool may_name =
            facts->role == ROLE_IGNORED && !facts->is_ignored &&
            header_heading(h, column)[0] != '\0' &&
            (facts->question == ASKS_NOTHING || (column == 0 && facts->question == ASKS_MEANING)) &&
            (header_holds(h, column, CELL_TEXT) || column == 0);
        if (may_name && header_filled(h, column) == (int)h->t->rows &&
            cells_all_differ(h, column)) {
            facts->question = ASKS_NOTHING;
            suggest_column(h, "job", column);
            is_wanted = false;
        }
    }
}
