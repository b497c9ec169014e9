/* Tables without a time column, with several, and in blocks: every point, note and refusal. */
#include "captured.h"

typedef struct {
    const char *file;
    const char *gives; /* the points, or words of the refusal */
    const char *note;  /* words of a note; NULL if there must be none */
    capture_options options;
} example;

#define EVERY_5NS .options = {.sample_interval_s = 5e-9}
#define NO_TIME "no time column; give the time between rows as scene.capture.sample_interval"

static const example without_time[] = {
    {"3.0,2.9\n3.4,3.3\n3.0,2.9\n", NO_TIME},
    {"3.0,2.9\n3.0,3.3\n3.0,2.9\n3.0,2.9\n", "If the file has no time column"},
    {"3.0\n3.4\n", NO_TIME},
    {"CH1,CH2\n0,2.9\n0.25,3.3\n", NO_TIME},
    {"a (V),b (V)\n0,2.9\n0.25,3.3\n", NO_TIME},
    {"index,CH1\n0,3\n1,4\n", NO_TIME},
    {"3.0,2.9\n3.4,3.3\n", "<1:V 2:V | 0 3 2.9 | 5 3.4 3.3>", EVERY_5NS},
    {"3,0;2,9\n3,4;3,3\n", "<1:V 2:V | 0 3 2.9 | 5 3.4 3.3>", EVERY_5NS},
    {"3.0\n\n3.4\n\n2.6\n", "<1:V | 0 3 | 5 3.4 | 10 2.6>", EVERY_5NS},
    {"CCD out (mV)\n300\n340\n", "<CCD out:V | 0 0.3 | 5 0.34>", EVERY_5NS},
    {"even,odd\nmV,V\n300,1\n340,2\n", "<even:V odd:V | 0 0.3 1 | 5 0.34 2>", EVERY_5NS},
    {"Vertical Units,V,mV\nCH1,CH2\n1,2\n", "<CH1:V CH2:V | 0 1 0.002>", EVERY_5NS},
    {"index,CH1\n0,3\n2,4\n", "<CH1:V | 0 3 | 10 4>", EVERY_5NS},
    {"X,CH1\n0,3\n1,4\n", "<CH1:V | 0 3 | 5 4>", EVERY_5NS},
    {"3.0,\n3.4,3.3\n2.6,2.2\n", "<1:V 2:V | 5 3.4 3.3 | 10 2.6 2.2>", EVERY_5NS},
    {"0,3.0\n1,3.4\n2,2.6\n", "<1:V 2:V | 0 0 3 | 5 1 3.4 | 10 2 2.6>", "cell 1 rises", EVERY_5NS},
    {"3,0\n3,4\n", "in.csv:1: its commas may be decimal marks", EVERY_5NS},
    {"3.0\n3.4\n\n2.6\n", "in.csv:4: there is a gap", EVERY_5NS},
    {"3.O,2.9\n3.4,3.3\n", "in.csv:1: is neither headings nor", EVERY_5NS},
    {"Time,CH1\n0,1\n", "has a time column; remove", EVERY_5NS},
};

static const example doubtful[] = {
    {"0,2.9\n0.005,3.3\n", "no heading says whether that is time or volts"},
    {"0,2.9\n0.004,3.3\n", "<1:V | 0 2.9 | 4e+06 3.3>", "cell 1 is taken for time"},
    {"even,odd\n0,2.9\n1e-5,3.3\n", "<odd:V | 0 2.9 | 10000 3.3>", "cell 1 is taken for time"},
    {"even,odd\n0,2.9\n9e-6,3.3\n", "<odd:V | 0 2.9 | 9000 3.3>"},
    {"X,CH1\n0,3\n1,4\n", "<CH1:V | 0 3 | 1e+09 4>", "cell 1 is taken for time"},
    {"Time,CH1\n0,3\n1,4\n", "<CH1:V | 0 3 | 1e+09 4>"},
    {"Time (ns);a (mV)\n0;250\n1;1,500\n", "<a:V | 0 0.25 | 1 0.0015>", "separate thousands"},
    {"Time (ns);a (mV)\n0;250\n1;1,50\n", "<a:V | 0 0.25 | 1 0.0015>"},
    {"CH1,on\n0,3\n1e-9,4\n", "<on:V | 0 3 | 1 4>"},
};

