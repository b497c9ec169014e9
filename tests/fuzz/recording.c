#include "formats/recordings/recording.h"

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    problem why = {0};
    recording_options options = {.sample_rate_hz = size % 2 ? 24e6 : 0};
    recording_reader *reader = recording_open(as_file(bytes, size), &options, &why);
    recording_step step = RECORDING_FAILED;
    int count = 0;
    const recorded_signal *signals = reader ? recording_signals(reader, &count) : NULL;
    for (int i = 0; i < count; i++)
        recording_watch(reader, i);
    recorded_change change;
    for (afe_ps last_ps = 0;
         reader && (step = recording_next(reader, &change, &why)) == RECORDING_CHANGE;) {
        assert(change.time_ps >= last_ps && change.time_ps <= RECORDING_MAX_TIME_PS);
        assert(change.signal >= 0 && change.signal < count);
        if (signals[change.signal].kind == RECORDED_LOGIC)
            assert(!((change.logic.bits | change.logic.unknown) &
                     ~afe_mask(signals[change.signal].width)));
        last_ps = change.time_ps;
    }
    if (step == RECORDING_FAILED)
        check_refusal(&why);
    recording_close(reader);
    return 0;
}
