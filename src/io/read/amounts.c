#include "io/read/amounts.h"

enum { MOST_UNIT_BITS = 100, MOST_DIVISOR = 1 << 20, RATE_DECIMALS_KEPT = 6 };

static const char TOO_LARGE[] = "is too large or has too many digits";
static const char UNEVEN_DAYS[] = "cannot be converted, since the working days differ in length";

static wide_int magnitude(wide_int units) {
    return units < 0 ? -units : units;
}

/* Neither the factor nor the divisor may exceed a week's seconds. An amount that is too large stays
 * as it is. */
static void multiply(amount *value, int64_t factor, int64_t divisor) {
    if (factor == divisor || magnitude(value->units) >> MOST_UNIT_BITS != 0) {
        return;
    }
    value->units *= factor;
    value->divisor *= divisor;
    int64_t common =
        common_divisor(value->divisor, &(int64_t){(int64_t)(value->units % value->divisor)}, 1);
    value->units /= common;
    value->divisor /= common;
    for (int prime = 2; prime <= 5; prime += 3) {
        for (; value->divisor % prime == 0 && magnitude(value->units) >> MOST_UNIT_BITS == 0;
             value->decimals++) {
            value->divisor /= prime;
            value->units *= 10 / prime;
        }
    }
}

/* Halves go away from 0. */
static void round_to(amount *value, int decimals) {
    if (value->decimals <= decimals && value->divisor == 1) {
        return;
    }
    wide_int units = magnitude(value->units);
    wide_int divisor = value->divisor;
    for (; value->decimals < decimals && units >> MOST_UNIT_BITS == 0; value->decimals++) {
        units *= 10;
    }
    for (; value->decimals > decimals && divisor >> MOST_UNIT_BITS == 0; value->decimals--) {
        divisor *= 10;
    }
    units = (2 * units + divisor) / (2 * divisor);
    *value = (amount){value->units < 0 ? -units : units, value->decimals, 1};
}

amount amount_of_seconds(const time_frame *frame, int64_t seconds) {
    amount value = {seconds, 0, 1};
    multiply(&value, 1, frame_length_of(frame, frame->unit));
    for (; value.decimals > 0 && value.units % 10 == 0; value.decimals--) {
        value.units /= 10;
    }
    return value;
}

static amount amount_until(const time_frame *frame, int64_t moment) {
    return amount_of_seconds(frame, calendar_worked(&frame->hours, moment) -
                                        calendar_worked(&frame->hours, frame->start));
}

static const char *read_date(const header *h, const column_facts *column, written_date date,
                             amount *value) {
    const time_frame *frame = h->frame;
    if (column->role < ROLE_FROM) {
        return "is a calendar date, but the column needs an amount";
    }
    if (!frame_has_dates(frame)) {
        return "is a calendar date, which needs --plan-start";
    }
    int64_t moment = 0;
    const char *fault = date_resolve(date, h->order, frame->start, &moment);
    if (fault != NULL) {
        return fault;
    }
    bool has_time = date.time > 0 || (date.time == 0 && column->has_times_of_day);
    moment += has_time ? date.time : (int64_t)(column->role == ROLE_BY) * DAY;
    *value = amount_until(frame, moment);
    return NULL;
}

/* Where lateness counts calendar time, more capacity must move no date. So a number for a moment
 * counts the regular hours alone. */
static void skip_extra_hours(const time_frame *frame, amount *value) {
    amount seconds = *value;
    multiply(&seconds, frame_length_of(frame, frame->unit), 1);
    round_to(&seconds, 0);
    int64_t start = calendar_worked(&frame->regular_hours, frame->start);
    int64_t moment =
        seconds.units > 0 && seconds.units < PLANT_MOST_TIME
            ? calendar_moment(&frame->regular_hours, start + (int64_t)seconds.units, false)
            : NO_MOMENT;
    if (moment != NO_MOMENT &&
        calendar_worked(&frame->hours, moment) - calendar_worked(&frame->hours, frame->start) !=
            seconds.units) {
        *value = amount_until(frame, moment);
    }
}

/* NULL if a cell of this kind can stand in the column. */
static const char *misfit(const header *h, const column_facts *column, const char *text,
                          const cell_value *cell) {
    bool is_time = column->role >= ROLE_WORK;
    if (cell->kind == CELL_CLOCK && is_time) {
        if (column->role >= ROLE_FROM && frame_has_dates(h->frame) &&
            column->units.unit == UNIT_UNKNOWN) {
            return "could be a time of day or a time from the plan's start; give a date with it, "
                   "or a number";
        }
        bool is_short = column->units.unit == UNIT_MINUTES || column->units.unit == UNIT_SECONDS;
        if (is_short && cell->has_two_fields) {
            return "could be hours and minutes, or minutes and seconds; write it with all three";
        }
    }
    if (is_time && (cell->kind == CELL_CLOCK || cell->kind == CELL_TIMED)) {
        return h->frame->unit == UNIT_UNKNOWN
                   ? "has a unit of its own, which needs --unit for the other times"
                   : NULL;
    }
    bool fits = cell->kind == CELL_NUMBER ||
                (cell->kind == CELL_MONEY && column->role == ROLE_RATE) ||
                (cell->kind == CELL_PIECES && column->role == ROLE_QUANTITY);
    if (!fits && column->counts[CELL_DATE] > 0 && cell->kind == CELL_TEXT) {
        return NOT_A_DATE;
    }
    return fits ? NULL : cell_number_fault(text, h->t->mark);
}

