#include "formats/images/image.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size < 2 || bytes[0] != 'P' || bytes[1] == 'P')
        return 0; /* the other formats are read by libraries */
    problem why = {0};
    image_shape shape;
    image_reader *reader = image_open(as_file(bytes, size), &shape, &why);
    bool ok = reader != NULL;
    for (int y = 0; ok && y < shape.height; y++) {
        const uint16_t *row = image_next_row(reader, &why);
        ok = row != NULL;
        for (int i = 0; ok && i < shape.width * shape.colours; i++)
            assert(row[i] <= shape.top);
    }
    if (!ok)
        check_refusal(&why);
    image_close(reader);
    return 0;
}
