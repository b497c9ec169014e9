#include "bench/controller.h"

const probe controller_probes[] = {{"clk", 1},         {"capture", 1},     {"pixel_valid", 1},
                                   {"pixel_ready", 1}, {"pixel_code", 16}, {"pixel_channel", 3},
                                   {"pixel_first", 1}, {"pixel_last", 1},  {"image_valid", 1},
                                   {"image_ready", 1}, {"image_word", 32}, {"image_last", 1},
                                   {NULL, 0}};
