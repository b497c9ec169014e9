/* Reading value change dumps, in the dialects that simulators and logic analysers write. */
#include "story.h"

#define HEAD "$timescale 1ns $end $var wire 1 ! a $end $var wire 4 \" d [3:0] $end\n"
#define START HEAD "$enddefinitions $end\n"

static void reads_dialects(void) {
    static const char *const cases[][2] = {
        {START "$dumpvars x! bz \" $end #2 1! b10 \" #3 bx1 \" #4 b000001 \"",
         "0:a=x 0:d=zzzz 2000:a=1 2000:d=0010 3000:d=xxx1 4000:d=0001 "},
        {START "#1 H! bLHU- \" $comment 0! $end #2.0 0 !", "1000:a=1 1000:d=01xx 2000:a=0 "},
        {"META samplerate: 1000000\r\n$timescale\r\n 10 us\r\n$end $scope module libsigrok $end "
         "$var wire 1 # my clock $end $upscope $end $enddefinitions $end #0 0# #7 1#",
         "0:libsigrok.my clock=0 70000000:libsigrok.my clock=1 "},
        {"$timescale 1 fs $end $var reg 2 $ v[1:0] $end $enddefinitions $end #1499 b1 $ #1500 b0 $",
         "1:v=01 2:v=00 "},
        {"$timescale 2.5ns $end $var real 64 r v $end $enddefinitions $end #3 r-1.5e-1 r sIDLE r",
         "7500:v=-0.15 7500:v=-999 "},
        {"$timescale 1s $end $var wire 1 a d [3] $end $var wire 1 b d [1] $end "
         "$var wire 1 c d[2] $end $enddefinitions $end #1 1a 0b 0c",
         "1000000000000:d=1xx 1000000000000:d=1x0 1000000000000:d=100 "},
        {"$timescale 1ps $end $var wire 1 ! c $end $scope begin u $end $var wire 1 ! \\k $end "
         "$var reg 2 m ram[5] [1:0] $end $var reg 2 n ram[6] $end $enddefinitions $end 1! b1 m b0 "
         "n",
         "0:u.k=1 0:c=1 0:u.ram[5]=01 0:u.ram[6]=00 "},
        {"$timescale 1ps $end $var wire 34 w w $end $enddefinitions $end "
         "b1110000000000000000000000000000001 w",
         "0:w=10000000000000000000000000000001 "},
        {"\xef\xbb\xbf" START "1!", "0:a=1 "},
    };
    for (int i = 0; i < COUNT(cases); i++)
        check_story(read_text(cases[i][0]), cases[i][1]);
}

static void reads_utf16(void) {
    static const char text[] =
        "$timescale 1ns $end $var wire 1 ! \xb5 $end $enddefinitions $end 1!";
    for (size_t big = 0; big < 2; big++) {
        char wide[2 * sizeof text] = {0};
        wide[big] = '\xff';
        wide[!big] = '\xfe';
        for (size_t i = 0; text[i]; i++)
            wide[2 + 2 * i + big] = text[i];
        check_story(read_bytes(wide, sizeof wide), "0:\xc2\xb5=1 ");
    }
}

/* A story prints the highest index first. */
static void indexes_vectors_as_declared(void) {
    static const char *const cases[][3] = {
        {"3 ! v [0:2]", "b100", "0:v=001 "},
        {"3 ! v [0:2]", "b1", "0:v=100 "},
        {"3 ! v [0:2]", "bz0", "0:v=0zz "},
        {"3 ! v [0:2]", "b00001x", "0:v=x10 "},
        {"3 ! v[-1:1]", "bHLL", "0:v=001 "},
        {"3 ! v(4 to 6)", "b110", "0:v=011 "},
        {"3 ! v (6 DOWNTO 4)", "b110", "0:v=110 "},
        {"34 ! v [0:33]", "b1100000000000000000000000000000z11",
         "0:v=z0000000000000000000000000000011 "},
        {"34 ! v [0:33]", "b1011", "0:v=01000000000000000000000000000000 "},
        {"34 ! v [0:33]", "bx11", "0:v=xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx "},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        char *text = text_of("$timescale 1ns $end $var reg %s $end $enddefinitions $end %s !",
                             cases[i][0], cases[i][1]);
        check_story(read_text(text), cases[i][2]);
        free(text);
    }
}