static const char *read_figure(const header *h, const column_facts *column, const char *text,
                               const cell_value *cell, amount *value) {
    const char *fault = misfit(h, column, text, cell);
    kb_decimal number = {0, 0};
    decimal_mark mark = cell->kind == CELL_CLOCK ? MARK_POINT : h->t->mark;
    decimal_status status = fault == NULL ? cell_number(cell->bare, mark, &number) : DECIMAL_OK;
    if (status != DECIMAL_OK) {
        return status == DECIMAL_NOT_A_NUMBER ? cell_number_fault(cell->bare, h->t->mark)
                                              : TOO_LARGE;
    }
    *value = (amount){number.units, number.decimals, 1};
    if (fault == NULL && cell->days > 0) {
        wide_int seconds = (wide_int)cell->days * frame_length_of(h->frame, UNIT_DAYS);
        for (int place = 0; place < number.decimals; place++) {
            seconds *= 10;
        }
        value->units += seconds;
        return seconds == 0 ? UNEVEN_DAYS : NULL;
    }
    return fault;
}

static const char *convert(const header *h, const column_facts *column, unit_of_time of_cell,
                           amount *value) {
    const time_frame *frame = h->frame;
    bool is_rate = column->role == ROLE_RATE;
    unit_of_time of_heading = is_rate ? column->units.per : column->units.unit;
    unit_of_time own = of_cell != UNIT_UNKNOWN ? of_cell : of_heading;
    if (own == UNIT_UNKNOWN || frame->unit == UNIT_UNKNOWN || own == frame->unit ||
        column->role == ROLE_QUANTITY) {
        return NULL;
    }
    int64_t lengths[] = {frame_length_of(frame, own), frame_length_of(frame, frame->unit)};
    lengths[0] = is_rate && frame->counts_calendar_time ? time_unit_lengths[own] : lengths[0];
    if (lengths[0] == 0 || lengths[1] == 0) {
        return UNEVEN_DAYS;
    }
    multiply(value, lengths[is_rate], lengths[!is_rate]);
    return NULL;
}

const char *amount_read(const header *h, const column_facts *column, const char *text,
                        const amount *quantity, amount *value) {
    cell_value cell;
    cell_look(text, &cell);
    bool is_date = cell.kind == CELL_DATE;
    const char *fault = is_date ? read_date(h, column, cell.date, value)
                                : read_figure(h, column, text, &cell, value);
    if (fault == NULL && quantity != NULL) {
        value->units *= quantity->units;
        value->decimals += quantity->decimals;
    }
    fault = fault == NULL && !is_date ? convert(h, column, cell.unit, value) : fault;
    if (fault != NULL) {
        return fault;
    }
    if (magnitude(value->units) >> MOST_UNIT_BITS != 0) {
        return TOO_LARGE;
    }
    if (h->frame->counts_calendar_time && column->role >= ROLE_FROM && !is_date) {
        skip_extra_hours(h->frame, value);
    }
    if (h->settings->rounding >= 0 && column->role != ROLE_QUANTITY) {
        round_to(value, (int)max64(h->settings->rounding,
                                   column->role == ROLE_RATE ? RATE_DECIMALS_KEPT : 0));
    }
    for (; value->decimals > 0 && value->units % 10 == 0; value->decimals--) {
        value->units /= 10;
    }
    return value->decimals > DECIMAL_MAX_PLACES || magnitude(value->units) > INT64_MAX ? TOO_LARGE
                                                                                       : NULL;
}

bool amount_in_unit(amount value, common_unit unit, int64_t *units) {
    *unit.decimals = (int)max64(*unit.decimals, value.decimals);
    if (value.divisor > 1) {
        *unit.divisor *= value.divisor / common_divisor(value.divisor, unit.divisor, 1);
    }
    if (*unit.divisor > MOST_DIVISOR) {
        return false;
    }
    value.units *= *unit.divisor / value.divisor;
    for (; value.decimals < *unit.decimals && magnitude(value.units) <= MAX_VALUE;
         value.decimals++) {
        value.units *= 10;
    }
    *units = (int64_t)value.units;
    return magnitude(value.units) <= MAX_VALUE;
}
