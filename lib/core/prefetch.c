#include "core/prefetch.h"

void esbp_prefetch_step(esbp_prefetch *queue) {
    queue->steps++;
    for (int64_t left = queue->share; left > 0 && queue->current < queue->count;) {
        const char *next = queue->ranges[queue->current].next;
        const int64_t rest = queue->ranges[queue->current].end - next;
        const int64_t bytes = rest < left ? rest : left;
        /* Into the L2 cache: the L1 has no room to spare. A range need not start on a line. */
        for (int64_t offset = 0; offset < bytes; offset += ESBP_CACHE_LINE)
            __builtin_prefetch(next + offset, 0, 1);
        if (bytes == rest) {
            __builtin_prefetch(next + bytes - 1, 0, 1);
            queue->current++;
        } else {
            queue->ranges[queue->current].next += bytes;
        }
        left -= bytes;
    }
}
