/* Reading FST: files from GTKWave's library, files put together here byte by byte, and damaged
 * ones. Given a path, this program lists that recording's changes instead, for the scripts beside
 * it. */
#include <fstapi.h>
#include <zlib.h>

#include "formats/recordings/unpack.h"
#include "list_changes.h"

static void *start_writer(enum fstWriterPackType method) {
    void *writer = must_have(fstWriterCreate(story_path, 1));
    fstWriterSetPackType(writer, method);
    fstWriterSetTimescale(writer, -9);
    return writer;
}

static fstHandle declare(void *writer, enum fstVarType type, uint32_t width, const char *name) {
    return fstWriterCreateVar(writer, type, FST_VD_IMPLICIT, width, name, 0);
}

/* Two blocks, with a first value before any time stamp. */
static void write_sample(enum fstWriterPackType method, bool wrapped) {
    void *writer = start_writer(method);
    fstWriterSetRepackOnClose(writer, wrapped);
    fstWriterSetComment(writer, "an attribute");
    fstWriterSetScope(writer, FST_ST_VCD_MODULE, "tb", "bench");
    fstHandle clock = declare(writer, FST_VT_VCD_WIRE, 1, "c");
    fstHandle bus = declare(writer, FST_VT_VCD_REG, 3, "d [2:0]");
    fstWriterCreateVar(writer, FST_VT_VCD_WIRE, FST_VD_INPUT, 3, "up [0:2]", bus);
    fstWriterSetUpscope(writer);
    fstHandle volts = declare(writer, FST_VT_VCD_REAL, 64, "v");
    fstHandle state = declare(writer, FST_VT_GEN_STRING, 0, "s");
    fstWriterEmitValueChange(writer, clock, "1");
    fstWriterEmitTimeChange(writer, 0);
    fstWriterEmitValueChange(writer, bus, "110");
    fstWriterEmitTimeChange(writer, 2);
    fstWriterEmitValueChange(writer, volts, &(double){-1.5});
    fstWriterEmitValueChange(writer, clock, "z");
    fstWriterEmitTimeChange(writer, 3);
    fstWriterFlushContext(writer);
    fstWriterEmitTimeChange(writer, 5);
    fstWriterEmitValueChange(writer, bus, "Lxz");
    fstWriterEmitVariableLengthValueChange(writer, state, "IDLE", 4);
    fstWriterEmitTimeChange(writer, 7);
    fstWriterEmitDumpActive(writer, 0);
    fstWriterEmitTimeChange(writer, 9);
    fstWriterClose(writer);
}

static void reads_each_packing(void) {
    for (int form = 0; form < 6; form++) {
        check_case("form %d", form);
        write_sample((enum fstWriterPackType)(form / 2), form % 2);
        check_story(read_file(), "0:tb.c=1 0:tb.up=011 0:tb.d=110 2000:tb.c=z 2000:v=-1.5 "
                                 "5000:tb.up=zx0 5000:tb.d=0xz 5000:s=-999 ");
        CHECK_EQ(at_open.format, RECORDING_FST);
        CHECK_EQ(at_open.timescale_ps, 1000);
        CHECK(at_open.dump_off_ps == AFE_NEVER);
        CHECK_EQ(at_end.dump_off_ps, 7000);
        CHECK_EQ(at_end.time_ps, 9000);
        CHECK_EQ(at_end.changes, 6);
    }
    options.timescale_ps = 2.5;
    CHECK_HAS(read_file(), " 5:v=-1.5 13:tb.up=zx0 ");
    options.timescale_ps = 0;
}

static void refuses_every_shortened_file(void) {
    for (int wrapped = 0; wrapped < 2; wrapped++) {
        write_sample(FST_WR_PT_LZ4, wrapped);
        small_file whole = *get_file(story_path);
        for (size_t size = 9; size < whole.size; size++) {
            check_case("%zu of %zu bytes", size, whole.size);
            CHECK_REFUSED(read_bytes(whole.bytes, size), STATUS_BAD_INPUT, "cut short");
        }
    }
}

