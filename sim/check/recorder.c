#include "check/recorder.h"

#include <stdlib.h>
#include <xxhash.h>

#include "base/memory.h"
#include "formats/streams/pixel_word.h"

struct recorder {
    destination to;
    XXH64_state_t *hash;
    pixel_layout layout;
    uint16_t *packed;
    size_t samples; /* in a line */
    int64_t unknown;
    int lines_done;
};

recorder *recorder_open(const pixel_layout *layout, const destination *to) {
    recorder *tape = NEW(recorder, 1);
    tape->to = *to;
    tape->hash = must_have(XXH64_createState());
    XXH64_reset(tape->hash, 0);
    tape->samples = (size_t)layout->pixels * (size_t)layout->channel_count;
    tape->packed = NEW(uint16_t, tape->samples);
    tape->layout = *layout;
    return tape;
}

bool recorder_take(recorder *tape, const pixel_sample *line, problem *why) {
    tape->unknown += pixel_pack_line(&tape->layout, line, tape->packed);
    XXH64_update(tape->hash, tape->packed, tape->samples * sizeof *tape->packed);
    for (int i = 0; i < MAX_PIXEL_FILES; i++)
        if (tape->to.files[i] && !pixels_write_line(tape->to.files[i], line, why))
            return false;
    if (tape->to.progress)
        tape->to.progress(++tape->lines_done, tape->layout.lines);
    return !tape->to.watch || tape->to.watch(tape->to.watcher, line, tape->samples);
}

int64_t recorder_unknown(const recorder *tape) {
    return tape->unknown;
}

uint64_t recorder_close(recorder *tape) {
    uint64_t digest = XXH64_digest(tape->hash);
    XXH64_freeState(tape->hash);
    free(tape->packed);
    free(tape);
    return digest;
}
