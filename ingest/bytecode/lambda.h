/* Lambdas and method references. As in the JVM, each site gets a class that holds the captured
 * values and forwards the interface's method to the implementation. */
#ifndef PTDB_INGEST_BYTECODE_LAMBDA_H
#define PTDB_INGEST_BYTECODE_LAMBDA_H

#include "ingest/bytecode/class_file.h"

bool makes_lambda(const dynamic_call *call);
const lambda_site *lambda_at(class_file *host, uint32_t method, uint32_t pc);
/* NULL when the host has no such lambda. */
const lambda_site *lambda_named(class_file *host, str class_name);

/* Allocates the lambda. `captured` holds the references among the site's arguments. */
var_slot lambda_create(ir_body *ir, const class_file *host, const lambda_site *site,
                       const var_slot *captured);
class_info lambda_class(const class_file *host, const lambda_site *site);
void lambda_lower(const class_file *host, const lambda_site *site, const member_info *method,
                  ir_body *out);

#endif
