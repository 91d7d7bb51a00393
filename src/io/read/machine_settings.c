#include "io/read/machine_settings.h"

#include "base/error.h"
#include "io/read/csv_reader.h"
#include "io/read/number_columns.h"

#include <stdlib.h>

/* A match of the whole name beats one without the word "machine", and that beats the sheet's own
 * name for the assembly. */
int machine_called(const machine_park *park, span name) {
    const header *h = park->h;
    column_key wanted = key_of(name);
    size_t column = column_meaning(h, "assembly");
    const char *own_name = column != NO_COLUMN ? header_heading(h, column) : h->settings->assembly;
    int found = own_name != NULL && keys_match(key_of(span_of(own_name)).text, wanted.text)
                    ? park->machines - 1
                    : NO_MACHINE;
    for (int k = park->machines - 1; k >= 0; k--) {
        column_key key = key_of(span_of(text_at(&park->instance->machine_names, (size_t)k)));
        const char *short_name = key_after_machine(key.text);
        if (keys_match(key.text, wanted.text)) {
            return k;
        }
        found = short_name != NULL && keys_match(short_name, wanted.text) ? k : found;
    }
    return found;
}

static kb_code refuse_name(const machine_park *park, const char *option, span name, const char *why,
                           kb_error *error) {
    return FAIL(error, KB_ERROR_OPTION, "%s: --%s names \"%.*s\"%s", park->h->t->source, option,
                (int)min64((int64_t)name.length, 60), name.start, why);
}

static const char NO_SUCH_MACHINE[] = ", but the file has no such machine";

/* A whole number from 1 to `most` that is all of the text, or else 0. */
static int count_in(span text, int most) {
    text = span_trim(text);
    bool is_number =
        text.length > 0 && text.length < 9 && strspn(text.start, "0123456789") >= text.length;
    long number = is_number ? strtol(text.start, NULL, 10) : 0;
    return number <= most ? (int)number : 0;
}

kb_code machine_setting_read(const machine_park *park, const char *option, const char *form,
                             const char *item, machine_setting *setting, kb_error *error) {
    const char *equals = strrchr(item, '=');
    const char *value = equals != NULL ? equals + 1 + strspn(equals + 1, " ") : "";
    if (*value == '\0' || *value == '-') {
        return FAIL(error, KB_ERROR_OPTION, "--%s takes %s, not \"%.60s\"", option, form, item);
    }
    span name = {item, (size_t)(equals - item)};
    *setting = (machine_setting){machine_called(park, name), ALL_STATIONS, value};
    const char *sign = memrchr(item, '#', name.length);
    if (setting->machine == NO_MACHINE && sign != NULL) {
        setting->machine = machine_called(park, (span){item, (size_t)(sign - item)});
        int count = setting->machine != NO_MACHINE ? park->counts[setting->machine] : 0;
        setting->station = count_in((span){sign + 1, (size_t)(equals - sign - 1)}, count) - 1;
        if (setting->machine != NO_MACHINE && setting->station < 0) {
            return refuse_name(park, option, name,
                               ", but --count gives the machine no such station", error);
        }
    }
    return setting->machine != NO_MACHINE ? KB_OK
                                          : refuse_name(park, option, name, NO_SUCH_MACHINE, error);
}

kb_code moment_read(const machine_park *park, const char *option, span text, column_role role,
                    int64_t *time, kb_error *error) {
    table with_point = *park->h->t;
    header like = *park->h;
    with_point.mark = MARK_POINT;
    like.t = &with_point;
    char cell[2 * BARE_SIZE];
    text = span_trim(text);
    snprintf(cell, sizeof cell, "%.*s", (int)text.length, text.start);
    amount value = {0, 0, 1};
    column_facts facts = {.role = role, .has_times_of_day = true};
    const char *fault = amount_read(&like, &facts, cell, NULL, &value);
    if (fault != NULL) {
        return FAIL(error, KB_ERROR_OPTION, "--%s: \"%.60s\" %s", option, cell, fault);
    }
    value.units = value.units > 0 ? value.units : 0;
    return amount_in_unit(value, park->unit, time) ? KB_OK
                                                   : refuse_overflow(park->h, "times", error);
}

static kb_code read_count(machine_park *park, const char *item, bool *is_set, kb_error *error) {
    static const char form[] = "MACHINE=N with a whole number of stations, such as assembly=2";
    machine_setting setting;
    kb_code code = machine_setting_read(park, "count", form, item, &setting, error);
    if (code != KB_OK) {
        return code;
    }
    int count = count_in(span_of(setting.value), PLANT_MAX_STATIONS);
    if (count == 0 || setting.station != ALL_STATIONS) {
        return FAIL(error, KB_ERROR_OPTION, "--count takes %s, not \"%.60s\"", form, item);
    }
    if (is_set[setting.machine]) {
        return refuse_name(park, "count", (span){item, strcspn(item, "=")}, " twice", error);
    }
    is_set[setting.machine] = true;
    park->counts[setting.machine] = count;
    return KB_OK;
}