static const example timed_by_header[] = {
    {"Time interval\t  :,0.02uS,0.02uS\n\nindex,CH1_Voltage(mV),CH2_Voltage(mV)\n0,3000.00,1\n"
     "1,3400.00,2\n",
     "<CH1_Voltage:V CH2_Voltage:V | 0 3 0.001 | 20 3.4 0.002>"},
    {"Time interval :,0.00uS\nindex,CH1\n0,3\n1,4\n", "no usable sample interval"},
    {"Time interval :,0.01uS\nindex,CH1\n0,3\n1,4\n", "<CH1:V | 0 3 | 5 4>",
     "replaces the header's 10 ns", EVERY_5NS},
    {"#Sample rate: 200MSa/s\n3.0\n3.4\n", "<1:V | 0 3 | 5 3.4>"},
    {"Sample Interval,5 ns\n3.4,2.9\n3.0,3.3\n", "<1:V 2:V | 0 3.4 2.9 | 5 3 3.3>",
     "does not rise"},
    {"dt,5ns\nCH1,index\n3,0\n4,2\n", "<CH1:V | 0 3 | 10 4>"},
    {"dt,5ns\nindex,CH1\n-,mV\n0,3\n", "<CH1:V | 0 0.003>"},
    {"dt,5ns\nindex,CH1 (mV)\nn/a,3\n1,4\n", "in.csv:3: cell 1 has 'n/a'"},
    {"Sample Interval,5,ns\nCH1\n3\n4\n", "<CH1:V | 0 3 | 5 4>"},
    {"Sample Interval,5\nCH1\n3\n4\n", "<CH1:V | 0 3 | 5e+09 4>", "is read as 5 s"},
    {"Sample Interval,0.5\n0,3\n0.5,4\n", "<1:V | 0 3 | 5e+08 4>"},
    {"Sample Interval,5e-9\n0,3\n1,4\n2,5\n", "<1:V | 0 3 | 5 4 | 10 5>"},
    {"Sample Interval,CH1:0.000000005\nVertical Units,CH1:mV\nCH1\n3\n4\n",
     "<CH1:V | 0 0.003 | 5 0.004>"},
    {"dt=5ns\n3.0\n3.4\n\n2.6\n", "<1:V | 0 3 | 5 3.4 | 10 2.6>", "empty lines"},
    {"CH1,CH2,Start,Increment,\nVolt,Volt,-2e-8,5e-9\n0,2.9,\n1,3.3,\n",
     "<CH1:V CH2:V | -20 0 2.9 | -15 1 3.3>"},
    {"CH4,Start,Increment\nVolt,-2e-8,5e-9\n3.0\n3.4\n", "<CH4:V | -20 3 | -15 3.4>"},
    {"X,CH1,Start,Increment\nSequence,Volt,-2e-8,5e-9\n,3.0\n,3.4\n", "<CH1:V | -20 3 | -15 3.4>"},
    {"X,CH1,Start,Increment\nSecond,Volt,0,5e-9\n1e-9,3\n6e-9,4\n", "<CH1:V | 1 3 | 6 4>"},
    {"X,CH1,CH2,Start,Increment\nSequence,Volt,Volt,0,5e-9\n0.25,3\n", "a whole number"},
};

#define FAST "Source,CH1\nVertical Scale,0.5\nSampling Period,5e-9\nMode,Fast\nWaveform Data,\n"
#define TRACES "TraceName,CH1,CH2\nVUnit,V,degC\nHResolution,5e-9,5e-9\n"