static void tells_opposite_ranges_apart(void) {
    check_story(read_text("$timescale 1ns $end $var wire 2 ! down [1:0] $end "
                          "$var wire 2 ! up [0:1] $end $var wire 2 ! high [4:5] $end "
                          "$var wire 2 ! plain $end $enddefinitions $end b10 !"),
                "0:plain=10 0:high=01 0:up=01 0:down=10 ");
    recording_reader *reader = must_have(recording_open(story_path, &options, &why));
    int count;
    const recorded_signal *signals = recording_signals(reader, &count);
    CHECK(!signals[0].ascending && signals[1].ascending && !signals[3].ascending);
    CHECK_EQ(signals[2].low_index, 4);
    CHECK(signals[0].net != signals[1].net);
    CHECK_EQ(signals[1].net, signals[2].net);
    CHECK_EQ(signals[0].net, signals[3].net);
    recording_close(reader);
}

static void takes_a_timescale(void) {
    options.timescale_ps = 2500;
    check_story(read_text(START "#3 1!"), "7500:a=1 ");
    CHECK_EQ(at_open.timescale_ps, 2500);
    check_story(read_text("$var wire 1 ! a $end $enddefinitions $end #3 1!"), "7500:a=1 ");
    check_story(read_text("$timescale 1 $end " START "#3 1!"), "7500:a=1 ");
    options.timescale_ps = 0.1;
    check_story(read_text(START "#10000000000000000015 1!"), "1000000000000000002:a=1 ");
    options.timescale_ps = 1e-15 * 1e12;
    check_story(read_text(START "#1499 1! #1500 0!"), "1:a=1 2:a=0 ");
    static const double wrong_ps[] = {0.00099, -1, 4.1e18, INFINITY, NAN};
    for (int i = 0; i < COUNT(wrong_ps); i++) {
        options.timescale_ps = wrong_ps[i];
        CHECK_REFUSED(read_text(START), STATUS_BAD_INPUT, "from 1 fs to 46 days");
    }
    options.timescale_ps = 0;
}

static void finds_the_sample_rate(void) {
    static const struct {
        const char *text;
        double rate_hz;
    } cases[] = {
        {"META samplerate: 24000000\n" START, 24e6},
        {"$comment\n  Acquisition with 3/8 channels at 500 MHz\n$end " START, 500e6},
        {"$comment Acquisition with 1/8 channels at 12.5 kHz $end " START, 12500},
        {"$comment Sample rate: 2 GS/s $end " START, 2e9},
        {"$comment Two channels at 3 volts $end " START, 0},
        {START, 0},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        check_story(read_text(cases[i].text), "");
        CHECK_EQ(at_open.sample_rate_hz, cases[i].rate_hz);
    }
    options.timescale_ps = 2000;
    check_story(read_text(cases[0].text), "");
    CHECK_EQ(at_open.sample_rate_hz, 12e6);
    options.timescale_ps = 0;
}

