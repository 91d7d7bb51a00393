#include "io/read/column_review.h"

#include "io/read/column_guess.h"
#include "io/read/guess_wording.h"
#include "io/read/job_links.h"
#include "io/read/open_points.h"

typedef struct {
    header *h;
    problem_kind kind;
    size_t names;
    column_guess guesses[TABLE_MAX_COLUMNS];
} review;

static const char REMARK[] = "left out";
static const char REFUSED[] = "cannot be read";

static bool has(const header *h, const char *meaning) {
    return column_meaning(h, meaning) != NO_COLUMN;
}

static void leave_out(header *h, size_t column, const char *why) {
    h->columns[column].role = ROLE_IGNORED;
    h->columns[column].meaning = why;
}

static void leave_remark_out(header *h, size_t column) {
    leave_out(h, column, REMARK);
    if (header_filled(h, column) > 0 || header_heading(h, column)[0] != '\0') {
        add_note(h, HEADER_ROW, column, "ignored this column of %s",
                 header_holds(h, column, CELL_DATE) ? "dates" : "text");
    }
}

/* Numbers are never passed over in silence, since that might change the answer. */
static void suggest_ignoring(header *h, size_t column, const char *why) {
    size_t due = column_meaning(h, "due");
    bool may_bear = header_holds(h, column, CELL_DATE) && due != NO_COLUMN &&
                    header_holds(h, due, CELL_DATE) && guess_column(h, column) != GUESS_PAST_DATE;
    if (!header_holds_figures(h, column) && !may_bear) {
        leave_remark_out(h, column);
        return;
    }
    leave_out(h, column, REMARK);
    h->columns[column].suggested = "ignore";
    point_out(h, HEADER_ROW, column, "unknown column of %s; %s, so the command leaves it out%s",
              may_bear ? "dates" : "numbers", why,
              may_bear ? ". If parts arrive then, pass it as --column parts_ready=HEADING instead"
                       : "");
}

static void refuse_column(header *h, size_t column, const char *cause) {
    leave_out(h, column, REFUSED);
    REFUSE(h, HEADER_ROW, column, "%s", cause);
}

static size_t count_free(const review *self, column_guess guess, size_t *last) {
    size_t count = 0;
    for (size_t column = 0; column < self->h->t->columns; column++) {
        if (header_is_free(self->h, column) && self->guesses[column] == guess) {
            count++;
            *last = column;
        }
    }
    return count;
}

static void settle_due_date(review *self) {
    header *h = self->h;
    size_t column = NO_COLUMN;
    size_t count = count_free(self, GUESS_DUE, &column);
    count = count > 0 ? count : count_free(self, GUESS_DATE, &column);
    if (count == 1) {
        point_out(h, HEADER_ROW, column,
                  "these look like the due dates, and the command takes them as such");
        suggest_column(h, "due", column);
    } else if (count > 1) {
        point_out(h, HEADER_ROW, NO_COLUMN,
                  "several columns could be the due dates; name one with --column due=HEADING");
        suggest_column(h, "due", NO_COLUMN);
        header_take(h, column, "due");
        h->columns[column].meaning = "perhaps due";
    } else if (count_free(self, GUESS_UNREADABLE_DUE, &column) > 0) {
        refuse_column(h, column,
                      "these look like due dates, but cannot be read; write each as a date such as "
                      "2027-01-31, or as a time from the plan's start");
    }
}

/* Where the times say "per piece", a column of bare numbers is likelier to count the pieces. */
static void settle_quantity(review *self) {
    header *h = self->h;
    bool is_wanted = h->settings->times == TIMES_PER_PIECE;
    size_t found = NO_COLUMN;
    size_t count = 0;
    for (size_t column = 0; column < h->t->columns; column++) {
        const heading_units *units = &h->columns[column].units;
        is_wanted |= units->is_per_piece &&
                     (h->columns[column].role == ROLE_WORK || self->guesses[column] == GUESS_TIME);
        if (header_is_free(h, column) && (self->guesses[column] == GUESS_QUANTITY ||
                                          (self->guesses[column] == GUESS_TIME &&
                                           units->unit == UNIT_UNKNOWN && !units->is_per_piece))) {
            found = column;
            count++;
        }
    }
    size_t named = NO_COLUMN;
    if (count_free(self, GUESS_QUANTITY, &named) > 0 ||
        (is_wanted && (count > 0 || h->settings->times == TIMES_PER_PIECE))) {
        point_out(h, HEADER_ROW, count == 1 ? found : NO_COLUMN, "%s",
                  count == 1 ? "these look like the quantities"
                             : "name the column of quantities with --column quantity=HEADING");
        h->quantity = suggest_column(h, "quantity", count == 1 ? found : NO_COLUMN);
    }
}

