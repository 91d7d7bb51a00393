#include "io/read/column_names.h"

#include <stdio.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

#define KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define JOB_KEYS                                                                                   \
    "job", "job_id", "job_name", "job_no", "job_number", "jobs", "order_id", "order_no",           \
        "order_number", "task", "task_id", "task_name", "id", "name", "order"

/* "priority" is not a weight: 1 is often the highest. */
static const standard_column standard_columns[] = {
    {KEYS(JOB_KEYS), .holds_names = true},
    {KEYS("operation", "operation_id", "operation_name", "op", "op_id", JOB_KEYS),
     .holds_names = true},
    {KEYS("parent", "parent_id", "parent_operation", "parent_op", "goes_into", "successor"),
     .holds_names = true, .tells_problem = true},
    {KEYS("machine", "machine_id", "machine_name", "resource", "work_center", "work_centre",
          "workstation"),
     .holds_names = true},
    {KEYS("assembly", "assembly_time", "assembly_duration"), .tells_problem = true},
    {KEYS("assembly_setup"), .tells_problem = false},
    {KEYS("due", "due_date", "due_time", "due_by", "deadline", "delivery_date"),
     .tells_problem = false},
    {KEYS("parts_ready", "parts_available", "material_ready", "materials_ready"),
     .tells_problem = false},
    {KEYS("must_finish_by", "hard_deadline"), .tells_problem = false},
    {KEYS("weight", "weights", "job_weight"), .tells_problem = false},
    {KEYS("duration", "processing_time", "process_time", "proc_time", "run_time"),
     .tells_problem = true},
    {KEYS("earliness", "earliness_cost", "earliness_penalty", "earliness_rate", "earliness_weight",
          "holding_cost"),
     .tells_problem = true},
    {KEYS("tardiness", "tardiness_cost", "tardiness_penalty", "tardiness_rate", "tardiness_weight",
          "lateness_cost", "late_penalty"),
     .tells_problem = false},
};

static const char *const *const time_units[] = {
    KEYS("seconds", "second", "secs", "sec", "s"),
    KEYS("minutes", "minute", "mins", "min"),
    KEYS("hours", "hour", "hrs", "hr", "h"),
    KEYS("days", "day", "d"),
    KEYS("weeks", "week", "wk"),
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

/* The bytes of what divides words here, or 0. */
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

static const char *time_unit_called(const char *key) {
    for (size_t i = 0; i < sizeof time_units / sizeof *time_units; i++) {
        if (is_among(key, time_units[i])) {
            return time_units[i][0];
        }
    }
    return NULL;
}

/* Brackets stay part of the name unless they hold a unit of time, or follow a cost. */
static void drop_unit(span name, column_key *key) {
    size_t open = name.length;
    while (open > 0 && name.start[open - 1] != '(' && name.start[open - 1] != '[') {
        open--;
    }
    if (open <= 1) {
        return;
    }
    char unit[KEY_SIZE];
    column_key stem;
    write_words((span){name.start + open, name.length - open}, unit);
    write_words((span){name.start, open}, stem.text);
    const standard_column *meant = standard_column_meant(stem.text);
    bool is_cost =
        meant != NULL && is_among(meant->keys[0], KEYS("weight", "earliness", "tardiness"));
    stem.time_unit = is_cost ? NULL : time_unit_called(unit);
    if (is_cost || (stem.time_unit != NULL && strcmp(stem.text, "machine") != 0)) {
        *key = stem;
    }
}

/* "setup_m1" and "m1_set_up_time" become "m1_setup". */
static void respell_setup(char key[KEY_SIZE]) {
    static const char *const spellings[] = {"setup_time", "set_up_time", "setup", "set_up"};
    size_t length = strlen(key);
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

column_key key_of(span name) {
    column_key key = {.time_unit = NULL};
    write_words(name, key.text);
    drop_unit(name, &key);
    respell_setup(key.text);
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

bool key_is_machine(const char *key) {
    if (key[0] != 'm') {
        return false;
    }
    const char *number = key + 1 + (key[1] == '_');
    bool numbered = *number != '\0' && number[strspn(number, DIGITS)] == '\0';
    return numbered || (key_after_machine(key) != NULL && strstr(key, "setup") == NULL);
}