/* Not every byte has a checksum, but no damage may do worse than change the story. */
static void survives_every_changed_byte(void) {
    write_sample(FST_WR_PT_LZ4, false);
    small_file file = *get_file(story_path);
    for (size_t i = 0; i < file.size; i++) {
        check_case("byte %zu", i);
        file.bytes[i] = (char)~file.bytes[i];
        CHECK(read_bytes(file.bytes, file.size) || why.status == STATUS_BAD_INPUT);
        file.bytes[i] = (char)~file.bytes[i];
    }
}

static const char *unpacked(packing method, const char *packed, size_t packed_size, size_t size) {
    static char text[16384];
    memset(text, 0, sizeof text);
    byte_span span = {(uint8_t *)packed, packed_size, false};
    return unpack(method, span, (uint8_t *)text, size) ? text : "refused";
}

static void unpacks_within_bounds(void) {
    check_case("unpacking");
    CHECK_TEXT(unpacked(PACKED_LZ4, BYTES("\x21xy\2\0\x10z"), 8), "xyxyxyxz");
    CHECK_TEXT(unpacked(PACKED_LZ4, BYTES("\x21xy\2\0\x10z"), 7), "refused");
    CHECK_TEXT(unpacked(PACKED_LZ4, BYTES("\x21xy\2\0\x10z"), 9), "refused");
    CHECK_TEXT(unpacked(PACKED_LZ4, BYTES("\x21xy\3\0\x10z"), 8), "refused");
    CHECK_TEXT(unpacked(PACKED_LZ4, BYTES("\x21xy\0\0\x10z"), 8), "refused");
    CHECK_TEXT(unpacked(PACKED_FASTLZ, BYTES("\1xy\x40\1\0z"), 7), "xyxyxyz");
    CHECK_TEXT(unpacked(PACKED_FASTLZ, BYTES("\1xy\x40\2\0z"), 7), "refused");
    CHECK_TEXT(unpacked(PACKED_FASTLZ, BYTES("\x41xy\x40\1\0z"), 7), "refused");
    /* Level 2: "xyz", 9 + 32 * 255 + 22 more of z, and 3 bytes from 8192 + 2 back. */
    char far[48] = "\x22xyz\xe0";
    memset(far + 5, 0xff, 32);
    memcpy(far + 37, "\x16\0\x3f\xff\0\2", 7);
    CHECK_TEXT(unpacked(PACKED_FASTLZ, far, 43, 8197) + 8192, "zzxyz");
}

/* A file of the nets a and b, which are alike, and one block with the times 0 and `end`. */
typedef struct {
    int tag, exponent;
    uint8_t type, width, end;
    bool big_endian;
    const char *chain, *index;
    size_t chain_size, index_size;
} recipe;

static void put_number(FILE *file, uint64_t number) {
    for (int shift = 56; shift >= 0; shift -= 8)
        putc((int)(number >> shift & 255), file);
}

static void put_block_head(FILE *file, int tag, size_t size) {
    putc(tag, file);
    put_number(file, size + 8);
}

static void put_header(FILE *file, const recipe *r) {
    uint64_t e = r->big_endian ? 0x4005bf0a8b145769 : 0x6957148b0abf0540;
    const uint64_t numbers[] = {0, r->end, e, 0, 0, 2, 2, 1};
    put_block_head(file, 0, 321);
    for (int i = 0; i < COUNT(numbers); i++)
        put_number(file, numbers[i]);
    putc(r->exponent, file);
    fwrite((char[256]){0}, 1, 256, file);
}

static void put_values(FILE *file, const recipe *r) {
    put_block_head(file, r->tag, 24 + 5 + r->chain_size + r->index_size + 8 + 2 + 24);
    put_number(file, 0);
    put_number(file, r->end);
    put_number(file, 0);
    fwrite("\0\0\0\2Z", 1, 5, file); /* no first values, two nets, zlib */
    fwrite(r->chain, 1, r->chain_size, file);
    fwrite(r->index, 1, r->index_size, file);
    put_number(file, r->index_size);
    fwrite((uint8_t[]){0, r->end}, 1, 2, file);
    for (int i = 0; i < 3; i++)
        put_number(file, 2);
}