static const example of_makers[] = {
    {FAST "25,\n-50,\n", "<CH1:V | 0 0.5 | 5 -1>"},
    {"# Source: bench 2\n" FAST "25,\n", "<CH1:V | 0 0.5>"},
    {"Sampling Period,5e-9\nMode,Fast\nWaveform Data,\n25,\n", ":code | 0 25>"},
    {FAST "2.5,\n", "in.csv:6: cell 1 has '2.5', where the header calls for a whole number"},
    {FAST "0,25,\n", "has 2 numbers, where 1 channels in Fast mode have 1"},
    {"Memory Length,2,\nSource,CH2,\nVertical Scale,1,\nHorizontal Position,1e-7,\n"
     "Sampling Period,5e-9,\nWaveform Data,\n75,\n80,\n",
     "<CH2:V | 95 3 | 100 3.2>"},
    {"Source,CH1\nSampling Period,5e-9\nWaveform Data\n75\n", "<CH1:code | 0 75>"},
    {"Source,FFT\nHorizontal Units,Hz\nWaveform Data\n0,1\n", "in.csv:2: runs over 'Hz'"},
    {TRACES ",1,2\n,3,4\n", "<CH1:V CH2:unknown | 0 1 2 | 5 3 4>"},
    {TRACES "1,2\n3,4\n", "<CH1:V CH2:unknown | 0 1 2 | 5 3 4>"},
    {TRACES "1e-9,1,2\n6e-9,3,4\n", "<CH1:V CH2:unknown | 1 1 2 | 6 3 4>"},
    {TRACES "HOffset,0,2.5e-9\n,1,2\n,3,4\n",
     "<CH1:V CH2:unknown | 0 1 2 | 2.5 2 2 | 5 3 3 | 7.5 3 4>", "each is interpolated"},
    {TRACES "BlockNumber,2,2\n,1,2\n", "export one acquisition"},
    {TRACES "HUnit,s,Hz\n,1,2\n", "runs over 'Hz'"},
    {TRACES ",1\n", "'TraceName' names 2 traces"},
    {"#voltbase=1000000(uV)\n0,3320.000\n1e-9,3280.000\n", "<1:V | 0 3.32 | 1 3.28>", "millivolts"},
    {"#voltbase=1000000(uV)\n0,3.320\n1e-9,3.280\n", "<1:V | 0 3.32 | 1 3.28>"},
    {"#CHANNEL:CH1\n#CLOCK=20.0uS\n#UNITS:V\n\n1.5\n2.5\n\n#CHANNEL:CH2\n#UNITS:mV\n\n3\n4\n",
     "<CH1:V CH2:V | 0 1.5 0.003 | 5 2.5 0.004>", EVERY_5NS},
    {"Index TIME V(1)\n0 0 1\n1 1e-9 2\nEnd of Xyce(TM) Simulation\n", "<V(1):V | 0 1 | 1 2>"},
};

static const example side_by_side[] = {
    {"0,1,0,5\n1e-9,2,1e-9,6\n", "<1:V 2:V | 0 1 5 | 1 2 6>"},
    {"0,1,,0,5\n1e-9,2,,1e-9,6\n", "<1:V 2:V | 0 1 5 | 1 2 6>"},
    {"X1,Y1,X2,Y2\n0,1,0,5\n1e-9,2,1e-9,6\n", "<Y1:V Y2:V | 0 1 5 | 1 2 6>"},
    {"X1,Y1,X2,Y2\n0,1,0,5\n1e-9,2,2e-9,7\n", "<Y1:V Y2:V | 0 1 5 | 1 2 6 | 2 2 7>", "only from"},
    {"t1 (ns),a,t2 (us),b\n0,1,0,5\n2,2,0.002,6\n", "<a:V b:V | 0 1 5 | 2 2 6>"},
    {"time,a,V(ramp),b\n0,1,0,5\n1e-9,2,1e-9,6\n", "<a:V V(ramp):V b:V | 0 1 0 5 | 1 2 1e-09 6>"},
    {"Time (ns),a,Time (ns),b\n0,1,0,5\n1,2,2,7\n2,3,,\n", "<a:V b:V | 0 1 5 | 1 2 6 | 2 3 7>",
     "each is interpolated"},
    {"a,Time (ns),b,Time (ns)\n1,0,5,0\n2,1,7,2\n", "<a:V b:V | 0 1 5 | 1 2 6 | 2 2 7>",
     "only from 0 s to 1 ns"},
    {"0,0,1e-9,4\n2e-9,2,3e-9,6\n4e-9,4,5e-9,8\n",
     "<1:V 2:V | 0 0 4 | 1 1 4 | 2 2 5 | 3 3 6 | 4 4 7 | 5 4 8>", "each is interpolated"},
    {"0,1,0,5\n1e-9,1,2e-9,5\n2e-9,1,4e-9,5\n", "<1:V 2:V 3:V | 0 1 0 5 | 1 1 2e-09 5",
     "cell 3 rises as time does"},
    {"Time,Time,a,b\n0,0,1,2\n1,2,3,4\n", "not each stands beside its own"},
};

#define CURVE_A "Time (ns),a\n0,0\n4,4\n"