/* Deals with a missing column of work times, which the problem cannot do without. */
static void settle_work(review *self, const char *name) {
    header *h = self->h;
    size_t column = NO_COLUMN;
    size_t count = count_free(self, GUESS_TIME, &column);
    if (count == 1 && !has(h, "component machine")) {
        point_out(h, HEADER_ROW, column,
                  "there is no \"%s\" column, and this is the only one of times", name);
        suggest_column(h, name, column);
    } else if (count > 0 || has(h, "component machine")) {
        point_out(h, HEADER_ROW, NO_COLUMN,
                  "there is no \"%s\" column; name %s with --column %s=HEADING", name,
                  self->kind == KIND_ASSEMBLY ? "the last stage, which waits for all the others,"
                                              : "it",
                  name);
        suggest_column(h, name, NO_COLUMN);
    } else {
        REFUSE(h, HEADER_ROW, NO_COLUMN,
               "there is no \"%s\" column; a header must name the columns, such "
               "as job,weight,due,assembly,m1,m2 or job,duration,due,earliness",
               name);
    }
}

static void check_shop_is_whole(review *self) {
    static const char *const needed[] = {"due", "earliness", "operation", "parent", "machine"};
    bool is_shop = self->kind == KIND_JOB_SHOP;
    for (int i = 0; i < (is_shop ? 5 : 2); i++) {
        if (!has(self->h, needed[i]) && (i > 0 || !has(self->h, "perhaps due"))) {
            REFUSE(self->h, HEADER_ROW, NO_COLUMN,
                   "there is no \"%s\" column; a %s file has the columns %s,duration,due,earliness "
                   "and "
                   "optionally tardiness. If it has another heading, pass --column %s=HEADING",
                   needed[i], problem_names[self->kind],
                   is_shop ? "operation,parent,machine" : "job", needed[i]);
        }
    }
    if (has(self->h, "machine")) {
        refuse_choice_of_machines(self->h, column_meaning(self->h, "machine"));
    }
}

/* Among several columns that state their unit, the one that does not is likely no time. */
static bool alone_lacks_unit(const review *self, size_t column) {
    const header *h = self->h;
    int stated = 0;
    int bare = 0;
    for (size_t other = 0; other < h->t->columns; other++) {
        const column_facts *facts = &h->columns[other];
        if (self->guesses[other] == GUESS_TIME || facts->role == ROLE_WORK) {
            stated += says_time(h, other);
            bare += !says_time(h, other);
        }
    }
    return stated >= 2 && bare == 1 && !says_time(h, column);
}

static void review_time(review *self, size_t column) {
    header *h = self->h;
    if (self->kind == KIND_ASSEMBLY && alone_lacks_unit(self, column)) {
        refuse_column(h, column,
                      "unknown column of numbers, and the only one without a unit. Add it to "
                      "--machines if it is a time, or pass it as --column quantity=HEADING if it "
                      "counts pieces, or else to --ignore");
        return;
    }
    if (self->kind != KIND_ASSEMBLY) {
        leave_out(h, column, REFUSED);
        REFUSE(h, HEADER_ROW, column,
               "unknown column of numbers; if it is work, add it to the duration, and if it has no "
               "bearing on the plan, pass --ignore \"%.60s\"",
               header_heading(h, column));
        return;
    }
    if (!has(h, "component machine") ||
        h->columns[column_meaning(h, "component machine")].suggested == NULL) {
        point_out(
            h, HEADER_ROW, column,
            "unknown column of numbers; the command takes it, and any like it, as a component "
            "machine. These work side by side, and the assembly waits for them all. If one is "
            "no such time, move it from --machines to --ignore");
    }
    header_take(h, column, "component");
    h->columns[column].suggested = "machines";
    char setup[2 * KEY_SIZE];
    snprintf(setup, sizeof setup, "%s_setup", header_key(h, column));
    header_take(h, header_find(h, setup), setup);
}

static void review_setup(review *self, size_t column) {
    header *h = self->h;
    if (self->kind != KIND_ASSEMBLY) {
        refuse_column(
            h, column,
            "setups have no column of their own in a just-in-time file; add them to the durations");
    } else if (has(h, "component machine") || has(h, "assembly_setup") || has(h, "setup")) {
        leave_out(h, column, REFUSED);
        REFUSE(h, HEADER_ROW, column,
               "unknown column of numbers; say whose setup it is, as in --column "
               "assembly_setup=\"%.60s\" or the same with a machine's name",
               header_heading(h, column));
    } else {
        point_out(h, HEADER_ROW, column, "this looks like the setup of the only machine");
        suggest_column(h, "assembly_setup", column);
    }
}

static void review_arrival(review *self, size_t column) {
    header *h = self->h;
    bool holds_up_assembly_only =
        self->guesses[column] == GUESS_PARTS ||
        (!has(h, "component machine") && !has(h, "setup") && !has(h, "assembly_setup") &&
         !key_has_word(header_key(h, column), "start"));
    if (self->kind != KIND_ASSEMBLY) {
        refuse_column(
            h, column,
            "release dates are not supported just in time, where every job can start at once");
    } else if (holds_up_assembly_only && !has(h, "parts_ready")) {
        point_out(h, HEADER_ROW, column,
                  "this looks like the time before which a job cannot be assembled");
        suggest_column(h, "parts_ready", column);
    } else {
        leave_out(h, column, REFUSED);
        REFUSE(h, HEADER_ROW, column,
               "release dates for components are not supported. Only if these hold up the assembly "
               "alone, as bought-in "
               "parts do, pass --column parts_ready=\"%.60s\"",
               header_heading(h, column));
    }
}

