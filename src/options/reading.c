#include "options/reading.h"

#include "base/digest.h"
#include "model/objective.h"

/* Overtime for the whole shop only changes the calendar, which every problem has. */
static const char *first_machine_option(const kb_options *options) {
    for (option_id id = OPTION_BUSY_UNTIL; option_describes_machines(id); id++) {
        const text_list *list = option_list(options, id);
        bool is_said = option_row_of(id)->type == VALUE_CHOICE ? option_number(options, id) != 0
                                                               : list->count > 0;
        if (is_said &&
            (id != OPTION_OVERTIME || memchr(list->bytes, '=', list->byte_count) != NULL)) {
            return option_row_of(id)->info.name;
        }
    }
    return NULL;
}

uint64_t option_digest(const kb_options *options, option_id id) {
    const text_list *list = option_list(options, id);
    uint64_t digest = digest_number(
        DIGEST_START, option_row_of(id)->type == VALUE_CHOICE ? option_number(options, id) : 0);
    for (size_t i = 0; i < list->byte_count; i++) {
        digest = digest_number(digest, list->bytes[i]);
    }
    return digest;
}

read_settings options_for_reading(const kb_options *options) {
    const objective *goal = objective_at((size_t)option_number(options, OPTION_OBJECTIVE));
    const shop_file *shop = options->shop;
    return (read_settings){.encoding = option_text(options, OPTION_ENCODING),
                           .sheet = option_text(options, OPTION_SHEET),
                           .mark = (decimal_mark)option_number(options, OPTION_DECIMAL_MARK),
                           .machines = option_list(options, OPTION_MACHINE_COLUMNS),
                           .ignored = option_list(options, OPTION_IGNORE),
                           .carried = option_list(options, OPTION_CARRY),
                           .assigned = option_list(options, OPTION_COLUMN),
                           .planned = option_list(options, OPTION_PLAN),
                           .skipped = option_list(options, OPTION_SKIP),
                           .values = option_list(options, OPTION_VALUES),
                           .empty = option_list(options, OPTION_EMPTY),
                           .lookups = option_list(options, OPTION_LOOKUP),
                           .units = option_list(options, OPTION_UNIT_OF),
                           .accepted = option_list(options, OPTION_ACCEPT),
                           .needs_weights = goal->uses_weights && !goal->is_just_in_time,
                           .assembly = option_text(options, OPTION_ASSEMBLY),
                           .folder = shop != NULL ? shop->folder : NULL,
                           .is_strict = option_number(options, OPTION_STRICT) != 0,
                           .busy_until = option_list(options, OPTION_BUSY_UNTIL),
                           .stations = option_list(options, OPTION_STATIONS),
                           .down = option_list(options, OPTION_DOWN),
                           .hours = option_list(options, OPTION_HOURS),
                           .overtime = option_list(options, OPTION_OVERTIME),
                           .changeovers = option_list(options, OPTION_CHANGEOVERS),
                           .routes = option_list(options, OPTION_ROUTE),
                           .counts_calendar_time = option_number(options, OPTION_LATENESS) != 0,
                           .is_same_order = option_number(options, OPTION_SAME_ORDER) != 0,
                           .machine_option = first_machine_option(options),
                           .holidays = option_list(options, OPTION_HOLIDAYS),
                           .plan_start = option_text(options, OPTION_PLAN_START),
                           .working_hours = option_text(options, OPTION_WORKING_HOURS),
                           .unit = (unit_of_time)(option_given(options, OPTION_UNIT) +
                                                  option_number(options, OPTION_UNIT)),
                           .order = (date_order)(option_given(options, OPTION_DATE_ORDER) +
                                                 option_number(options, OPTION_DATE_ORDER)),
                           .times = (times_rule)(option_given(options, OPTION_TIMES) +
                                                 option_number(options, OPTION_TIMES)),
                           .rounding = option_given(options, OPTION_ROUND)
                                           ? (int)option_number(options, OPTION_ROUND)
                                           : -1,
                           .needs_due_dates = goal->uses_due_dates};
}
