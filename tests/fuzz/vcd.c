#include "files/vcd.h"

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    problem why = {0};
    vcd_reader *reader = vcd_open(as_file(bytes, size), &why);
    vcd_step step = VCD_FAILED;
    int count = 0;
    const vcd_signal *signals = reader ? vcd_signals(reader, &count) : NULL;
    for (int i = 0; i < count; i++)
        vcd_watch(reader, i);
    vcd_change change;
    for (afe_ps last_ps = 0; reader && (step = vcd_next(reader, &change, &why)) == VCD_CHANGE;) {
        assert(change.time_ps >= last_ps && change.time_ps <= VCD_MAX_TIME_PS);
        assert(change.signal >= 0 && change.signal < count);
        if (signals[change.signal].kind == VCD_LOGIC)
            assert(!((change.logic.bits | change.logic.unknown) &
                     ~afe_mask(signals[change.signal].width)));
        last_ps = change.time_ps;
    }
    if (step == VCD_FAILED)
        check_refusal(&why);
    vcd_close(reader);
    return 0;
}
