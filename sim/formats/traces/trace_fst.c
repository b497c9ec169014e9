/* Writes FST through GTKWave's library. That library unlinks the path it is given, makes a second
 * file beside it, seeks, and reports no write error. So it is given a scratch file, which is
 * unlinked at once, and is checked and copied to the output at the end. */
#include <errno.h>
#include <fcntl.h>
#include <fstapi.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "formats/traces/trace_format.h"

enum {
    /* Left alone, the library gathers 128 MiB or more before it writes. */
    CHANGES_PER_BLOCK = 1 << 20,
    PICOSECONDS = -12,
    ROOM_TO_START = 1 << 16,
};

typedef struct {
    void *library;
    FILE *scratch; /* for reading */
    int changes;   /* in the current block */
    bool has_signals;
    int error;
} fst_writer;

/* A mkdtemp template for the scratch directory. It lies beside the output, where there must be room
 * for a trace anyway, or under $TMPDIR if the output is written in place, as a pipe is. */
static char *scratch_template(const trace_sink *sink) {
    const char *working = output_working_path(sink->file);
    if (strcmp(working, sink->path) != 0)
        return text_of("%s.XXXXXX", working);
    const char *directory = getenv("TMPDIR");
    return text_of("%s/afesim-XXXXXX", directory && *directory ? directory : "/tmp");
}

/* The library maps its small tables from files without checking that they were written, which on a
 * disk that is already full ends in SIGBUS. Gives 0 or an errno, and closes the file. */
static int probe_room(FILE *probe) {
    if (!probe)
        return errno;
    int error = posix_fallocate(fileno(probe), 0, ROOM_TO_START);
    fclose(probe);
    return error;
}

static void create_nameless(fst_writer *writer, const char *directory) {
    char *name = text_of("%s/trace", directory);
    char *hierarchy = text_of("%s.hier", name);
    writer->error = probe_room(fopen(name, "w+b"));
    if (!writer->error)
        writer->error = probe_room(tmpfile());
    if (!writer->error) {
        writer->library = fstWriterCreate(name, 1);
        writer->scratch = writer->library ? fopen(name, "rb") : NULL;
        writer->error = writer->scratch ? 0 : errno;
    }
    unlink(name);
    unlink(hierarchy);
    rmdir(directory);
    free(name);
    free(hierarchy);
}

static bool open_fst(trace_sink *sink, problem *why) {
    fst_writer *writer = NEW(fst_writer, 1);
    sink->state = writer;
    char *directory = scratch_template(sink);
    if (mkdtemp(directory))
        create_nameless(writer, directory);
    else
        writer->error = errno;
    free(directory);
    if (!writer->scratch)
        return machine_failed(why, "%s: cannot make a scratch file: %s", sink->path,
                              strerror(writer->error));
    fstWriterSetPackType(writer->library, FST_WR_PT_LZ4);
    fstWriterSetTimescale(writer->library, PICOSECONDS);
    fstWriterSetVersion(writer->library, "afesim");
    fstWriterSetDate(writer->library, ""); /* equal runs give equal files */
    return true;
}

static void enter_scope(trace_sink *sink, const char *name) {
    const fst_writer *writer = sink->state;
    fstWriterSetScope(writer->library, FST_ST_VCD_MODULE, name, NULL);
}

/* The library counts handles from 1 in the order of declaration. */
static fstHandle handle_of(int signal) {
    return (fstHandle)signal + 1;
}

static void declare(trace_sink *sink, int signal, const char *name, int width) {
    (void)signal;
    fst_writer *writer = sink->state;
    writer->has_signals = true;
    fstWriterCreateVar(writer->library, width ? FST_VT_VCD_WIRE : FST_VT_VCD_REAL, FST_VD_IMPLICIT,
                       width ? (uint32_t)width : 64, name, 0);
}

static void leave_scope(trace_sink *sink) {
    const fst_writer *writer = sink->state;
    fstWriterSetUpscope(writer->library);
}

/* errno is the only sign that the library leaves of a failed write. */
static void note_write_error(fst_writer *writer) {
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO)
        writer->error = errno;
}

static void write_time(trace_sink *sink, afe_ps time_ps) {
    fst_writer *writer = sink->state;
    if (writer->error)
        return;
    if (writer->changes >= CHANGES_PER_BLOCK) {
        fstWriterFlushContext(writer->library);
        writer->changes = 0;
    }
    errno = 0;
    fstWriterEmitTimeChange(writer->library, (uint64_t)time_ps);
    note_write_error(writer);
}

static void write_value(trace_sink *sink, int signal, const void *value) {
    fst_writer *writer = sink->state;
    if (writer->error)
        return;
    fstWriterEmitValueChange(writer->library, handle_of(signal), value);
    writer->changes++;
}

static void write_logic(trace_sink *sink, int signal, const char *digits, int width) {
    (void)width;
    write_value(sink, signal, digits);
}

static void write_real(trace_sink *sink, int signal, double value, bool exact) {
    (void)exact; /* FST always stores the whole double */
    write_value(sink, signal, &value);
}

/* Whether the library wrote a complete file. A block starts with a tag and a big-endian length that
 * counts itself. The tag is written last, and the final two blocks must be the geometry and the
 * hierarchy. */
static bool is_whole(FILE *scratch) {
    struct stat found;
    if (fstat(fileno(scratch), &found) != 0)
        return false;
    uint64_t size = (uint64_t)found.st_size;
    uint8_t head[9] = {FST_BL_SKIP};
    uint8_t tag_before = FST_BL_SKIP;
    for (uint64_t at = 0; at < size;) {
        tag_before = head[0];
        if (pread(fileno(scratch), head, sizeof head, (off_t)at) != (ssize_t)sizeof head)
            return false;
        uint64_t length = 0;
        for (size_t i = 1; i < sizeof head; i++)
            length = length << 8 | head[i];
        if (head[0] == FST_BL_SKIP || length < sizeof length || length >= size - at)
            return false;
        at += 1 + length;
    }
    return tag_before == FST_BL_GEOM &&
           (head[0] == FST_BL_HIER_LZ4 || head[0] == FST_BL_HIER_LZ4DUO);
}

static bool finish(trace_sink *sink, problem *why) {
    fst_writer *writer = sink->state;
    if (!writer->has_signals)
        return bad_input(why, "%s: an FST file must have at least one signal", sink->path);
    errno = 0;
    fstWriterClose(writer->library);
    writer->library = NULL;
    note_write_error(writer);
    if (writer->error || !is_whole(writer->scratch))
        return machine_failed(why, "%s: cannot write: %s", sink->path,
                              strerror(writer->error ? writer->error : EIO));
    char bytes[BUFSIZ];
    for (size_t count; (count = fread(bytes, 1, sizeof bytes, writer->scratch)) > 0;)
        if (fwrite(bytes, 1, count, output_stream(sink->file)) != count)
            return output_check(sink->file, why);
    return !ferror(writer->scratch) ||
           machine_failed(why, "%s: cannot read the scratch file: %s", sink->path, strerror(errno));
}

static void close_fst(trace_sink *sink) {
    fst_writer *writer = sink->state;
    if (writer->library)
        fstWriterClose(writer->library);
    if (writer->scratch)
        fclose(writer->scratch);
    free(writer);
}

const trace_format trace_fst = {
    .open = open_fst,
    .enter_scope = enter_scope,
    .declare = declare,
    .leave_scope = leave_scope,
    .time = write_time,
    .logic = write_logic,
    .real = write_real,
    .finish = finish,
    .close = close_fst,
};
