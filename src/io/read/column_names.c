#include "io/read/column_names.h"

#include <stdio.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

#define KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define JOB_KEYS                                                                                   \
    "job", "job_id", "job_name", "job_no", "job_number", "jobs", "order_id", "order_no",           \
        "order_number", "task", "task_id", "task_name", "id", "name", "order", "job_code",         \
        "order_code", "task_code"

/* "priority" is not a weight: 1 is often the highest. */
static const standard_column standard_columns[] = {
    {KEYS(JOB_KEYS), ROLE_NAMES, false},
    {KEYS("operation", "operation_id", "operation_name", "op", "op_id", JOB_KEYS), ROLE_NAMES,
     false},
    {KEYS("parent", "parent_id", "parent_operation", "parent_op", "goes_into", "successor"),
     ROLE_NAMES, true},
    {KEYS("machine", "machine_id", "machine_name", "resource", "work_center", "work_centre",
          "workstation", "machine_no", "machine_nr", "machine_number", "machine_code"),
     ROLE_NAMES, false},
    {KEYS("unit"), ROLE_NAMES, false},
    {KEYS("step"), ROLE_NAMES, false},
    {KEYS("assembly", "assembly_time", "assembly_duration"), ROLE_WORK, true},
    {KEYS("assembly_setup"), ROLE_SETUP, false},
    {KEYS("due", "due_date", "due_time", "due_by", "deadline", "delivery_date"), ROLE_BY, false},
    {KEYS("parts_ready", "parts_available"), ROLE_FROM, false},
    {KEYS("release"), ROLE_FROM, false},
    {KEYS("after"), ROLE_NAMES, false},
    {KEYS("setup_family"), ROLE_NAMES, false},
    {KEYS("assembly_wait"), ROLE_SETUP, false},
    {KEYS("assembly_family"), ROLE_NAMES, false},
    {KEYS("must_finish_by", "hard_deadline"), ROLE_BY, false},
    {KEYS("quantity", "qty", "pieces", "pcs", "units", "copies", "lot_size", "batch_size",
          "order_qty", "order_quantity", "menge", "anzahl"),
     ROLE_QUANTITY, false},
    {KEYS("weight", "weights", "job_weight"), ROLE_RATE, false},
    {KEYS("duration", "processing_time", "process_time", "proc_time", "run_time"), ROLE_WORK, true},
    {KEYS("earliness", "earliness_cost", "earliness_penalty", "earliness_rate", "earliness_weight",
          "holding_cost"),
     ROLE_RATE, true},
    {KEYS("tardiness", "tardiness_cost", "tardiness_penalty", "tardiness_rate", "tardiness_weight",
          "lateness_cost", "late_penalty"),
     ROLE_RATE, false},
};

static bool is_between(char c, char first, char last) {
    return c >= first && c <= last;
}

/* Passes an underscore, unless it keeps two numbers apart. */
static const char *skip_underscore(const char *key, const char *at) {
    bool matters =
        *at != '_' || (at > key && is_between(at[-1], '0', '9') && is_between(at[1], '0', '9'));
    return matters ? at : at + 1;
}

bool keys_match(const char *a, const char *b) {
    for (const char *x = a, *y = b;; x++, y++) {
        x = skip_underscore(a, x);
        y = skip_underscore(b, y);
        if (*x != *y || *x == '\0') {
            return *x == *y;
        }
    }
}

static bool is_among(const char *key, const char *const *keys) {
    while (*keys != NULL && !keys_match(key, *keys)) {
        keys++;
    }
    return *keys != NULL;
}

static const standard_column *find_standard(const char *key, bool by_synonym) {
    for (size_t i = 0; i < sizeof standard_columns / sizeof *standard_columns; i++) {
        const char *const *keys = standard_columns[i].keys;
        if (by_synonym ? is_among(key, keys) : keys_match(key, keys[0])) {
            return &standard_columns[i];
        }
    }
    return NULL;
}

const standard_column *standard_column_called(const char *key) {
    return find_standard(key, false);
}

const standard_column *standard_column_meant(const char *key) {
    return find_standard(key, true);
}

/* The length of the divider between words that the text begins with, or 0. */
static size_t divider_length(span text) {
    if (text.length >= 2 && memcmp(text.start, "\xc2\xa0", 2) == 0) {
        return 2;
    }
    return strchr(" \t\r\n_-.:#*()[]", text.start[0]) != NULL;
}

