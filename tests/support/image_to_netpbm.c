/* Prints an image as we read it, as plain Netpbm, for scripts to hold against other decoders. */
#include <stdio.h>

#include "formats/images/image.h"

int main(int count, char **words) {
    problem why = {STATUS_BAD_INPUT, "usage: image_to_netpbm IMAGE"};
    image_shape shape;
    image_reader *reader = count == 2 ? image_open(words[1], &shape, &why) : NULL;
    bool ok = reader != NULL;
    if (ok)
        printf("P%d %d %d %u\n", shape.colours == 1 ? 2 : 3, shape.width, shape.height, shape.top);
    for (int y = 0; ok && y < shape.height; y++) {
        const uint16_t *row = image_next_row(reader, &why);
        ok = row != NULL;
        for (int i = 0; ok && i < shape.width * shape.colours; i++)
            printf("%d\n", row[i]);
    }
    image_close(reader);
    if (!ok)
        fprintf(stderr, "%s\n", why.text);
    return ok ? STATUS_PASSED : (int)why.status;
}
