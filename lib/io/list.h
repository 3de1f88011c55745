/* Arrays that grow, in a pool. */
#ifndef ESBP_IO_LIST_H
#define ESBP_IO_LIST_H

#include "core/pool.h"

#define ESBP_LIST(type)                                                                            \
    struct {                                                                                       \
        type *items;                                                                               \
        int64_t count, capacity;                                                                   \
    }

/* Makes room for `extra` more items, which are zero. On failure the list is as it was. */
#define ESBP_RESERVE(pool, list, extra)                                                            \
    ((list).count + (extra) <= (list).capacity                                                     \
         ? ESBP_SUCCESS                                                                            \
         : ((list).items = esbp_list_grow((pool), (list).items, sizeof *(list).items,              \
                                          (list).count + (extra), &(list).capacity),               \
            esbp_pool_check(pool)))

void *esbp_list_grow(esbp_pool *pool, void *items, size_t size, int64_t needed, int64_t *capacity);

/* qsort() and bsearch() for items that begin with an int64_t key. Both accept an empty list. The
 * search gives the first index whose key is not below `key`. */
void esbp_sort_by_key(void *items, int64_t count, size_t size);
int64_t esbp_search_by_key(const void *items, int64_t count, size_t size, int64_t key);

/* The first item with that key, or null. */
const void *esbp_find_by_key(const void *items, int64_t count, size_t size, int64_t key);

#define ESBP_SORT(list) esbp_sort_by_key((list).items, (list).count, sizeof *(list).items)
#define ESBP_SEARCH(list, key)                                                                     \
    esbp_search_by_key((list).items, (list).count, sizeof *(list).items, (key))
#define ESBP_FIND(list, key)                                                                       \
    esbp_find_by_key((list).items, (list).count, sizeof *(list).items, (key))

typedef struct esbp_keyed {
    int64_t key, value;
} esbp_keyed;

typedef ESBP_LIST(esbp_keyed) esbp_keyed_list;

esbp_status esbp_keyed_append(esbp_pool *pool, esbp_keyed_list *list, int64_t key, int64_t value);

#endif
