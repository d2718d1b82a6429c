#ifndef PTDB_TESTS_SUPPORT_TINY_JDK_H
#define PTDB_TESTS_SUPPORT_TINY_JDK_H

/* Writes a JDK of Object, String, Throwable, Cloneable and Serializable, with nothing but empty
 * constructors, and returns its home. It opens much faster than a real one. */
const char *tiny_jdk_write(void);
/* The same, passing for another release than 8. */
const char *tiny_jdk_of_release(unsigned release);

#endif
