/* Subtyping, resolution and selection in toy programs, straight from the text of JVMS 5.4 and
 * 6.5. Nothing is cached. A missing class has no members, and Object is its only supertype. */
#ifndef PTDB_TESTS_PROPERTY_LINKING_H
#define PTDB_TESTS_PROPERTY_LINKING_H

#include "tests/property/toy.h"

bool toy_is_subclass(const toy_program *program, toy_name sub, toy_name super);
bool toy_is_subtype(const toy_program *program, toy_type sub, toy_type super);

/* Each returns the class that declares the member, or NULL when the instruction does nothing. */
const toy_class *toy_field_owner(const toy_program *program, const toy_statement *access);
const toy_class *toy_static_callee(const toy_program *program, const toy_statement *call);
const toy_class *toy_special_callee(const toy_program *program, const toy_statement *call,
                                    const toy_class *caller);
const toy_class *toy_virtual_callee(const toy_program *program, const toy_statement *call,
                                    toy_type receiver);

#endif
