/* Toy programs: the model that the generator builds, the class writer compiles and the naive
 * solver interprets. Names come from fixed tables, so edits collide often: a new method overrides,
 * a new field hides, a deleted class is still referred to. A program holds no pointers and is
 * copied by assignment. */
#ifndef PTDB_TESTS_PROPERTY_TOY_H
#define PTDB_TESTS_PROPERTY_TOY_H

#include <stdbool.h>

typedef enum {
    TOY_OBJECT,
    TOY_STRING,
    TOY_THROWABLE,
    TOY_CLONEABLE,
    TOY_FIRST_INTERFACE,
    TOY_LAST_INTERFACE = TOY_FIRST_INTERFACE + 2,
    TOY_FIRST_MAIN,
    TOY_LAST_MAIN,
    TOY_FIRST_PLAIN,
    TOY_LAST_PLAIN = TOY_FIRST_PLAIN + 7,
    TOY_NAME_COUNT
} toy_name;

typedef enum {
    TOY_INIT,
    TOY_CLINIT,
    TOY_MAIN,
    TOY_RELAY_1,
    TOY_RELAY_2,
    TOY_RELAY_3,
    TOY_GET,
    TOY_PUT,
    TOY_PASS,
    TOY_PASS_TWO,
    TOY_ECHO, /* the one that java.lang.Object declares */
    TOY_MAKE,
    TOY_SIGNATURE_COUNT
} toy_signature;

typedef enum {
    TOY_NEXT,
    TOY_ITEM,
    TOY_SHARED,
    TOY_COUNTER, /* an int: using it only initializes a class */
    TOY_FIELD_COUNT
} toy_field;

/* A method has `this` unless it is static, the parameters of its signature, and every variable. */
typedef enum {
    TOY_THIS,
    TOY_FIRST_PARAMETER,
    TOY_FIRST_VARIABLE = TOY_FIRST_PARAMETER + 2,
    TOY_LOCAL_COUNT = TOY_FIRST_VARIABLE + 5
} toy_local;

enum { TOY_MAX_STATEMENTS = 48, TOY_MAX_HANDLERS = 3, TOY_MAX_ARGUMENTS = 2 };

typedef struct {
    toy_name name;
    int dimensions;
} toy_type;

/* Jumps, returns and throws all hang on a condition, so no statement is ever dead code. */
typedef enum {
    TOY_NEW,             /* target = new type */
    TOY_NEW_EMPTY_ARRAY, /* target = new type, of length 0 */
    TOY_NULL,            /* target = null */
    TOY_COPY,            /* target = value */
    TOY_CAST,            /* target = (type) value */
    TOY_LOAD,            /* target = base.field */
    TOY_STORE,           /* base.field = value */
    TOY_LOAD_STATIC,     /* target = type.field */
    TOY_STORE_STATIC,    /* type.field = value */
    TOY_LOAD_ELEMENT,    /* target = base[0] */
    TOY_STORE_ELEMENT,   /* base[0] = value */
    TOY_CALL_VIRTUAL,    /* target = base.signature(arguments) */
    TOY_CALL_SPECIAL,
    TOY_CALL_STATIC,
    TOY_JUMP,   /* maybe goto destination */
    TOY_RETURN, /* maybe return value */
    TOY_THROW   /* maybe throw value */
} toy_kind;

typedef struct {
    toy_kind kind;
    toy_local target, base, value, arguments[TOY_MAX_ARGUMENTS];
    toy_type type; /* for a member, the class that the instruction names */
    toy_field field;
    toy_signature signature;
    int destination;
} toy_statement;

/* Covers statements `first` to `last`, assigns `target`, and goes on at `destination`. */
typedef struct {
    int first, last, destination;
    toy_name type; /* TOY_OBJECT catches everything */
    toy_local target;
} toy_handler;

typedef enum { TOY_PUBLIC, TOY_PROTECTED, TOY_PACKAGE, TOY_PRIVATE } toy_access;

typedef struct {
    bool declared, is_static, is_abstract;
    toy_access access;
    int first_line;
    bool other_names; /* for its variables */
    int statement_count, handler_count;
    toy_statement statements[TOY_MAX_STATEMENTS];
    toy_handler handlers[TOY_MAX_HANDLERS];
    toy_local result; /* returned after the last statement */
} toy_method;

typedef enum { TOY_NO_FIELD, TOY_INSTANCE_FIELD, TOY_STATIC_FIELD } toy_field_kind;

typedef struct {
    bool present, is_abstract;
    toy_name name, superclass;
    bool implements[TOY_NAME_COUNT];
    toy_field_kind fields[TOY_FIELD_COUNT];
    toy_method methods[TOY_SIGNATURE_COUNT];
} toy_class;

/* In the order of the class path. */
typedef enum { TOY_APPLICATION, TOY_LIBRARY, TOY_JDK, TOY_ORIGIN_COUNT } toy_origin;

typedef struct {
    toy_class classes[TOY_ORIGIN_COUNT][TOY_NAME_COUNT];
    bool is_entry[TOY_NAME_COUNT];
} toy_program;

typedef struct {
    const char *name, *descriptor;
    const char *result, *parameters; /* as in Java source */
    int arity;                       /* parameters that hold toy objects */
    int unused_slots;                /* taken by other parameters, which come first */
    bool returns;
} toy_signature_info;

extern const toy_signature_info toy_signatures[TOY_SIGNATURE_COUNT];
extern const char *const toy_field_names[TOY_FIELD_COUNT];

const char *toy_class_name(toy_name name); /* with dots */
const char *toy_type_name(toy_type type);
const char *toy_method_name(toy_name owner, toy_signature signature);
const char *toy_local_name(const toy_method *method, toy_local local);

bool toy_is_interface(toy_name name);
bool toy_is_call(const toy_statement *statement);
bool toy_assigns(const toy_statement *statement);
bool toy_has_local(const toy_method *method, toy_signature signature, toy_local local);
/* The class that the class path gives for a name, or NULL when it is missing. */
const toy_class *toy_find(const toy_program *program, toy_name name);

#endif
