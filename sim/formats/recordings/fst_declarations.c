/* Reads all of an FST file but its values: the header, the names, the geometry and the time of the
 * first $dumpoff. */
#include <stdlib.h>

#include "base/memory.h"
#include "formats/recordings/fst_reader.h"

/* The first byte of a record in the names block. Values up to LAST_TYPE are types of variable. */
enum {
    TYPE_REAL = 3,
    TYPE_REAL_PARAMETER = 4,
    TYPE_PORT = 18,
    TYPE_REALTIME = 20,
    TYPE_STRING = 21,
    TYPE_SHORTREAL = 29,
    LAST_TYPE = 29,
    ATTRIBUTE = 252,
    ATTRIBUTE_END = 253,
    SCOPE = 254,
    SCOPE_END = 255,
};

/* The header's counts, and where the blocks after the values are. An absent block's extent is
 * zero. */
typedef struct {
    uint64_t variable_count, net_count, value_block_count;
    fst_extent names, geometry, switches;
    int names_tag;
} contents;

/* The header holds the number e as a double, to show the writer's byte order. */
static bool read_byte_order(fst_state *fst, uint64_t stored) {
    static const uint64_t e = UINT64_C(0x4005bf0a8b145769);
    bool big_endian = stored == e;
    fst->swaps_reals = big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    return big_endian || stored == __builtin_bswap64(e);
}

static bool read_header(recording_reader *reader, contents *found) {
    fst_state *fst = reader->format_state;
    fst_file *file = &fst->file;
    int tag;
    fst_extent body;
    if (!fst_block_at(file, 0, &tag, &body))
        return false;
    fst->next_block = body.end;
    fst_take(file, &body, 8); /* the first time */
    fst->end_ticks = fst_take_u64(file, &body);
    bool ok = tag == FST_HEADER && read_byte_order(fst, fst_take_u64(file, &body));
    fst_take(file, &body, 16); /* the writer's memory, and the number of scopes */
    found->variable_count = fst_take_u64(file, &body);
    found->net_count = fst_take_u64(file, &body);
    found->value_block_count = fst_take_u64(file, &body);
    int exponent = (int)fst_take_byte(file, &body); /* of ten, in seconds, as a signed byte */
    exponent -= exponent < 128 ? 0 : 256;
    if (!ok || file->trouble.status)
        return fst_damaged(file, "its header");
    return tick_of_ps((decimal){1, exponent + 12}, &reader->tick) ||
           reader->options.timescale_ps != 0 ||
           fst_refuse(file,
                      "a tick of 1e%d s is not a timescale. Give replay the length of a "
                      "tick, as in '--timescale 1ns'.",
                      exponent);
}

/* A writer adds the names last, so a file that has them and all of its blocks is whole. */
static bool find_blocks(fst_state *fst, contents *found) {
    uint64_t value_block_count = 0;
    fst_extent body;
    for (uint64_t offset = fst->next_block; offset < fst->file.size; offset = body.end) {
        int tag;
        if (!fst_block_at(&fst->file, offset, &tag, &body))
            return false;
        if (fst_holds_values(tag)) {
            value_block_count++;
        } else if (tag == FST_GEOMETRY) {
            found->geometry = body;
        } else if (tag == FST_DUMP_SWITCHES) {
            found->switches = body;
        } else if (tag == FST_NAMES_GZIP || tag == FST_NAMES_LZ4 || tag == FST_NAMES_LZ4_TWICE) {
            found->names = body;
            found->names_tag = tag;
        } else {
            return fst_refuse(&fst->file,
                              "the FST file is damaged, or has a new kind of block (%d)", tag);
        }
    }
    if (!found->names.end || !found->geometry.end)
        return fst_refuse(&fst->file, "the FST file has no names: it is cut short, or its writer "
                                      "did not close it");
    return value_block_count == found->value_block_count ||
           fst_damaged(&fst->file, "its count of blocks");
}

static bool table_agrees(recording_reader *reader, bool ok) {
    fst_state *fst = reader->format_state;
    return ok || fst_refuse(&fst->file, "%s", reader->table.cause);
}

static recorded_kind kind_of(int type) {
    if (type == TYPE_REAL || type == TYPE_REAL_PARAMETER || type == TYPE_REALTIME ||
        type == TYPE_SHORTREAL)
        return RECORDED_REAL;
    return type == TYPE_STRING ? RECORDED_TEXT : RECORDED_LOGIC;
}

