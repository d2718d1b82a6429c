/* The program as the solver sees it. The front end implements this, and loads classes as they
 * are asked for. Everything goes by name, so one program can be solved into any store. */
#ifndef PTDB_SOLVER_PROGRAM_H
#define PTDB_SOLVER_PROGRAM_H

#include "solver/ir.h"

enum {
    ACC_PUBLIC = 0x1,
    ACC_PRIVATE = 0x2,
    ACC_PROTECTED = 0x4,
    ACC_STATIC = 0x8,
    ACC_NATIVE = 0x100,
    ACC_INTERFACE = 0x200,
    ACC_ABSTRACT = 0x400
};

/* The class of a lambda is named HOST$$Lambda$METHOD$N. */
#define LAMBDA_MARK "$$Lambda$"

typedef struct {
    str name, descriptor;
    uint32_t signature; /* signature_hash of those two */
    uint16_t access;
    str constant; /* a static field's String ConstantValue; `at` is NULL without one */
} member_info;

typedef VEC(member_info) member_list;

static inline uint32_t signature_hash(str name, str descriptor) {
    return low_of(str_hash(descriptor, str_hash(name, 0)));
}

typedef struct {
    str name;
    str super;          /* empty for java/lang/Object */
    str host;           /* the class whose file defines it: itself, unless it is a lambda's */
    str source_file;    /* empty when unknown */
    const char *origin; /* where it came from, for messages */
    uint16_t access;
    bool in_jdk;
    str_vec interfaces;
    member_list fields, methods;
} class_info;

typedef struct program program;

struct program {
    /* NULL when nothing supplies the class. The result lasts as long as the program. */
    const class_info *(*find_class)(program *p, str name);
    /* Resets `out` and fills it. A method without code gets only its parameters' names. */
    void (*lower)(program *p, const class_info *owner, const member_info *method, ir_body *out);
    str_vec mains; /* internal names */
};

/* NULL when absent. */
static inline const member_info *find_member(const member_list *members, str name, str descriptor,
                                             uint32_t signature) {
    vec_each (member, members)
        if (member->signature == signature && str_equal(member->name, name) &&
            str_equal(member->descriptor, descriptor))
            return member;
    return NULL;
}

#endif
