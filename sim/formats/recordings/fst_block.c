/* Loads one block of values. In the file it is:
 *
 *   its first and last time, and a hint for readers
 *   the value of every net at its start
 *   the number of nets, a letter for the packing, and the chains
 *   the index of the chains, then its length
 *   the table of times, then its two lengths and its count
 *
 * So the last two are found from the block's end. */
#include <stdlib.h>

#include "base/memory.h"
#include "formats/recordings/fst_reader.h"

/* Where one net's chain is. Nets whose chains have equal bytes share one. */
typedef struct {
    uint64_t start; /* the offset from the letter that names the packing */
    int net;
    fst_net storage;
} chain_place;

typedef struct {
    chain_place *places; /* in the order of the nets, until they are sorted */
    int count;
    uint64_t net, net_count; /* the next net of the index, and how many the block has */
    uint64_t last_start;
    int64_t last_alias;
} chain_index;

void fst_free_block(fst_block *block) {
    arena_free(&block->memory);
    free(block->cursors);
    *block = (fst_block){0};
}

/* Keeps loaded bytes for as long as the block. */
static bool hold(fst_state *fst, byte_span bytes) {
    if (!bytes.at)
        return false;
    arena_keep(&fst->block.memory, bytes.at);
    fst->block.held += bytes.left;
    return true;
}

/* Later blocks repeat values that the earlier ones gave, so only the first block's are needed. */
static bool load_first_values(recording_reader *reader, fst_extent *body) {
    fst_state *fst = reader->format_state;
    uint64_t size = fst_take_varint(&fst->file, body);
    uint64_t stored_size = fst_take_varint(&fst->file, body);
    uint64_t net_count = fst_take_varint(&fst->file, body);
    fst_extent stored = fst_take(&fst->file, body, stored_size);
    if (fst->started)
        return true;
    uint64_t wanted_size = 0;
    for (int net = 0; net < reader->table.net_count && (uint64_t)net < net_count; net++)
        wanted_size += fst->nets[net].size;
    if (size != wanted_size)
        return fst_damaged(&fst->file, "its first values");
    fst->block.first_values = fst_load_deflated(&fst->file, stored, size, "its first values");
    return hold(fst, fst->block.first_values);
}

static bool load_times(fst_state *fst, fst_extent *body) {
    static const char part[] = "a table of times";
    fst_block *block = &fst->block;
    block->time_count = fst_take_last_u64(&fst->file, body);
    uint64_t stored_size = fst_take_last_u64(&fst->file, body);
    uint64_t size = fst_take_last_u64(&fst->file, body);
    fst_extent stored = fst_take_last(&fst->file, body, stored_size);
    block->time_steps = fst_load_deflated(&fst->file, stored, size, part);
    if (!hold(fst, block->time_steps) || !fst_may_hold(&fst->file, block->held))
        return false;
    byte_span steps = block->time_steps;
    uint64_t count = 1, ticks = block->first_ticks = span_varint(&steps);
    for (; steps.left; count++)
        steps.failed |= __builtin_add_overflow(ticks, span_varint(&steps), &ticks);
    return (!steps.failed && count == block->time_count && ticks == block->end_ticks &&
            block->start_ticks <= block->first_ticks) ||
           fst_damaged(&fst->file, part);
}

static bool add_place(chain_index *index, uint64_t start) {
    if (index->net == index->net_count)
        return false;
    index->places = grow(index->places, (size_t)index->count, sizeof *index->places);
    index->places[index->count++] = (chain_place){.start = start, .net = (int)index->net++};
    return true;
}

static bool add_own_chain(chain_index *index, uint64_t distance) {
    return distance && !__builtin_add_overflow(index->last_start, distance, &index->last_start) &&
           add_place(index, index->last_start);
}

static int compare_nets(const void *a, const void *b) {
    return ((const chain_place *)a)->net - ((const chain_place *)b)->net;
}

/* Adds a net that shares the chain of the net `owner`, which the file counts from 1. */
static bool add_shared_chain(chain_index *index, uint64_t owner) {
    if (owner == 0 || owner > index->net || !index->count)
        return false;
    const chain_place *found = bsearch(&(chain_place){.net = (int)owner - 1}, index->places,
                                       (size_t)index->count, sizeof *found, compare_nets);
    return found && add_place(index, found->start);
}

static bool skip_nets(chain_index *index, uint64_t count) {
    index->net += count;
    return index->net <= index->net_count;
}

/* An even number skips nets that do not change, and an odd one gives the distance from the last
 * chain. A shared chain is 0 and then its owner. */
static bool read_index_entry(chain_index *index, byte_span *entries) {
    uint64_t number = span_varint(entries);
    if (number == 0)
        return add_shared_chain(index, span_varint(entries));
    return number & 1 ? add_own_chain(index, number >> 1) : skip_nets(index, number >> 1);
}

/* In FST_VALUES_SIGNED_INDEX, an odd entry is signed. Above zero it gives the distance from the
 * last chain, below zero the owner of a shared chain, and zero repeats the last owner. */
static bool read_signed_index_entry(chain_index *index, byte_span *entries) {
    if (!(*entries->at & 1))
        return skip_nets(index, span_varint(entries) >> 1);
    int64_t number = span_signed_varint(entries) >> 1;
    if (number > 0)
        return add_own_chain(index, (uint64_t)number);
    if (number < 0)
        index->last_alias = number;
    return add_shared_chain(index, (uint64_t)-index->last_alias);
}

