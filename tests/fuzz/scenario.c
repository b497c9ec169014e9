/* The input is a scenario. Its last line also goes to the parsers of values on its own, where the
 * fuzzer reaches them without having to keep the YAML valid. */
#include <math.h>
#include <string.h>

#include "base/quantity.h"
#include "fuzz.h"
#include "scenario/schedule.h"

static void parse_values(const uint8_t *bytes, size_t size) {
    size_t start = size;
    while (start > 0 && bytes[start - 1] != '\n')
        start--;
    char *text = text_of("%.*s", (int)(size - start), size ? (const char *)bytes + start : "");
    bool negative;
    uint64_t magnitude;
    parse_integer(text, &negative, &magnitude);
    for (afe_unit unit = AFE_UNIT_NONE; unit <= AFE_UNIT_CELSIUS; unit++) {
        double value;
        if (parse_quantity(text, unit, &value))
            assert(isfinite(value));
    }
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    parse_values(bytes, size);
    problem why = {0};
    scenario s;
    if (scenario_load(&s, as_file(bytes, size), NULL, 0, &why)) {
        scan_schedule schedule;
        schedule_make(&s, &schedule);
        assert(schedule.rows >= s.lines && schedule.row_length > afe_line_length(&s.line));
    } else {
        check_refusal(&why);
    }
    scenario_free(&s);
    return 0;
}
