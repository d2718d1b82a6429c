/* The fixtures in java/. Those that reach far into the JDK run in cheap settings only. */
#include "tests/java/check.h"

#include <criterion/criterion.h>

Test(java, lambdas) { check_fixture_also_stripped("lambdas", "ci 1-call 2-obj"); }
Test(java, lambda_conversions) { check_fixture("lambda_conversions", "ci 1-call"); }
Test(java, lambda_edits) { check_fixture("lambda_edits", "ci 2-obj 2-type"); }
Test(java, concatenation) { check_fixture("concatenation", "ci"); }
Test(java, arrays) { check_fixture_also_stripped("arrays", "ci 2-call"); }
Test(java, array_copies) { check_fixture("array_copies", "ci 1-call"); }
Test(java, threads) { check_fixture("threads", "ci"); }
Test(java, privileged) { check_fixture("privileged", "ci 1-call"); }
Test(java, standard_streams) { check_fixture("standard_streams", "ci"); }
Test(java, default_methods) { check_fixture("default_methods", "ci 1-obj"); }
Test(java, packages) { check_fixture("packages", "ci 1-type"); }
Test(java, nestmates_and_super) { check_fixture("nestmates_and_super", "ci 1-hybrid"); }
Test(java, initializers) { check_fixture("initializers", "ci 2-call"); }
Test(java, exceptions) { check_fixture_also_stripped("exceptions", "ci 1-obj"); }
Test(java, control_flow) { check_fixture_also_stripped("control_flow", "ci"); }
Test(java, operand_stack) { check_fixture_also_stripped("operand_stack", "ci"); }
Test(java, enums) { check_fixture("enums", "ci"); }
Test(java, positional_names) { check_stripped_fixture("positional_names", "ci"); }