static void write_words(span name, char key[KEY_SIZE]) {
    size_t length = 0;
    bool new_word = false;
    for (size_t i = 0; i < name.length && length < KEY_SIZE - 2;) {
        size_t divider = divider_length((span){name.start + i, name.length - i});
        if (divider > 0) {
            new_word = true;
            i += divider;
            continue;
        }
        char c = name.start[i];
        if (c == '/' && length + strlen("_per_") < KEY_SIZE - 2) {
            length += (size_t)sprintf(key + length, "%sper", length > 0 ? "_" : "");
            new_word = true;
            i++;
            continue;
        }
        if (is_between(c, 'A', 'Z')) {
            new_word = new_word || (i > 0 && is_between(name.start[i - 1], 'a', 'z'));
            c = (char)(c - 'A' + 'a');
        }
        if (new_word && length > 0) {
            key[length++] = '_';
        }
        key[length++] = c;
        new_word = false;
        i++;
    }
    key[length] = '\0';
}

bool key_has_word(const char *key, const char *words) {
    for (size_t length = 0; *key != '\0'; key += length + (key[length] == '_')) {
        length = strcspn(key, "_");
        if (span_is_among((span){key, length}, words)) {
            return true;
        }
    }
    return false;
}

static char *last_word(char *key) {
    char *underscore = strrchr(key, '_');
    return underscore != NULL ? underscore + 1 : key;
}

static void end_before(const char *key, char *word) {
    word[word > key ? -1 : 0] = '\0';
}

/* Takes "per hour", "per working day", "per piece", "each" or "per order" off the end. */
static void drop_per(char key[KEY_SIZE], heading_units *units) {
    char rest[KEY_SIZE];
    snprintf(rest, sizeof rest, "%s", key);
    span word = span_of(last_word(key));
    end_before(rest, last_word(rest));
    if (span_is_among(span_of(last_word(rest)), "working work business")) {
        end_before(rest, last_word(rest));
    }
    bool is_each = span_is_among(word, "each ea");
    bool follows_per = span_is_among(span_of(last_word(rest)), "per pro");
    heading_units found = *units;
    found.per = time_unit_called(word);
    found.is_per_piece = word_means_piece(word);
    found.is_per_order = span_is_among(word, "order job batch lot");
    if (is_each ||
        (follows_per && (found.per != UNIT_UNKNOWN || found.is_per_piece || found.is_per_order))) {
        if (follows_per) {
            end_before(rest, last_word(rest));
        }
        *units = found;
        memcpy(key, rest, KEY_SIZE);
    }
}

static const char MEASURES[] = "kg kgs g t lb lbs oz ton tons tonne tonnes kilo kilos kilograms mm "
                               "cm m m2 m3 ft l litres liters";

/* Brackets stay part of the name unless they hold a unit of time, or follow a cost or a quantity.
 */
static void drop_bracket(span name, column_key *key) {
    size_t open = name.length;
    while (open > 0 && name.start[open - 1] != '(' && name.start[open - 1] != '[') {
        open--;
    }
    if (open <= 1) {
        return;
    }
    char unit[KEY_SIZE];
    column_key stem = {.text = ""};
    write_words((span){name.start + open, name.length - open}, unit);
    write_words((span){name.start, open}, stem.text);
    drop_per(unit, &stem.units);
    const standard_column *meant = standard_column_meant(stem.text);
    bool is_count = meant != NULL && meant->role == ROLE_QUANTITY;
    bool is_cost =
        (meant != NULL && meant->role == ROLE_RATE) || key_has_word(stem.text, "penalty");
    bool is_clock = is_among(unit, KEYS("h_mm", "hh_mm", "h_mm_ss", "hh_mm_ss"));
    stem.units.has_minutes_first = is_among(unit, KEYS("m_ss", "mm_ss"));
    stem.units.unit = is_clock                       ? UNIT_HOURS
                      : stem.units.has_minutes_first ? UNIT_MINUTES
                                                     : time_unit_called(span_of(unit));
    stem.units.has_odd_unit = key_has_word(unit, "per pro");
    key->units.is_measure = stem.units.is_measure =
        !is_count && span_is_among(span_of(unit), MEASURES);
    bool says_only_per = unit[0] == '\0' && (stem.units.is_per_piece || stem.units.is_per_order);
    if (is_cost || is_count) {
        stem.units.unit = UNIT_UNKNOWN;
        *key = stem;
    } else if ((stem.units.unit != UNIT_UNKNOWN || says_only_per) &&
               strcmp(stem.text, "machine") != 0) {
        *key = stem;
    } else {
        key->units.has_odd_bracket = true;
        key->units.has_odd_unit =
            strchr(unit, '_') != NULL &&
            time_unit_called((span){unit, strcspn(unit, "_")}) != UNIT_UNKNOWN;
    }
}

