/* Assertions.  They are always on, since a compiler that goes on after a
   broken invariant may write wrong code.  */

#ifndef DFG_GRAPH_SUPPORT_ASSERT_H
#define DFG_GRAPH_SUPPORT_ASSERT_H

/* Report that CONDITION is false, and stop.  Each host defines this: GCC's
   raises an internal compiler error.  */
void assertion_failed (const char *condition, const char *file, int line)
    __attribute__ ((noreturn, cold));

#define dfg_assert(condition)                                                 \
  ((condition) ? (void)0 : assertion_failed (#condition, __FILE__, __LINE__))

#endif
