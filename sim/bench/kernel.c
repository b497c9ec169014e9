#include "bench/kernel.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { FIRST_CAPACITY = 256 };

/* Holds the analog value of a queued change. A wave is too large to move about in the queue. */
typedef struct slot {
    wire_value value;
    struct slot *next_free;
    struct slot *next; /* in the list of all slots, for kernel_destroy */
} slot;

typedef struct {
    afe_ps time_ps;
    const wire *along;
    afe_logic logic;
    slot *wave; /* NULL for a digital change */
} entry;

/* The queue is a sorted array, from `first` to `end`, that slides along the buffer `room`. Nearly
 * every change is either due soon, like a chip's output, or later than most others, like a
 * controller's edge. Insertion therefore takes only a few steps from one end, which is cheaper than
 * a heap. */
struct kernel {
    netlist *nets;
    afe_ps now_ps;
    bool running;
    entry *first;
    entry *end; /* a sentinel after the last change, with the time AFE_NEVER */
    entry *room;
    entry *room_end;
    slot *free_slots;
    slot *slots;
};

/* Moves the queue, and grows its buffer if need be, so that there are free entries on both
 * sides. */
static void make_room(kernel *engine) {
    size_t count = (size_t)(engine->end - engine->first);
    size_t capacity = (size_t)(engine->room_end - engine->room);
    entry *old_room = NULL;
    if (4 * count > capacity) {
        old_room = engine->room;
        capacity *= 2;
        engine->room = NEW(entry, capacity);
        engine->room_end = engine->room + capacity;
    }
    engine->first =
        memmove(engine->room + capacity / 8, engine->first, (count + 1) * sizeof(entry));
    engine->end = engine->first + count;
    free(old_room);
}

/* Opens an entry for a change at `time_ps`, after all changes at the same time or earlier. */
static entry *make_place(kernel *engine, afe_ps time_ps) {
    if (engine->first == engine->room || engine->end + 1 == engine->room_end)
        make_room(engine);
    entry *first = engine->first;
    entry *at = engine->end;
    if (time_ps < first[(at - first) / 2].time_ps) {
        for (at = engine->first = first - 1; at[1].time_ps <= time_ps; at++)
            at[0] = at[1];
        return at;
    }
    (++engine->end)->time_ps = AFE_NEVER;
    for (; at[-1].time_ps > time_ps; at--) /* stops at the middle entry at the latest */
        at[0] = at[-1];
    return at;
}

static slot *keep_wave(kernel *engine, const wire_value *value) {
    slot *kept = engine->free_slots;
    if (!kept) {
        kept = NEW(slot, 1);
        kept->next = engine->slots;
        engine->slots = kept;
    }
    engine->free_slots = kept->next_free;
    kept->value = *value;
    return kept;
}

static void deliver(const wire *along, afe_ps time_ps, const wire_value *value) {
    device *to = along->to;
    to->busy = true;
    to->ops->input(to, time_ps, along->port, value);
    to->busy = false;
}

/* Not inlined, so that `send` need not save CPU registers for a change that skips the queue. */
__attribute__((noinline)) static void queue(kernel *engine, const wire *along, afe_ps time_ps,
                                            const wire_value *value) {
    entry *place = make_place(engine, time_ps);
    *place = (entry){time_ps, along, value->logic, NULL};
    if (value->analog)
        place->wave = keep_wave(engine, value);
}

/* A change that is due now is delivered at once, unless the kernel is not running, the receiving
 * device is inside one of its ops, or the change could overtake a queued one. */
static void send(void *engine_, const wire *along, afe_ps time_ps, const wire_value *value) {
    kernel *engine = engine_;
    if (time_ps > engine->now_ps)
        queue(engine, along, time_ps, value);
    else if (!engine->running || along->to->busy || engine->first->time_ps == engine->now_ps)
        queue(engine, along, engine->now_ps, value);
    else
        deliver(along, engine->now_ps, value);
}

static void deliver_first(kernel *engine) {
    const entry *first = engine->first++;
    slot *kept = first->wave;
    if (kept) {
        deliver(first->along, first->time_ps, &kept->value);
        kept->next_free = engine->free_slots;
        engine->free_slots = kept;
        return;
    }
    wire_value value;
    value.analog = false;
    value.logic = first->logic;
    deliver(first->along, first->time_ps, &value);
}

kernel *kernel_create(netlist *nets) {
    kernel *engine = NEW(kernel, 1);
    engine->nets = nets;
    engine->first = engine->end = engine->room = NEW(entry, FIRST_CAPACITY);
    engine->room_end = engine->room + FIRST_CAPACITY;
    engine->end->time_ps = AFE_NEVER;
    nets->send = send;
    nets->engine = engine;
    return engine;
}

void kernel_destroy(kernel *engine) {
    for (slot *next; engine->slots; engine->slots = next) {
        next = engine->slots->next;
        free(engine->slots);
    }
    free(engine->room);
    free(engine);
}

static bool run_until_pause(kernel *engine) {
    netlist *nets = engine->nets;
    device **devices_end = nets->devices + nets->device_count;
    for (nets->paused = false; !nets->paused;) {
        afe_ps due_ps = engine->first->time_ps;
        if (due_ps != engine->now_ps) {
            device *due = NULL;
            for (device **each = nets->devices; each < devices_end; each++) {
                if ((*each)->next_ps < due_ps) {
                    due = *each;
                    due_ps = due->next_ps;
                }
            }
            if (due_ps == AFE_NEVER)
                return false;
            engine->now_ps = due_ps;
            if (due) {
                due->busy = true;
                due->ops->run(due, due_ps);
                due->busy = false;
                continue;
            }
        }
        deliver_first(engine);
    }
    return true;
}

bool kernel_run(kernel *engine) {
    engine->running = true;
    bool paused = run_until_pause(engine);
    engine->running = false;
    return paused;
}

afe_ps kernel_now_ps(const kernel *engine) {
    return engine->now_ps;
}
