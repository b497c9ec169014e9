#include "formats/traces/trace.h"

#include <fcntl.h>
#include <fstapi.h>

#include "support/scratch.h"

static bool save_example(const char *path) {
    trace_writer *trace = trace_open(path, &why);
    if (!trace)
        return false;
    int clock = trace_declare(trace, "afe", "clk", 1);
    int bus = trace_declare(trace, "afe", "d", 4);
    int volts = trace_declare(trace, "board", "vin", 0);
    int word = trace_declare(trace, "board", "word", 32);
    trace_logic(trace, 0, clock, afe_known(1));
    trace_logic(trace, 0, clock, afe_known(0));
    trace_logic(trace, 0, word, afe_known(0x80000001));
    trace_logic(trace, 50, clock, afe_known(1));
    trace_logic(trace, 60, bus, (afe_logic){.bits = 0x6, .unknown = 0x3});
    trace_logic(trace, 70, bus, (afe_logic){.bits = 0x16, .unknown = 0x23});
    trace_real(trace, 5000000000, volts, -1.23456789);
    trace_real(trace, 5000000001, volts, -1.23456789);
    return trace_commit(trace, &why);
}

/* Two changes every 10 ps, and then 10 ps with none. */
static bool commit_edges(trace_writer *trace, int edges) {
    int clock = trace_declare(trace, "afe", "clk", 1);
    int bus = trace_declare(trace, "afe", "d", 16);
    uint32_t noise = 1;
    for (afe_ps edge = 0; edge < edges; edge++) {
        noise = noise * 1664525 + 1013904223;
        trace_logic(trace, 10 * edge, clock, afe_known((uint32_t)edge % 2));
        trace_logic(trace, 10 * edge, bus, afe_known(noise >> 17 << 1 | (uint32_t)edge % 2));
    }
    trace_logic(trace, 10 * (afe_ps)edges, clock, afe_known((uint32_t)(edges - 1) % 2));
    return trace_commit(trace, &why);
}

static void vcd_is_exactly_this(void) {
    CHECK(save_example("a.VCD"));
    CHECK_TEXT(get_file("a.VCD")->bytes,
               "$version afesim $end\n"
               "$timescale 1ps $end\n"
               "$scope module afe $end\n"
               "$var wire 1 ! clk $end\n"
               "$var wire 4 \" d [3:0] $end\n"
               "$upscope $end\n"
               "$scope module board $end\n"
               "$var real 64 # vin $end\n"
               "$var wire 32 $ word [31:0] $end\n"
               "$upscope $end\n"
               "$enddefinitions $end\n"
               "#0\n0!\nbxxxx \"\nr0 #\nb10000000000000000000000000000001 $\n"
               "#50\n1!\n"
               "#60\nb01xz \"\n"
               "#5000000000\nr-1.23456789 #\n"
               "#5000000001\n");
}

static void vcd_codes_grow(void) {
    trace_writer *trace = trace_open("a.vcd", &why);
    for (int i = 0; i < 96; i++)
        CHECK_EQ(trace_declare(trace, "s", "n", 1), i);
    CHECK(trace_commit(trace, &why));
    CHECK_HAS(get_file("a.vcd")->bytes, "x~\nx!\"\nx\"\"\n");
}

static void list_change(void *list, uint64_t time, fstHandle signal, const unsigned char *value) {
    fprintf(list, "%d@%" PRIu64 "=%s ", (int)signal, time, (const char *)value);
}

static void list_names(void *reader, FILE *list) {
    for (const struct fstHier *item; (item = fstReaderIterateHier(reader));) {
        if (item->htyp == FST_HT_SCOPE)
            fprintf(list, "%s{", item->u.scope.name);
        else if (item->htyp == FST_HT_VAR)
            fprintf(list, "%s;", item->u.var.name);
        else
            fputs("} ", list);
    }
}

static void fst_reads_back(void) {
    static const char *const pieces[] = {
        "afe{clk;d [3:0];} board{vin;word [31:0];} ",
        " 1@0=0 ",
        " 2@0=xxxx ",
        " 3@0=0 ",
        " 4@0=10000000000000000000000000000001 ",
        " 1@50=1 2@60=01xz 3@5000000000=-1.23456789 ",
    };
    CHECK(save_example("a.fst"));
    CHECK_EQ(count_files(), 1);
    void *reader = fstReaderOpen("a.fst");
    if (!CHECK(reader))
        return;
    CHECK_EQ(fstReaderGetTimescale(reader), -12);
    CHECK_EQ(fstReaderGetEndTime(reader), 5000000001);
    CHECK_TEXT(fstReaderGetDateString(reader), "");
    char text[512] = "";
    FILE *list = must_have(fmemopen(text, sizeof text, "w"));
    list_names(reader, list);
    fstReaderSetFacProcessMaskAll(reader);
    fstReaderIterBlocks(reader, list_change, list, NULL);
    fclose(list);
    fstReaderClose(reader);
    for (int i = 0; i < COUNT(pieces); i++)
        CHECK_HAS(text, pieces[i]);
}