static const example in_blocks[] = {
    {CURVE_A "\nTime (us),b (mV),c\n0,1000,7\n0.004,2000,8\n", "<a:V b:V c:V | 0 0 1 7 | 4 4 2 8>"},
    {CURVE_A "Time (ns),b\n0,5\n1,5\n1,6\n4,6\n", "<a:V b:V | 0 0 5 | 1 1 5 | 1 1 6 | 4 4 6>",
     "each is interpolated"},
    {CURVE_A "Time (ns),b\n0,5\n1,6\n4,6\n",
     "<a:V b:V | 0 0 5 | 1 0 6 | 4 4 6>",
     "each is interpolated",
     {.hold = true}},
    {"0 1\n1e-9 2\n\n\n0 3\n1e-9 4\n", "<1:V 2:V | 0 1 3 | 1 2 4>"},
    {"# t a\n0 1\n1e-9 2\n# t b\n0 3\n1e-9 4\n", "<a:V b:V | 0 1 3 | 1 2 4>"},
    {"# t a\n0 1\n1e-9 2\n\n# t a\n2e-9 3\n", "<a:V | 0 1 | 1 2 | 2 3>"},
    {"Time,a\n0,1\n2,1\n\n1,1\n", "in.csv:5: time goes back"},
    {CURVE_A "\n0,1\n4,2\n", "in.csv:5: this curve states no unit for its times"},
    {CURVE_A "Time (ns),a\n5,1\n6,2\n", "one curve ends at 4 ns and another only begins at 5 ns"},
    {CURVE_A "Time (ns),b\n0,1\n4,x\n", "in.csv:6: cell 2 has 'x'"},
    {CURVE_A "\nFrequency (Hz),b\n0,1\n4,2\n", "in.csv:5: the column 'Frequency (Hz)' is not time"},
};

static void check_example(const char *path, const example *one) {
    put_file(path, one->file, strlen(one->file));
    CHECK_HAS(captured(path, one->options), one->gives);
    if (one->note)
        CHECK_HAS(notes, one->note);
    else if (*one->gives == '<' && *notes)
        CHECK_HAS(notes, "no note at all");
}

static void check_examples(const example *examples, int count) {
    for (int i = 0; i < count; i++)
        check_example("in.csv", &examples[i]);
}

static void takes_the_header_file_of_rohde_and_schwarz(void) {
    static const example examples[] = {
        {"3.0\n3.4\n", "<Ch2:V | -25 3 | -20 3.4>"},
        {"0;2.9\n0.25;3.3\n", "<1:V 2:V | -25 0 2.9 | -20 0.25 3.3>"},
        {"1e-9;2.9\n6e-9;3.3\n", "<1:V | 1 2.9 | 6 3.3>"},
        {"3.0\n", "<Ch2:V | -25 3>", "has 1 of the 2 points"},
        {"3.0\n3.4\n2.6\n", "a.Wfm.csv:3: more rows than the 2 of one record"},
    };
    CHECK(symlink("nowhere", "b.csv") == 0);
    check_example("b.Wfm.csv", &(example){"3.0\n3.4\n", NO_TIME});
    put_file("a.csv", BYTES("Resolution:1e-9:\nXStart:-2e-8:\nSignalResolution:5e-9:\nSource:Ch2:\n"
                            "HardwareXStart:-2.5e-8:\nSignalHardwareRecordLength:2:\n"));
    for (int i = 0; i < COUNT(examples); i++)
        check_example("a.Wfm.csv", &examples[i]);
    CHECK_HAS(captured("a.csv", (capture_options){0}), "ends in .Wfm.csv");
    put_file("a.csv", BYTES("Resolution:5e-9:\nSignalFormat:INT (8 Bit):\n"));
    check_example("a.Wfm.csv", &(example){"100\n-3\n", "<1:code | 0 100 | 5 -3>"});
}

static const char *with_curves(int curves, int columns) {
    static char text[1 << 14];
    *text = 0;
    for (int curve = 0; curve < curves; curve++) {
        for (int row = 0; row < 2; row++) {
            APPEND(text, "%de-9", row);
            for (int column = 0; column < columns; column++)
                APPEND(text, ",7");
            APPEND(text, "\n");
        }
        APPEND(text, "\n");
    }
    put_file("in.csv", text, strlen(text));
    return captured("in.csv", (capture_options){0});
}

static void keeps_to_its_limits(void) {
    CHECK_HAS(with_curves(64, 4), " 256:V | 0 7 7");
    CHECK_HAS(with_curves(65, 1), "in.csv:192: more than the limit of 64 curves");
    CHECK_HAS(with_curves(2, 129), "more than the limit of 256 columns");
}

int main(void) {
    enter_scratch();
    check_examples(without_time, COUNT(without_time));
    check_examples(doubtful, COUNT(doubtful));
    check_examples(timed_by_header, COUNT(timed_by_header));
    check_examples(of_makers, COUNT(of_makers));
    check_examples(side_by_side, COUNT(side_by_side));
    check_examples(in_blocks, COUNT(in_blocks));
    takes_the_header_file_of_rohde_and_schwarz();
    keeps_to_its_limits();
    return leave_scratch();
}
