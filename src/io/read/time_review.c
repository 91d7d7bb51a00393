#include "io/read/time_review.h"

#include "io/read/column_values.h"
#include "io/read/date_columns.h"
#include "io/read/open_points.h"
#include "io/read/working_hours.h"

typedef struct {
    size_t row; /* HEADER_ROW if there is none */
    size_t column;
} place;

/* The first date that shows each order, and for ORDER_UNSETTLED the first that is doubtful. */
static void weigh_dates(const header *h, size_t column, place firsts[3]) {
    for (size_t row = 1; row <= h->t->rows && h->columns[column].counts[CELL_DATE] > 0; row++) {
        written_date date;
        if (date_parse(table_cell(h->t, row, column), &date) &&
            (date_is_doubtful(date) || date_shows_order(date) != ORDER_UNSETTLED) &&
            firsts[date_shows_order(date)].row == HEADER_ROW) {
            firsts[date_shows_order(date)] = (place){row, column};
        }
    }
}

static date_order order_shown(const place firsts[3]) {
    if ((firsts[ORDER_DAY_FIRST].row == HEADER_ROW) ==
        (firsts[ORDER_MONTH_FIRST].row == HEADER_ROW)) {
        return ORDER_UNSETTLED;
    }
    return firsts[ORDER_DAY_FIRST].row != HEADER_ROW ? ORDER_DAY_FIRST : ORDER_MONTH_FIRST;
}

static void settle_order(header *h) {
    place read[3] = {{0}};
    place others[3] = {{0}};
    for (size_t column = 0; column < h->t->columns; column++) {
        weigh_dates(h, column, h->columns[column].role >= ROLE_FROM ? read : others);
    }
    place day = read[ORDER_DAY_FIRST];
    place month = read[ORDER_MONTH_FIRST];
    h->order = h->settings->order != ORDER_UNSETTLED ? h->settings->order : order_shown(read);
    h->order = h->order != ORDER_UNSETTLED ? h->order : order_shown(others);
    if (day.row != HEADER_ROW && month.row != HEADER_ROW) {
        REFUSE(h, month.row, month.column,
               "\"%.40s\" has its month first, and \"%.40s\" its day; write all dates the same way",
               table_cell(h->t, month.row, month.column), table_cell(h->t, day.row, day.column));
    } else if (h->order == ORDER_UNSETTLED && read->row != HEADER_ROW) {
        point_out(h, read->row, read->column,
                  "\"%.40s\" could have its day or its month first; the order is dmy or mdy",
                  table_cell(h->t, read->row, read->column));
        suggest(h, "date-order", "ORDER");
    }
}

/* Returns the first column that has dates, or that will with a start, or else NO_COLUMN. */
static size_t find_dates(header *h) {
    size_t first = NO_COLUMN;
    for (size_t column = h->t->columns; column-- > 0;) {
        const column_facts *facts = &h->columns[column];
        if (facts->role >= ROLE_FROM) {
            bool has_times_of_day = write_out_dates(h, column);
            first = has_times_of_day || facts->counts[CELL_DATE] > 0 ? column : first;
        }
    }
    return first;
}

static void ask_for_start(header *h, size_t dates) {
    point_out(h, HEADER_ROW, dates,
              "dates need the moment at which the plan begins, such as 2027-01-04T08:00");
    suggest(h, "plan-start", "START");
    if (h->settings->working_hours == NULL) {
        point_out(h, HEADER_ROW, dates,
                  "say when the shop works, such as \"Mon-Fri 08:00-12:00,13:00-17:00\", or leave "
                  "that out if it never stops");
        suggest(h, "working-hours", "HOURS");
    }
}

/* Sets of units, as bits. */
typedef struct {
    unsigned of_headings;
    unsigned of_cells;
    unsigned of_rates;
    bool has_clocks;
    bool has_days; /* in a cell such as 1d 2h */
    size_t bare;   /* the first column of numbers without a unit, or NO_COLUMN */
} unit_evidence;

static unit_evidence gather_units(const header *h) {
    unit_evidence found = {.bare = NO_COLUMN};
    for (size_t column = h->t->columns; column-- > 0;) {
        const column_facts *facts = &h->columns[column];
        found.of_rates |= facts->role == ROLE_RATE ? 1U << facts->units.per & ~1U : 0;
        if (facts->role >= ROLE_WORK) {
            bool has_numbers =
                facts->counts[CELL_NUMBER] + facts->counts[CELL_CLOCK] + facts->counts[CELL_TIMED] >
                0;
            found.of_headings |= has_numbers ? 1U << facts->units.unit & ~1U : 0;
            found.of_cells |= 1U << facts->least_unit & ~1U;
            found.has_days |= facts->has_days;
            found.has_clocks |= facts->counts[CELL_CLOCK] > 0;
            bool is_bare = facts->has_bare_numbers && facts->units.unit == UNIT_UNKNOWN;
            found.bare = is_bare ? column : found.bare;
        }
    }
    return found;
}