static void count_edge(void *edges, uint64_t time, fstHandle signal, const unsigned char *value) {
    (void)signal;
    uint64_t *count = edges;
    *count += time == 10 * *count && *value == '0' + *count % 2;
}

/* A block is full at 2^20 changes. */
static void fst_of_any_length_is_whole(void) {
    static const struct { int edges, blocks; } cases[] = {{1, 1}, {524288, 1}, {524289, 2}};
    for (int i = 0; i < COUNT(cases); i++) {
        check_case("%d edges", cases[i].edges);
        CHECK(commit_edges(trace_open("a.fst", &why), cases[i].edges));
        void *reader = fstReaderOpen("a.fst");
        if (!CHECK(reader))
            continue;
        uint64_t edges = 0;
        fstReaderSetFacProcessMask(reader, 1);
        fstReaderIterBlocks(reader, count_edge, &edges, NULL);
        CHECK_EQ(edges, cases[i].edges);
        CHECK_EQ(fstReaderGetEndTime(reader), 10 * cases[i].edges);
        CHECK_EQ(fstReaderGetValueChangeSectionCount(reader), cases[i].blocks);
        fstReaderClose(reader);
    }
}

static void fst_goes_through_a_pipe(void) {
    check_case("pipe");
    CHECK(mkfifo("pipe.fst", 0600) == 0);
    int end = open("pipe.fst", O_RDONLY | O_NONBLOCK);
    setenv("TMPDIR", "missing", 1);
    CHECK_REFUSED(trace_open("pipe.fst", &why), STATUS_MACHINE, "cannot make a scratch file");
    setenv("TMPDIR", scratch_path, 1);
    CHECK(save_example("pipe.fst") && save_example("a.fst"));
    char bytes[4096];
    ssize_t size = read(end, bytes, sizeof bytes);
    CHECK(size > 0 && file_is("a.fst", bytes, (size_t)size));
    CHECK_EQ(count_files(), 2);
    close(end);
}

static void refuses_and_leaves_nothing(void) {
    check_case("refusals");
    CHECK(trace_check_name("a.Fst", &why));
    CHECK_REFUSED(trace_check_name("a.ghw", &why), STATUS_BAD_INPUT, "use .fst or .vcd");
    CHECK_REFUSED(trace_open("a", &why), STATUS_BAD_INPUT, "a: the extension");
    CHECK_REFUSED(trace_open("no/a.fst", &why), STATUS_BAD_INPUT, "does not exist");
    CHECK_REFUSED(trace_commit(trace_open("a.fst", &why), &why), STATUS_BAD_INPUT, "one signal");
    trace_discard(trace_open("a.fst", &why));
    trace_discard(trace_open("a.vcd", &why));
    trace_discard(NULL);
    CHECK_EQ(count_files(), 0);
}

static void reports_a_full_disk(void) {
    static const struct {
        const char *path;
        int edges;
        rlim_t room;
    } cases[] = {
        {"a.vcd", 10, 100},      {"a.vcd", 10000, 1000},  {"a.fst", 10, 400},
        {"a.fst", 10000, 15000}, {"a.fst", 100000, 5000}, {"a.fst", 600000, 700000},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        check_case("%s with %d edges", cases[i].path, cases[i].edges);
        trace_writer *trace = trace_open(cases[i].path, &why);
        rlim_t before = limit_file_size(cases[i].room);
        bool saved = commit_edges(trace, cases[i].edges);
        limit_file_size(before);
        CHECK(!saved && why.status == STATUS_MACHINE);
        CHECK_HAS(why.text, "cannot write");
        CHECK_EQ(count_files(), 0);
    }
}

static void fst_survives_a_disk_with_no_room_at_all(void) {
    check_case("full from the start");
    rlim_t before = limit_file_size(0);
    bool saved = save_example("a.fst");
    limit_file_size(before);
    CHECK(!saved && why.status == STATUS_MACHINE);

    check_case("full at the end");
    trace_writer *trace = trace_open("a.fst", &why);
    trace_logic(trace, 10, trace_declare(trace, "afe", "clk", 1), afe_known(1));
    limit_file_size(0);
    saved = trace_commit(trace, &why);
    limit_file_size(before);
    CHECK(!saved && why.status == STATUS_MACHINE);
    CHECK_EQ(count_files(), 0);
}

int main(void) {
    static void (*const tests[])(void) = {
        vcd_is_exactly_this,     vcd_codes_grow,
        fst_reads_back,          fst_of_any_length_is_whole,
        fst_goes_through_a_pipe, refuses_and_leaves_nothing,
        reports_a_full_disk,     fst_survives_a_disk_with_no_room_at_all,
    };
    enter_scratch();
    for (int i = 0; i < COUNT(tests); i++) {
        tests[i]();
        empty_scratch();
    }
    return leave_scratch();
}