static void write_recipe(recipe r) {
    FILE *file = must_have(fopen(story_path, "wb"));
    put_header(file, &r);
    put_values(file, &r);
    const char *sizes = r.type == FST_VT_GEN_STRING ? "\xff\xff\xff\xff\x0f" : "";
    size_t size = *sizes ? 5 : 1;
    put_block_head(file, 3, 16 + 2 * size);
    put_number(file, 2 * size);
    put_number(file, 2);
    for (int i = 0; i < 2; i++)
        fwrite(r.type == FST_VT_VCD_WIRE ? (char *)&r.width : sizes, 1, size, file);
    put_block_head(file, 6, 8 + 13);
    put_number(file, 12);
    putc(0xc0, file); /* LZ4: 12 literals */
    for (int i = 0; i < 2; i++)
        fwrite((uint8_t[]){r.type, 0, i ? 'b' : 'a', 0, r.width, 0}, 1, 6, file);
    fclose(file);
}

static const char *read_recipe(recipe r) {
    write_recipe(r);
    return read_file();
}

#define CHAIN(bytes) .chain = (bytes), .chain_size = sizeof(bytes) - 1
#define INDEX(bytes) .index = (bytes), .index_size = sizeof(bytes) - 1
#define WIRES(bits) .type = FST_VT_VCD_WIRE, .width = (bits), .end = 4, .exponent = -12

static void reads_older_blocks_and_byte_orders(void) {
    check_story(read_recipe((recipe){.tag = 1, WIRES(1), CHAIN("\0\2\4"), INDEX("\2\3")}),
                "0:b=1 4:b=0 ");
    check_story(read_recipe((recipe){.tag = 5, WIRES(1), CHAIN("\0\2\4"), INDEX("\3\0\1")}),
                "0:a=1 0:b=1 4:a=0 4:b=0 ");
    check_story(read_recipe((recipe){.tag = 8, WIRES(3), CHAIN("\0\2\xa0"), INDEX("\3\x7f")}),
                "4:a=101 4:b=101 ");
    check_story(read_recipe((recipe){.tag = 8,
                                     .type = FST_VT_VCD_REAL,
                                     .width = 8,
                                     .big_endian = true,
                                     CHAIN("\0\1\x3f\xf8\0\0\0\0\0\0"),
                                     INDEX("\3\2")}),
                "0:a=1.5 ");
}

static void refuses_with_the_cause(void) {
    static const struct {
        recipe file;
        const char *cause;
    } cases[] = {
        {{.tag = 8, WIRES(1), CHAIN("\0\2\x08"), INDEX("\3\2")}, "damaged in the changes of 'a'"},
        {{.tag = 8, WIRES(1), CHAIN("\0\x0f"), INDEX("\2\3")}, "damaged in the changes of 'b'"},
        {{.tag = 8, WIRES(3), CHAIN("\0\1x2x"), INDEX("\3\2")}, "damaged in the changes of 'a'"},
        {{.tag = 8, WIRES(3), CHAIN("\0\1xx"), INDEX("\3\2")}, "damaged in the changes of 'a'"},
        {{.tag = 8, WIRES(1), CHAIN("\x09junk"), INDEX("\3\2")},
         "damaged in a signal's packed changes"},
        {{.tag = 8, WIRES(1), CHAIN("\0\2"), INDEX("\3")}, "damaged in an index"},
        {{.tag = 8, WIRES(1), CHAIN("\0\2"), INDEX("\3\4")}, "damaged in an index"},
        {{.tag = 8, WIRES(1), CHAIN("\0\2"), INDEX("\3\x7d")}, "damaged in an index"},
        {{.tag = 8, WIRES(1), CHAIN("\0\2"), INDEX("\3\5")}, "damaged in an index"},
        {{.tag = 9, WIRES(1), CHAIN("\0\2"), INDEX("\3\2")}, "a new kind of block (9)"},
        {{.tag = 8, .type = FST_VT_VCD_PORT, CHAIN(""), INDEX("\4")}, "extended VCD"},
        {{.tag = 8, .exponent = 99, CHAIN(""), INDEX("\4")}, "--timescale 1ns"},
    };
    for (int i = 0; i < COUNT(cases); i++)
        CHECK_REFUSED(read_recipe(cases[i].file), STATUS_BAD_INPUT, cases[i].cause);
    CHECK_REFUSED(read_text("words"), STATUS_BAD_INPUT, "in.fst: this is not FST");
}