static bool are_several(unsigned units) {
    return (units & (units - 1)) != 0;
}

/* If the headings state one unit, it serves the columns that state none. Results are in the
 * smallest unit. */
static void settle_unit(header *h, bool has_dates) {
    unit_evidence found = gather_units(h);
    bool is_needed =
        has_dates || found.has_clocks || found.of_cells != 0 || are_several(found.of_rates);
    unsigned stated = found.of_headings != 0 ? found.of_headings : found.of_cells;
    unit_of_time *unit = &h->frame->unit;
    if (h->settings->unit != UNIT_UNKNOWN) {
        *unit = h->settings->unit;
    } else if (found.bare != NO_COLUMN &&
               (are_several(found.of_headings) || (found.of_headings == 0 && is_needed))) {
        point_out(h, HEADER_ROW, found.bare,
                  "these times have no unit; it may be minutes, hours or days");
        suggest(h, "unit", "UNIT");
    } else if (stated != 0 || is_needed) {
        *unit = stated != 0 ? (unit_of_time)__builtin_ctz(stated) : UNIT_HOURS;
    }
    unsigned all = found.of_headings | found.of_cells | found.of_rates | 1U << *unit |
                   (unsigned)found.has_days << UNIT_DAYS;
    bool converts_days = *unit != UNIT_UNKNOWN && (all >> UNIT_DAYS) != 0 &&
                         (are_several(all) || has_dates || found.has_clocks);
    if (converts_days && frame_length_of(h->frame, UNIT_DAYS) == 0 &&
        (all >> UNIT_DAYS & 1U) != 0) {
        REFUSE(
            h, HEADER_ROW, NO_COLUMN,
            "the working days differ in length, so a day is no unit; give these numbers in hours");
    } else if (converts_days) {
        add_note(h, HEADER_ROW, NO_COLUMN, "%s",
                 h->settings->working_hours != NULL && h->settings->counts_calendar_time
                     ? "a day of work counts as one working day, and a day of lateness as 24 hours"
                 : h->settings->working_hours != NULL
                     ? "a day counts as one working day"
                     : "a day counts as 24 hours; if the shop works less, pass --working-hours");
    }
}

static bool is_all_ones(const header *h, size_t column) {
    for (size_t row = 1; row <= h->t->rows; row++) {
        if (strcmp(table_cell(h->t, row, column), "1") != 0) {
            return false;
        }
    }
    return true;
}

static void settle_times_rule(header *h) {
    bool is_open = false;
    for (size_t column = 0; column < h->t->columns; column++) {
        const column_facts *facts = &h->columns[column];
        is_open |=
            facts->role == ROLE_WORK && !facts->units.is_per_piece && !facts->units.is_per_order;
        if (facts->role >= ROLE_WORK && facts->units.per != UNIT_UNKNOWN) {
            REFUSE(h, HEADER_ROW, column,
                   "this is a speed; give the time for a piece or for the order");
        }
    }
    if (is_open && h->quantity != NO_COLUMN && h->settings->times == TIMES_UNSETTLED &&
        !is_all_ones(h, h->quantity)) {
        point_out(h, HEADER_ROW, h->quantity,
                  "the times are per-piece if this multiplies them, or else per-order");
        suggest(h, "times", "TIMES");
    }
}

static size_t count_machines(const header *h) {
    size_t names = column_meaning(h, "machine");
    size_t count = 0;
    for (size_t column = 0; column < h->t->columns; column++) {
        count += h->columns[column].role == ROLE_WORK;
    }
    return names != NO_COLUMN ? column_sample_of(h->t, names, MOST_SAMPLED).count : count;
}

kb_code review_times(header *h, kb_error *error) {
    const read_settings *settings = h->settings;
    settle_order(h);
    kb_code code = calendar_read(settings, h->order, count_machines(h), h->frame, error);
    if (code != KB_OK) {
        return code;
    }
    size_t dates = find_dates(h);
    bool has_dates = dates != NO_COLUMN || settings->plan_start != NULL ||
                     settings->holidays->count > 0 || settings->hours->count > 0 ||
                     settings->overtime->count > 0 ||
                     (settings->counts_calendar_time && settings->working_hours != NULL);
    if (has_dates && settings->plan_start == NULL) {
        ask_for_start(h, dates);
    }
    settle_unit(h, has_dates);
    settle_times_rule(h);
    unit_of_time unit = h->frame->unit;
    if (h->frame->counts_calendar_time &&
        frame_length_of(h->frame, unit) != time_unit_lengths[unit]) {
        point_out(h, HEADER_ROW, NO_COLUMN,
                  "lateness by the calendar cannot be counted in working %s",
                  time_unit_names[unit]);
        suggest(h, "unit", "hours");
    }
    return KB_OK;
}