static bool read_variable(recording_reader *reader, int type, byte_span *names) {
    fst_state *fst = reader->format_state;
    signal_table *table = &reader->table;
    span_byte(names); /* the direction of a port */
    char *name = span_text(names);
    uint64_t width = span_varint(names);
    uint64_t alias = span_varint(names); /* an earlier net, counted from 1, or 0 for a new one */
    if (names->failed || !*name || alias > (uint64_t)table->net_count)
        return fst_damaged(&fst->file, "its names");
    if (type == TYPE_PORT)
        return fst_refuse(&fst->file, "this is made from extended VCD. Write it with $dumpvars, "
                                      "not $dumpports.");
    if (width > RECORDING_MAX_WIDTH)
        return fst_refuse(&fst->file, "'%.200s' is wider than the limit of %d bits", name,
                          RECORDING_MAX_WIDTH);
    recorded_kind kind = kind_of(type);
    int net = alias ? (int)alias - 1 : table->net_count;
    if (!alias) {
        fst->nets = grow(fst->nets, (size_t)net, sizeof *fst->nets);
        fst->nets[net] = kind == RECORDED_REAL   ? (fst_net){sizeof(double), true}
                         : kind == RECORDED_TEXT ? (fst_net){0, false}
                                                 : (fst_net){(uint32_t)width, false};
    }
    return table_agrees(reader, table_declare(table, net, kind, (int)width, name));
}

static bool read_name_record(recording_reader *reader, byte_span *names) {
    fst_state *fst = reader->format_state;
    int type = span_byte(names);
    if (type <= LAST_TYPE)
        return read_variable(reader, type, names);
    if (type == SCOPE_END)
        return table_agrees(reader, table_leave_scope(&reader->table));
    if (type == SCOPE) {
        span_byte(names); /* module, task and so on */
        const char *name = span_text(names);
        if (span_text(names)) /* the module's type */
            return table_agrees(reader, table_enter_scope(&reader->table, name));
    } else if (type == ATTRIBUTE) { /* two bytes for its kind, a text and a number */
        span_take(names, 2);
        span_text(names);
        span_varint(names);
    } else if (type != ATTRIBUTE_END) {
        names->failed = true;
    }
    return !names->failed || fst_damaged(&fst->file, "its names");
}

static byte_span load_names(fst_file *file, int tag, fst_extent body) {
    uint64_t size = fst_take_u64(file, &body);
    uint64_t middle_size = tag == FST_NAMES_LZ4_TWICE ? fst_take_varint(file, &body) : 0;
    byte_span packed = fst_load(file, body);
    if (tag == FST_NAMES_LZ4_TWICE)
        packed = fst_unpack(file, PACKED_LZ4, packed, middle_size, "its names");
    return fst_unpack(file, tag == FST_NAMES_GZIP ? PACKED_ZLIB : PACKED_LZ4, packed, size,
                      "its names");
}

static bool read_names(recording_reader *reader, const contents *found) {
    fst_state *fst = reader->format_state;
    byte_span whole = load_names(&fst->file, found->names_tag, found->names), names = whole;
    bool ok = whole.at != NULL;
    while (ok && names.left)
        ok = read_name_record(reader, &names);
    free(whole.at);
    return (ok && found->variable_count == (uint64_t)reader->table.variable_count &&
            found->net_count == (uint64_t)reader->table.net_count) ||
           fst_damaged(&fst->file, "its names");
}

/* The geometry repeats each net's size, with 0 for a real and 2^32 - 1 for text. The names may have
 * no checksum, so the two are compared. */
static bool check_geometry(recording_reader *reader, fst_extent body) {
    static const char part[] = "the widths of its signals";
    fst_state *fst = reader->format_state;
    uint64_t size = fst_take_u64(&fst->file, &body);
    bool ok = fst_take_u64(&fst->file, &body) == (uint64_t)reader->table.net_count;
    byte_span whole = fst_load_deflated(&fst->file, body, size, part), sizes = whole;
    for (int i = 0; ok && i < reader->table.net_count; i++) {
        fst_net net = fst->nets[i];
        ok = span_varint(&sizes) == (net.is_real ? 0 : net.size ? net.size : UINT32_MAX);
    }
    ok &= whole.at && !sizes.failed;
    free(whole.at);
    return ok || fst_damaged(&fst->file, part);
}

/* Each switch is a byte that is 0 for off, and the ticks since the switch before. */
static bool find_dump_off(fst_state *fst, fst_extent body) {
    byte_span whole = fst_load(&fst->file, body), switches = whole;
    for (uint64_t left = span_varint(&switches); left && !switches.failed && !fst->has_dump_off;
         left--) {
        fst->has_dump_off = span_byte(&switches) == 0;
        fst->dump_off_ticks += span_varint(&switches);
    }
    free(whole.at);
    return (!switches.failed && fst->dump_off_ticks <= fst->end_ticks) ||
           fst_damaged(&fst->file, "the times of $dumpoff");
}

bool fst_read_declarations(recording_reader *reader) {
    fst_state *fst = reader->format_state;
    contents found = {0};
    return read_header(reader, &found) && find_blocks(fst, &found) && read_names(reader, &found) &&
           check_geometry(reader, found.geometry) &&
           (!found.switches.end || find_dump_off(fst, found.switches));
}