static void refuses_with_place_and_cause(void) {
    static const char *const cases[][2] = {
        {"", "in.vcd:1: the file ends before $enddefinitions"},
        {"time,volts\n", "found 'time,volts'"},
        {"$var wire 1 ! a $end $enddefinitions $end", "--timescale 1ns"},
        {"$timescale 1 parsec $end", "'1 parsec' is not a timescale"},
        {"$timescale 0ns $end", "not a timescale"},
        {"$timescale 999999999s $end", "not a timescale"},
        {"$var wire 1 ! a\n$var wire 1 # b $end", ":2: the $var before this $var has no $end"},
        {"$var wire 1 ! $end", "needs a type, a width, a code and a name"},
        {"$var wire 1048577 ! a $end", "limit of 1048576 bits"},
        {"$var port 1 <0 a $end", "extended VCD"},
        {"$upscope $end", "no $scope to close"},
        {"PK\3\4", "sigrok-cli"},
        {HEAD "$var wire 2 ! b $end $enddefinitions $end", "declared again with another width"},
        {START "#5\r\n#4", "in.vcd:4: time runs backwards, from #5 to #4"},
        {START "#1.5", "not a time stamp"},
        {START "#4000000000000001", "limit of 46 days"},
        {START "#18446744073709551616", "limit of 46 days"},
        {START "1?", "no $var declares the code '?'"},
        {START "b10000 \"", "a value of 5 bits for 'd', which has 4"},
        {START "b12 \"", "not a binary value"},
        {START "r1,5 !", "not a real value"},
        {START "b10", "ends in the middle"},
        {START "$comment 1!", "ends before a section's $end"},
        {START "$var wire 1 % c $end", "after $enddefinitions"},
        {START "\033[2J", "'?[2J' is neither"},
    };
    for (int i = 0; i < COUNT(cases); i++)
        CHECK_REFUSED(read_text(cases[i][0]), STATUS_BAD_INPUT, cases[i][1]);
    CHECK_REFUSED(read_bytes(BYTES(START "1!\0")), STATUS_BAD_INPUT, "a zero byte");
    CHECK_REFUSED(read_bytes(BYTES("\0\0\0\0\0\0\0\1\x49")), STATUS_BAD_INPUT,
                  "FST file is cut short");
    CHECK_REFUSED(read_bytes(BYTES("\x1f\x8b\x08\0\0\0\0\0\0\3")), STATUS_BAD_INPUT, "gzip");
    CHECK_REFUSED(recording_open("absent.vcd", &(recording_options){0}, &why), STATUS_BAD_INPUT,
                  "No such file");
    CHECK_REFUSED(recording_open(".", &(recording_options){0}, &why), STATUS_BAD_INPUT,
                  "Is a directory");
}

static const char *read_repeated(const char *first, const char *piece, int times,
                                 const char *last) {
    FILE *file = must_have(fopen(story_path, "w"));
    fputs(first, file);
    for (int i = 0; i < times; i++)
        fputs(piece, file);
    fputs(last, file);
    fclose(file);
    return read_file();
}

/* The piece may come this many times, and not once more. */
static void check_limit(const char *first, const char *piece, int times, const char *last,
                        const char *refusal) {
    check_case("%s", refusal);
    check_story(read_repeated(first, piece, times, last), "");
    CHECK_REFUSED(read_repeated(first, piece, times + 1, last), STATUS_BAD_INPUT, refusal);
}

static void keeps_its_limits(void) {
    static const char end[] = " $timescale 1ns $end $enddefinitions $end";
    check_limit("", "$scope module m $end ", 256, end, "of 256");
    check_limit("", "$var w 1 ! a $end ", 1000000, end, "of 1000000");
    check_limit(START "$comment ", "c", 1048577, " $end", "limit of 1 MiB");
    char *scope = text_of("$scope module %04000d $end ", 0);
    check_limit(scope, "$var w 1 ! a $end ", 33530, end, "128 MiB");
    char *variable = text_of("%s $var w 1 ! ", scope);
    check_limit(variable, "n", 95, " $end " START, "of 4096 bytes");
    free(variable);
    free(scope);
    CHECK_REFUSED(read_repeated("$var wire 1 ! ", "n", 4096, ""), STATUS_BAD_INPUT,
                  "of 4096 bytes");
    check_story(read_text("$var wire 1048576 % w $end " START "#4000000000000000"), "");
    CHECK_EQ(at_end.time_ps, 4e18);
}

int main(void) {
    enter_scratch();
    story_path = "in.vcd";
    reads_dialects();
    reads_utf16();
    indexes_vectors_as_declared();
    tells_opposite_ranges_apart();
    takes_a_timescale();
    finds_the_sample_rate();
    refuses_with_place_and_cause();
    keeps_its_limits();
    return leave_scratch();
}