static void review_deadline(review *self, size_t column) {
    header *h = self->h;
    bool is_hard = self->guesses[column] == GUESS_HARD_DEADLINE ||
                   key_has_word(header_key(h, column), "deadline");
    if (!is_hard || has(h, "must_finish_by")) {
        suggest_ignoring(h, column, "the due dates are elsewhere");
    } else if (self->kind == KIND_ASSEMBLY) {
        point_out(h, HEADER_ROW, column,
                  "these look like hard deadlines, and the command takes them as such");
        suggest_column(h, "must_finish_by", column);
    } else {
        refuse_column(h, column, "hard deadlines beside due dates are not supported just in time");
    }
}

static void review_link(review *self, size_t column) {
    header *h = self->h;
    if (repeats_parents(h, column, self->names, column_meaning(h, "parent"))) {
        suggest_ignoring(h, column, "the parents say the same");
    } else if (self->kind == KIND_JOB_SHOP) {
        refuse_column(h, column, "precedence is supported only from an operation to its parent");
    } else {
        refuse_column(h, column,
                      "precedence between jobs is not supported. If one job is a part of another, "
                      "plan them as a job shop, with a parent column");
    }
}

static void review_others(review *self, size_t column) {
    header *h = self->h;
    column_guess guess = self->guesses[column];
    if (guess == GUESS_PRECEDENCE ||
        (guess == GUESS_REMARK && names_other_jobs(h, column, self->names))) {
        review_link(self, column);
    } else if (guess == GUESS_MACHINE_NAMES &&
               refuse_machine_names(h, column, self->kind == KIND_ASSEMBLY)) {
        leave_out(h, column, REFUSED);
    } else if (refusal_of(guess) != NULL) {
        refuse_column(h, column, refusal_of(guess));
    } else if (guess == GUESS_SETUP) {
        review_setup(self, column);
    } else if (guess == GUESS_PARTS || guess == GUESS_RELEASE) {
        review_arrival(self, column);
    } else if (guess == GUESS_DUE || guess == GUESS_HARD_DEADLINE) {
        review_deadline(self, column);
    } else {
        suggest_ignoring(h, column, excuse_of(guess));
    }
}

static void refuse_unusable(header *h, size_t column, problem_kind kind) {
    if (h->columns[column].is_assigned) {
        leave_out(h, column, REFUSED);
        REFUSE(h, HEADER_ROW, column,
               "--column makes this %.60s, which the %s problem has no use for here",
               header_key(h, column), problem_names[kind]);
    } else if (header_heading(h, column)[0] == '\0' && header_holds_figures(h, column)) {
        refuse_column(h, column, "a column of numbers has no name; name it or remove it");
    }
}

void review_columns(header *h, problem_kind kind) {
    review self = {h, kind, column_meaning(h, kind == KIND_JOB_SHOP ? "operation" : "job"), {0}};
    for (size_t column = 0; column < h->t->columns; column++) {
        if (header_is_free(h, column)) {
            refuse_unusable(h, column, kind);
            self.guesses[column] = guess_column(h, column);
        }
    }
    if (!has(h, "due") && (h->settings->needs_due_dates || kind != KIND_ASSEMBLY)) {
        settle_due_date(&self);
    }
    if (h->quantity == NO_COLUMN) {
        settle_quantity(&self);
    }
    const char *work = kind == KIND_ASSEMBLY ? "assembly" : "duration";
    if (!has(h, work)) {
        settle_work(&self, work);
    }
    if (kind != KIND_ASSEMBLY) {
        check_shop_is_whole(&self);
    }
    /* What a setup or a release date means depends on the machines. */
    for (size_t column = 0; column < h->t->columns; column++) {
        if (header_is_free(h, column) && self.guesses[column] == GUESS_TIME) {
            review_time(&self, column);
        }
    }
    for (size_t column = 0; column < h->t->columns; column++) {
        if (header_is_free(h, column)) {
            review_others(&self, column);
        }
    }
}

void suggest_job_names(header *h) {
    bool is_wanted = !has(h, "job") && !has(h, "operation");
    for (size_t column = 0; is_wanted && column < h->t->columns; column++) {
        column_facts *facts = &h->columns[column];
        bool may_name =
            header_holds(h, column, CELL_TEXT) || guess_column(h, column) == GUESS_IDENTIFIER;
        if (facts->meaning == REMARK && may_name && header_heading(h, column)[0] != '\0' &&
            header_filled(h, column) == (int)h->t->rows && cells_all_differ(h, column)) {
            facts->suggested = NULL;
            suggest_column(h, "job", column);
            is_wanted = false;
        }
    }
}
