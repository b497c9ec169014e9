/* Decodes the changes in one net's chain. Each starts with a number whose low bits give its form,
 * and whose other bits count steps through the block's table of times.
 *
 *     One bit      ...v0   the level v          ...nnn1   level n of "xzhuwl-"
 *     A vector     ...0    bits follow, packed  ...1      a byte for each digit follows
 *     A real       as a vector of 8 digits, which are the bytes of a double
 *     Text         ...0    a length and that many bytes follow */
#include <math.h>

#include "formats/recordings/fst_reader.h"
#include "formats/recordings/logic_digits.h"

static const char other_levels[] = "xzhuwl-?";

bool fst_next_change(const fst_state *fst, fst_cursor *cursor) {
    if (!cursor->rest.left)
        return false;
    uint64_t number = span_varint(&cursor->rest);
    int form_bits = fst->nets[cursor->net].size != 1 ? 1 : number & 1 ? 4 : 2;
    cursor->form = (unsigned)number & afe_mask(form_bits);
    cursor->time_index += number >> form_bits;
    return true;
}

bool fst_check_value(const fst_state *fst, fst_cursor *cursor) {
    fst_net net = fst->nets[cursor->net];
    byte_span *rest = &cursor->rest;
    if (net.size == 1)
        return !rest->failed && (!(cursor->form & 1) || other_levels[cursor->form >> 1] != '?');
    uint64_t size = net.size == 0  ? span_varint(rest)
                    : cursor->form ? net.size
                                   : (net.size + 7) / 8;
    const char *bytes = (char *)span_take(rest, size);
    bool has_digits = net.size && cursor->form && !net.is_real;
    return !rest->failed && (!has_digits || digits_needed(bytes, size) >= 0);
}

net_value fst_plain_value(const fst_state *fst, int net, const uint8_t *bytes) {
    if (!fst->nets[net].is_real)
        return (net_value){net, (const char *)bytes, fst->nets[net].size, NAN};
    uint64_t bits;
    memcpy(&bits, bytes, sizeof bits);
    if (fst->swaps_reals)
        bits = __builtin_bswap64(bits);
    net_value value = {net, "x", 1, 0};
    memcpy(&value.real, &bits, sizeof bits);
    return value;
}

net_value fst_take_value(fst_state *fst, fst_cursor *cursor) {
    uint32_t size = fst->nets[cursor->net].size;
    if (size == 0) {
        span_take(&cursor->rest, span_varint(&cursor->rest));
        return (net_value){cursor->net, "x", 1, NAN};
    }
    if (size == 1) {
        const char *levels = cursor->form & 1 ? other_levels : "01";
        return (net_value){cursor->net, &levels[cursor->form >> 1], 1, NAN};
    }
    if (cursor->form)
        return fst_plain_value(fst, cursor->net, span_take(&cursor->rest, size));
    const uint8_t *packed = span_take(&cursor->rest, (size + 7) / 8);
    for (uint32_t i = 0; i < size; i++)
        fst->digits[i] = "01"[packed[i / 8] >> (7 - i % 8) & 1];
    return fst_plain_value(fst, cursor->net, (uint8_t *)fst->digits);
}
