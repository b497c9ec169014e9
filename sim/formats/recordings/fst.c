/* Gives an FST file's changes in the order of time, by merging the watched nets' chains block by
 * block. The block's cursors form a heap, with the earliest change at the top. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "formats/recordings/fst_reader.h"
#include "formats/recordings/logic_digits.h"

static bool open_fst(recording_reader *reader, problem *why) {
    fst_state *fst = reader->format_state = NEW(fst_state, 1);
    if (fst_open(&fst->file, reader->source) && fst_read_declarations(reader))
        return true;
    *why = fst->file.trouble;
    return false;
}

static void close_fst(void *format_state) {
    fst_state *fst = format_state;
    fst_close(&fst->file);
    fst_free_block(&fst->block);
    free(fst->nets);
    free(fst);
}

static bool move_time(recording_reader *reader, uint64_t ticks) {
    fst_state *fst = reader->format_state;
    recording_progress *progress = &reader->progress;
    if (ticks < fst->ticks)
        return fst_refuse(&fst->file, "time runs backwards, from #%llu to #%llu",
                          (unsigned long long)fst->ticks, (unsigned long long)ticks);
    if (!time_of_ticks(reader->tick, ticks, &progress->time_ps))
        return fst_refuse(&fst->file, "the time #%llu is beyond the limit of 46 days",
                          (unsigned long long)ticks);
    fst->ticks = ticks;
    if (fst->has_dump_off && ticks >= fst->dump_off_ticks && progress->dump_off_ps == AFE_NEVER)
        time_of_ticks(reader->tick, fst->dump_off_ticks, &progress->dump_off_ps);
    return true;
}

static bool comes_before(const fst_cursor *a, const fst_cursor *b) {
    return a->time_index != b->time_index ? a->time_index < b->time_index : a->net < b->net;
}

static void sift_down(fst_block *block, int at) {
    fst_cursor *heap = block->cursors, moving = heap[at];
    for (int child; (child = 2 * at + 1) < block->cursor_count; at = child) {
        child += child + 1 < block->cursor_count && comes_before(&heap[child + 1], &heap[child]);
        if (!comes_before(&heap[child], &moving))
            break;
        heap[at] = heap[child];
    }
    heap[at] = moving;
}

static bool start_block(recording_reader *reader, int tag, fst_extent body) {
    fst_state *fst = reader->format_state;
    if (!move_time(reader, fst->block.end_ticks) || !fst_load_block(reader, tag, body))
        return false;
    fst->started = true;
    fst->times_taken = 0;
    for (int at = fst->block.cursor_count / 2 - 1; at >= 0; at--)
        sift_down(&fst->block, at);
    return move_time(reader, fst->block.start_ticks);
}

/* Whether a value is all X or NaN, which a writer stores for a net that has been given no value. */
static bool is_unset(const net_value *value) {
    size_t count = 0;
    while (count < value->length && value->digits[count] == 'x')
        count++;
    return count == value->length && isnan(value->real);
}

/* Values that were written before the first time stamp are in no chain, but at the start of the
 * first block. Takes the next net's, and returns whether that counts as a change. */
static bool take_first_value(recording_reader *reader, net_value *value) {
    fst_state *fst = reader->format_state;
    int net = fst->next_first_value++;
    if (!fst->nets[net].size)
        return false;
    *value = fst_plain_value(fst, net, span_take(&fst->block.first_values, fst->nets[net].size));
    if (digits_needed(value->digits, value->length) < 0)
        return fst_damaged(&fst->file, "its first values");
    if (fst->block.start_ticks == fst->block.first_ticks && is_unset(value))
        return false;
    reader->progress.changes++;
    return true;
}

static bool take_earliest_change(recording_reader *reader, net_value *value) {
    fst_state *fst = reader->format_state;
    fst_block *block = &fst->block;
    fst_cursor *top = &block->cursors[0];
    if (fst->times_taken <= top->time_index) {
        uint64_t ticks = fst->times_taken ? fst->ticks : 0;
        for (; fst->times_taken <= top->time_index; fst->times_taken++)
            ticks += span_varint(&block->time_steps);
        if (!move_time(reader, ticks))
            return false;
    }
    *value = fst_take_value(fst, top);
    if (!fst_next_change(fst, top))
        *top = block->cursors[--block->cursor_count];
    sift_down(block, 0);
    return true;
}

static void visit_next_block(recording_reader *reader) {
    fst_state *fst = reader->format_state;
    int tag;
    fst_extent body;
    if (!fst_block_at(&fst->file, fst->next_block, &tag, &body))
        return;
    fst->next_block = body.end;
    if (fst_holds_values(tag))
        start_block(reader, tag, body);
}

static recording_step next_in_fst(recording_reader *reader, net_value *value, problem *why) {
    fst_state *fst = reader->format_state;
    while (!fst->file.trouble.status) {
        if (fst->block.first_values.left) {
            if (take_first_value(reader, value))
                return RECORDING_CHANGE;
        } else if (fst->block.cursor_count) {
            if (take_earliest_change(reader, value))
                return RECORDING_CHANGE;
        } else if (fst->next_block < fst->file.size) {
            visit_next_block(reader);
        } else if (fst->block.end_ticks > fst->end_ticks) {
            fst_damaged(&fst->file, "its last time");
        } else if (move_time(reader, fst->end_ticks)) {
            return RECORDING_END;
        }
    }
    *why = fst->file.trouble;
    return RECORDING_FAILED;
}

const format_reader fst_format = {open_fst, next_in_fst, close_fst};
