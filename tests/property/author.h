/* Random pieces of toy programs, for the generator and the edits. Choices lean towards code that
 * links and moves objects about, since uniformly random code does next to nothing. */
#ifndef PTDB_TESTS_PROPERTY_AUTHOR_H
#define PTDB_TESTS_PROPERTY_AUTHOR_H

#include "tests/property/toy.h"
#include "tests/support/dice.h"

typedef struct {
    test_dice *dice;
    toy_program *program;
    bool reachable[TOY_NAME_COUNT][TOY_SIGNATURE_COUNT]; /* a hint of where edits will matter */
} toy_author;

/* A place in a method's body. Writing there moves it on. */
typedef struct {
    toy_class *class;
    toy_signature signature;
    int position;
} toy_cursor;

/* Rearranging: jumps and handlers follow their statements. A full method ignores insertions. */
toy_method *toy_method_at(const toy_cursor *at);
void toy_insert(toy_cursor *at, toy_statement statement);
void toy_remove(const toy_cursor *at);

/* Choosing */
toy_name toy_any_class_name(const toy_author *author); /* neither an interface nor the JDK's */
toy_name toy_any_subclass(const toy_author *author, toy_name super);
toy_local toy_any_variable(const toy_author *author);
/* A local that probably holds something at the cursor. */
toy_local toy_any_source(const toy_author *author, const toy_cursor *at);
/* A class that is on the class path and not the JDK's. */
toy_class *toy_any_class(const toy_author *author);
/* Some place in a method of toy_any_class() that has code, most likely a reachable one. */
toy_cursor toy_any_place(const toy_author *author);

/* Writing */
/* One statement, or a few that belong together. */
void toy_write_phrase(const toy_author *author, toy_cursor *at);
void toy_write_handler(const toy_author *author, const toy_cursor *at);
void toy_write_body(const toy_author *author, toy_class *class, toy_signature signature);

/* Declaring. Methods start with an empty body. */
void toy_choose_modifiers(const toy_author *author, toy_class *class, toy_signature signature);
void toy_declare_method(const toy_author *author, toy_class *class, toy_signature signature);
void toy_declare_class(const toy_author *author, toy_origin origin, toy_name name);
/* Fills every body of a class that has just been declared. */
void toy_write_bodies(const toy_author *author, toy_class *class);

#endif
