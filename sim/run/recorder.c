#include "run/recorder.h"

#include <stdlib.h>
#include <xxhash.h>

#include "base/memory.h"

struct recorder {
    destination to;
    XXH64_state_t *hash;
    uint8_t *bytes;
    size_t samples; /* in a line */
    int lines;
    int lines_done;
};

recorder *recorder_open(const pixel_layout *layout, const destination *to) {
    recorder *tape = NEW(recorder, 1);
    tape->to = *to;
    tape->hash = must_have(XXH64_createState());
    XXH64_reset(tape->hash, 0);
    tape->samples = (size_t)layout->pixels * (size_t)layout->channel_count;
    tape->bytes = NEW(uint8_t, 2 * tape->samples);
    tape->lines = layout->lines;
    return tape;
}

bool recorder_take(recorder *tape, const pixel_sample *line, problem *why) {
    uint8_t *restrict bytes = tape->bytes;
    for (size_t i = 0, count = tape->samples; i < count; i++) {
        uint16_t code = line[i].code;
        bytes[2 * i] = (uint8_t)code;
        bytes[2 * i + 1] = (uint8_t)(code >> 8);
    }
    XXH64_update(tape->hash, tape->bytes, 2 * tape->samples);
    for (int i = 0; i < MAX_PIXEL_FILES; i++)
        if (tape->to.files[i] && !pixels_write_line(tape->to.files[i], line, why))
            return false;
    if (tape->to.progress)
        tape->to.progress(++tape->lines_done, tape->lines);
    return !tape->to.watch || tape->to.watch(tape->to.watcher, line, tape->samples);
}

uint64_t recorder_close(recorder *tape) {
    uint64_t digest = XXH64_digest(tape->hash);
    XXH64_freeState(tape->hash);
    free(tape->bytes);
    free(tape);
    return digest;
}
