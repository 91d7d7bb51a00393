#include "io/read/plausibility.h"

#include "io/read/date_columns.h"
#include "io/read/open_points.h"

#include <math.h>

#define IF_RIGHT "; if that is right, pass the column to --accept"

static int64_t day_in(const header *h, size_t row, size_t column) {
    written_date date;
    int64_t day = NO_MOMENT;
    return date_parse(table_cell(h->t, row, column), &date) &&
                   date_resolve(date, h->order, h->frame->start, &day) == NULL
               ? day
               : NO_MOMENT;
}

/* Systems write a date such as 9999-12-31 or 2099-12-31 for an order that is never due. */
static bool stands_for_never(int64_t day) {
    struct tm parts = moment_parts(day);
    return day >= moment_of_day(9999, 1, 1) ||
           (day >= moment_of_day(2099, 1, 1) && parts.tm_mon == 11 && parts.tm_mday == 31);
}

/* Parts that came long ago are simply there. */
static void question_far_dates(header *h, size_t column) {
    for (size_t row = 1; row <= h->t->rows; row++) {
        int64_t day = day_in(h, row, column);
        if (day != NO_MOMENT && is_far_from_start(h, day) &&
            (h->columns[column].role == ROLE_BY ? !stands_for_never(day) : day > h->frame->start)) {
            refuse_cell(h, row, column, "%.60s is years from the plan's start" IF_RIGHT,
                        table_cell(h->t, row, column));
        }
    }
}

/* A spreadsheet that expects the month first makes May of 05/01/2027, and leaves 13/01/2027 as
 * text.
 */
static void question_half_converted(header *h, size_t column) {
    size_t converted = HEADER_ROW;
    size_t left = HEADER_ROW;
    for (size_t row = 1; row <= h->t->rows; row++) {
        written_date date;
        bool is_stored = (table_traits(h->t, row, column) & TRAIT_STORED) != 0;
        if (!date_parse(table_cell(h->t, row, column), &date)) {
            continue;
        }
        if (is_stored && date.day > 12) {
            return;
        }
        converted = is_stored && date.day != date.month ? row : converted;
        left = date_shows_order(date) != ORDER_UNSETTLED ? row : left;
    }
    if (converted != HEADER_ROW && left != HEADER_ROW) {
        REFUSE(
            h, converted, column,
            "%.60s is stored as a date, and \"%.60s\" as text, so a spreadsheet may have swapped "
            "day and month where it could. Import the dates again" IF_RIGHT,
            table_cell(h->t, converted, column), table_cell(h->t, left, column));
    }
}

/* A heading such as "Drawing approved" tells of the past only while its dates lie there. */
static void question_future_dates(header *h, size_t column) {
    for (size_t row = 1; row <= h->t->rows; row++) {
        int64_t day = day_in(h, row, column);
        if (day != NO_MOMENT && day > h->frame->start) {
            h->columns[column].question = ASKS_MEANING;
            REFUSE(
                h, row, column,
                "%.60s is after the plan's start, so work may have to wait for it. If only the "
                "assembly does, pass --column parts_ready=HEADING, and if nothing does, --ignore",
                table_cell(h->t, row, column));
            return;
        }
    }
}

/* The mean of the column's plain numbers other than 0, or else 0. */
static double mean_of(const header *h, size_t column) {
    double sum = 0;
    int count = 0;
    for (size_t row = 1; row <= h->t->rows; row++) {
        cell_value value;
        kb_decimal number;
        cell_look(table_cell(h->t, row, column), &value);
        bool has_unit = value.kind == CELL_CLOCK || value.kind == CELL_TIMED;
        if ((value.kind == CELL_NUMBER || has_unit) &&
            cell_number(value.bare, value.kind == CELL_CLOCK ? MARK_POINT : h->t->mark, &number) ==
                DECIMAL_OK &&
            number.units > 0) {
            unit_of_time unit = has_unit ? value.unit : h->columns[column].units.unit;
            unit = unit != UNIT_UNKNOWN ? unit : h->frame->unit;
            sum += kb_decimal_to_double(number) *
                   (unit != UNIT_UNKNOWN ? (double)frame_length_of(h->frame, unit) : 1);
            count++;
        }
    }
    return count > 0 ? sum / count : 0;
}

