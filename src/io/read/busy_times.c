#include "io/read/busy_times.h"

#include "base/error.h"
#include "io/read/csv_reader.h"
#include "io/read/job_links.h"

#include <string.h>

/* A match of the whole name beats one without the word "machine". Returns the count of machines if
 * none matches. */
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

/* The time is read as a cell would be. A machine that was busy until before the plan's start is
 * free. */
static kb_code read_time(const header *h, const char *setting, const char *equals, amount *time,
                         kb_error *error) {
    const char *text = equals != NULL ? equals + 1 + strspn(equals + 1, " ") : "";
    if (*text == '\0' || *text == '-') {
        return FAIL(error, KB_ERROR_OPTION,
                    "--busy-until takes MACHINE=TIME with a date or a time of 0 or more, such as "
                    "m1=7.5, not \"%.60s\"",
                    setting);
    }
    table with_point = *h->t;
    header like = *h;
    with_point.mark = MARK_POINT;
    like.t = &with_point;
    const char *fault = amount_read(&like, &(column_facts){.role = ROLE_FROM}, text, NULL, time);
    time->units = time->units > 0 ? time->units : 0;
    return fault == NULL ? KB_OK
                         : FAIL(error, KB_ERROR_OPTION, "--busy-until: \"%.60s\" %s", text, fault);
}

static kb_code read_setting(const header *h, const char *setting, const text_list *machines,
                            bool *is_set, amount *times, kb_error *error) {
    const char *equals = strrchr(setting, '=');
    amount time = {0, 0, 1};
    kb_code code = read_time(h, setting, equals, &time, error);
    if (code != KB_OK) {
        return code;
    }
    span name = {setting, (size_t)(equals - setting)};
    size_t machine = machine_called(name, machines);
    const char *own_name = h->lists_operations ? h->settings->assembly
                                               : header_heading(h, column_meaning(h, "assembly"));
    if (machine == machines->count &&
        keys_match(key_of(span_of(own_name)).text, key_of(name).text)) {
        machine--;
    }
    if (machine == machines->count || is_set[machine]) {
        return FAIL(error, KB_ERROR_OPTION, "%s: --busy-until names \"%.*s\"%s", h->t->source,
                    (int)min64((int64_t)name.length, 60), setting,
                    machine == machines->count ? ", but the file has no such machine" : " twice");
    }
    is_set[machine] = true;
    times[machine] = time;
    return KB_OK;
}

kb_code busy_times_read(const header *h, const text_list *machines, amount *times,
                        kb_error *error) {
    bool is_set[PROBLEM_MAX_MACHINES + 1] = {false};
    text_list settings = {0};
    kb_code code = csv_split_all(h->settings->busy_until, &settings) ? KB_OK : out_of_memory(error);
    for (size_t at = 0; code == KB_OK && at < settings.count; at++) {
        code = read_setting(h, text_at(&settings, at), machines, is_set, times, error);
    }
    text_list_free(&settings);
    return code;
}
