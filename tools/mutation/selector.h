/* How the mutated C code chooses between an expression and its mutants. Mutants count from 1.
 *
 * AFESIM_MUTANT names the one that is switched on, or is 0. If AFESIM_MUTANT_MARKS names a file,
 * byte N of that is set once mutant N would have made a difference. */
#ifndef TOOLS_MUTATION_SELECTOR_H
#define TOOLS_MUTATION_SELECTOR_H

extern long mutant_chosen;
extern unsigned char *mutant_marks;

/* Call it only where the mutant differs from the original. */
static inline _Bool mutant_is_on(int number) {
    if (mutant_marks && !mutant_marks[number])
        mutant_marks[number] = 1;
    return mutant_chosen == number;
}

/* The first mutant is always true, and the second always false. Either may be 0, for none. */
static inline _Bool mutant_truth(int always, int never, _Bool value) {
    int number = value ? never : always;
    return value != (number && mutant_is_on(number));
}

/* Each operand is evaluated once. The commas let an operand be a bit-field. */
#define MUTANT_OPERATOR(number, old, new, left, right)                                             \
    ({                                                                                             \
        __auto_type left_ = ((void)0, left);                                                       \
        __auto_type right_ = ((void)0, right);                                                     \
        (left_ old right_) != (left_ new right_) && mutant_is_on(number) ? left_ new right_        \
                                                                         : left_ old right_;       \
    })

#endif
