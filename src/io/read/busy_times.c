#include "io/read/busy_times.h"

#include "base/decimal.h"
#include "base/error.h"
#include "io/read/column_names.h"
#include "io/read/csv_reader.h"
#include "model/problem.h"

#include <string.h>

/* A whole name comes before one without its "machine". Past the last if there is none. */
static size_t machine_called(span name, const text_list *machines) {
    column_key wanted = key_of(name);
    size_t found = machines->count;
    for (size_t k = machines->count; k-- > 0;) {
        column_key key = key_of(span_of(text_at(machines, k)));
        const char *short_name = key_after_machine(key.text);
        if (keys_match(key.text, wanted.text)) {
            return k;
        }
        found = short_name != NULL && keys_match(short_name, wanted.text) ? k : found;
    }
    return found;
}

static kb_code read_setting(const char *setting, const text_list *machines, const char *source,
                            bool *is_set, kb_decimal *times, kb_error *error) {
    const char *equals = strrchr(setting, '=');
    kb_decimal time;
    if (equals == NULL ||
        decimal_parse(equals + 1 + strspn(equals + 1, " "), &time) != DECIMAL_OK ||
        time.units < 0) {
        return FAIL(error, KB_ERROR_OPTION,
                    "--busy-until takes MACHINE=TIME with a time of 0 or more, such as m1=7.5, not "
                    "\"%.60s\"",
                    setting);
    }
    span name = {setting, (size_t)(equals - setting)};
    size_t machine = machine_called(name, machines);
    if (machine == machines->count || is_set[machine]) {
        return FAIL(error, KB_ERROR_OPTION, "%s: --busy-until names \"%.*s\"%s", source,
                    (int)min64((int64_t)name.length, 60), setting,
                    machine == machines->count ? ", but the file has no such machine" : " twice");
    }
    is_set[machine] = true;
    times[machine] = time;
    return KB_OK;
}

kb_code busy_times_read(const text_list *lists, const text_list *machines, const char *source,
                        kb_decimal *times, kb_error *error) {
    bool is_set[PROBLEM_MAX_MACHINES + 1] = {false};
    kb_code code = KB_OK;
    for (size_t i = 0; code == KB_OK && i < lists->count; i++) {
        text_list settings = {0};
        code = csv_split(text_at(lists, i), &settings) == KB_OK ? KB_OK : out_of_memory(error);
        for (size_t at = 0; code == KB_OK && at < settings.count; at++) {
            code = read_setting(text_at(&settings, at), machines, source, is_set, times, error);
        }
        text_list_free(&settings);
    }
    return code;
}
