/* A plant's five lists, as plain data. */
#include "model/plant/plant.h"

#include "base/digest.h"

#include <string.h>

/* Each item starts with its times, and its other given numbers follow them. */
typedef struct {
    void **items;
    int count;
    size_t size;
    size_t times;
    size_t numbers;
} item_list;

enum { LISTS = 5 };

static item_list list_at(const plant *site, int index) {
    plant *own = (plant *)site;
    const item_list lists[LISTS] = {
        {(void **)&own->operations, own->operation_count, sizeof(plant_operation), 4, 4},
        {(void **)&own->stations, own->station_count, sizeof(plant_station), 3, 2},
        {(void **)&own->pauses, own->pause_count, sizeof(pause_span), 2, 0},
        {(void **)&own->changeovers, own->changeover_count, sizeof(changeover), 1, 3},
        {(void **)&own->precedences, own->precedence_count, sizeof(precedence), 0, 2}};
    return lists[index];
}

static char *item_at(item_list list, int index) {
    return (char *)*list.items + (size_t)index * list.size;
}

static int64_t time_at(item_list list, int index, size_t time) {
    return ((const int64_t *)item_at(list, index))[time];
}

void plant_free(plant *site) {
    if (site != NULL) {
        for (int i = 0; i < LISTS; i++) {
            free(*list_at(site, i).items);
        }
        arena_free(&site->memory);
        free(site);
    }
}

int64_t plant_common_divisor(const plant *site, int64_t divisor) {
    for (int i = 0; i < LISTS; i++) {
        item_list list = list_at(site, i);
        for (int at = 0; at < list.count && list.times > 0; at++) {
            divisor = common_divisor(divisor, (const int64_t *)item_at(list, at), list.times);
        }
    }
    return divisor;
}

uint64_t plant_digest(const plant *site, uint64_t digest) {
    digest = digest_number(digest, site->is_same_order);
    for (int o = 0; site->is_job_shop && o < site->operation_count; o++) {
        digest = digest_number(digest_number(digest, site->operations[o].is_assembly),
                               site->operations[o].earliness);
    }
    for (int s = 0; s < site->station_count; s++) {
        int family = site->stations[s].start_family;
        digest = family != NO_FAMILY ? digest_number(digest_number(digest, s), family) : digest;
    }
    for (int i = 0; i < LISTS; i++) {
        item_list list = list_at(site, i);
        digest = digest_number(digest, list.count);
        for (int at = 0; at < list.count; at++) {
            const int *numbers = (const int *)(item_at(list, at) + list.times * sizeof(int64_t));
            for (size_t k = 0; k < list.times + list.numbers; k++) {
                digest = digest_number(digest, k < list.times ? time_at(list, at, k)
                                                              : numbers[k - list.times]);
            }
        }
    }
    return digest;
}

/* Makes a plant with lists of the same lengths. */
static plant *plant_like(const plant *shape) {
    plant *made = malloc(sizeof *made);
    if (made == NULL) {
        return NULL;
    }
    *made = *shape;
    made->memory = arena_unlimited();
    bool has_room = true;
    for (int i = 0; i < LISTS; i++) {
        item_list list = list_at(made, i);
        *list.items = calloc((size_t)list.count + 1, list.size);
        has_room &= *list.items != NULL;
    }
    if (!has_room) {
        plant_free(made);
    }
    return has_room ? made : NULL;
}

static plant *surveyed(plant *site) {
    if (site == NULL || plant_survey(site)) {
        return site;
    }
    plant_free(site);
    return NULL;
}

static plant *scaled_copy(const plant *site, int64_t factor, int64_t unit) {
    plant *made = plant_like(site);
    for (int i = 0; made != NULL && i < LISTS; i++) {
        item_list given = list_at(site, i);
        for (int at = 0; at < given.count; at++) {
            void *item = memcpy(item_at(list_at(made, i), at), item_at(given, at), given.size);
            for (size_t k = 0; k < given.times; k++) {
                ((int64_t *)item)[k] = time_at(given, at, k) * factor / unit;
            }
        }
    }
    if (made != NULL) {
        made->waits_until = site->waits_until * factor / unit;
    }
    return made;
}

plant *plant_reduce(const plant *site, int64_t unit) {
    return surveyed(scaled_copy(site, 1, unit));
}

plant *plant_copy(const plant *site, int64_t factor) {
    return scaled_copy(site, factor, 1);
}

static void transfer_lists(const plant *site, word_stream *stream) {
    for (int i = 0; i < LISTS; i++) {
        item_list list = list_at(site, i);
        stream_bytes(stream, *list.items, (size_t)list.count * list.size);
    }
}

void plant_send(const plant *site, word_stream *stream) {
    plant shape = *site;
    stream_bytes(stream, &shape, sizeof shape);
    transfer_lists(site, stream);
}

plant *plant_receive(word_stream *stream) {
    plant shape;
    stream_bytes(stream, &shape, sizeof shape);
    plant *site = plant_like(&shape);
    if (site != NULL) {
        transfer_lists(site, stream);
    }
    return surveyed(site);
}