/* One text that makes its chain this long, beside a table of times of 2 bytes. */
static const char *read_chain_of(uint32_t size) {
    uint8_t *chain = NEW(uint8_t, size), *packed = NEW(uint8_t, 1 << 21);
    for (int i = 0; i < 4; i++) {
        uint8_t more = i < 3 ? 0x80 : 0;
        chain[1 + i] = (uint8_t)(((size - 5) >> 7 * i & 127) | more);
        packed[i] = (uint8_t)((size >> 7 * i & 127) | more);
    }
    uLongf packed_size = (1 << 21) - 4;
    CHECK_EQ(compress2(packed + 4, &packed_size, chain, size, 1), Z_OK);
    free(chain);
    write_recipe((recipe){.tag = 8,
                          .type = FST_VT_GEN_STRING,
                          .chain = (char *)packed,
                          .chain_size = packed_size + 4,
                          INDEX("\3\2")});
    free(packed);
    return read_file();
}

static const char *read_width(uint32_t width) {
    void *writer = start_writer(FST_WR_PT_LZ4);
    declare(writer, FST_VT_VCD_WIRE, width, "w");
    fstWriterClose(writer);
    return read_file();
}

static void keeps_its_limits(void) {
    check_story(read_chain_of((1 << 28) - 2), "0:a=-999 ");
    CHECK_REFUSED(read_chain_of((1 << 28) - 1), STATUS_BAD_INPUT, "limit of 256 MiB");
    check_story(read_width(1048576), "0:w=xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx ");
    CHECK_REFUSED(read_width(1048577), STATUS_BAD_INPUT, "limit of 1048576 bits");
    recipe late = {.tag = 8,
                   .type = FST_VT_VCD_WIRE,
                   .width = 1,
                   .end = 4,
                   .exponent = 6,
                   CHAIN("\0\6"),
                   INDEX("\3\2")};
    check_story(read_recipe(late), "4000000000000000000:a=1 ");
    late.end = 5;
    CHECK_REFUSED(read_recipe(late), STATUS_BAD_INPUT, "limit of 46 days");
    /* A wrapper that claims 16 GiB gets as far as its missing data. */
    CHECK_REFUSED(read_bytes(BYTES("\xfe\0\0\0\0\0\0\0\x10\0\0\0\4\0\0\0\0")), STATUS_BAD_INPUT,
                  "damaged in its gzip wrapper");
    CHECK_REFUSED(read_bytes(BYTES("\xfe\0\0\0\0\0\0\0\x10\0\0\0\4\0\0\0\1")), STATUS_BAD_INPUT,
                  "limit of 16 GiB");
}

static void reports_a_full_disk(void) {
    write_sample(FST_WR_PT_LZ4, true);
    rlim_t before = limit_file_size(100);
    const char *story = read_file();
    limit_file_size(before);
    CHECK(!story);
    CHECK_EQ(why.status, STATUS_MACHINE);
    CHECK_HAS(why.text, "cannot copy the FST data to a scratch file");
}

int main(int argc, char **argv) {
    if (argc > 1)
        return list_changes(argv[1]);
    enter_scratch();
    story_path = "in.fst";
    reads_older_blocks_and_byte_orders();
    refuses_with_the_cause();
    keeps_its_limits();
    reports_a_full_disk();
    reads_each_packing();
    refuses_every_shortened_file();
    survives_every_changed_byte();
    unpacks_within_bounds();
    return leave_scratch();
}
