#include "commands/replay/transaction_log.h"

#include <inttypes.h>
#include <stdlib.h>
#include <xxhash.h>

#include "base/memory.h"

void transaction_log_begin(transaction_log *log, const afe_part *part, FILE *accesses_csv,
                           FILE *samples_csv) {
    *log =
        (transaction_log){.part = part, .accesses_csv = accesses_csv, .samples_csv = samples_csv};
    log->hash = must_have(XXH64_createState());
    XXH64_reset(log->hash, 0);
    if (accesses_csv)
        fputs("time_ns,kind,address,data,fields\n", accesses_csv);
    if (samples_csv)
        fputs("time_ns,channel,code\n", samples_csv);
}

void transaction_log_free(transaction_log *log) {
    free(log->accesses);
    XXH64_freeState(log->hash);
}

bool field_in_access(const afe_field *field, const afe_access *access, int64_t *value) {
    if (field->address != access->address)
        return false;
    int64_t raw = access->data >> field->lsb & afe_mask(field->width);
    int64_t sign = raw & INT64_C(1) << (field->width - 1);
    *value = field->encoding == AFE_TWOS_COMPLEMENT          ? raw - 2 * sign
             : field->encoding == AFE_SIGN_MAGNITUDE && sign ? sign - raw
                                                             : raw;
    return true;
}

char *describe_fields(const afe_part *part, const afe_access *access) {
    char *text = text_of("%s", "");
    for (const afe_field *field = part->fields; field < part->fields + part->field_count; field++) {
        int64_t value;
        if (!field_in_access(field, access, &value))
            continue;
        char *longer = text_of("%s%s%s=%" PRId64, text, *text ? " " : "", field->name, value);
        free(text);
        text = longer;
    }
    return text;
}

#define NS "%" PRId64 ".%03d"
#define IN_NS(time_ps) (time_ps) / 1000, (int)((time_ps) % 1000)

void transaction_log_add_access(transaction_log *log, const afe_access *access) {
    if (log->access_count < KEPT_ACCESSES) {
        log->accesses = grow(log->accesses, (size_t)log->access_count, sizeof *access);
        log->accesses[log->access_count] = *access;
    }
    log->access_count++;
    if (!log->accesses_csv)
        return;
    char *fields = describe_fields(log->part, access);
    fprintf(log->accesses_csv, NS ",%s,%d,%" PRIu32 ",%s\n", IN_NS(access->time_ps),
            access->read ? "read" : "write", access->address, access->data, fields);
    free(fields);
}

void transaction_log_add_code(transaction_log *log, const bus_code *sample) {
    if (sample->unknown || sample->hidden) {
        *(sample->unknown ? &log->unknown : &log->hidden) += 1;
        return;
    }
    uint32_t code = sample->bits;
    channel_summary *channel = &log->channels[sample->channel];
    channel->min = channel->count == 0 || code < channel->min ? code : channel->min;
    channel->max = code > channel->max ? code : channel->max;
    channel->sum += code;
    channel->count++;
    log->samples++;
    const uint8_t bytes[] = {(uint8_t)code, (uint8_t)(code >> 8)};
    XXH64_update(log->hash, bytes, sizeof bytes);
    if (log->samples_csv)
        fprintf(log->samples_csv, NS ",%s,%" PRIu32 "\n", IN_NS(sample->taken_ps),
                log->part->channels[sample->channel].name, code);
}

uint64_t transaction_log_digest(const transaction_log *log) {
    return XXH64_digest(log->hash);
}
