/* Batches and piles give back what they were given. */
#include "base/random.h"
#include "bnb/core/batch.h"
#include "bnb/core/pile.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void draw_column(random_stream *random, uint64_t *column, size_t count, size_t width) {
    int bits = random_below(random, 65);
    uint64_t base = random_bits(random);
    for (size_t row = 0; row < count; row++) {
        column[row * width] = base + (bits > 0 ? random_bits(random) >> (64 - bits) : 0);
    }
}

static void check_batch(const uint64_t *rows, size_t count, size_t width) {
    uint64_t *batch = malloc(BATCH_ROOM(count * width, width) * sizeof *batch);
    uint64_t *unpacked = malloc(count * width * sizeof *unpacked);
    batch_pack(batch, rows, count, width);
    cr_assert(batch_rows(batch) == count && batch_is_whole(batch, batch_words(batch), width) &&
              !batch_is_whole(batch, batch_words(batch) - 1, width));
    batch_unpack(batch, width, unpacked);
    cr_assert_eq(memcmp(rows, unpacked, count * width * sizeof *rows), 0);
    bool are_same = true;
    for (size_t at = 0; at < count * width; at++) {
        are_same &= batch_value(batch, width, at / width, at % width) == rows[at];
    }
    cr_assert(are_same);
    free(batch);
    free(unpacked);
}

Test(batch, holds_columns_of_any_range) {
    random_stream random = {1};
    uint64_t rows[20 * 70];
    for (int trial = 0; trial < 3000; trial++) {
        size_t width = 1 + (size_t)random_below(&random, 20);
        size_t count = 1 + (size_t)random_below(&random, 70);
        for (size_t column = 0; column < width; column++) {
            draw_column(&random, rows + column, count, width);
        }
        check_batch(rows, count, width);
    }
}

Test(batch, takes_only_the_bits_in_which_values_differ) {
    uint64_t rows[64];
    uint64_t batch[BATCH_ROOM(64, 1)];
    for (size_t row = 0; row < 64; row++) {
        rows[row] = (uint64_t)-3 + row % 8;
    }
    batch_pack(batch, rows, 64, 1);
    /* The head, the least value, 1 + 24 bytes, and the spare word. */
    cr_assert_eq(batch_words(batch), 7);
}

enum { PILES = 5, PILE_WORDS = 60000 };

typedef struct {
    arena budget;
    disk_room disk;
    record_store store;
    record_supply supply;
    spill_file file;
    pile piles[PILES];
} yard;

static uint64_t word_for(int index, size_t at) {
    return mix_bits(at * PILES + (size_t)index);
}

/* The memory is enough for all piles, but it is tight from `tight_at` bytes on. */
static void fill(yard *self, size_t tight_at, int64_t disk_bytes) {
    enum { BUDGET = 8 << 20 };
    *self = (yard){.budget = arena_with_budget(BUDGET), .disk = {.bytes_left = disk_bytes}};
    self->store =
        (record_store){.budget = &self->budget, .disk = &self->disk, .reserve = BUDGET - tight_at};
    random_stream random = {tight_at};
    for (int index = 0; self->piles[index].words < PILE_WORDS;
         index = random_below(&random, PILES)) {
        uint64_t words[300];
        size_t count = 1 + (size_t)random_below(&random, 300);
        for (size_t at = 0; at < count; at++) {
            words[at] = word_for(index, self->piles[index].words + at);
        }
        pile_append(&self->piles[index], &self->store, &self->supply, &self->file, words, count);
        cr_assert(!self->store.ran_out);
    }
}

static bool is_read_whole(const yard *self, int index) {
    static uint64_t words[2 * PILE_WORDS];
    bool is_whole = pile_read(&self->piles[index], &self->file, words);
    for (size_t at = 0; is_whole && at < self->piles[index].words; at++) {
        is_whole = words[at] == word_for(index, at);
    }
    return is_whole;
}

static void clear_up(yard *self) {
    spill_close(&self->file, &self->disk);
    store_release(&self->store);
}

Test(pile, keeps_its_order_in_memory_and_on_disk_and_within_the_limit) {
    static const int64_t limits[] = {0, 100 << 10, 100 << 20};
    for (size_t trial = 0; trial < 9; trial++) {
        yard own;
        int64_t limit = limits[trial % 3];
        fill(&own, trial / 3 * (400 << 10), limit);
        for (int index = 0; index < PILES; index++) {
            cr_assert(is_read_whole(&own, index));
        }
        cr_assert(own.disk.bytes_written <= limit && (own.disk.bytes_written > 0 || trial % 3 < 2));
        clear_up(&own);
        cr_assert_eq(own.disk.bytes_left, limit);
    }
}

Test(pile, stays_in_memory_without_a_folder) {
    yard own;
    setenv("TMPDIR", "/dev/null/none", 1);
    fill(&own, 0, INT32_MAX);
    cr_assert(own.disk.has_failed && is_read_whole(&own, 0));
    clear_up(&own);
}

Test(pile, tells_when_its_file_has_been_cut) {
    yard own;
    fill(&own, 0, INT32_MAX);
    cr_assert_eq(ftruncate(fileno(own.file.file), own.file.end / 2), 0);
    cr_assert(!pile_read(own.piles, &own.file, (uint64_t[2 * PILE_WORDS]){0}));
    clear_up(&own);
}
