#include "io/read/precedences.h"

#include "base/error.h"
#include "base/name_forms.h"

#include <stdlib.h>

static bool find_job(const text_index *index, span name, size_t *job) {
    char wanted[KEY_SIZE];
    name = span_trim(name);
    snprintf(wanted, sizeof wanted, "%.*s", (int)name.length, name.start);
    return name_find(index, wanted, job);
}

/* Semicolons divide the names, or else commas do, unless the whole cell is one name. */
static kb_code read_cell(const header *h, size_t row, size_t column, int job,
                         const text_index *index, plant *site, kb_error *error) {
    const char *cell = table_cell(h->t, row, column);
    size_t before = 0;
    const char *dividers = find_job(index, span_of(cell), &before) ? ""
                           : strchr(cell, ';') != NULL             ? ";"
                                                                   : ",";
    for (size_t length = 0; *cell != '\0'; cell += length + (cell[length] != '\0')) {
        length = strcspn(cell, dividers);
        span name = span_trim((span){cell, length});
        if (name.length == 0 || cell_is_dash(cell)) {
            continue;
        }
        if (!find_job(index, name, &before)) {
            return TABLE_FAIL(
                h->t, row, column, error,
                "there is no job \"%.*s\" to plan; if it is finished, take it out of this cell",
                (int)min64((int64_t)name.length, 60), name.start);
        }
        precedence *all =
            with_room(site->precedences, (size_t)site->precedence_count, 1, sizeof *all);
        if (all == NULL) {
            return out_of_memory(error);
        }
        site->precedences = all;
        all[site->precedence_count++] = (precedence){(int)before, job};
    }
    return KB_OK;
}

static int compare_links(const void *one, const void *other) {
    const precedence *a = one;
    const precedence *b = other;
    return a->after != b->after ? a->after - b->after : a->before - b->before;
}

/* Sorts the precedences by the later job, and keeps each once. */
static void sort_links(plant *site) {
    qsort(site->precedences, (size_t)site->precedence_count, sizeof(precedence), compare_links);
    int kept = 1;
    for (int i = 1; i < site->precedence_count; i++) {
        site->precedences[kept] = site->precedences[i];
        kept += compare_links(&site->precedences[kept - 1], &site->precedences[kept]) != 0;
    }
    site->precedence_count = kept;
}

/* Goes depth first through the sorted precedences. Returns a job that waits for itself, or -1. */
static int job_in_cycle(const plant *site) {
    enum { UNSEEN, ON_PATH, DONE };
    int next[PROBLEM_MAX_JOBS] = {0}; /* by job: its next precedence to follow */
    int path[PROBLEM_MAX_JOBS];
    uint8_t marks[PROBLEM_MAX_JOBS] = {UNSEEN};
    for (int i = site->precedence_count - 1; i >= 0; i--) {
        next[site->precedences[i].after] = i;
    }
    for (int first = 0; first < site->job_count; first++) {
        path[0] = first;
        for (int depth = 0; depth >= 0;) {
            int job = path[depth];
            bool goes_on =
                next[job] < site->precedence_count && site->precedences[next[job]].after == job;
            marks[job] = goes_on ? ON_PATH : DONE;
            int needed = goes_on ? site->precedences[next[job]++].before : job;
            if (marks[needed] == ON_PATH) {
                return needed;
            }
            if (marks[needed] == UNSEEN) {
                path[++depth] = needed;
            }
            depth -= !goes_on;
        }
    }
    return -1;
}

kb_code precedences_read(const header *h, size_t column, const int *jobs, const text_list *names,
                         plant *site, kb_error *error) {
    text_index index;
    kb_code code = text_index_init(&index, names) ? KB_OK : out_of_memory(error);
    for (size_t row = 1; code == KB_OK && row <= h->t->rows; row++) {
        code = read_cell(h, row, column, jobs != NULL ? jobs[row - 1] : (int)row - 1, &index, site,
                         error);
    }
    text_index_free(&index);
    if (code != KB_OK || site->precedence_count == 0) {
        return code;
    }
    sort_links(site);
    int job = job_in_cycle(site);
    return job < 0 ? KB_OK
                   : TABLE_FAIL(h->t, HEADER_ROW, column, error,
                                "\"%.60s\" would have to wait for itself; take one job of that "
                                "circle out of this column",
                                text_at(names, (size_t)job));
}
