#include "io/read/promised_dates.h"

#include "base/error.h"

static int64_t moment_in(const header *h, size_t row, size_t column) {
    const column_facts *facts = &h->columns[column];
    cell_value cell;
    cell_look(table_cell(h->t, row, column), &cell);
    int64_t day = 0;
    if (cell.kind != CELL_DATE ||
        date_resolve(cell.date, h->order, h->frame->start, &day) != NULL) {
        return NO_MOMENT;
    }
    bool has_time = cell.date.time > 0 || (cell.date.time == 0 && facts->has_times_of_day);
    /* Overtime on a free day must not bring that day's end forward. */
    return has_time ? day + cell.date.time
                    : max64(calendar_close_of(&h->frame->hours, day),
                            calendar_close_of(&h->frame->regular_hours, day));
}

kb_code promised_dates_read(const header *h, kb_error *error) {
    static const char *const meanings[] = {
        [PROMISE_DUE] = "due", [PROMISE_DEADLINE] = "must_finish_by"};
    for (promise_kind kind = 0; frame_has_dates(h->frame) && kind < PROMISE_KINDS; kind++) {
        size_t column = column_meaning(h, meanings[kind]);
        if (column == NO_COLUMN) {
            continue;
        }
        int64_t *moments = h->frame->promised[kind] = calloc(h->t->rows, sizeof *moments);
        if (moments == NULL) {
            return out_of_memory(error);
        }
        for (size_t row = 1; row <= h->t->rows; row++) {
            moments[row - 1] = moment_in(h, row, column);
        }
    }
    return KB_OK;
}
