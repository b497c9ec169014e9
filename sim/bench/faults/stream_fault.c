#include "bench/faults/stream_fault.h"

#include <stdlib.h>

#include "base/memory.h"

struct stream_fault {
    const scenario *s;
    stream_sink sink;
    int line_samples;
    int64_t count;
    stream_sample *line; /* the current line, or the first line if that is to be repeated */
};

static bool pass_on(const stream_fault *self, stream_sample sample, uint32_t code) {
    sample.code = (uint16_t)code;
    return self->sink.take(self->sink.context, &sample);
}

/* Which of a line's samples gives its code to the one at this position. */
static int source_of(const stream_fault *self, int position) {
    int channels = self->s->channel_count;
    if (self->s->fault->kind == FAULT_PIXELS_EARLY)
        return position + channels < self->line_samples ? position + channels : position;
    if (self->s->fault->kind == FAULT_PIXELS_LATE)
        return position >= channels ? position - channels : position;
    int place = position % channels;
    return place < 2 && channels > 1 ? position - place + !place : position;
}

/* Applies the faults that move codes within a line. They need codes that are yet to come, so the
 * line is held until it is whole. Only its first sample is passed on at once and unchanged, because
 * the scoreboard must know of the line before the image path's words arrive. */
static bool reorder(stream_fault *self, const stream_sample *sample, int position) {
    self->line[position] = *sample;
    bool ok = position > 0 || pass_on(self, *sample, sample->code);
    for (int i = 1; ok && position + 1 == self->line_samples && i <= position; i++)
        ok = pass_on(self, self->line[i], self->line[source_of(self, i)].code);
    return ok;
}

/* Sends the first line's codes again in place of the second line's. In a scan of one line, the copy
 * is sent as an extra line. */
static bool repeat(stream_fault *self, const stream_sample *sample, int64_t line, int position) {
    if (line == 0)
        self->line[position] = *sample;
    bool ok = pass_on(self, *sample, line == 1 ? self->line[position].code : sample->code);
    for (int i = 0; ok && self->s->lines == 1 && self->count == self->line_samples && i <= position;
         i++)
        ok = pass_on(self, self->line[i], self->line[i].code);
    return ok;
}

static bool take(void *context, const stream_sample *sample) {
    stream_fault *self = context;
    const fault *what = self->s->fault;
    int bits = self->s->afe.part->code_bits;
    uint32_t code = sample->code;
    int64_t line = self->count / self->line_samples;
    int position = (int)(self->count++ % self->line_samples);
    switch (what->kind) {
    case FAULT_CODE_STUCK:
        return pass_on(self, *sample, (code & ~what->mask) | what->value);
    case FAULT_BYTES_EXCHANGED:
        return pass_on(self, *sample, (code << bits / 2 | code >> bits / 2) & afe_mask(bits));
    case FAULT_LINE_DROPPED:
        return line == 0 || pass_on(self, *sample, code);
    case FAULT_LINE_REPEATED:
        return repeat(self, sample, line, position);
    default:
        return reorder(self, sample, position);
    }
}

stream_fault *stream_fault_open(const scenario *s, stream_sink *sink) {
    if (!s->fault || s->fault->kind < FAULT_CODE_STUCK)
        return NULL;
    stream_fault *self = NEW(stream_fault, 1);
    *self = (stream_fault){s, *sink, s->line.active * s->channel_count};
    self->line = NEW(stream_sample, self->line_samples);
    *sink = (stream_sink){take, self};
    return self;
}

void stream_fault_close(stream_fault *self) {
    if (self)
        free(self->line);
    free(self);
}