/* A heading such as "m1", or one with a unit, vouches for its machine. */
static bool may_be_no_time(const header *h, size_t column) {
    const column_facts *facts = &h->columns[column];
    const char *key = header_key(h, column);
    return header_means(h, column, "component machine") && facts->has_bare_numbers &&
           facts->units.unit == UNIT_UNKNOWN && !facts->is_accepted &&
           facts->question == ASKS_NOTHING &&
           (!key_is_machine(key) || key_after_machine(key) != NULL);
}

/* A print run or a price dwarfs all times, and so do minutes among hours. */
static void question_proportions(header *h) {
    enum { MOST_RATIO = 40 };
    double means[2] = {0, 0};
    size_t largest = NO_COLUMN;
    for (size_t column = 0; column < h->t->columns; column++) {
        const column_facts *facts = &h->columns[column];
        double mean =
            facts->role == ROLE_WORK && !facts->units.is_per_piece ? mean_of(h, column) : 0;
        largest = mean > means[0] ? column : largest;
        means[1] = fmax(means[1], fmin(mean, means[0]));
        means[0] = fmax(means[0], mean);
    }
    if (means[1] > 0 && means[0] >= MOST_RATIO * means[1] && may_be_no_time(h, largest)) {
        REFUSE(
            h, HEADER_ROW, largest,
            "these numbers are %.0f times those of any other machine, so they may be no times, or "
            "have another unit" IF_RIGHT,
            means[0] / means[1]);
    }
}

static const char *bracket_of(const header *h, size_t column) {
    const char *heading = header_heading(h, column);
    return heading + strcspn(heading, "([");
}

/* Unknown words in brackets do no harm while all times have the same, or while they name machines
 * in a sheet that states no unit. */
static bool has_doubtful_bracket(const header *h, size_t column) {
    const column_facts *facts = &h->columns[column];
    bool is_doubtful = false;
    for (size_t other = 0;
         facts->units.has_odd_bracket && facts->role >= ROLE_WORK && other < h->t->columns;
         other++) {
        const column_facts *beside = &h->columns[other];
        is_doubtful |= beside->role >= ROLE_WORK &&
                       (beside->units.unit != UNIT_UNKNOWN ||
                        (beside->units.has_odd_bracket && !key_is_machine(header_key(h, column)) &&
                         strcmp(bracket_of(h, other), bracket_of(h, column)) != 0));
    }
    return is_doubtful && facts->units.unit == UNIT_UNKNOWN;
}

static void question_unit(header *h, size_t column) {
    const column_facts *facts = &h->columns[column];
    const char *heading = header_heading(h, column);
    bool says_week = key_has_word(key_of(span_of(bracket_of(h, column))).text, "week wk kw cw") ||
                     key_has_word(key_of(span_of(heading)).text, "week wk kw cw");
    if (facts->role >= ROLE_FROM && says_week && h->settings->plan_start != NULL) {
        REFUSE(
            h, HEADER_ROW, column,
            "these may be weeks of the calendar, but would be read as times from the plan's start. "
            "Write dates instead, or if they count from the start, pass the column to --accept");
    } else if (facts->units.has_odd_unit || has_doubtful_bracket(h, column)) {
        point_out(h, HEADER_ROW, column,
                  "the heading may state a unit that is not understood; it may be one such as %s. "
                  "Convert any other, such as hours for 100 pieces, in the sheet",
                  facts->role == ROLE_RATE ? "\"per day\"" : "hours, minutes or min/piece");
        suggest_for(h, "unit-of", column, "UNIT");
    }
}

void question_columns(header *h) {
    bool has_machine_in_doubt = false;
    for (size_t column = 0; column < h->t->columns; column++) {
        const column_facts *facts = &h->columns[column];
        bool has_dates = facts->counts[CELL_DATE] > 0;
        if (facts->is_accepted) {
            continue;
        }
        has_machine_in_doubt |= may_be_no_time(h, column);
        if (facts->role >= ROLE_FROM && has_dates) {
            question_far_dates(h, column);
            question_half_converted(h, column);
        }
        if (facts->role == ROLE_IGNORED && facts->is_noted && has_dates &&
            frame_has_dates(h->frame) && header_has_meaning(h, "due")) {
            question_future_dates(h, column);
        }
        if (facts->role >= ROLE_RATE &&
            (facts->has_bare_numbers || facts->counts[CELL_MONEY] > 0)) {
            question_unit(h, column);
        }
    }
    if (has_machine_in_doubt) {
        question_proportions(h);
    }
}
