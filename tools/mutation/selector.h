/* Chooses at run time between a C expression and its mutants, so that one build holds them all.
 * c_mutants.py rewrites the code under test to use these calls. Mutants count from 1.
 *
 * selector.c reads two environment variables before main. AFESIM_MUTANT names the mutant that is
 * switched on, or is 0. If AFESIM_MUTANT_MARKS names a file, byte N of that file is set once mutant
 * N would have made a difference. The normal build uses none of this. */
#ifndef TOOLS_MUTATION_SELECTOR_H
#define TOOLS_MUTATION_SELECTOR_H

extern long mutant_chosen;
extern unsigned char *mutant_marks;

/* Marks a mutant as reached, and says whether it is switched on. Call it only where the mutant's
 * result differs from the original's. */
static inline _Bool mutant_is_on(int number) {
    if (mutant_marks && !mutant_marks[number])
        mutant_marks[number] = 1;
    return mutant_chosen == number;
}

/* Gives a condition's `value`, unless mutant `always` forces it true or mutant `never` forces it
 * false. Either number may be 0, for no such mutant. */
static inline _Bool mutant_truth(int always, int never, _Bool value) {
    int number = value ? never : always;
    return value != (number && mutant_is_on(number));
}

/* Gives `left old right`, or `left new right` if this mutant is on. Each operand is evaluated once.
 * The commas let an operand be a bit-field. */
#define MUTANT_OPERATOR(number, old, new, left, right)                                             \
    ({                                                                                             \
        __auto_type left_ = ((void)0, left);                                                       \
        __auto_type right_ = ((void)0, right);                                                     \
        (left_ old right_) != (left_ new right_) && mutant_is_on(number) ? left_ new right_        \
                                                                         : left_ old right_;       \
    })

#endif
