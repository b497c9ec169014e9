#include "formats/recordings/fst_file.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/memory.h"
#include "formats/output.h"
#include "formats/recordings/recording.h"

enum { CHUNK = 1 << 16, BLOCK_HEAD = 9 };

bool fst_refuse(fst_file *file, const char *format, ...) {
    if (file->trouble.status)
        return false;
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return bad_input(&file->trouble, "%s: %s", file->path, printable(cause));
}

bool fst_damaged(fst_file *file, const char *part) {
    return fst_refuse(file, "the FST file is damaged in %s", part);
}

static bool cut_short(fst_file *file) {
    return fst_refuse(file, "the FST file is cut short, or its writer did not close it");
}

static bool read_at(fst_file *file, uint64_t offset, uint8_t *to, size_t size) {
    for (size_t done = 0; done < size && !file->trouble.status;) {
        ssize_t count = pread(file->descriptor, to + done, size - done, (off_t)(offset + done));
        if (count < 0)
            return fst_refuse(file, "cannot be read: %s", strerror(errno));
        if (count == 0)
            return cut_short(file);
        done += (size_t)count;
    }
    return !file->trouble.status;
}

fst_extent fst_take(fst_file *file, fst_extent *extent, uint64_t size) {
    if (size > extent->end - extent->start)
        size = fst_damaged(file, "the lengths of a block");
    extent->start += size;
    return (fst_extent){extent->start - size, extent->start};
}

fst_extent fst_take_last(fst_file *file, fst_extent *extent, uint64_t size) {
    if (size > extent->end - extent->start)
        size = fst_damaged(file, "the lengths of a block");
    extent->end -= size;
    return (fst_extent){extent->end, extent->end + size};
}

static uint64_t read_u64(fst_file *file, fst_extent extent) {
    uint8_t bytes[8];
    return read_at(file, extent.start, bytes, 8) ? span_u64(&(byte_span){bytes, 8, false}) : 0;
}

uint64_t fst_take_u64(fst_file *file, fst_extent *extent) {
    return read_u64(file, fst_take(file, extent, 8));
}

uint64_t fst_take_last_u64(fst_file *file, fst_extent *extent) {
    return read_u64(file, fst_take_last(file, extent, 8));
}

uint64_t fst_take_byte(fst_file *file, fst_extent *extent) {
    uint8_t byte = 0;
    read_at(file, fst_take(file, extent, 1).start, &byte, 1);
    return byte;
}

uint64_t fst_take_varint(fst_file *file, fst_extent *extent) {
    uint8_t bytes[10];
    uint64_t left = extent->end - extent->start;
    byte_span span = {bytes, left < sizeof bytes ? left : sizeof bytes, false};
    if (!read_at(file, extent->start, bytes, span.left))
        return 0;
    uint64_t number = span_varint(&span);
    extent->start += (uint64_t)(span.at - bytes);
    return span.failed ? fst_damaged(file, "the lengths of a block") : number;
}

bool fst_block_at(fst_file *file, uint64_t offset, int *tag, fst_extent *body) {
    fst_extent rest = {offset, file->size};
    if (file->size - offset < BLOCK_HEAD)
        return cut_short(file);
    *tag = (int)fst_take_byte(file, &rest);
    uint64_t length = fst_take_u64(file, &rest);
    if (*tag == FST_UNFINISHED || length < 8 || length - 8 > rest.end - rest.start)
        return cut_short(file);
    *body = fst_take(file, &rest, length - 8);
    return true;
}

bool fst_may_hold(fst_file *file, uint64_t size) {
    return size <= RECORDING_FST_MAX_HELD ||
           fst_refuse(file, "a block of the FST file takes more than the limit of %d MiB",
                      RECORDING_FST_MAX_HELD >> 20);
}

byte_span fst_load(fst_file *file, fst_extent extent) {
    uint64_t size = extent.end - extent.start;
    if (!fst_may_hold(file, size))
        return (byte_span){0};
    uint8_t *bytes = NEW(uint8_t, size);
    if (read_at(file, extent.start, bytes, size))
        return (byte_span){bytes, size, false};
    free(bytes);
    return (byte_span){0};
}