static kb_code read_busy_time(machine_park *park, const char *item, bool *is_set, kb_error *error) {
    machine_setting setting;
    int64_t time = 0;
    kb_code code = machine_setting_read(
        park, "busy-until", "MACHINE=TIME with a date or a time of 0 or more, such as m1=7.5", item,
        &setting, error);
    code = code == KB_OK
               ? moment_read(park, "busy-until", span_of(setting.value), ROLE_FROM, &time, error)
               : code;
    if (code != KB_OK) {
        return code;
    }
    int first = park->first_stations[setting.machine];
    bool *was_set = &is_set[setting.station == ALL_STATIONS ? PLANT_MAX_STATIONS + setting.machine
                                                            : first + setting.station];
    if (*was_set) {
        return refuse_name(park, "busy-until", (span){item, (size_t)(strrchr(item, '=') - item)},
                           " twice", error);
    }
    *was_set = true;
    for (int s = 0; s < park->counts[setting.machine]; s++) {
        if (setting_is_for(setting, setting.machine, s)) {
            park->busy_until[first + s] = max64(park->busy_until[first + s], time);
        }
    }
    return KB_OK;
}

typedef kb_code item_reader(machine_park *park, const char *item, bool *is_set, kb_error *error);

static kb_code read_items(machine_park *park, const text_list *lists, item_reader *read,
                          kb_error *error) {
    bool is_set[2 * PLANT_MAX_STATIONS] = {false};
    text_list items = {0};
    kb_code code = csv_split_all(lists, &items) ? KB_OK : out_of_memory(error);
    for (size_t at = 0; code == KB_OK && at < items.count; at++) {
        code = read(park, text_at(&items, at), is_set, error);
    }
    text_list_free(&items);
    return code;
}

static kb_code read_route(machine_park *park, const char *route, kb_error *error) {
    text_list names = {0};
    kb_code code = csv_split(route, &names) == KB_OK ? KB_OK : out_of_memory(error);
    if (code == KB_OK && names.count < 2) {
        code = FAIL(error, KB_ERROR_OPTION,
                    "--route takes two machines or more, such as cut,weld, not \"%.60s\"", route);
    }
    for (int i = 0, last = NO_MACHINE; code == KB_OK && i < (int)names.count; i++) {
        span name = span_of(text_at(&names, (size_t)i));
        int k = machine_called(park, name);
        if (k == NO_MACHINE) {
            code = refuse_name(park, "route", name, NO_SUCH_MACHINE, error);
        } else if (last != NO_MACHINE && park->next[last] != NO_MACHINE && park->next[last] != k) {
            code = refuse_name(park, "route", span_of(text_at(&names, (size_t)i - 1)),
                               " before two different machines", error);
        } else if (last != NO_MACHINE) {
            park->next[last] = k;
        }
        last = k;
    }
    text_list_free(&names);
    return code;
}

/* A route that does not go on feeds the assembly, unless it comes from there. */
static kb_code read_routes(machine_park *park, kb_error *error) {
    const text_list *routes = park->h->settings->routes;
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < routes->count; i++) {
        code = read_route(park, text_at(routes, i), error);
    }
    int last = NO_MACHINE;
    for (int k = 0; code == KB_OK && k < park->machines; k++) {
        last = k;
        for (int steps = 0; steps < park->machines && park->next[last] != NO_MACHINE; steps++) {
            last = park->next[last];
        }
        if (park->next[last] != NO_MACHINE) {
            code = refuse_name(park, "route",
                               span_of(text_at(&park->instance->machine_names, (size_t)last)),
                               " in a circle", error);
        }
    }
    for (int k = 0; k < park->machines; k++) {
        park->next[k] =
            park->next[k] == NO_MACHINE && k != last ? park->machines - 1 : park->next[k];
    }
    return code;
}

kb_code machine_park_read(machine_park *park, header *h, assembly_instance *instance,
                          kb_error *error) {
    *park = (machine_park){h,
                           instance,
                           {&instance->time_decimals, &h->frame->time_divisor},
                           .machines = (int)instance->machine_names.count};
    if (park->machines > PLANT_MAX_STATIONS) {
        return FAIL(error, KB_ERROR_INPUT, "%s: too many machines: the limit is %d", h->t->source,
                    PLANT_MAX_STATIONS);
    }
    for (int k = 0; k < park->machines; k++) {
        park->counts[k] = 1;
        park->next[k] = NO_MACHINE;
    }
    kb_code code = read_items(park, h->settings->stations, read_count, error);
    for (int k = 0; k < park->machines; k++) {
        park->first_stations[k + 1] = park->first_stations[k] + park->counts[k];
    }
    if (code == KB_OK && park->first_stations[park->machines] > PLANT_MAX_STATIONS) {
        return FAIL(error, KB_ERROR_OPTION, "--count: too many stations: the limit is %d in all",
                    PLANT_MAX_STATIONS);
    }
    code = code == KB_OK ? read_items(park, h->settings->busy_until, read_busy_time, error) : code;
    return code == KB_OK ? read_routes(park, error) : code;
}
