#include "io/read/date_columns.h"

#include "io/read/column_looks.h"
#include "io/read/column_values.h"
#include "io/read/open_points.h"

#include <stdlib.h>

bool is_far_from_start(const header *h, int64_t moment) {
    enum { YEAR = 366, MOST_DAYS_BEFORE = 2 * YEAR, MOST_DAYS_AFTER = 5 * YEAR };
    int64_t days = frame_has_dates(h->frame) ? (moment - h->frame->start) / DAY : 0;
    return days < -MOST_DAYS_BEFORE || days > MOST_DAYS_AFTER;
}

static void set_moment(header *h, size_t row, size_t column, int64_t moment) {
    header_set_cell(h, row, column, format_moment(moment, ' ').text);
}

/* The moment that a number stands for, or NO_MOMENT. A fraction is a part of a day. */
static int64_t moment_in(const header *h, const char *cell) {
    enum { SERIAL_DIGITS = 5, COMPACT_DIGITS = 8 };
    size_t digits = strspn(cell, "0123456789");
    kb_decimal number;
    if ((digits != SERIAL_DIGITS && digits != COMPACT_DIGITS) ||
        cell_number(cell, h->t->mark, &number) != DECIMAL_OK) {
        return NO_MOMENT;
    }
    int64_t whole = strtoll(cell, NULL, 10);
    int64_t day = day_of_number(whole);
    double fraction = kb_decimal_to_double(number) - (double)whole;
    return day == NO_MOMENT || fraction >= 1 || (fraction > 0 && digits == COMPACT_DIGITS)
               ? NO_MOMENT
               : day + (int64_t)(fraction * DAY + 0.5);
}

typedef struct {
    int dates;
    int far_serials; /* dates of five digits that are far from the plan's start */
    bool has_serials;
    size_t odd_row; /* the first whose number is no date, or HEADER_ROW */
} number_census;

static number_census count_dates(const header *h, size_t column) {
    number_census seen = {0};
    for (size_t row = h->t->rows; row > 0; row--) {
        const char *cell = table_cell(h->t, row, column);
        int64_t moment = moment_in(h, cell);
        bool is_serial = moment != NO_MOMENT && strspn(cell, "0123456789") < strlen("20270131");
        seen.dates += moment != NO_MOMENT;
        seen.has_serials |= is_serial;
        seen.far_serials += is_serial && is_far_from_start(h, moment);
        seen.odd_row = moment == NO_MOMENT && cell_is_number(span_of(cell)) ? row : seen.odd_row;
    }
    return seen;
}

/* Numbers are dates if all in the column could be, and --plan-start, a date in another cell or the
 * heading suggests so. In seconds, a day's times have five digits too. */
static void write_out_numbers(header *h, size_t column) {
    const column_facts *facts = &h->columns[column];
    number_census seen = count_dates(h, column);
    bool are_expected = h->settings->plan_start != NULL || facts->counts[CELL_DATE] > 0 ||
                        (!seen.has_serials &&
                         key_has_word(key_of(span_of(header_heading(h, column))).text, "date"));
    bool are_seconds = h->settings->unit == UNIT_SECONDS && seen.has_serials &&
                       (seen.far_serials > 0 || seen.odd_row != HEADER_ROW);
    if (seen.dates == 0 || !are_expected || are_seconds) {
        return;
    }
    if (seen.odd_row == HEADER_ROW) {
        add_note(h, HEADER_ROW, column, "read these numbers as dates");
    } else if (2 * (seen.dates - seen.far_serials) >= facts->counts[CELL_NUMBER]) {
        REFUSE(
            h, seen.odd_row, column,
            "\"%.60s\" is no date, but other numbers here could be; mend it, or if all are times "
            "from the plan's start, give their unit with --unit-of",
            table_cell(h->t, seen.odd_row, column));
    } else {
        return;
    }
    for (size_t row = 1; row <= h->t->rows; row++) {
        int64_t moment = moment_in(h, table_cell(h->t, row, column));
        if (moment != NO_MOMENT) {
            set_moment(h, row, column, moment);
        }
    }
    header_survey(h, column);
}

/* The seconds from midnight of a cell such as 05:30, or else -1. */
static int64_t time_of_day_in(const char *cell) {
    int64_t time = clock_take(&cell, false);
    return *cell == '\0' ? time : -1;
}

/* A time of day stands for the first such moment from the plan's start on. */
static void write_out_times_of_day(header *h, size_t column) {
    int64_t start = h->frame->start;
    for (size_t row = 1; row <= h->t->rows; row++) {
        const char *cell = table_cell(h->t, row, column);
        int64_t time = time_of_day_in(cell);
        if (time >= 0) {
            set_moment(h, row, column, start + (time - start % DAY + DAY) % DAY);
        } else if (cell_is_number(span_of(cell))) {
            refuse_cell(h, row, column, "\"%.60s\" is no time of day, such as 05:30", cell);
        }
    }
    header_survey(h, column);
    h->columns[column].has_times_of_day = true;
}

static bool could_be_times_of_day(const header *h, size_t column) {
    int count = 0;
    for (size_t row = 1; row <= h->t->rows; row++) {
        count += time_of_day_in(table_cell(h->t, row, column)) >= 0;
    }
    return count > 0 && count == header_filled(h, column);
}

bool write_out_dates(header *h, size_t column) {
    const column_facts *facts = &h->columns[column];
    if (facts->is_time_of_day) {
        if (frame_has_dates(h->frame)) {
            write_out_times_of_day(h, column);
        }
        return true;
    }
    if (facts->units.unit != UNIT_UNKNOWN) {
        return false;
    }
    if (could_be_times_of_day(h, column)) {
        point_out(h, HEADER_ROW, column,
                  "\"%.20s\" could be a time of day, or a time from the plan's start; its unit is "
                  "\"time of day\" or hours",
                  column_sample_of(h->t, column, 1).values[0]);
        suggest_for(h, "unit-of", column, "UNIT");
        return true;
    }
    write_out_numbers(h, column);
    if (h->settings->plan_start != NULL && shows_short_dates(h, column)) {
        REFUSE(h, HEADER_ROW, column,
               "these could be dates or times from the plan's start; write dates with their whole "
               "year, or give the unit with --unit-of");
    }
    return false;
}