byte_span fst_unpack(fst_file *file, packing method, byte_span packed, uint64_t size,
                     const char *part) {
    uint8_t *bytes = NULL;
    if (packed.at && size / UNPACK_MAX_RATIO <= packed.left && fst_may_hold(file, size))
        bytes = NEW(uint8_t, size);
    bool ok = bytes && unpack(method, packed, bytes, size);
    free(packed.at);
    if (ok)
        return (byte_span){bytes, size, false};
    free(bytes);
    fst_damaged(file, part);
    return (byte_span){0};
}

byte_span fst_load_deflated(fst_file *file, fst_extent extent, uint64_t size, const char *part) {
    byte_span stored = fst_load(file, extent);
    return stored.left == size ? stored : fst_unpack(file, PACKED_ZLIB, stored, size, part);
}

static bool scratch_failed(fst_file *scratch) {
    return machine_failed(&scratch->trouble, "%s: cannot copy the FST data to a scratch file: %s",
                          scratch->path, strerror(errno));
}

static bool open_scratch(fst_file *scratch, const char *path) {
    *scratch = (fst_file){.path = path, .descriptor = open_nameless_file()};
    scratch->is_scratch = scratch->descriptor >= 0 || scratch_failed(scratch);
    return scratch->is_scratch;
}

static bool may_copy(fst_file *file, uint64_t size) {
    return size <= RECORDING_FST_MAX_COPY ||
           fst_refuse(file, "FST from a pipe or in gzip is larger than the limit of %d GiB",
                      (int)(RECORDING_FST_MAX_COPY >> 30));
}

static bool append(fst_file *scratch, const uint8_t *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count = write(scratch->descriptor, bytes + done, size - done);
        if (count < 0)
            return scratch_failed(scratch);
        done += (size_t)count;
    }
    scratch->size += size;
    return true;
}

static bool copy_source(fst_file *file, text_source *source) {
    if (!open_scratch(file, file->path))
        return false;
    size_t size;
    for (const uint8_t *bytes; (bytes = source_next_bytes(source, &size));)
        if (!may_copy(file, file->size + size) || !append(file, bytes, size))
            return false;
    return !source_failed(source, &file->trouble);
}

/* Stops early, and gives false, if the data makes more than `size` bytes. */
static bool inflate_to(fst_file *inner, fst_file *file, fst_extent packed, uint64_t size) {
    enum { GZIP_HEADER = 16 };
    uint8_t in[CHUNK], out[CHUNK];
    z_stream stream = {0};
    int code = inflateInit2(&stream, MAX_WBITS + GZIP_HEADER);
    while (code == Z_OK && inner->size <= size) {
        if (!stream.avail_in) {
            uint64_t left = packed.end - packed.start;
            stream.next_in = in;
            stream.avail_in = (uInt)(left < CHUNK ? left : CHUNK);
            if (!read_at(file, fst_take(file, &packed, stream.avail_in).start, in, stream.avail_in))
                break;
        }
        stream.next_out = out;
        stream.avail_out = CHUNK;
        code = inflate(&stream, Z_NO_FLUSH);
        if (!append(inner, out, CHUNK - stream.avail_out))
            code = Z_ERRNO;
    }
    inflateEnd(&stream);
    return code == Z_STREAM_END && inner->size == size;
}

/* Replaces the file with the one inside its wrapper. */
static bool unwrap(fst_file *file, fst_extent body) {
    uint64_t size = fst_take_u64(file, &body);
    if (body.end != file->size)
        return fst_damaged(file, "its gzip wrapper");
    if (!may_copy(file, size))
        return false;
    fst_file inner;
    if (open_scratch(&inner, file->path) && !inflate_to(&inner, file, body, size))
        fst_damaged(&inner, "its gzip wrapper");
    if (file->trouble.status)
        inner.trouble = file->trouble;
    fst_close(file);
    *file = inner;
    return !file->trouble.status;
}

bool fst_open(fst_file *file, text_source *source) {
    *file = (fst_file){.path = source_path(source), .descriptor = source_plain_file(source)};
    if (!source_is_fst(source))
        return fst_refuse(file, "this is not FST: it does not start with an FST header");
    struct stat found;
    if (file->descriptor >= 0 && fstat(file->descriptor, &found) == 0)
        file->size = (uint64_t)found.st_size;
    else if (!copy_source(file, source))
        return false;
    int tag = FST_HEADER;
    fst_extent body = {0};
    return fst_block_at(file, 0, &tag, &body) && (tag != FST_WRAPPER || unwrap(file, body));
}

void fst_close(fst_file *file) {
    if (file->is_scratch)
        close(file->descriptor);
}
