#include "base/name_forms.h"

#include <stdlib.h>
#include <string.h>
#include <unicase.h>
#include <uninorm.h>

bool name_add_folded(text_list *folded, const char *name) {
    size_t length = 0;
    char *text =
        (char *)u8_casefold((const uint8_t *)name, strlen(name), NULL, UNINORM_NFKC, NULL, &length);
    if (text == NULL) {
        return false;
    }
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        text[kept] = text[i];
        kept += strchr(" \t\n", text[i]) == NULL;
    }
    while (kept > 0 && strchr(".,;:", text[kept - 1]) != NULL) {
        kept--;
    }
    bool added = text_list_add_bytes(folded, text, kept);
    free(text);
    return added;
}

bool names_look_same(const char *a, const char *b) {
    int order = strcmp(a, b);
    return order == 0 || (u8_normcmp((const uint8_t *)a, strlen(a), (const uint8_t *)b, strlen(b),
                                     UNINORM_NFD, &order) == 0 &&
                          order == 0);
}

bool names_agree(const char *a, const char *b) {
    int order = strcmp(a, b);
    return order == 0 || (u8_casecmp((const uint8_t *)a, strlen(a), (const uint8_t *)b, strlen(b),
                                     NULL, UNINORM_NFKC, &order) == 0 &&
                          order == 0);
}

static bool find_in_form(const text_index *names, const char *name, uninorm_t form, size_t *place) {
    size_t length = 0;
    char *text = (char *)u8_normalize(form, (const uint8_t *)name, strlen(name) + 1, NULL, &length);
    bool found = text != NULL && text_index_find(names, text, place);
    free(text);
    return found;
}

bool name_find(const text_index *names, const char *name, size_t *place) {
    return text_index_find(names, name, place) || find_in_form(names, name, UNINORM_NFC, place) ||
           find_in_form(names, name, UNINORM_NFD, place);
}
