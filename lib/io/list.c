#include "io/list.h"

#include <stdlib.h>
#include <string.h>

void *esbp_list_grow(esbp_pool *pool, void *items, size_t size, int64_t needed, int64_t *capacity) {
    const int64_t room = needed > 2 * *capacity ? needed : 2 * *capacity;
    char *grown = ESBP_NEW(pool, char, room, (int64_t)size);
    if (!grown)
        return items;
    if (items)
        memcpy(grown, items, (size_t)*capacity * size);
    esbp_pool_free(pool, items);
    *capacity = room;
    return grown;
}

static int64_t key_at(const void *items, int64_t index, size_t size) {
    return *(const int64_t *)((const char *)items + (size_t)index * size);
}

static int compare_keys(const void *a, const void *b) {
    const int64_t x = *(const int64_t *)a, y = *(const int64_t *)b;
    return (x > y) - (x < y);
}

void esbp_sort_by_key(void *items, int64_t count, size_t size) {
    if (count > 1)
        qsort(items, (size_t)count, size, compare_keys);
}

int64_t esbp_search_by_key(const void *items, int64_t count, size_t size, int64_t key) {
    int64_t low = 0, high = count;
    while (low < high) {
        const int64_t middle = low + (high - low) / 2;
        if (key_at(items, middle, size) < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const void *esbp_find_by_key(const void *items, int64_t count, size_t size, int64_t key) {
    const int64_t index = esbp_search_by_key(items, count, size, key);
    const bool found = index < count && key_at(items, index, size) == key;
    return found ? (const char *)items + (size_t)index * size : NULL;
}

esbp_status esbp_keyed_append(esbp_pool *pool, esbp_keyed_list *list, int64_t key, int64_t value) {
    ESBP_TRY(ESBP_RESERVE(pool, *list, 1));
    list->items[list->count++] = (esbp_keyed){key, value};
    return ESBP_SUCCESS;
}