static bool read_index(fst_state *fst, int tag, fst_extent *body, chain_index *index) {
    uint64_t size = fst_take_last_u64(&fst->file, body);
    byte_span whole = fst_load(&fst->file, fst_take_last(&fst->file, body, size)), entries = whole;
    bool ok = whole.at != NULL;
    while (ok && entries.left)
        ok = tag == FST_VALUES_SIGNED_INDEX ? read_signed_index_entry(index, &entries)
                                            : read_index_entry(index, &entries);
    free(whole.at);
    for (int i = 0; i < index->count; i++)
        index->places[i].storage = fst->nets[index->places[i].net];
    return (ok && !entries.failed && index->net == index->net_count &&
            index->last_start < body->end - body->start) ||
           fst_damaged(&fst->file, "an index of changes");
}

/* Brings together the nets that share a chain, and among them those that read it the same way. */
static int compare_places(const void *first, const void *second) {
    const chain_place *a = first, *b = second;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    if (a->storage.size != b->storage.size)
        return a->storage.size < b->storage.size ? -1 : 1;
    return a->storage.is_real - b->storage.is_real;
}

/* Gives the number of changes, or 0 if they are not valid. */
static uint64_t count_changes(const fst_state *fst, byte_span chain, int net) {
    fst_cursor cursor = {.rest = chain, .net = net};
    uint64_t count = 0;
    for (; fst_next_change(fst, &cursor); count++)
        if (cursor.time_index >= fst->block.time_count || !fst_check_value(fst, &cursor))
            return 0;
    return count;
}

/* A chain starts with its unpacked size, or with 0 if it is not packed. */
static byte_span load_chain(fst_state *fst, fst_extent stored, packing method) {
    uint64_t size = fst_take_varint(&fst->file, &stored);
    byte_span chain = fst_load(&fst->file, stored);
    if (size)
        chain = fst_unpack(&fst->file, method, chain, size, "a signal's packed changes");
    if (fst_may_hold(&fst->file, fst->block.held + chain.left))
        return chain;
    free(chain.at);
    return (byte_span){0};
}

/* Checks one chain for each net that shares it, and keeps it if one of them is watched. */
static bool use_chain(recording_reader *reader, byte_span chain, const chain_place *places,
                      int count) {
    fst_state *fst = reader->format_state;
    fst_block *block = &fst->block;
    int cursors_before = block->cursor_count;
    uint64_t changes = 0;
    for (int i = 0; i < count; i++) {
        int net = places[i].net;
        if (i == 0 || compare_places(&places[i - 1], &places[i]) != 0)
            changes = count_changes(fst, chain, net);
        if (!changes) {
            fst_refuse(&fst->file, "the FST file is damaged in the changes of '%.200s'",
                       table_net_path(&reader->table, net));
            break;
        }
        reader->progress.changes += changes;
        if (reader->table.nets[net].watched) {
            fst_cursor *cursor = &block->cursors[block->cursor_count++];
            *cursor = (fst_cursor){.rest = chain, .net = net};
            fst_next_change(fst, cursor);
        }
    }
    if (block->cursor_count > cursors_before)
        hold(fst, chain);
    else
        free(chain.at);
    return changes > 0;
}

static bool load_chains(recording_reader *reader, fst_extent chains, chain_index *index) {
    fst_state *fst = reader->format_state;
    uint64_t letter = fst_take_byte(&fst->file, &(fst_extent){chains.start, chains.end});
    if (letter != '4' && letter != 'F' && letter != 'Z' && letter != '!')
        return fst_refuse(&fst->file, "the FST file is damaged, or packed in an unknown way");
    packing method = letter == '4' ? PACKED_LZ4 : letter == 'F' ? PACKED_FASTLZ : PACKED_ZLIB;
    if (index->count)
        qsort(index->places, (size_t)index->count, sizeof *index->places, compare_places);
    fst->block.cursors = NEW(fst_cursor, index->count);
    const chain_place *places = index->places;
    for (int first = 0, next = 0; first < index->count; first = next) {
        while (next < index->count && places[next].start == places[first].start)
            next++;
        fst_extent stored = {chains.start + places[first].start,
                             next < index->count ? chains.start + places[next].start : chains.end};
        byte_span chain = load_chain(fst, stored, method);
        if (!chain.at || !use_chain(reader, chain, &places[first], next - first))
            return false;
    }
    return true;
}

bool fst_load_block(recording_reader *reader, int tag, fst_extent body) {
    fst_state *fst = reader->format_state;
    fst_free_block(&fst->block);
    fst->block.start_ticks = fst_take_u64(&fst->file, &body);
    fst->block.end_ticks = fst_take_u64(&fst->file, &body);
    fst_take(&fst->file, &body, 8);
    if (!load_first_values(reader, &body) || !load_times(fst, &body))
        return false;
    chain_index index = {.net_count = fst_take_varint(&fst->file, &body)};
    if (index.net_count > (uint64_t)reader->table.net_count)
        return fst_damaged(&fst->file, "an index of changes");
    bool ok = read_index(fst, tag, &body, &index) && load_chains(reader, body, &index);
    free(index.places);
    return ok;
}
