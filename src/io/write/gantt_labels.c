/* Short names for the bars of a Gantt chart. */
#include "io/write/gantt.h"
#include "io/write/svg.h"

#include <stdlib.h>
#include <string.h>

static const char BETWEEN_WORDS[] = " \t\n,;:/_()";

typedef struct {
    char text[32];
    size_t job;
} word;

static bool fits_a_bar(const char *text) {
    return svg_text_width(text) + GANTT_LABEL_PADDING <= GANTT_TALLEST_BAR;
}

/* Returns the number of words in all names. With NULL for `words`, it only counts. */
static size_t collect_words(const text_list *names, word *words) {
    size_t count = 0;
    for (size_t job = 0; job < names->count; job++) {
        for (const char *at = text_at(names, job); *at != '\0';) {
            size_t length = strcspn(at, BETWEEN_WORDS);
            if (length > 0 && length < sizeof words->text && words != NULL) {
                memcpy(words[count].text, at, length);
                words[count].job = job;
            }
            count += length > 0 && length < sizeof words->text;
            at += length + strspn(at + length, BETWEEN_WORDS);
        }
    }
    return count;
}

static int by_text(const void *one, const void *other) {
    return strcmp(((const word *)one)->text, ((const word *)other)->text);
}

/* A long word with a digit is most likely the order's number. */
static size_t merit_of(const char *text) {
    bool is_of_use = text[0] != '#' && fits_a_bar(text);
    return is_of_use ? strlen(text) + (strpbrk(text, "0123456789") != NULL ? sizeof(word) : 0) : 0;
}

static void choose_words(word *words, size_t count, word *chosen) {
    qsort(words, count, sizeof *words, by_text);
    for (size_t i = 0; i < count; i++) {
        bool is_unique = (i == 0 || by_text(&words[i - 1], &words[i]) != 0) &&
                         (i + 1 == count || by_text(&words[i], &words[i + 1]) != 0);
        if (is_unique && merit_of(words[i].text) > merit_of(chosen[words[i].job].text)) {
            chosen[words[i].job] = words[i];
        }
    }
}

bool gantt_short_names(const text_list *names, text_list *short_names) {
    size_t count = collect_words(names, NULL);
    word *words = calloc(count + names->count + 1, sizeof *words);
    if (words == NULL) {
        return false;
    }
    word *chosen = words + count;
    for (size_t job = 0; job < names->count; job++) {
        snprintf(chosen[job].text, sizeof chosen[job].text, "#%zu", job + 1);
    }
    collect_words(names, words);
    choose_words(words, count, chosen);
    bool has_room = true;
    for (size_t job = 0; has_room && job < names->count; job++) {
        const char *name = text_at(names, job);
        has_room = text_list_add(short_names, fits_a_bar(name) ? name : chosen[job].text);
    }
    free(words);
    return has_room;
}