/* Takes the unit off a heading such as "Frame hrs". A single letter is more likely a name. */
static void drop_closing_unit(column_key *key) {
    column_key stem = *key;
    drop_per(stem.text, &stem.units);
    char *word = last_word(stem.text);
    unit_of_time unit = time_unit_called(span_of(word));
    if (word > stem.text && unit != UNIT_UNKNOWN && stem.units.unit == UNIT_UNKNOWN &&
        strlen(word) > 1 && !span_is_among(span_of(word), "second week wk")) {
        stem.units.unit = unit;
        end_before(stem.text, word);
    }
    if (stem.text[0] != '\0' && strcmp(stem.text, "machine") != 0) {
        *key = stem;
    }
}

/* Notes the unit in a heading such as "Hours" or "Days until due". */
static void note_opening_unit(column_key *key) {
    span first = {key->text, strcspn(key->text, "_")};
    if (key->units.unit == UNIT_UNKNOWN &&
        (span_is_among(first, "hours hrs minutes mins") ||
         (first.length > 2 && key_has_word(key->text, "until till to left")))) {
        key->units.unit = time_unit_called(first);
    }
}

/* "setup_m1" and "m1_set_up_time" become "m1_setup". */
static void respell_setup(char key[KEY_SIZE]) {
    static const char *const spellings[] = {"setup_time", "set_up_time", "setup", "set_up"};
    size_t length = strcmp(key, "setup_family") != 0 ? strlen(key) : 0;
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        size_t size = strlen(spellings[i]);
        if (length <= size + 1) {
            continue;
        }
        size_t rest = length - size - 1;
        bool leads = strncmp(key, spellings[i], size) == 0 && key[size] == '_';
        if (leads || (key[rest] == '_' && strcmp(key + rest + 1, spellings[i]) == 0)) {
            memmove(key, leads ? key + size + 1 : key, rest);
            snprintf(key + rest, KEY_SIZE - rest, "_setup");
            return;
        }
    }
}

/* East Asian keyboards type brackets in their full-width forms. */
static span with_plain_brackets(span name, char room[2 * KEY_SIZE]) {
    size_t length = 0;
    for (size_t i = 0; i < name.length; i++) {
        if (length == 2 * (size_t)KEY_SIZE) {
            return name;
        }
        bool opens = name.length - i >= 3 && memcmp(name.start + i, "\uff08", 3) == 0;
        bool closes = name.length - i >= 3 && memcmp(name.start + i, "\uff09", 3) == 0;
        room[length++] = *(opens || closes ? &"()"[closes] : &name.start[i]);
        i += opens || closes ? 2 : 0;
    }
    return (span){room, length};
}

/* A slash also joins names, as in "Cut/Bend". */
static bool has_per_of_a_unit(span name, const char *key) {
    const char *per = strstr(key, "_per_");
    if (per == NULL) {
        return false;
    }
    const char *start = per;
    while (start > key && start[-1] != '_') {
        start--;
    }
    span before = {start, (size_t)(per - start)};
    return (memchr(name.start, '/', name.length) == NULL || word_is_currency(before) ||
            time_unit_called(before) != UNIT_UNKNOWN || strspn(per + strlen("_per_"), DIGITS) > 0);
}

column_key key_of(span name) {
    char room[2 * KEY_SIZE];
    name = with_plain_brackets(name, room);
    column_key key = {.text = ""};
    write_words(name, key.text);
    drop_bracket(name, &key);
    drop_closing_unit(&key);
    note_opening_unit(&key);
    respell_setup(key.text);
    key.units.has_odd_unit |= has_per_of_a_unit(name, key.text);
    return key;
}

const char *key_after_machine(const char *key) {
    static const char machine[] = "machine";
    if (strncmp(key, machine, strlen(machine)) != 0) {
        return NULL;
    }
    const char *rest = key + strlen(machine);
    if (*rest == '_') {
        return rest + 1;
    }
    return strspn(rest, DIGITS) > 0 ? rest : NULL;
}

const char *key_machine_detail(const char *key) {
    const char *underscore = strrchr(key, '_');
    const char *last = underscore != NULL ? underscore + 1 : key;
    if (strcmp(last, "release") == 0) {
        return MACHINES_RELEASE;
    }
    if (strcmp(last, "wait") == 0 || strcmp(last, "family") == 0) {
        return *last == 'w' ? "wait" : "family";
    }
    return key_has_word(key, "setup") ? "setup" : NULL;
}

bool key_is_machine(const char *key) {
    if (key[0] != 'm') {
        return false;
    }
    const char *number = key + 1 + (key[1] == '_');
    bool numbered = *number != '\0' && number[strspn(number, DIGITS)] == '\0';
    return numbered || (key_after_machine(key) != NULL && strstr(key, "setup") == NULL &&
                        key_machine_detail(key) == NULL && standard_column_meant(key) == NULL);
}
