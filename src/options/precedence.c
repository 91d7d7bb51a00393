#include "options/precedence.h"

#include "io/read/column_names.h"
#include "io/read/csv_reader.h"

#include <csv.h>
#include <stdlib.h>

bool precedence_joins(option_id id) {
    return option_lists_headings(id) || option_row_of(id)->type == VALUE_REPEATED_TEXT ||
           option_lists_machines(id);
}

/* The names that the caller and the file each speak of. */
typedef struct {
    text_list own;
    text_list filed;
} rival_names;

static void rivals_free(rival_names *names) {
    text_list_free(&names->own);
    text_list_free(&names->filed);
}

static bool is_listed(span name, const text_list *names) {
    for (size_t i = 0; i < names->count; i++) {
        const char *other = text_at(names, i);
        if (strncmp(other, name.start, name.length) == 0 && other[name.length] == '\0') {
            return true;
        }
    }
    return false;
}

static bool mean_the_same(span one, span other) {
    column_key keys[] = {key_of(one), key_of(other)};
    const char *names[2];
    for (size_t i = 0; i < 2; i++) {
        names[i] = key_after_machine(keys[i].text);
        names[i] = names[i] != NULL ? names[i] : keys[i].text;
    }
    return names[0][0] != '\0' && keys_match(names[0], names[1]);
}

/* The caller may spell a name loosely, as the reader allows. But a name that the file has letter
 * for letter means that one alone, so "Weight" leaves "Weight (kg)" as it is. */
static bool is_overruled(span name, const rival_names *names) {
    for (size_t i = 0; i < names->own.count; i++) {
        span own = span_of(text_at(&names->own, i));
        if (mean_the_same(own, name) && !is_listed(own, &names->filed)) {
            return true;
        }
    }
    return is_listed(name, &names->own);
}

/* What comes before the = of an item. A machine's name may itself hold one. All files of
 * changeovers that name no machine have the same subject. */
static span subject_of(option_id id, const char *item) {
    const char *equals = option_lists_machines(id) ? strrchr(item, '=') : strchr(item, '=');
    span whole = span_of(id == OPTION_CHANGEOVERS ? "" : item);
    return span_trim(equals == NULL ? whole : (span){item, (size_t)(equals - item)});
}

static span heading_of(option_id id, const char *item) {
    const char *equals = id == OPTION_COLUMN ? strchr(item, '=') : NULL;
    return span_trim(span_of(equals != NULL ? equals + 1 : item));
}

static bool add_names(option_id id, const text_list *items, span name_of(option_id, const char *),
                      text_list *names) {
    bool has_room = true;
    for (size_t i = 0; has_room && i < items->count; i++) {
        span name = name_of(id, text_at(items, i));
        has_room = text_list_add_bytes(names, name.start, name.length);
    }
    return has_room;
}

/* Adds a CSV list of the one item. */
static bool add_quoted(text_list *lists, const char *item) {
    size_t length = csv_write(NULL, 0, item, strlen(item));
    char *quoted = malloc(length);
    bool has_room =
        quoted != NULL &&
        text_list_add_bytes(lists, quoted, csv_write(quoted, length, item, strlen(item)));
    free(quoted);
    return has_room;
}

static bool join_items(option_id id, const text_list *own, const text_list *filed,
                       const rival_names *headings, text_list *joined) {
    bool (*add)(text_list *, const char *) = option_lists_machines(id) ? add_quoted : text_list_add;
    rival_names subjects = {0};
    bool has_room =
        option_lists_headings(id) || (add_names(id, own, subject_of, &subjects.own) &&
                                      add_names(id, filed, subject_of, &subjects.filed));
    for (size_t i = 0; has_room && i < filed->count; i++) {
        const char *item = text_at(filed, i);
        has_room = is_overruled(subject_of(id, item), &subjects) ||
                   (option_declares_columns(id) && is_overruled(heading_of(id, item), headings)) ||
                   add(joined, item);
    }
    for (size_t i = 0; has_room && i < own->count; i++) {
        has_room = add(joined, text_at(own, i));
    }
    rivals_free(&subjects);
    return has_room;
}

static bool join_option(option_id id, const text_list *own, const text_list *filed,
                        const rival_names *headings, text_list *joined) {
    if (!option_lists_machines(id)) {
        return join_items(id, own, filed, headings, joined);
    }
    rival_names items = {0};
    bool has_room = csv_split_all(own, &items.own) && csv_split_all(filed, &items.filed) &&
                    join_items(id, &items.own, &items.filed, headings, joined);
    rivals_free(&items);
    return has_room;
}

bool precedence_join(const option_value own[OPTION_COUNT], shop_file *shop) {
    rival_names headings = {0};
    bool has_room = true;
    for (option_id id = 0; has_room && id < OPTION_COUNT; id++) {
        has_room = !option_declares_columns(id) ||
                   (add_names(id, &own[id].list, heading_of, &headings.own) &&
                    add_names(id, &shop->values[id].list, heading_of, &headings.filed));
    }
    text_list joined[OPTION_COUNT] = {0};
    for (option_id id = 0; has_room && id < OPTION_COUNT; id++) {
        has_room = !precedence_joins(id) ||
                   join_option(id, &own[id].list, &shop->values[id].list, &headings, &joined[id]);
    }
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        text_list_free(has_room ? &shop->joined[id] : &joined[id]);
        shop->joined[id] = has_room ? joined[id] : shop->joined[id];
    }
    rivals_free(&headings);
    return has_room;
}
